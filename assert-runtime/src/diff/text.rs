//! Two texts that differ: a place and a window, or a folded diff of their lines.

use super::report::{Report, Said};
use super::{counted, invisible, lines};
use crate::explain::Detail;
use crate::text::fold;
use crate::value::print::width_of;
use crate::value::tree::{Kind, Node};

/// Up to this many characters, two texts can be compared by eye.
const SHORT: usize = 60;
pub(super) const BEFORE: usize = 24;
pub(super) const AFTER: usize = 36;

/// How two leaves of one kind differ. `both` shows them side by side.
pub(super) fn describe(
    both: String,
    actual: Node<'_>,
    expected: Node<'_>,
    report: &Report<'_>,
) -> Said {
    let (found, wanted) = (actual.text(), expected.text());
    let any_case = report.rules.ignores_case_of(actual);
    let at = first_difference(found, wanted, any_case);
    let is_short = is_short(found) && is_short(wanted);
    let is_alone = report.path.is_empty();
    let has_lines = found.trim_end().contains("\n") || wanted.trim_end().contains("\n");
    let cause = invisible::cause(found, wanted, at);
    let mut said = Said::new(format!("differs at {}:", place(found, at.0)));
    match cause {
        Some(cause) if cause.is_all || !has_lines => {
            if !cause.needs_no_window {
                said.below = window(found, wanted, at);
            }
            said.predicate = format!("differs: {}", cause.clause);
            if is_short && !is_alone {
                (said.predicate, said.below) = (format!("{both}: {}", cause.clause), Vec::new());
            }
            said.clause = Some(cause.clause);
        }
        _ if has_lines && (is_alone || !is_short) => {
            let room = report.caps.lines / if is_alone { 5 } else { 15 } * 3;
            return lines::describe(found, wanted, any_case, room);
        }
        Some(cause) => said.predicate = format!("{both}: {}", cause.clause),
        None if is_short => return Said::plain(both),
        None => {
            said.below = window(found, wanted, at);
            let (length, other) = (width_of(found), width_of(wanted));
            if length != other && matches!(actual.kind(), Kind::Text | Kind::Cell) {
                said.predicate.pop();
                said.predicate += &format!(
                    ", and has {}, expected {other}:",
                    counted(length, "character")
                );
            }
        }
    }
    said
}

pub(super) fn is_short(text: &str) -> bool {
    text.len() <= 4 * SHORT && width_of(text) <= SHORT
}

/// The byte offset, in each text, of the first characters that differ.
pub(super) fn first_difference(one: &str, other: &str, any_case: bool) -> (usize, usize) {
    let mut at = (0, 0);
    loop {
        let (left, right, mut same) = (&one.as_bytes()[at.0..], &other.as_bytes()[at.1..], 0);
        while same < left.len() && same < right.len() && left[same] == right[same] {
            same += 1;
        }
        let same = boundary(one, at.0 + same) - at.0;
        at = (at.0 + same, at.1 + same);
        match (one[at.0..].chars().next(), other[at.1..].chars().next()) {
            (Some(left), Some(right))
                if any_case && fold(&left.to_string()) == fold(&right.to_string()) =>
            {
                at = (at.0 + left.len_utf8(), at.1 + right.len_utf8());
            }
            _ => return at,
        }
    }
}

/// The start of the character that byte `at` is in.
pub(super) fn boundary(text: &str, mut at: usize) -> usize {
    at = at.min(text.len());
    while !text.is_char_boundary(at) {
        at -= 1;
    }
    at
}

/// The offset that is `count` characters after `at`, or the end.
pub(super) fn forward(text: &str, mut at: usize, mut count: usize) -> usize {
    while count > 0 && at < text.len() {
        at += 1;
        count -= usize::from(text.is_char_boundary(at));
    }
    at
}

/// The offset that is `count` characters before `at`, or the start.
pub(super) fn back(text: &str, mut at: usize, mut count: usize) -> usize {
    while count > 0 && at > 0 {
        at -= 1;
        count -= usize::from(text.is_char_boundary(at));
    }
    at
}

pub(super) fn place(text: &str, at: usize) -> String {
    let (bytes, mut line, mut start, mut next) = (text.as_bytes(), 1, 0, 0);
    while next < at {
        next += 1;
        if bytes[next - 1] == b'\n' {
            (line, start) = (line + 1, next);
        }
    }
    format!("line {line}, column {}", width_of(&text[start..at]) + 1)
}

/// Both texts around their first difference, with a caret under it.
pub(super) fn window(found: &str, wanted: &str, at: (usize, usize)) -> Vec<Detail> {
    let excerpt = |text: &str, at: usize| {
        let (start, end) = (back(text, at, BEFORE), forward(text, at, AFTER));
        let (lead, tail) = (ellipsis(start > 0), ellipsis(end < text.len()));
        let column = columns(&format!("{lead}{:?}", &text[start..at])) - 1;
        (format!("{lead}{:?}{tail}", &text[start..end]), column)
    };
    let ((found, column), (wanted, _)) = (excerpt(found, at.0), excerpt(wanted, at.1));
    vec![
        Detail::Line(format!("actual    {found}")),
        Detail::Line(format!("expected  {wanted}")),
        Detail::Line(format!("          {:column$}^", "")),
    ]
}

pub(super) fn ellipsis(is_cut: bool) -> &'static str {
    if is_cut { "…" } else { "" }
}

/// The width on a terminal, where East Asian scripts and emoji take two columns.
fn columns(text: &str) -> usize {
    let mut columns = 0;
    for character in text.chars() {
        columns += match u32::from(character) {
            0x1100..=0x115f | 0x2e80..=0xa4cf | 0xac00..=0xd7a3 | 0xf900..=0xfaff => 2,
            0xff01..=0xff60 | 0x1f300..=0x1faff | 0x20000..=0x3fffd => 2,
            _ => 1,
        };
    }
    columns
}
