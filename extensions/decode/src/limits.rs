//! How large and how deep a document may be.

use std::fs::File;
use std::io::{self, Read};
use std::path::{self, Path};

use crate::ReadError;

/// The most bytes in one document.
pub const MAX_BYTES: usize = 256 << 20;
/// The most levels of nesting in one document.
pub const MAX_DEPTH: usize = 128;

/// Refuses a document of `length` bytes if it is past [`MAX_BYTES`].
pub fn check_size(length: usize) -> Result<(), ReadError> {
    if length > MAX_BYTES {
        return Err(ReadError::too_large());
    }
    Ok(())
}

/// The bytes of a file. One that is too large is refused before it is read.
pub fn read_file(path: &Path) -> Result<Vec<u8>, ReadError> {
    let read = || {
        let unreadable = |error| unreadable(path, &error);
        let file = File::open(path).map_err(unreadable)?;
        let length = file.metadata().map_err(unreadable)?.len();
        let length = usize::try_from(length).unwrap_or(usize::MAX);
        check_size(length)?;
        // A pipe or a device has no length to ask for.
        let mut bounded = file.take(MAX_BYTES as u64 + 1);
        let mut bytes = Vec::with_capacity(length);
        bounded.read_to_end(&mut bytes).map_err(unreadable)?;
        check_size(bytes.len())?;
        Ok(bytes)
    };
    read().map_err(|error: ReadError| error.in_file(path))
}

fn unreadable(path: &Path, error: &io::Error) -> ReadError {
    if path.is_dir() {
        return ReadError::new("this is a directory, not a file");
    }
    if error.kind() != io::ErrorKind::NotFound {
        return ReadError::new(format!("the file cannot be read: {error}"));
    }
    let missing = ReadError::new("there is no such file");
    match path::absolute(path) {
        Ok(whole) if path.is_relative() => {
            missing.advise(format!("looked for {}", whole.display()))
        }
        _ => missing,
    }
}
