//! Runs this test binary again, to see what a user would.

use std::env;
use std::process::{Command, Output};

fn run(arguments: &[&str]) -> Output {
    let mut command = Command::new(env::current_exe().unwrap());
    command.args(arguments).env("RUST_BACKTRACE", "0");
    command.env_remove("RUST_TEST_NOCAPTURE").output().unwrap()
}

/// The tests whose names start with `prefix`, without it.
pub fn listed(prefix: &str, options: &[&str]) -> Vec<String> {
    let output = run(&[&["--list", prefix], options].concat());
    let text = String::from_utf8(output.stdout).unwrap();
    let name = |line: &str| {
        Some(
            line.strip_prefix(prefix)?
                .strip_suffix(": test")?
                .to_owned(),
        )
    };
    text.lines().filter_map(name).collect()
}

/// What the harness shows for a test that fails, without the lines that name threads and places.
#[track_caller]
pub fn failure_of(name: &str) -> String {
    let output = run(&[name, "--exact", "--ignored"]);
    let text = String::from_utf8(output.stdout).unwrap();
    assert!(text.contains("0 passed; 1 failed"), "{name}:\n{text}");
    let (_, report) = text.split_once(" stdout ----\n").unwrap();
    let (report, _) = report.split_once("\nfailures:\n").unwrap();
    let lines = report.lines().filter_map(|line| match line {
        _ if line.starts_with("thread '") || line.contains("RUST_BACKTRACE") => None,
        _ if line.starts_with("note: test did not panic") => Some("(did not panic)"),
        _ => Some(line),
    });
    lines.collect::<Vec<_>>().join("\n").trim().to_owned()
}
