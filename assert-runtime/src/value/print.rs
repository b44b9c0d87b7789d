//! A tree on one line, with maps and sets sorted.

use std::fmt::Write;

use super::tree::{Kind, Node, mark};
use crate::sorting::order;

/// Room for `, … 1000000 more`.
const NOTE_WIDTH: usize = 16;
/// With less room than this, a part of a value says too little to be worth showing.
const USEFUL_WIDTH: usize = 40;

/// The whole of `node`.
pub(crate) fn full(node: Node<'_>) -> String {
    let mut out = String::new();
    write_full(node, &mut out);
    out
}

/// As much of `node` as fits in `width` characters, and how much is left out.
pub(crate) fn within(node: Node<'_>, width: usize) -> String {
    if let Some(whole) = whole_within(node, width) {
        return whole;
    }
    if node.kind().is_leaf() {
        return start_of_leaf(node, width);
    }
    if node.kind() == Kind::Entry {
        let (key, value) = node.halves();
        let (key, value) = (within(key, width / 3), within(value, width / 2));
        return format!("({key}, {value})");
    }
    let (mut out, closer) = brackets(node);
    let children = shown_children(node, width / 2);
    let mut shown = 0;
    for &child in &children {
        let (lead, child) = lead(node, child, shown, width / 3);
        let used = width_of(&out) + width_of(&lead) + width_of(&closer);
        let is_last = shown + 1 == children.len();
        let room = width.saturating_sub(used + if is_last { 0 } else { NOTE_WIDTH });
        let is_one_of_a_kind = matches!(node.kind(), Kind::Record | Kind::Tuple);
        let text = match whole_within(child, room) {
            Some(whole) => whole,
            None if room < USEFUL_WIDTH => break,
            None if is_one_of_a_kind && !is_last => within(child, USEFUL_WIDTH.max(room / 2)),
            None if is_one_of_a_kind || shown == 0 => within(child, room),
            None => break,
        };
        out = out + &lead + &text;
        shown += 1;
    }
    if shown == 0 && children.len() == 1 {
        out.push('…');
    } else if shown < children.len() {
        let separator = if shown == 0 { "" } else { ", " };
        let _ = write!(out, "{separator}… {} more", children.len() - shown);
    }
    out + &closer
}

/// The whole of `node`, if it fits. The work is bounded by `width`.
pub(crate) fn whole_within(node: Node<'_>, width: usize) -> Option<String> {
    let mut bytes = 0;
    for slot in &node.tree.slots[node.id..node.end()] {
        bytes += 1 + (slot.text.end - slot.text.start) as usize;
        if bytes / 4 > width {
            return None;
        }
    }
    Some(full(node)).filter(|whole| width_of(whole) <= width)
}

pub(crate) fn width_of(text: &str) -> usize {
    text.chars().count()
}

fn start_of_leaf(node: Node<'_>, width: usize) -> String {
    let text = node.text();
    let total = width_of(text);
    let mut room = width.saturating_sub(format!("\"\"… {total} more characters").len());
    let fits = |character: &char| {
        let left = room.checked_sub(character.escape_debug().len());
        room = left.unwrap_or(0);
        left.is_some()
    };
    let start: String = text.chars().take_while(fits).collect();
    let mut out = String::new();
    write_leaf(node.kind(), &start, &mut out);
    format!("{out}… {} more characters", total - width_of(&start))
}

fn write_leaf(kind: Kind, text: &str, out: &mut String) {
    match kind {
        Kind::Text | Kind::Cell => {
            let _ = write!(out, "{text:?}");
        }
        Kind::Cut => out.push('…'),
        Kind::Atom | Kind::Hidden => {
            for character in text.chars() {
                match character.is_control() {
                    true => out.push_str(&character.escape_debug().to_string()),
                    false => out.push(character),
                }
            }
        }
        _ => out.push_str(text),
    }
}

fn write_full(node: Node<'_>, out: &mut String) {
    let kind = node.kind();
    if kind.is_leaf() {
        return write_leaf(kind, node.text(), out);
    }
    let (opener, closer) = brackets(node);
    out.push_str(&opener);
    if let Kind::Set | Kind::Map = kind {
        write_sorted(node, out);
    } else {
        for (index, child) in shown_children(node, usize::MAX).into_iter().enumerate() {
            let (lead, child) = lead(node, child, index, usize::MAX);
            out.push_str(&lead);
            write_full(child, out);
        }
    }
    out.push_str(&closer);
}

