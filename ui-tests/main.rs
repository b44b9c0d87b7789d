//! Compile errors, as a user sees them. `TRYBUILD=overwrite` records them anew.
//!
//! | Folder | Holds |
//! |---|---|
//! | `ours` | errors that our macros word |
//! | `rustc` | errors that the compiler words; they run only with all features, on the version that recorded them |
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
    ("http", cfg!(feature = "http")),
    ("source", cfg!(feature = "source")),
    ("spec", cfg!(feature = "spec")),
    ("table", cfg!(feature = "table")),
    ("xml", cfg!(feature = "xml")),
];

fn has_recorded_compiler() -> bool {
    let rustc = env::var_os("RUSTC").unwrap_or_else(|| "rustc".into());
    let output = Command::new(rustc).arg("--version").output();
    output.is_ok_and(|output| output.stdout.starts_with(RECORDED_WITH.as_bytes()))
}

/// The folders of `kind` that exist, among those of the features that are on, or off.
fn globs(kind: &str, on: bool) -> Vec<String> {
    let prefix = if on { "" } else { "no-" };
    let features = FEATURES.iter().filter(|feature| feature.1 == on);
    let gated = features.map(|(feature, _)| format!("ui-tests/{kind}/{prefix}{feature}"));
    let folders = gated.chain(on.then(|| format!("ui-tests/{kind}")));
    let folders = folders.filter(|folder| Path::new(folder).is_dir());
    folders.map(|folder| format!("{folder}/*.rs")).collect()
}

fn must_not_compile(globs: &[String]) {
    let cases = trybuild::TestCases::new();
    globs.iter().for_each(|glob| cases.compile_fail(glob));
}

#[test]
fn compile_errors() {
    let mut failing = globs("ours", true);
    // The compiler lists the impls that it knows, and each feature brings more.
    if has_recorded_compiler() && FEATURES.iter().all(|feature| feature.1) {
        failing.extend(globs("rustc", true));
    }
    must_not_compile(&failing);
}

#[test]
#[cfg(not(all(feature = "json", feature = "mock", feature = "regex")))]
fn features_that_are_off() {
    must_not_compile(&globs("ours", false));
}

#[test]
fn valid_sentences() {
    trybuild::TestCases::new().pass("ui-tests/pass/*.rs");
}
