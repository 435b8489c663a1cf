//! Where `-o` writes, and what it leaves alone.

use std::fs;
use std::path::Path;

use super::{EIGHT, finish, start};

#[test]
fn an_output_file_is_replaced_whole_or_left_alone() {
    let folder = tempfile::tempdir().unwrap();
    let (folder, file) = (folder.path(), folder.path().join("out.csv"));
    fs::write(&file, "old").unwrap();
    assert_eq!(finish(start(folder, "generate -d 0 -n 8 -o out.csv")).status, Some(2));
    assert_eq!(fs::read_to_string(&file).unwrap(), "old");
    assert_eq!(finish(start(folder, "generate -d 2 -n 8 -o out.csv")).stdout, "");
    assert_eq!(finish(start(folder, "select out.csv -k 8 -o out.csv")).status, Some(0));
    assert_eq!(fs::read_to_string(&file).unwrap(), EIGHT);
    assert_eq!(fs::read_dir(folder).unwrap().count(), 1);
}

#[test]
fn a_closed_pipe_is_no_error() {
    let mut child = start(Path::new("."), "generate -d 4 -n 100000");
    drop(child.stdout.take());
    let done = finish(child);
    assert_eq!((done.status, &*done.stderr), (Some(0), ""));
}

#[cfg(unix)]
mod in_a_shell {
    use super::*;

    /// Runs a script in an empty folder, where `eight FLAGS` generates eight points.
    fn shell(script: &str) -> crate::cli::Done {
        let folder = tempfile::tempdir().unwrap();
        let script = format!("eight() {{ stardisc generate -d 2 -n 8 \"$@\"; }}; {script}");
        finish(crate::cli::shell(folder.path(), &script).spawn().unwrap())
    }

    #[test]
    fn an_open_descriptor_keeps_the_lines_around_the_result() {
        let mut cases = vec![
            ("/dev/stdout", 1),
            ("/dev/stderr", 2),
            ("/dev/fd/1", 1),
            ("/dev/fd/3", 3),
            ("link", 1),
            ("log", 1),
        ];
        if cfg!(target_os = "linux") {
            cases.push(("/proc/self/fd/3", 3));
        }
        for (path, fd) in cases {
            for (redirection, kept) in [(">>", "old\n"), (">", "")] {
                let done = shell(&format!(
                    "ln -s /dev/stdout link; echo old >log
                    {{ echo before >&{fd}; eight -o {path}; echo after >&{fd}; }} {fd}{redirection}log
                    cat log"
                ));
                assert_eq!(done.stdout, format!("{kept}before\n{EIGHT}after\n"), "{path}");
            }
        }
    }

    #[test]
    fn a_link_stays_a_link_whether_or_not_its_target_exists() {
        for before in ["", "echo old >runs/new.csv"] {
            let done = shell(&format!(
                "mkdir runs; ln -s new.csv runs/last; ln -s runs/last link; {before}
                eight -o link && test -L link && test -L runs/last && cat runs/new.csv"
            ));
            assert_eq!(done.stdout, EIGHT, "{}", done.stderr);
        }
    }

    #[test]
    fn a_named_pipe_is_written_to() {
        assert_eq!(
            shell("mkfifo pipe; eight -o pipe & cat pipe; test -p pipe || echo gone").stdout,
            EIGHT
        );
    }

    #[test]
    fn a_place_that_cannot_work_is_refused_before_the_work() {
        for (script, cause) in [
            ("ln -s nowhere/new.csv link; eight -o link", "its folder does not exist"),
            ("ln -s link link; eight -o link", "symbolic links"),
            ("eight -o /dev/fd/9 9>&-", "it is not open"),
            ("echo old >in; eight -o /dev/stdin <in", "it is not open for writing"),
            ("eight -o new/", "it names a folder"),
        ] {
            let done = shell(script);
            assert!(
                done.status == Some(2) && done.stderr.contains(cause),
                "{script}: {}",
                done.stderr
            );
        }
    }

    #[test]
    fn a_result_that_cannot_take_its_place_is_kept_beside_it() {
        // Opening the pipe returns once the place has been tried.
        let done = shell(
            "mkfifo in; stardisc select in -k 8 -o out & { mkdir out; eight; } >in; wait; cat .stardisc*",
        );
        assert!(done.stderr.contains("; the result is in "), "{}", done.stderr);
        assert_eq!(done.stdout, EIGHT);
    }
}
