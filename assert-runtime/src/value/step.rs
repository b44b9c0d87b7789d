//! How a path names a place in a tree.

use std::fmt::Write;

use super::print;
use super::tree::{Kind, Node, mark};

const KEY_WIDTH: usize = 60;

/// Appends the step from `parent` to its `child`, which is the item at `index` if it is an item.
pub(crate) fn write(parent: Node<'_>, child: Node<'_>, index: usize, path: &mut String) {
    let label = child.label();
    let _ = match (parent.kind(), child.kind()) {
        _ if parent.is(mark::TRANSPARENT | mark::STEPLESS) => Ok(()),
        (_, Kind::Hidden) if child.text() == ".." => Ok(()),
        (_, Kind::Entry) => write!(path, "[{}]", print::within(child.first(), KEY_WIDTH)),
        (_, Kind::Attribute) => write!(path, ".@{label}"),
        (Kind::List | Kind::Set, _) if parent.is(mark::KEYED) && child.is_item() => {
            write!(path, "[{}]", key_of(child))
        }
        (_, Kind::Header) | (Kind::Set, _) => write!(path, "[*]"),
        (Kind::Element, Kind::Element) if parent.is(mark::KEYED) && !key_of(child).is_empty() => {
            write_name(label, path).and(write!(path, "[{}]", key_of(child)))
        }
        (Kind::Element, Kind::Element) => match namesakes(parent, child) {
            (_, 1) => write_name(label, path),
            (before, _) => write_name(label, path).and(write!(path, "[{before}]")),
        },
        (Kind::Record | Kind::Header, _) => write_name(label, path),

        (Kind::List, _) => write!(path, "[{index}]"),
        (Kind::Tuple, _) => write!(path, ".{index}"),
        _ => Ok(()),
    };
}

fn write_name(name: &str, path: &mut String) -> std::fmt::Result {
    let is_word = name
        .chars()
        .all(|letter| letter.is_alphanumeric() || letter == '_');
    match name.as_bytes() {
        [] | [b'0'..=b'9', ..] => write!(path, "[{name:?}]"),
        _ if is_word => write!(path, ".{name}"),
        _ => write!(path, "[{name:?}]"),
    }
}

/// How many elements of the same name come before `child`, and how many there are in all.
fn namesakes(parent: Node<'_>, child: Node<'_>) -> (usize, usize) {
    let (mut before, mut all) = (0, 0);
    for sibling in parent.children() {
        if sibling.kind() == Kind::Element && sibling.has_label_of(child) {
            before += usize::from(sibling.id < child.id);
            all += 1;
        }
    }
    (before, all)
}

/// The key of an item of a keyed list: `id: 7, region: "EU"`.
pub(crate) fn key_of(item: Node<'_>) -> String {
    let (mut key, mut id) = (String::new(), item.id + 1);
    while id < item.end() {
        let node = item.at(id);
        if node.is(mark::KEY) {
            let holds_text = matches!(node.kind(), Kind::Element | Kind::Attribute);
            let value = node.only_child().filter(|_| holds_text).unwrap_or(node);
            let comma = if key.is_empty() { "" } else { ", " };
            let colon = if node.label().is_empty() { "" } else { ": " };
            let _ = write!(
                key,
                "{comma}{}{colon}{}",
                node.label(),
                print::within(value, KEY_WIDTH)
            );
        }
        id = if node.is(mark::KEY | mark::KEYED) {
            node.end()
        } else {
            id + 1
        };
    }
    key
}

/// The path from the root to `target`. Unless `is_exact`, every list's index is `[*]`.
pub(crate) fn path_to(target: Node<'_>, is_exact: bool) -> String {
    let (mut path, mut parent) = (String::new(), target.at(0));
    while parent.id != target.id {
        let (mut child, mut index) = (parent.first(), 0);
        while child.end() <= target.id {
            index += usize::from(child.is_item());
            child = child.at(child.end());
        }
        match parent.kind() {
            Kind::List if !is_exact => path.push_str("[*]"),
            _ => write(parent, child, index, &mut path),
        }
        parent = child;
    }
    path
}
