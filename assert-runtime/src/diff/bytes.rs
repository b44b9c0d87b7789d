//! Lists of bytes: an offset and a hex window.

use std::fmt::Write;

use super::align::Gap;
use super::counted;
use super::report::Said;
use crate::explain::Detail;
use crate::value::tree::{Kind, Node};

const WINDOW: usize = 16;

/// `Debug` prints a byte like any integer. Where the type is not `known`, a long list is taken
/// for bytes if all its numbers fit one, and they are text or use the upper half of the range.
pub(super) fn describe(
    found: &[Node<'_>],
    wanted: &[Node<'_>],
    gaps: &[Gap],
    known: Option<bool>,
) -> Option<Said> {
    if known == Some(false) || known.is_none() && found.len().min(wanted.len()) < WINDOW {
        return None;
    }
    let (found, wanted) = (bytes(found)?, bytes(wanted)?);
    let is_text = wanted
        .iter()
        .all(|byte| byte.is_ascii_graphic() || byte.is_ascii_whitespace());
    if known.is_none() && !is_text && wanted.is_ascii() {
        return None;
    }
    let offset = gaps[0].left.start;
    let mut predicate = format!("differs at offset {offset} ({offset:#x})");
    if gaps.len() > 1 {
        let _ = write!(
            predicate,
            " and in {}",
            counted(gaps.len() - 1, "later place")
        );
    }
    if found.len() != wanted.len() {
        let _ = write!(
            predicate,
            ", and has {}, expected {}",
            counted(found.len(), "byte"),
            wanted.len()
        );
    }
    let start = offset.saturating_sub(WINDOW / 4) / 4 * 4;
    let width = WINDOW.min(found.len().max(wanted.len()) - start);
    let mut said = Said::new(predicate + ":");
    said.below = vec![
        Detail::Line(format!("actual    {}", window(&found, start, width))),
        Detail::Line(format!("expected  {}", window(&wanted, start, width))),
        Detail::Line(format!("{:1$}^^", "", 20 + 3 * (offset - start))),
    ];
    Some(said)
}

fn bytes(items: &[Node<'_>]) -> Option<Vec<u8>> {
    let mut bytes = Vec::new();
    for item in items {
        bytes.push(
            item.text()
                .parse()
                .ok()
                .filter(|_| item.kind() == Kind::Integer)?,
        );
    }
    Some(bytes)
}

fn window(bytes: &[u8], start: usize, width: usize) -> String {
    let (mut hex, mut text) = (String::new(), String::new());
    for &byte in &bytes[start.min(bytes.len())..bytes.len().min(start + width)] {
        let _ = write!(hex, "{byte:02x} ");
        text.push(if matches!(byte, b' '..=b'~') {
            char::from(byte)
        } else {
            '.'
        });
    }
    format!("{start:08x}  {hex:0$} |{text}|", 3 * width)
}
