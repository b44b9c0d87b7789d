//! Explains a search: what was missing and what came closest, or where an unwanted thing is.

use crate::diff::{self, Place};
use crate::evaluate::{Picks, is_ordered};
use crate::explain::{Detail, Facts, Finding};
use crate::value::Value;
use crate::value::tree::Kind;

pub(super) fn item_missing(facts: &Facts<'_>, _: [usize; 3]) -> Finding {
    if !facts.are_visible() {
        return facts.plain();
    }
    let subject = facts.subject();
    if let (Kind::Map, Some((key, value))) = (subject.node().kind(), facts.operand(0).as_pair()) {
        return super::map::entry_missing(facts, &key, &value);
    }
    let items = subject.items();
    let name = |index: usize| match is_ordered(&subject) {
        true => format!("[{index}]"),
        false => items[index].brief(),
    };
    with_closest(facts.plain(), &items, &facts.operand(0), "", &name)
}

/// Adds the candidate that is nearest to `wanted`, and how it differs. `kind` is `key ` or empty.
pub(super) fn with_closest(
    finding: Finding,
    candidates: &[Value],
    wanted: &Value,
    kind: &str,
    name: &dyn Fn(usize) -> String,
) -> Finding {
    let Some((index, difference)) = diff::closest(candidates, wanted) else {
        return finding;
    };
    let (name, shown) = (name(index), candidates[index].brief());
    let line = match difference.plain_value() {
        Some(value) if value == shown && name == shown => format!("the closest {kind}is {shown}"),
        _ => difference.said_of(&format!("the closest {kind}is {name}, which")),
    };
    let line = line.replacen(", which:", ":", 1);
    finding
        .with(Detail::Line(line))
        .with_all(difference.details.iter().map(Detail::indented))
        .omitting(difference.omitted)
}

pub(super) fn item_found(facts: &Facts<'_>, [index, ..]: [usize; 3]) -> Finding {
    let subject = facts.subject();
    match is_ordered(&subject) {
        true => Finding::it(format!("has it at [{index}]: {}", subject.brief())),
        false => facts.plain(),
    }
}

pub(super) fn item_differs(facts: &Facts<'_>, [index, offset, _]: [usize; 3]) -> Finding {
    let (items, wanted) = (facts.subject().items(), facts.operand(0).items());
    let (Some(item), Some(wanted)) = (items.get(index), wanted.get(offset)) else {
        return Finding::it(format!("differs at [{index}]"));
    };
    let mut difference = diff::unequal(item, wanted);
    difference.text = match difference.plain_value() {
        Some(value) if value == item.brief() => {
            format!("[{index}] is {value}, expected {}", wanted.brief())
        }
        _ => difference.said_of(&format!("[{index}]")),
    };
    difference.about_subject = false;
    difference
}

pub(super) fn too_short(facts: &Facts<'_>, _: [usize; 3]) -> Finding {
    Finding::it(format!("is too short: {}", facts.subject().brief()))
}

/// `it lacks 4, 5: [1, 2]`, for the picked items of the operand.
pub(super) fn listed(facts: &Facts<'_>, verb: &str, marks: [usize; 3]) -> Finding {
    let picked = Picks::from_marks(marks).list(&facts.operand(0));
    Finding::it(format!("{verb} {picked}: {}", facts.subject().brief()))
}

pub(super) fn order_breaks(facts: &Facts<'_>, [index, ..]: [usize; 3]) -> Finding {
    let wanted = facts.operand(0).items();
    let name = |index: usize| match wanted.get(index) {
        Some(item) => item.brief(),
        None => format!("item {index}"),
    };
    let after = index.checked_sub(1).map(|i| format!(" after {}", name(i)));
    let (after, subject) = (after.unwrap_or_default(), facts.subject().brief());
    Finding::it(format!("has no {}{after}: {subject}", name(index)))
}

pub(super) fn text_missing(facts: &Facts<'_>, place: Place) -> Finding {
    match (facts.subject().as_text(), facts.operand(0).as_text()) {
        (Some(text), Some(needle)) => diff::text_not_found(text, needle, place),
        _ => facts.plain(),
    }
}

/// In a long text, shows the line that holds what should not be there.
pub(super) fn text_found(facts: &Facts<'_>, _: [usize; 3]) -> Finding {
    const SHORT: usize = 80;
    const CONTEXT: usize = 30;
    let (subject, operand) = (facts.subject(), facts.operand(0));
    let (Some(text), Some(needle)) = (subject.as_text(), operand.as_text()) else {
        return facts.plain();
    };
    let Some((before, after)) = text.split_once(needle).filter(|_| text.len() > SHORT) else {
        return facts.plain();
    };
    let line = before.matches('\n').count() + 1;
    let before = before.rsplit('\n').next().unwrap_or_default();
    let column = before.chars().count() + 1;
    let before: String = before
        .chars()
        .skip(column.saturating_sub(CONTEXT))
        .collect();
    let after = after.lines().next().unwrap_or_default();
    let after: String = after.chars().take(CONTEXT).collect();
    let window = Value::from_debug(&format!("{before}{needle}{after}")).brief();
    Finding::it(format!(
        "has it at line {line}, column {column}, in {window}"
    ))
}
