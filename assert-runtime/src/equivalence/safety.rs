//! The reasons for which a comparison could pass without meaning what it says.

use super::options::Purpose;
use super::path::{Step, Test};
use super::survey::{Route, name_of};
use crate::diff::likeness::of_texts;
use crate::diff::report::shortened;
use crate::diff::same::{Rules, fields};
use crate::settings::caps;
use crate::sorting::order;
use crate::value::tree::{Kind, Node, Tree, mark};
use crate::value::{print, step};

const MAX_LISTED: usize = 8;

/// `the subject`, or `.items[2] of the subject`.
pub(super) fn named(node: Node<'_>, side: &str) -> String {
    match shortened(&step::path_to(node, true), caps()) {
        path if path.is_empty() => side.to_owned(),
        path => format!("{path} of {side}"),
    }
}

/// Says that a path leads nowhere, unless it only ran into something empty.
pub(super) fn dead_path(route: &Route<'_, '_>) -> Result<(), String> {
    let path = route.written;
    let (Some((at, holder)), false) = (route.tried, route.has_arrived) else {
        return Ok(());
    };
    let Some(step) = route.steps.get(at) else {
        return Err(format!(
            "the path {path} leads to no list, but to {}",
            print::within(holder, 60)
        ));
    };
    // `..name` runs into every `None` there is, so that alone would excuse any misspelling.
    let may_be_inside = step.at_any_depth
        && route.excused == Some(at)
        && !matches!(route.purpose, Purpose::Select)
        && nearest_name(step, holder, true).is_none_or(|(likeness, _)| likeness < 0.7);
    if route.excused > Some(at) || may_be_inside {
        return Ok(());
    }
    let what = match &step.test {
        Test::Name(name) => format!("there is no field `{name}`"),
        Test::Key(key) => format!("there is no key {key:?}"),
        Test::Index(index) => format!("there is no item {index}"),
        Test::Any => "there is no list".to_owned(),
    };
    Err(format!(
        "the path {path} matches nothing: {what}{}",
        suggestion(step, holder)
    ))
}

/// What may have been meant by a `step` that fails at `holder`, to end a sentence with.
pub(super) fn suggestion(step: &Step, holder: Node<'_>) -> String {
    if let Some((0.5.., near)) = nearest_name(step, holder, step.at_any_depth) {
        return format!("; did you mean `{}`?", name_of(near).unwrap_or_default());
    }
    if let Some((0.6.., elsewhere)) = nearest_name(step, holder.at(0), true) {
        return format!("; did you mean `{}`?", step::path_to(elsewhere, false));
    }
    let mut names = Vec::new();
    for child in holder.children() {
        match name_of(child) {
            Some(name) if !names.contains(&name) || names.len() > 64 => names.push(name),
            _ => {}
        }
    }
    if names.is_empty() || step.test.name().is_none() {
        return format!(" in {}", print::within(holder, 60));
    }
    let mut listed = String::new();
    for (rank, index) in order(names.len(), &|one, other| names[one] < names[other])
        .into_iter()
        .enumerate()
    {
        if rank == MAX_LISTED {
            return format!("{listed} and {} more", names.len() - rank);
        }
        listed += if rank == 0 { "; there are " } else { ", " };
        listed += &format!("`{}`", names[index]);
    }
    if names.len() == 1 {
        listed.replacen("are", "is only", 1)
    } else {
        listed
    }
}

