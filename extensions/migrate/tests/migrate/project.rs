//! A scratch project, and what the command printed in it.

use std::path::PathBuf;
use std::process::Command;

use tempfile::TempDir;

pub struct Project(TempDir);

pub struct Run {
    pub succeeded: bool,
    pub stdout: String,
    pub stderr: String,
}

pub fn manifest(name: &str, edition: u16) -> String {
    format!("[package]\nname = \"{name}\"\nversion = \"0.1.0\"\nedition = \"{edition}\"\n")
}

impl Project {
    pub fn new(files: &[(&str, &str)]) -> Self {
        let project = Self(TempDir::new().unwrap());
        project.write("Cargo.toml", manifest("shop", 2021));
        project.write("src/lib.rs", "");
        for (name, text) in files {
            project.write(name, text);
        }
        project
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn commit(&self) {
        let identity = [
            "-c",
            "user.name=test",
            "-c",
            "user.email=test@example.com",
            "-c",
            "commit.gpgsign=false",
        ];
        for step in [
            &["init"][..],
            &["add", "."],
            &["commit", "--no-verify", "-m", "Start"],
        ] {
            let output = self
                .command("git")
                .args(identity)
                .args(step)
                .output()
                .unwrap();
            assert!(output.status.success(), "{output:?}");
        }
    }

    fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.0.path());
        command.env("GIT_CEILING_DIRECTORIES", self.0.path().parent().unwrap());
        // A git hook that runs the tests sets these to the repository around them.
        command.env_remove("GIT_DIR").env_remove("GIT_INDEX_FILE");
        command
    }

    pub fn run(&self, options: &[&str]) -> Run {
        let mut command = self.command(env!("CARGO_BIN_EXE_cargo-enjamb"));
        let output = command
            .args(["enjamb", "migrate"])
            .args(options)
            .output()
            .unwrap();
        Run {
            succeeded: output.status.success(),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }

    /// Migrates, makes sure that a second run has nothing to do, and gives the first one's report.
    #[track_caller]
    pub fn migrate(&self) -> String {
        let run = self.run(&["--allow-dirty"]);
        assert!(run.succeeded, "{}", run.stderr);
        let again = self.run(&["--dry-run"]);
        assert_eq!(again.stdout, "", "the second run changes something");
        assert!(
            again.stderr.contains("nothing to convert"),
            "{}",
            again.stderr
        );
        run.stderr
    }
}

/// Migrates files that are written as diffs: a line that starts with `-` is there only before, and
/// one that starts with `+` only after. Gives the report.
#[track_caller]
pub fn expect(diffs: &[(&str, &str)]) -> String {
    let side = |diff: &str, own: char, other: char| -> String {
        let lines = diff.trim_start_matches('\n').split_inclusive('\n');
        lines
            .filter(|line| !line.starts_with(other))
            .map(|line| line.strip_prefix(own).unwrap_or(line))
            .collect()
    };
    let project = Project::new(&[]);
    for (name, diff) in diffs {
        project.write(name, side(diff, '-', '+'));
    }
    let report = project.migrate();
    for (name, diff) in diffs.iter().filter(|(name, _)| name.ends_with(".rs")) {
        let (found, expected) = (project.read(name), side(diff, '+', '-'));
        assert!(
            found == expected,
            "{name} is:\n{found}\nexpected:\n{expected}\n{report}"
        );
    }
    report
}

/// The lines of a report that list what was left alone.
pub fn left(report: &str) -> Vec<&str> {
    report
        .lines()
        .filter_map(|line| line.strip_prefix("left "))
        .collect()
}
