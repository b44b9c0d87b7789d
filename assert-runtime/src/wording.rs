//! Small pieces of messages, which extensions share.

use std::any::Any;

/// `1 item`, `2 items`.
pub fn counted(count: usize, noun: &str) -> String {
    let plural = if count == 1 { "" } else { "s" };
    format!("{count} {noun}{plural}")
}

/// A panic's message, if its payload is text.
pub fn panic_text(payload: &(dyn Any + Send)) -> Option<&str> {
    let literal = payload.downcast_ref::<&str>().copied();
    literal.or_else(|| payload.downcast_ref::<String>().map(String::as_str))
}

/// What to show of a panic.
pub fn panic_message(payload: &(dyn Any + Send)) -> &str {
    panic_text(payload).unwrap_or("a value that is not text")
}
