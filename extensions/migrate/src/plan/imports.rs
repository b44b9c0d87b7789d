//! The edits that add `use enjamb::check;`, and remove the imports that it replaces.

use std::ops::Range;

use crate::edit::{Edit, indent, line_ending, line_start, next_line};
use crate::scan::{Import, Module};

/// Puts `lines` after the module's first group of `use` items, or else before its first item.
pub fn add(text: &str, module: &Module, lines: &[&str]) -> Edit {
    let anchor = module
        .last_use
        .as_ref()
        .map_or(module.first_item, |item| item.start);
    let ending = line_ending(text, anchor);
    let block = |indent: &str| -> String {
        lines
            .iter()
            .flat_map(|line| [indent, line, ending])
            .collect()
    };
    match (&module.last_use, indent(text, anchor)) {
        (Some(item), indent) => match indent.zip(end_of_line(text, item.end, true)) {
            Some((indent, at)) => Edit::insert(at, block(indent)),
            None => Edit::insert(item.end, format!(" {}", lines.join(" "))),
        },
        (None, Some(indent)) => Edit::insert(above_comments(text, anchor), block(indent) + ending),
        (None, None) => Edit::insert(anchor, format!("{} ", lines.join(" "))),
    }
}

/// Deletes `unused`, which are some of a file's `imports`.
pub fn remove(text: &str, imports: &[Import], unused: &[&Import]) -> Vec<Edit> {
    let is_unused = |import: &Import| unused.iter().any(|other| other.range == import.range);
    let deletion = |import: &&Import| {
        let mut siblings = imports.iter().filter(|other| other.item == import.item);
        if siblings.clone().all(is_unused) {
            return with_line(text, import.item.clone());
        }
        let Range { start, end } = import.range;
        let after = text[end..].trim_start_matches([' ', '\t']);
        let after = after
            .strip_prefix(',')
            .map_or(after, |rest| rest.trim_start_matches(' '));
        let entry = start..text.len() - after.len();
        let is_at_end = !siblings.any(|other| other.range.start > start && !is_unused(other));
        match text[..start].strip_suffix(", ") {
            Some(before) if is_at_end => before.len()..end,
            _ => with_line(text, entry),
        }
    };
    unused.iter().map(deletion).map(Edit::delete).collect()
}

/// `range`, or its whole lines if they hold nothing else.
fn with_line(text: &str, range: Range<usize>) -> Range<usize> {
    match indent(text, range.start).and(end_of_line(text, range.end, false)) {
        Some(end) => line_start(text, range.start)..end,
        None => range,
    }
}

/// Where the next line starts, if no code follows `at` on this one.
fn end_of_line(text: &str, at: usize, past_comment: bool) -> Option<usize> {
    next_line(text, at).filter(|&next| {
        let rest = text[at..next].trim();
        rest.is_empty() || past_comment && rest.starts_with("//")
    })
}

/// The start of the line of `item`, or of the comment on it. One that opens the file stays on top.
fn above_comments(text: &str, item: usize) -> usize {
    let own_line = line_start(text, item);
    let mut start = own_line;
    while text[..start].ends_with('\n') {
        let above = line_start(text, start - 1);
        let line = text[above..start].trim_start();
        if !line.starts_with("//") || line.starts_with("//!") || line.contains("*/") {
            return start;
        }
        start = above;
    }
    own_line
}
