//! Commands, and what release 0.1.0 printed for them.

use std::io::Write;
use std::process::{Command, Stdio};

use serde::Deserialize;
use serde_json::Value;

#[derive(Deserialize)]
struct Case {
    arguments: String,
    #[serde(default)]
    input: String,
    /// Fields and columns that a search or a clock decides. Only their types must repeat.
    varies: Vec<String>,
    /// JSON, or CSV as a string.
    output: Value,
}

impl Case {
    fn run(&self) -> String {
        let mut command = Command::new(env!("CARGO_BIN_EXE_stardisc"));
        command.args(self.arguments.split(' '));
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn().unwrap();
        child.stdin.take().unwrap().write_all(self.input.as_bytes()).unwrap();
        let output = child.wait_with_output().unwrap();
        let complaint = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success(), "{}: {complaint}", self.arguments);
        String::from_utf8(output.stdout).unwrap()
    }

    /// New fields are allowed.
    fn compare_json(&self, old: &Value, new: &Value, field: &str, may_vary: bool) {
        let is_alike = match (old, new) {
            (Value::Object(old), Value::Object(new)) => old.iter().all(|(name, old)| {
                let may_vary = may_vary || self.varies.contains(name);
                new.get(name).map(|new| self.compare_json(old, new, name, may_vary)).is_some()
            }),
            (Value::Array(old), Value::Array(new)) => {
                for (old, new) in old.iter().zip(new) {
                    self.compare_json(old, new, field, may_vary);
                }
                old.len() == new.len() || (field == "recipe" && !new.is_empty())
            }
            (Value::Number(old), Value::Number(new)) if may_vary => old.is_f64() == new.is_f64(),
            _ if may_vary => std::mem::discriminant(old) == std::mem::discriminant(new),
            _ => old == new,
        };
        assert!(is_alike, "{}: {field} was {old}, and is {new}", self.arguments);
    }

    fn compare_csv(&self, old: &str, new: &str) {
        let header = old.lines().next().unwrap();
        let blanked = |text: &str| -> Vec<Vec<String>> {
            let row = |line: &str| {
                let mut names = header.split(',');
                let cell = |cell: &str| {
                    let name = names.next().unwrap_or_default().to_string();
                    let is_free = self.varies.contains(&name) && cell.parse::<f64>().is_ok();
                    if is_free { "a number" } else { cell }.to_string()
                };
                line.split(',').map(cell).collect()
            };
            text.split('\n').map(row).collect()
        };
        assert_eq!(blanked(old), blanked(new), "{}", self.arguments);
    }
}

#[test]
fn every_command_prints_what_it_did() {
    for line in include_str!("cli-0.1.0.jsonl").lines() {
        let case: Case = serde_json::from_str(line).unwrap();
        let printed = case.run();
        match &case.output {
            Value::String(csv) => case.compare_csv(csv, &printed),
            json => case.compare_json(json, &serde_json::from_str(&printed).unwrap(), "it", false),
        }
    }
}