/// Prints each child once and sorts the texts, so that nested sets cost no more than lists.
fn write_sorted(node: Node<'_>, out: &mut String) {
    let mut keys = Vec::new();
    for child in node.children() {
        let (mut text, value) = lead(node, child, 0, usize::MAX);
        write_full(value, &mut text);
        keys.push((rank(child), text));
    }
    let mut separator = "";
    for index in order_of(&keys) {
        out.push_str(separator);
        out.push_str(&keys[index].1);
        separator = ", ";
    }
}

/// What goes before the child at `index`, and the node to print after that.
fn lead<'t>(parent: Node<'t>, child: Node<'t>, index: usize, width: usize) -> (String, Node<'t>) {
    let separator = if index == 0 { "" } else { ", " };
    let label = child.label();
    match (parent.kind(), child.kind()) {
        (Kind::Element, _) => (String::new(), child),
        (Kind::Map | Kind::Set, Kind::Entry) => {
            let (key, value) = child.halves();
            (format!("{separator}{}: ", within(key, width)), value)
        }
        (Kind::Record, _) if parent.text().is_empty() => (format!("{separator}{label:?}: "), child),
        (Kind::Record, _) if !label.is_empty() => (format!("{separator}{label}: "), child),
        _ => (separator.to_owned(), child),
    }
}

fn brackets(node: Node<'_>) -> (String, String) {
    let (name, label) = (node.text(), node.label());
    let (opener, closer) = match node.kind() {
        Kind::Element => return tags(node),
        Kind::Attribute => return (format!("{label}="), String::new()),
        Kind::List => ("[", "]"),
        Kind::Tuple if name.is_empty() && node.is(mark::TRANSPARENT) => ("", ""),
        Kind::Tuple if name.is_empty() && node.only_child().is_some() => ("(", ",)"),
        Kind::Tuple | Kind::Entry => ("(", ")"),
        Kind::Record if !name.is_empty() => ("{ ", " }"),
        _ => ("{", "}"),
    };
    (format!("{name}{opener}"), closer.to_owned())
}

fn tags(element: Node<'_>) -> (String, String) {
    let name = element.label();
    let mut attributes = Vec::new();
    for child in element.children() {
        if !child.is_item() {
            attributes.push(child);
        }
    }
    let mut start = format!("<{name}");
    for index in order_by_content(&attributes, usize::MAX) {
        let _ = write!(start, " {}", full(attributes[index]));
    }
    if attributes.len() == element.children().count() {
        (start, "/>".to_owned())
    } else {
        (start + ">", format!("</{name}>"))
    }
}

fn shown_children(node: Node<'_>, needed: usize) -> Vec<Node<'_>> {
    let mut children = Vec::new();
    for child in node.children() {
        if child.is_item() {
            children.push(child);
        }
    }
    if !matches!(node.kind(), Kind::Set | Kind::Map) {
        return children;
    }
    let mut sorted = Vec::new();
    for index in order_by_content(&children, needed) {
        sorted.push(children[index]);
    }
    sorted
}

/// Orders the members of a map or set: numbers by value, the rest by their text. Only the first
/// `needed` have to be in their places.
pub(crate) fn order_by_content(nodes: &[Node<'_>], needed: usize) -> Vec<usize> {
    let mut keys = Vec::new();
    for &node in nodes {
        let text = match node.kind() {
            Kind::Entry => full(node.first()) + ": " + &full(node.halves().1),
            _ => full(node),
        };
        keys.push((rank(node), text));
    }
    if needed >= nodes.len() / 8 {
        return order_of(&keys);
    }
    let (mut least, mut rest) = (Vec::new(), Vec::new());
    for index in 0..keys.len() {
        let mut at = least.len();
        while at > 0 && precedes(&keys[index], &keys[least[at - 1]]) {
            at -= 1;
        }
        least.insert(at, index);
        if least.len() > needed {
            rest.push(least[needed]);
            least.pop();
        }
    }
    least.append(&mut rest);
    least
}

fn order_of(keys: &[(i64, String)]) -> Vec<usize> {
    order(keys.len(), &|one, other| precedes(&keys[one], &keys[other]))
}

fn precedes(one: &(i64, String), other: &(i64, String)) -> bool {
    one.0 < other.0 || one.0 == other.0 && one.1 < other.1
}

fn rank(node: Node<'_>) -> i64 {
    match node.kind() {
        Kind::Entry => rank(node.halves().0),
        Kind::Integer | Kind::Float | Kind::Number => {
            let bits = node.text().parse().unwrap_or(0.0_f64).to_bits() as i64;
            if bits < 0 { bits ^ i64::MAX } else { bits }
        }
        Kind::Hidden | Kind::Cut => i64::MAX,
        _ => i64::MAX - 1,
    }
}
