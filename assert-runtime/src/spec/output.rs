//! What the running test has printed so far. For tests in a `#[spec(isolated)]`.

use std::fs;
use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::OnceLock;

/// Set in the process of an isolated test, and only there.
pub(super) static STREAMS: OnceLock<Streams> = OnceLock::new();

#[derive(Debug)]
pub(super) struct Streams {
    pub(super) stdout: Stream,
    pub(super) stderr: Stream,
}

/// The file that one of this process's streams goes to.
#[derive(Debug)]
pub(super) struct Stream {
    file: PathBuf,
    /// What comes before is the test harness's own greeting.
    pub(super) start: usize,
}

impl Stream {
    pub(super) fn starting_now(file: PathBuf) -> io::Result<Self> {
        let mut stream = Self { file, start: 0 };
        stream.start = stream.bytes()?.len();
        Ok(stream)
    }

    pub(super) fn bytes(&self) -> io::Result<Vec<u8>> {
        io::stdout().flush()?;
        let mut bytes = fs::read(&self.file)?;
        bytes.drain(..self.start.min(bytes.len()));
        Ok(bytes)
    }
}

/// Everything that this test has written to standard output so far.
///
/// That includes its threads, C libraries that have flushed, and child processes that inherit the
/// stream. Bytes that are not UTF-8 become `U+FFFD`.
///
/// # Panics
///
/// Outside a `#[spec(isolated)]`, where tests share their streams.
#[track_caller]
pub fn stdout() -> String {
    printed("stdout", STREAMS.get().map(|streams| &streams.stdout))
}

/// Everything that this test has written to standard error so far. See [`stdout`].
///
/// # Panics
///
/// Outside a `#[spec(isolated)]`, where tests share their streams.
#[track_caller]
pub fn stderr() -> String {
    printed("stderr", STREAMS.get().map(|streams| &streams.stderr))
}

#[track_caller]
fn printed(name: &str, stream: Option<&Stream>) -> String {
    let Some(stream) = stream else {
        panic!("enjamb::output::{name}() needs a process of its own: write #[spec(isolated)]");
    };
    match stream.bytes() {
        Ok(bytes) => String::from_utf8_lossy(&bytes).into_owned(),
        Err(error) => panic!("cannot read {name} from {}: {error}", stream.file.display()),
    }
}
