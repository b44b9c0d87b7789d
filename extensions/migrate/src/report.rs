//! Everything that the user reads: progress, the diff, what was left alone, and the summary.

use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use proc_macro2::LineColumn;
use similar::TextDiff;

use crate::edit::Change;

const FILES_PER_PROGRESS_LINE: usize = 200;

/// Why an assertion stays as it is.
#[derive(Clone, Copy, PartialEq)]
pub enum Reason {
    Const,
    OldWording,
    CaughtPanic,
    GuardsUnsafe,
    InOwnCheck,
    OtherMacro,
    Exported,
    Quoted,
    UnclearArguments,
    LetChain,
    Outside,
}

impl Reason {
    fn text(self) -> &'static str {
        match self {
            Self::Const => "it may run in a const context",
            Self::OldWording => "a `#[should_panic]` may expect its wording",
            Self::CaughtPanic => "the test catches its panic and reads the message",
            Self::GuardsUnsafe => "it may guard `unsafe` code",
            Self::InOwnCheck => "it is part of a `check!` of your own",
            Self::OtherMacro => "another macro has taken this name",
            Self::Exported => "it is in an exported macro, whose users may not have enjamb",
            Self::Quoted => "a macro takes it as tokens, not as code",
            Self::UnclearArguments => "its operands cannot be told apart",
            Self::LetChain => "`check!` would leave the bindings of its `let` in scope",
            Self::Outside => "its file is outside the workspace",
        }
    }
}

#[derive(Default)]
pub struct Report {
    root: PathBuf,
    files_read: usize,
    files_changed: usize,
    converted: usize,
    left: usize,
    notes: Vec<(String, Option<LineColumn>, String)>,
    faults: Vec<String>,
    manifests: Vec<String>,
}

impl Report {
    pub fn new(root: &Path) -> Self {
        Self {
            root: root.to_owned(),
            ..Self::default()
        }
    }

    fn name(&self, path: &Path) -> String {
        let name = path
            .strip_prefix(&self.root)
            .unwrap_or(path)
            .to_string_lossy();
        name.replace(std::path::MAIN_SEPARATOR, "/")
    }

    pub fn reading_package(&self, name: &str, index: usize, total: usize) {
        if total > 1 {
            eprintln!("reading {name} ({} of {total})", index + 1);
        }
    }

    pub fn reading_file(&mut self) {
        self.files_read += 1;
        if self.files_read.is_multiple_of(FILES_PER_PROGRESS_LINE) {
            eprintln!("read {} files", self.files_read);
        }
    }

    pub fn converted(&mut self, assertions: usize, changes_file: bool) {
        self.converted += assertions;
        self.files_changed += usize::from(changes_file);
    }

    pub fn left(&mut self, path: &Path, position: LineColumn, reason: Reason) {
        self.left += 1;
        self.note(path, Some(position), reason.text());
    }

    /// Lists something that was left alone, and is not itself an assertion.
    pub fn note(&mut self, path: &Path, position: Option<LineColumn>, text: impl Into<String>) {
        self.notes.push((self.name(path), position, text.into()));
    }

    pub fn fault(&mut self, path: &Path, cause: &str) {
        self.faults
            .push(format!("{} is left whole: {cause}", self.name(path)));
    }

    pub fn added_dependency(&mut self, manifest: &Path) {
        self.manifests.push(self.name(manifest));
    }

    pub fn print_diff(&self, changes: &[Change]) -> Result<(), String> {
        let mut out = std::io::stdout().lock();
        let printed = changes.iter().try_for_each(|change| {
            let name = self.name(&change.path);
            TextDiff::from_lines(&change.old, &change.new)
                .unified_diff()
                .header(&format!("a/{name}"), &format!("b/{name}"))
                .to_writer(&mut out)
        });
        match printed.and_then(|()| out.flush()) {
            Err(error) if error.kind() != ErrorKind::BrokenPipe => {
                Err(format!("cannot print the diff: {error}"))
            }
            _ => Ok(()),
        }
    }

    pub fn finish(mut self, dry_run: bool) -> ExitCode {
        self.notes.sort();
        for (name, position, text) in &self.notes {
            let position = position.map(|at| format!(":{}:{}", at.line, at.column + 1));
            eprintln!("left {name}{}: {text}", position.unwrap_or_default());
        }
        for fault in &self.faults {
            eprintln!("error: {fault}");
        }
        let (add, convert) = match dry_run {
            true => ("would add", "would convert"),
            false => ("added", "converted"),
        };
        for manifest in &self.manifests {
            eprintln!("{add} enjamb to the dev-dependencies in {manifest}");
        }
        let mut summary = match self.converted {
            0 => format!("nothing to convert in {}", count(self.files_read, "file")),
            converted => format!(
                "{convert} {converted} of {} in {}",
                count(converted + self.left, "assertion"),
                count(self.files_changed, "file")
            ),
        };
        if self.left > 0 {
            summary += &format!("; {} left alone", self.left);
        }
        if !self.faults.is_empty() {
            summary += &format!("; {} skipped", count(self.faults.len(), "file"));
        }
        eprintln!("{summary}");
        ExitCode::from(u8::from(!self.faults.is_empty()))
    }
}

fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
