//! Small helpers that every part of the server uses.

use std::any::Any;
use std::panic::Location;
use std::sync::{Mutex, MutexGuard, PoisonError};

/// A line of the user's source.
pub(crate) type Origin = &'static Location<'static>;

pub(crate) fn place(origin: Origin) -> String {
    format!("{}:{}", origin.file(), origin.line())
}

/// Locks even after a panic, since the report of that panic needs what was recorded.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(crate) fn panic_text(payload: &(dyn Any + Send)) -> &str {
    let owned = payload.downcast_ref::<String>().map(String::as_str);
    owned
        .or_else(|| payload.downcast_ref::<&str>().copied())
        .unwrap_or("(a value that is not text)")
}

/// `1 request`, `2 requests`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
