//! The server of scripts/serve. It uses the standard library alone, so that it compiles in a second.
//!
//! `server [--port N] [--address IP] [--open] -- FOLDER COMMAND...` runs the command, serves the
//! folder, and runs the command again when a source changes. Open pages then reload.

use std::io::{self, BufRead, BufReader, Write};
use std::net::{TcpListener, TcpStream};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};
use std::sync::RwLock;
use std::time::{Duration, SystemTime};
use std::{env, fs, thread};

const SOURCES: [&str; 4] = ["src", "www", "index.html", "Cargo.toml"];
const POLL: Duration = Duration::from_millis(300);
const USAGE: &str = "the options are --port NUMBER, --address IP and --open";

/// Asks for the build's name twice a second, and reloads when it is another.
const RELOADER: &str = "<script>setInterval(async () => {
  const build = await fetch('build').then((answer) => answer.text(), () => 'BUILD');
  if (build !== 'BUILD') location.reload();
}, 500);</script>";

/// The files of the last good build. Held in memory, so that no page gets half of a new one.
static SITE: RwLock<Vec<(String, Vec<u8>)>> = RwLock::new(Vec::new());

struct Options {
    address: String,
    port: u16,
    opens: bool,
    folder: PathBuf,
    command: Vec<String>,
}

fn options() -> Result<Options, String> {
    let mut words = env::args().skip(1);
    let (mut address, mut port, mut opens) = ("127.0.0.1".to_owned(), 8080, false);
    while let Some(word) = words.next().filter(|word| word != "--") {
        let (flag, attached) = word.split_once('=').map_or((&*word, None), |it| (it.0, Some(it.1)));
        let mut value = || attached.map(str::to_owned).or_else(|| words.next()).ok_or(USAGE);
        match flag {
            "--port" | "-p" => port = value()?.parse().map_err(|_| USAGE)?,
            "--address" | "-a" => address = value()?,
            "--open" => opens = true,
            _ => return Err(format!("{word} is unknown: {USAGE}")),
        }
    }
    let folder = words.next().ok_or(USAGE)?.into();
    Ok(Options { address, port, opens, folder, command: words.collect() })
}

fn main() -> ExitCode {
    let Err(cause) = options().and_then(|options| serve(&options));
    eprintln!("stardisc: {cause}");
    ExitCode::FAILURE
}

fn serve(options: &Options) -> Result<std::convert::Infallible, String> {
    let listen = || {
        TcpListener::bind((&*options.address, options.port)).map_err(|cause| {
            format!("cannot use port {}: {cause}. Choose another with --port.", options.port)
        })
    };
    // A port that is taken should be known before the long first build.
    listen()?;
    let mut seen = changes();
    build(options)?;
    let listener = listen()?;
    let url = format!("http://{}", listener.local_addr().map_err(|cause| cause.to_string())?);
    thread::spawn(move || {
        for stream in listener.incoming().flatten() {
            thread::spawn(move || answer(&stream));
        }
    });
    eprintln!("stardisc: the page is at {url}");
    if options.opens {
        open(&url);
    }
    loop {
        thread::sleep(POLL);
        let now = changes();
        if now != seen {
            seen = now;
            match build(options) {
                Ok(()) => eprintln!("stardisc: the new page is at {url}"),
                Err(cause) => eprintln!("stardisc: {cause}, so {url} still has the last page"),
            }
        }
    }
}

/// When each source was last changed.
fn changes() -> Vec<Option<SystemTime>> {
    let (mut paths, mut times) = (SOURCES.map(PathBuf::from).to_vec(), Vec::new());
    while let Some(path) = paths.pop() {
        times.push(path.metadata().and_then(|it| it.modified()).ok());
        paths.extend(fs::read_dir(path).into_iter().flatten().flatten().map(|it| it.path()));
    }
    times
}

fn build(Options { folder, command, .. }: &Options) -> Result<(), String> {
    let (program, arguments) = command.split_first().ok_or(USAGE)?;
    if !Command::new(program).args(arguments).status().is_ok_and(|status| status.success()) {
        return Err("the build failed".into());
    }
    let site = load(folder).map_err(|cause| format!("cannot read {}: {cause}", folder.display()));
    *SITE.write().unwrap() = site?;
    Ok(())
}

fn load(folder: &Path) -> io::Result<Vec<(String, Vec<u8>)>> {
    let build = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_millis().to_string();
    let mut site = vec![("build".to_owned(), build.clone().into_bytes())];
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let (name, mut bytes) = (entry.file_name(), fs::read(entry.path())?);
        if name == "index.html" {
            bytes.extend(RELOADER.replace("BUILD", &build).bytes());
        }
        site.push((name.to_string_lossy().into_owned(), bytes));
    }
    Ok(site)
}

fn answer(mut stream: &TcpStream) -> io::Result<()> {
    let mut lines = BufReader::new(stream).lines().map_while(Result::ok);
    let request = lines.next().unwrap_or_default();
    // Closing with headers unread would reset the connection.
    lines.find(String::is_empty);
    let path = request.split([' ', '?']).nth(1).unwrap_or_default().trim_start_matches('/');
    let name = if path.is_empty() { "index.html" } else { path };
    let file = SITE.read().unwrap().iter().find(|file| file.0 == name).map(|file| file.1.clone());
    let status = if file.is_some() { "200 OK" } else { "404 Not Found" };
    let media_type = match name.rsplit('.').next() {
        Some("html") => "text/html; charset=utf-8",
        Some("js") => "text/javascript",
        Some("wasm") => "application/wasm",
        _ => "application/octet-stream",
    };
    let body = file.unwrap_or_default();
    let head = format!(
        "HTTP/1.1 {status}\r\nContent-Type: {media_type}\r\nContent-Length: {}\r\n\
         Cache-Control: no-store\r\nConnection: close\r\n\r\n",
        body.len()
    );
    stream.write_all(head.as_bytes())?;
    if request.starts_with("HEAD") { Ok(()) } else { stream.write_all(&body) }
}

fn open(url: &str) {
    let program = match env::consts::OS {
        "macos" => "open",
        "windows" => "explorer",
        _ => "xdg-open",
    };
    if Command::new(program).arg(url).spawn().is_err() {
        eprintln!("stardisc: cannot open a browser, since {program} is missing");
    }
}
