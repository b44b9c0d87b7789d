//! Small helpers that every part of the server uses.

use std::panic::Location;
use std::sync::{Mutex, MutexGuard, PoisonError};

pub(crate) use enjamb_runtime::wording::{counted, panic_message};

/// A line of the user's source.
pub(crate) type Origin = &'static Location<'static>;

pub(crate) fn place(origin: Origin) -> String {
    format!("{}:{}", origin.file(), origin.line())
}

/// Locks even after a panic, since the report of that panic needs what was recorded.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
