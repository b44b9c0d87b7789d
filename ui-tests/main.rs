//! Compile errors, as a user sees them. `TRYBUILD=overwrite` records them anew.
//!
//! | Folder | Holds |
//! |---|---|
//! | `ours` | errors that our macros word |
//! | `rustc` | errors that the compiler words; they run only on the version that recorded them |
//! | `pass` | programs that must compile and run |
//!
//! Keep out of `rustc` any error that quotes the standard library (`$RUST`): it reads differently
//! where the library's source is installed.
//!
//! A subfolder `FEATURE` runs only with that feature on, and `no-FEATURE` only with it off.

use std::env;
use std::path::Path;
use std::process::Command;

const RECORDED_WITH: &str = "rustc 1.95.";

const FEATURES: &[(&str, bool)] = &[
    ("contract", cfg!(feature = "contract")),
    ("mock", cfg!(feature = "mock")),
    ("json", cfg!(feature = "json")),
    ("regex", cfg!(feature = "regex")),
    ("spec", cfg!(feature = "spec")),
];

fn has_recorded_compiler() -> bool {
    let rustc = env::var_os("RUSTC").unwrap_or_else(|| "rustc".into());
    let output = Command::new(rustc).arg("--version").output();
    output.is_ok_and(|output| output.stdout.starts_with(RECORDED_WITH.as_bytes()))
}

fn globs(kind: &str) -> Vec<String> {
    let gated = FEATURES.iter().map(|(feature, is_on)| match is_on {
        true => format!("ui-tests/{kind}/{feature}"),
        false => format!("ui-tests/{kind}/no-{feature}"),
    });
    let folders = gated.chain([format!("ui-tests/{kind}")]);
    let folders = folders.filter(|folder| Path::new(folder).is_dir());
    folders.map(|folder| format!("{folder}/*.rs")).collect()
}

#[test]
fn compile_errors() {
    let cases = trybuild::TestCases::new();
    let mut failing = globs("ours");
    if has_recorded_compiler() {
        failing.extend(globs("rustc"));
    }
    failing.iter().for_each(|glob| cases.compile_fail(glob));
    // With a passing case among them, trybuild would build each case in a cargo run of its own.
    drop(cases);
    let passing = globs("pass");
    if !passing.is_empty() {
        let cases = trybuild::TestCases::new();
        passing.iter().for_each(|glob| cases.pass(glob));
    }
}
