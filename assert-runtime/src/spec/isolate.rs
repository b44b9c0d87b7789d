//! Runs a test again in a process of its own, whose streams go to files.
//!
//! The child leaves a verdict in a third file. Its exit status is not enough: that is also 0 after
//! `process::exit(0)`, and when the filter matched no test.

use std::fs::{self, File};
use std::panic::resume_unwind;
use std::path::{Path, PathBuf};
use std::process::{self, Command, ExitStatus, Stdio};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{env, io, thread};

use super::outcome::Outcome;
use super::output::{STREAMS, Stream, Streams};
use super::run::Run;
use crate::settings;
use crate::wording::panic_message;

const STDOUT: &str = "stdout";
const STDERR: &str = "stderr";
const VERDICT: &str = "verdict";

/// The process in which an isolated test really runs.
#[derive(Debug)]
pub struct Child {
    folder: PathBuf,
}

/// In the child, says so. In the parent, runs the child and fails as it did, or returns `None`.
#[track_caller]
pub fn isolate(run: &Run, module: &str, function: &str) -> Option<Child> {
    // The harness names a test without its crate.
    let path = format!("{module}::{function}");
    let name = path.split_once("::").map_or(&*path, |(_, name)| name);
    let supervised = match settings::isolated_folder(name).map(Child::begin) {
        Some(Ok(child)) => return Some(child),
        Some(Err(error)) => Err(error),
        None => supervise(name),
    };
    let trouble = match supervised {
        Ok((Ending::Passed, status)) if status.success() || run.expects_panic => return None,
        Ok((Ending::Passed, status)) => {
            format!("the test passed, but then its process failed ({status})")
        }
        // The child has printed its own message and story.
        Ok((Ending::Failed(message), _)) => resume_unwind(Box::new(message)),
        Ok((Ending::CutShort, status)) => {
            format!("the process ended in the middle of the test ({status})")
        }
        Err(error) => format!("cannot run the test in a process of its own: {error}"),
    };
    let message = format!("{trouble}\n\n{}", run.story(None));
    if run.expects_panic {
        // Only by returning can a `#[should_panic]` test fail.
        eprintln!("{message}");
        return None;
    }
    panic!("{message}");
}

enum Ending {
    Passed,
    Failed(String),
    CutShort,
}

impl Child {
    fn begin(folder: PathBuf) -> io::Result<Self> {
        let streams = Streams {
            stdout: Stream::starting_now(folder.join(STDOUT))?,
            stderr: Stream::starting_now(folder.join(STDERR))?,
        };
        let start = STREAMS.get_or_init(|| streams).stdout.start;
        fs::write(folder.join(VERDICT), start.to_string())?;
        Ok(Self { folder })
    }

    /// Leaves the verdict for the parent, then ends like any other test.
    pub fn finish<R: Outcome>(self, run: &Run, caught: thread::Result<R>) -> R {
        let caught = run.conclude(caught);
        let ending = match &caught {
            Ok(outcome) if outcome.is_failure() => format!("failed\nthe test returned {outcome:?}"),
            Ok(_) => "passed\n".to_owned(),
            Err(panic) => format!("failed\n{}", panic_message(&**panic)),
        };
        if let Err(error) = self.record(&ending) {
            eprintln!("cannot write to {}: {error}", self.folder.display());
        }
        caught.unwrap_or_else(|panic| resume_unwind(panic))
    }

    /// The file's lines: where the test's own stdout starts, its length, the ending, its message.
    fn record(&self, ending: &str) -> io::Result<()> {
        let Some(Streams { stdout, .. }) = STREAMS.get() else {
            return Ok(());
        };
        let verdict = format!("{}\n{}\n{ending}", stdout.start, stdout.bytes()?.len());
        fs::write(self.folder.join(VERDICT), verdict)
    }
}

/// Runs the child and prints its output as this test's own.
fn supervise(name: &str) -> io::Result<(Ending, ExitStatus)> {
    let folder = Scratch::create()?;
    let file = |name| folder.0.join(name);
    let stream = |name| File::options().append(true).create(true).open(file(name));
    let mut command = Command::new(env::current_exe()?);
    settings::set_isolated_folder(&mut command, name, &folder.0);
    let status = command
        .args([name, "--exact", "--include-ignored", "--nocapture"])
        .stdin(Stdio::null())
        .stdout(stream(STDOUT)?)
        .stderr(stream(STDERR)?)
        .status()?;

    let verdict = fs::read_to_string(file(VERDICT)).unwrap_or_default();
    let mut lines = verdict.splitn(4, '\n');
    let mut number = || lines.next().and_then(|line| line.parse().ok());
    let (start, length) = (number().unwrap_or(0), number().unwrap_or(usize::MAX));
    let ending = match (lines.next(), lines.next()) {
        (Some("passed"), _) => Ending::Passed,
        (Some("failed"), Some(message)) => Ending::Failed(message.to_owned()),
        _ => Ending::CutShort,
    };
    print!("{}", text_of(&file(STDOUT), start, length)?);
    eprint!("{}", text_of(&file(STDERR), 0, usize::MAX)?);
    Ok((ending, status))
}

fn text_of(file: &Path, start: usize, length: usize) -> io::Result<String> {
    let bytes = fs::read(file)?;
    let rest = bytes.get(start..).unwrap_or_default();
    Ok(String::from_utf8_lossy(rest.get(..length).unwrap_or(rest)).into_owned())
}

/// A new folder that is removed with this value.
struct Scratch(PathBuf);

impl Scratch {
    fn create() -> io::Result<Self> {
        static NEXT: AtomicUsize = AtomicUsize::new(0);
        // The test may change its working directory.
        let parent = std::path::absolute(env::temp_dir())?;
        loop {
            let number = NEXT.fetch_add(1, Ordering::Relaxed);
            let folder = parent.join(format!("enjamb-{}-{number}", process::id()));
            match fs::create_dir(&folder) {
                Ok(()) => return Ok(Self(folder)),
                Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {}
                Err(error) => {
                    let message = format!("{}: {error}", folder.display());
                    return Err(io::Error::new(error.kind(), message));
                }
            }
        }
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        // A leftover temporary folder is no reason to fail a test.
        let _ = fs::remove_dir_all(&self.0);
    }
}
