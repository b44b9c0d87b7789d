//! The CPU time of rebuilding a test crate that mocks 20 traits of 10 methods.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::subject::{self, Library};

pub fn compare(rounds: usize) {
    let libraries = [Library::Enjamb, Library::Mockall];
    let crates = libraries.map(create);
    for folder in &crates {
        // This builds the dependencies, which are not counted.
        fs::write(folder.join("lib.rs"), "").unwrap();
        cargo_test(folder);
    }
    for used in [2, 10] {
        let mut seconds = [Vec::new(), Vec::new()];
        for _ in 0..rounds {
            for (side, library) in libraries.into_iter().enumerate() {
                fs::write(crates[side].join("lib.rs"), subject::source(library, used)).unwrap();
                seconds[side].push(cargo_test(&crates[side]));
            }
        }
        let [ours, theirs] = seconds.map(median);
        println!(
            "rebuild, tests use {used:2} of 10 methods: enjamb {ours:.2} s, mockall {theirs:.2} s, ratio {:.2}",
            ours / theirs
        );
    }
}

fn create(library: Library) -> PathBuf {
    let (name, dependency) = match library {
        Library::Enjamb => (
            "enjamb",
            r#"{ path = "../../../..", default-features = false, features = ["mock"] }"#,
        ),
        Library::Mockall => ("mockall", r#""=0.15.0""#),
    };
    let folder = Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("target")
        .join(format!("with-{name}"));
    let manifest = format!(
        "[package]\nname = \"subject\"\nedition = \"2024\"\n[workspace]\n\
         [lib]\npath = \"lib.rs\"\ndoctest = false\n[dependencies]\n{name} = {dependency}\n\
         [profile.dev]\nincremental = false\n"
    );
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    folder
}

/// The user and system time of cargo and its children, by the shell's `times`.
fn cargo_test(folder: &Path) -> f64 {
    let output = Command::new("sh")
        .args(["-c", "cargo test -q >&2 && times"])
        .current_dir(folder)
        .output()
        .unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    let times = String::from_utf8(output.stdout).unwrap();
    let of_children = times.lines().last().unwrap().split_whitespace();
    let seconds = |time: &str| {
        let (minutes, seconds) = time.trim_end_matches('s').split_once('m').unwrap();
        minutes.parse::<f64>().unwrap() * 60.0 + seconds.parse::<f64>().unwrap()
    };
    of_children.map(seconds).sum()
}

fn median(mut samples: Vec<f64>) -> f64 {
    samples.sort_by(f64::total_cmp);
    samples[samples.len() / 2]
}
