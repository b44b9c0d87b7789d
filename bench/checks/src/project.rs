//! A scratch crate that uses one library, and what its builds cost.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::peers::Peer;

pub struct Project {
    folder: PathBuf,
}

#[derive(Clone, Copy)]
pub struct Cost {
    /// User and system time of all processes.
    pub seconds: f64,
    /// The peak of the largest process.
    pub mebibytes: f64,
}

impl Project {
    pub fn new(peer: &Peer) -> Self {
        let bench = Path::new(env!("CARGO_MANIFEST_DIR"));
        let folder = bench.join("target/projects").join(peer.name);
        let root = bench.join("../..").canonicalize().unwrap();
        let dependency = peer.dependency.replace("ROOT", root.to_str().unwrap());
        fs::create_dir_all(folder.join("src")).unwrap();
        let project = Self { folder };
        let package = "[package]\nname = \"user\"\nedition = \"2024\"\n[workspace]";
        project.write(
            "Cargo.toml",
            &format!("{package}\n[dependencies]\n{dependency}\n"),
        );
        project.write("src/lib.rs", "");
        project.write("src/main.rs", &peer.loop_program());
        project.cargo("fetch");
        project
    }

    fn write(&self, file: &str, text: &str) {
        fs::write(self.folder.join(file), text).unwrap();
    }

    fn run(&self, command: &mut Command) -> String {
        let command = command
            .current_dir(&self.folder)
            .env("CARGO_INCREMENTAL", "0");
        let output = command.env_remove("CARGO_TARGET_DIR").output();
        let output = output.expect("the benchmark needs GNU time and valgrind");
        let log = String::from_utf8_lossy(&output.stderr).into_owned();
        assert!(output.status.success(), "{command:?} failed:\n{log}");
        log
    }

    fn cargo(&self, arguments: &str) -> Cost {
        let mut command = Command::new("time");
        command
            .args(["-f", "%U %S %M", "cargo"])
            .args(arguments.split(' '));
        let log = self.run(&mut command);
        let figures = log.lines().last().unwrap().split(' ');
        let figures: Vec<f64> = figures.map(|figure| figure.parse().unwrap()).collect();
        Cost {
            seconds: figures[0] + figures[1],
            mebibytes: figures[2] / 1024.0,
        }
    }

    pub fn cold_build(&self) -> Cost {
        self.write("src/lib.rs", "");
        self.cargo("clean");
        self.cargo("build --lib")
    }

    /// Builds the dependencies, so that a rebuild is of the test file alone.
    pub fn warm_up(&self) {
        self.rebuild("");
    }

    pub fn rebuild(&self, test_file: &str) -> Cost {
        self.write("src/lib.rs", test_file);
        self.cargo("test --lib --no-run")
    }

    /// Instructions for one round of each loop, less those of the empty loop.
    pub fn instructions(&self, profile: &str, kinds: usize) -> Vec<f64> {
        const ROUNDS: u32 = 100_000;
        self.write("src/lib.rs", "");
        self.cargo(if profile == "release" {
            "build --release"
        } else {
            "build"
        });
        let total = |kind: usize| {
            let mut command = Command::new("valgrind");
            command.args([
                "--tool=callgrind",
                "--callgrind-out-file=target/callgrind.out",
            ]);
            command.arg(format!("target/{profile}/user"));
            let log = self.run(command.args([kind.to_string(), ROUNDS.to_string()]));
            let collected = log.lines().find_map(|line| line.split_once("Collected :"));
            collected.unwrap().1.trim().parse::<f64>().unwrap()
        };
        let empty = total(kinds);
        (0..kinds)
            .map(|kind| (total(kind) - empty) / f64::from(ROUNDS))
            .collect()
    }
}
