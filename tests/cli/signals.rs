//! Ctrl-C and SIGTERM, sent to a whole process group as a terminal sends them.
//!
//! Each is sent once, when Linux's /proc shows that the program is ready for it.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, Command, Stdio};
use std::thread::sleep;
use std::time::Duration;

use serde_json::Value;
use tempfile::TempDir;

use super::{Done, EIGHT, finish, shell};

/// Takes hours, unless it is stopped.
const SLOW: &str = "stardisc measure -d 10 -n 100 --method grid --json";
const INT: i32 = 2;
const TERM: i32 = 15;

fn launch(script: &str) -> (Child, TempDir) {
    let folder = tempfile::tempdir().unwrap();
    let child = shell(folder.path(), script).stdin(Stdio::piped()).process_group(0).spawn();
    (child.unwrap(), folder)
}

/// Runs the commands, in which `$group` is the child's process group.
fn send(child: &Child, commands: &str) {
    let script = format!("group=-{}; {commands}", child.id());
    Command::new("bash").args(["-c", &script]).stderr(Stdio::null()).status().unwrap();
}

/// Polls, since no pause is long enough on every machine.
#[track_caller]
fn wait_until(mut holds: impl FnMut() -> bool) {
    for _ in 0..6000 {
        if holds() {
            return;
        }
        sleep(Duration::from_millis(20));
    }
    panic!("the program never got that far");
}

/// What the system says of a running `stardisc`.
struct Process {
    catches_signals: bool,
    /// It has had a fifth of a second on a core, where a first result takes a few milliseconds.
    is_at_work: bool,
}

/// Those in the child's process group.
fn processes(child: &Child) -> Vec<Process> {
    let read = |entry: fs::DirEntry| {
        let stat = fs::read_to_string(entry.path().join("stat")).ok()?;
        let fields: Vec<&str> = stat.split_once("(stardisc) ")?.1.split(' ').collect();
        // As proc(5) numbers them.
        let field = |number: usize| fields[number - 3].parse::<u64>().unwrap();
        let (group, user_ticks, caught) = (field(5), field(14), field(34));
        (group == u64::from(child.id())).then_some(Process {
            catches_signals: [INT, TERM].iter().all(|signal| caught >> (signal - 1) & 1 == 1),
            is_at_work: user_ticks >= 20,
        })
    };
    fs::read_dir("/proc").unwrap().flatten().filter_map(read).collect()
}

/// Waits until that many commands catch signals, and one of them is at work.
fn await_work(child: &Child, commands: usize) {
    wait_until(|| {
        let all = processes(child);
        all.iter().filter(|it| it.catches_signals).count() == commands
            && all.iter().any(|it| it.is_at_work)
    });
}

fn interrupted(script: &str, commands: usize, signals: &str) -> Done {
    let (child, _folder) = launch(script);
    await_work(&child, commands);
    send(&child, signals);
    let done = finish(child);
    assert_eq!(done.status, Some(0), "{}", done.stderr);
    done
}

/// The signal that the child dies of.
fn death(mut child: Child) -> Option<i32> {
    wait_until(|| child.try_wait().unwrap().is_some());
    child.wait().unwrap().signal()
}

#[test]
fn slow_work_warns_and_a_signal_writes_the_best_so_far() {
    // The last is what `timeout` sends.
    for commands in
        ["kill -INT -- $group", "kill -TERM -- $group", "kill -INT -- $group; kill -TERM -- $group"]
    {
        let done = interrupted(&format!("exec {SLOW}"), 1, commands);
        assert!(done.stderr.starts_with("warning: grid"), "{}", done.stderr);
        let result: Value = serde_json::from_str(&done.stdout).unwrap();
        assert!(result["stopped"] == true && result["exact"] == false);
    }
}

#[test]
fn a_second_signal_ends_a_process_whose_output_nobody_reads() {
    for (name, number) in [("INT", INT), ("TERM", TERM)] {
        let (mut child, _folder) = launch(&format!("mkfifo pipe; exec {SLOW} -o pipe"));
        await_work(&child, 1);
        send(&child, "kill -INT -- $group");
        let mut said = BufReader::new(child.stderr.as_mut().unwrap()).lines();
        assert!(said.any(|line| line.unwrap().contains("interrupt again to quit")));
        send(&child, &format!("kill -{name} -- $group"));
        assert_eq!(death(child), Some(number));
    }
}

#[test]
fn two_signals_at_once_end_it_too() {
    let (child, _folder) = launch(&format!("mkfifo pipe; exec {SLOW} -o pipe"));
    await_work(&child, 1);
    send(&child, "kill -INT -- $group; kill -TERM -- $group");
    // The system delivers signals that are pending together in no fixed order.
    assert!(matches!(death(child), Some(INT | TERM)));
}

#[test]
fn one_signal_ends_the_wait_for_a_pipe_s_other_end() {
    let scripts = [&format!("mkfifo pipe; exec {SLOW} -o pipe"), "exec stardisc measure -"];
    let launched = scripts.map(launch);
    await_work(&launched[0].0, 1);
    wait_until(|| processes(&launched[1].0).iter().any(|it| it.catches_signals));
    launched.iter().for_each(|(child, _)| send(child, "kill -TERM -- $group"));
    for (child, _folder) in launched {
        assert_eq!(death(child), Some(TERM));
    }
}

#[test]
fn ctrl_c_in_a_pipeline_gives_the_last_command_s_result() {
    let done = interrupted(
        "stardisc generate --source random -d 2 -n 120 | stardisc select - -k 110 --time 600 |
        stardisc refine - --method energy | stardisc select - -k 100 --time 600 --json",
        3,
        "kill -INT -- $group",
    );
    let result: Value = serde_json::from_str(&done.stdout).unwrap();
    assert!(result["n"] == 110 && result["k"] == 100 && result["stopped"] == true, "{result}");
    let again = super::json("measure -", &done.stdout);
    assert_eq!((&again["n"], &again["value"]), (&result["k"], &result["value"]));
}

#[test]
fn input_that_is_interrupted_halfway_is_not_used() {
    let (mut child, folder) = launch("exec stardisc select - -k 4 --steps 1 -o out.csv");
    let mut input = child.stdin.take().unwrap();
    // Far more than a pipe holds, so the reading has begun once this returns.
    input.write_all((EIGHT.to_owned() + &"\n".repeat(2_000_000)).as_bytes()).unwrap();
    send(&child, "kill -INT -- $group");
    drop(input);
    assert_eq!(death(child), Some(INT));
    assert!(!folder.path().join("out.csv").exists());
}