fn nearest_name<'t>(step: &Step, holder: Node<'t>, at_any_depth: bool) -> Option<(f64, Node<'t>)> {
    let wanted = step.test.name().filter(|&name| name != "*")?;
    let (mut best, mut id) = (None::<(f64, Node<'t>)>, holder.id + 1);
    let mut seen: Vec<&str> = Vec::new();
    while id < holder.end() {
        let node = holder.at(id);
        id = if at_any_depth { id + 1 } else { node.end() };
        let Some(name) = name_of(node).filter(|name| !seen.contains(name)) else {
            continue;
        };
        if seen.len() < 64 {
            seen.push(name);
        }
        // `*_att` is held against as much of the name's end, and `crated_*` of its start.
        let (core, bytes) = (wanted.trim_matches('*'), name.len());
        let part = match wanted.as_bytes() {
            [b'*', ..] => name.get(bytes.saturating_sub(core.len())..),
            [.., b'*'] => name.get(..core.len()),
            _ => None,
        };
        let likeness = of_texts(part.unwrap_or(name), core, 24);
        if best.is_none_or(|(most, other)| {
            likeness > most || likeness == most && Some(name) < name_of(other)
        }) {
            best = Some((likeness, node));
        }
    }
    best
}

/// Says where the compared part of a tree hides something.
pub(super) fn hidden(tree: &Tree, side: &str) -> Result<(), String> {
    let (mut first, mut id) = (None::<(String, Node<'_>)>, 0);
    let (slots, mut found) = (&tree.slots[..], 0);
    while id < slots.len() && found < 64 {
        let is_ignored = slots[id].marks & mark::IGNORED != 0;
        if matches!(slots[id].kind, Kind::Hidden) && !is_ignored {
            // The least path is the same on every run, unlike the first in a hash table.
            let path = step::path_to(tree.node(id), false);
            if first.as_ref().is_none_or(|(least, _)| path < *least) {
                first = Some((path, tree.node(id)));
            }
            found += 1;
        }
        id = if is_ignored {
            slots[id].end as usize
        } else {
            id + 1
        };
    }
    let Some((path, mut node)) = first else {
        return Ok(());
    };
    let what = if node.text() == ".." {
        "fields"
    } else {
        "its content"
    };
    let marker = node.id;
    while node.text() == ".." && node.id == marker || node.end() <= marker {
        node.id -= 1;
    }
    let (shown, path) = (print::within(node, 80), shortened(&path, caps()));
    Err(match path.is_empty() {
        true => format!(
            "{side} hides {what} from Debug: {shown}\ncompare what it shows with `only`, or use `==`"
        ),
        false => format!(
            "{path} of {side} hides {what} from Debug: {shown}\nleave it out with `ignoring {path}`"
        ),
    })
}

/// Says where an object of a document has a key twice.
pub(super) fn duplicate_key(rules: &Rules, tree: &Tree, side: &str) -> Result<(), String> {
    let (slots, mut id) = (&tree.slots[..], 0);
    let mut unique = tree.node(0);
    while tree.is_document && id < slots.len() {
        let (node, slot) = (tree.node(id), &slots[id]);
        id = if node.is(mark::IGNORED) {
            node.end()
        } else {
            id + 1
        };
        let is_object =
            matches!(slot.kind, Kind::Record | Kind::Header) && slot.text.start == slot.text.end;
        if !is_object || node.is(mark::IGNORED) || unique.id > 0 && has_labels_of(node, unique) {
            continue;
        }
        let fields = fields(node);
        if let Some(index) = rules.repeated_label(&fields) {
            let (holder, noun) = match slot.kind {
                Kind::Header => (node.at(node.id - 1), "column"),
                _ => (node, "key"),
            };
            return Err(format!(
                "{} has a duplicate {noun} {:?}",
                named(holder, side),
                fields[index].label()
            ));
        }
        unique = node;
    }
    Ok(())
}

/// Rows mostly repeat the keys of the one before, which spares checking every pair of them again.
fn has_labels_of(record: Node<'_>, other: Node<'_>) -> bool {
    let mut others = other.kept();
    for field in record.kept() {
        if !matches!(others.next(), Some(other) if other.has_label_of(field)) {
            return false;
        }
    }
    true
}

/// Whether the options left nothing of a value that had something.
pub(super) fn is_emptied(tree: &Tree) -> bool {
    let (mut id, root) = (1, tree.node(0));
    while id < root.end() {
        let node = root.at(id);
        let is_ignored = node.is(mark::IGNORED);
        if !is_ignored && !node.has_children() {
            return false;
        }
        id = if is_ignored { node.end() } else { id + 1 };
    }
    root.has_children()
}
