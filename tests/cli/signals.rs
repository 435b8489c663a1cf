//! Ctrl-C and SIGTERM, sent to a whole process group as a terminal sends them.

use std::io::{Read, Write};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, Command, Stdio};
use std::thread::sleep;
use std::time::Duration;

use serde_json::Value;
use tempfile::TempDir;

use crate::{Done, EIGHT, finish, shell};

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

/// On a busy machine a signal can come before the program is ready, so each attempt waits longer.
fn patiently<T>(attempt: impl Fn(Duration) -> Option<T>) -> T {
    (0..7)
        .find_map(|round| attempt(Duration::from_millis(300 << round)))
        .expect("every attempt failed")
}

fn interrupted(script: &str, commands: &str) -> Done {
    patiently(|wait| {
        let (child, _folder) = launch(script);
        sleep(wait);
        send(&child, commands);
        Some(finish(child)).filter(|done| done.status == Some(0))
    })
}

/// The warning of slow work comes just before it.
fn await_work(child: &mut Child) {
    child.stderr.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    sleep(Duration::from_millis(500));
}

/// The signal that the child dies of. One that lives on is killed, and gives `None`.
fn death(mut child: Child) -> Option<i32> {
    for _ in 0..600 {
        if let Some(status) = child.try_wait().unwrap() {
            return status.signal();
        }
        sleep(Duration::from_millis(50));
    }
    child.kill().and_then(|()| child.wait()).unwrap();
    None
}

#[test]
fn slow_work_warns_and_a_signal_writes_the_best_so_far() {
    // The last is what `timeout` sends.
    for commands in
        ["kill -INT -- $group", "kill -TERM -- $group", "kill -INT -- $group; kill -TERM -- $group"]
    {
        let done = interrupted(&format!("exec {SLOW}"), commands);
        assert!(done.stderr.starts_with("warning: grid"), "{}", done.stderr);
        let result: Value = serde_json::from_str(&done.stdout).unwrap();
        assert!(result["stopped"] == true && result["exact"] == false);
    }
}

#[test]
fn a_second_signal_ends_a_process_whose_output_nobody_reads() {
    for (name, number, between) in
        [("INT", INT, "sleep 0.5"), ("TERM", TERM, "sleep 0.5"), ("TERM", TERM, ":")]
    {
        let (mut child, _folder) = launch(&format!("mkfifo pipe; exec {SLOW} -o pipe"));
        await_work(&mut child);
        send(&child, &format!("kill -INT -- $group; {between}; kill -{name} -- $group"));
        // On a busy machine the first can come too early to be caught, or be handled last.
        assert!(death(child).is_some_and(|signal| signal == number || signal == INT));
    }
}

#[test]
fn one_signal_ends_the_wait_for_a_pipe_s_other_end() {
    let scripts = [&format!("mkfifo pipe; exec {SLOW} -o pipe"), "exec stardisc measure -"];
    let mut launched = scripts.map(launch);
    await_work(&mut launched[0].0);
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
        "kill -INT -- $group",
    );
    let result: Value = serde_json::from_str(&done.stdout).unwrap();
    assert!(result["n"] == 110 && result["k"] == 100 && result["stopped"] == true, "{result}");
    let again = crate::json("measure -", &done.stdout);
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
