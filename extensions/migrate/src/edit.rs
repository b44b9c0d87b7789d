//! Edits by byte range. Whatever no edit covers stays byte for byte.

use std::ops::Range;
use std::path::PathBuf;

/// A file's whole text, before and after.
pub struct Change {
    pub path: PathBuf,
    pub old: String,
    pub new: String,
}

pub struct Edit {
    range: Range<usize>,
    text: String,
}

impl Edit {
    pub fn replace(range: Range<usize>, text: impl Into<String>) -> Self {
        Self {
            range,
            text: text.into(),
        }
    }

    pub fn insert(at: usize, text: impl Into<String>) -> Self {
        Self::replace(at..at, text)
    }

    pub fn delete(range: Range<usize>) -> Self {
        Self::replace(range, "")
    }
}

/// Insertions at one place keep their order. Deletions may overlap.
pub fn apply(text: &str, mut edits: Vec<Edit>) -> String {
    edits.sort_by_key(|edit| (edit.range.start, edit.range.end));
    let mut result = String::with_capacity(text.len());
    let mut done = 0;
    for edit in edits {
        result.push_str(&text[done..edit.range.start.max(done)]);
        result.push_str(&edit.text);
        done = done.max(edit.range.end);
    }
    result + &text[done..]
}

/// The ending of the line that holds `at`, or else of the line before.
pub fn line_ending(text: &str, at: usize) -> &'static str {
    let newline = text[at..]
        .find('\n')
        .map(|offset| at + offset)
        .or_else(|| text.rfind('\n'));
    match newline {
        Some(newline) if text[..newline].ends_with('\r') => "\r\n",
        _ => "\n",
    }
}

/// Where the line that holds `at` starts, after any byte-order mark.
pub fn line_start(text: &str, at: usize) -> usize {
    let first = text.len() - text.trim_start_matches('\u{feff}').len();
    text[..at].rfind('\n').map_or(first, |newline| newline + 1)
}

/// Where the line after the one that holds `at` starts.
pub fn next_line(text: &str, at: usize) -> Option<usize> {
    text[at..].find('\n').map(|offset| at + offset + 1)
}

/// The white space before `at`, if nothing else precedes it on its line.
pub fn indent(text: &str, at: usize) -> Option<&str> {
    Some(&text[line_start(text, at)..at]).filter(|before| before.trim().is_empty())
}

pub fn has_comment(code: &str) -> bool {
    code.contains("//") || code.contains("/*")
}
