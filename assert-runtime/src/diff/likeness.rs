//! How alike two values are, from 0 to 1. It picks what a message shows, and never a verdict.

use super::same::{Rules, fields};
use crate::text::fold;
use crate::value::decimal;
use crate::value::tree::{Kind, Node, mark};

/// The least likeness at which one value is worth showing as a miss of the other.
pub(super) const NEAR: f64 = 0.5;
/// How many children of a container are looked at.
const SAMPLE: usize = 24;

pub(super) struct Judge<'r> {
    pub(super) rules: &'r Rules,
    /// The longest text whose edit distance is worked out.
    pub(super) effort: usize,
    /// The nodes looked at so far.
    pub(super) work: usize,
}

impl Judge<'_> {
    pub(super) fn likeness(&mut self, actual: Node<'_>, expected: Node<'_>) -> f64 {
        self.within(actual, expected, 4)
    }

    fn within(&mut self, actual: Node<'_>, expected: Node<'_>, depth: usize) -> f64 {
        let actual = actual.inside(mark::TRANSPARENT);
        let expected = expected.inside(mark::TRANSPARENT);
        self.work += 1;
        if actual.kind().is_leaf() {
            return self.of_leaves(actual, expected);
        }
        if !self.rules.same_type(actual, expected) {
            return 0.0;
        }
        self.work += (actual.end() - actual.id + expected.end() - expected.id) / 16;
        let is_record = actual.kind() == Kind::Record;
        let is_set = matches!(actual.kind(), Kind::Set | Kind::Map);
        if depth == 0 {
            return NEAR;
        }
        let (found, wanted) = match is_record {
            true => (fields(actual), fields(expected)),
            false => (actual.kept().collect(), expected.kept().collect()),
        };
        let mut total = 0.0;
        let mut count = found.len().max(wanted.len());
        if is_set {
            // A sample would depend on the order of a hash table.
            self.work += actual.end() - actual.id;
            for partner in self.rules.pair_same(&found, &wanted) {
                total += if partner.is_some() { 1.0 } else { 0.0 };
            }
        } else {
            let partners = is_record.then(|| self.rules.pair_by_label(&found, &wanted));
            count = if is_record && self.rules.extra_fields {
                wanted.len()
            } else {
                count
            };
            let mut looked = 0;
            for (index, &child) in found.iter().enumerate() {
                let partner = partners
                    .as_ref()
                    .map_or(Some(index), |partners| partners[index]);
                if let Some(&other) = partner.and_then(|partner| wanted.get(partner)) {
                    // Parts that are only alike say less than parts that are the same.
                    let likeness = self.within(child, other, depth - 1);
                    let is_whole = likeness == 1.0 || count == 1 || !child.kind().is_leaf();
                    total += if is_whole { likeness } else { likeness * 0.6 };
                    looked += 1;
                    if looked == SAMPLE {
                        return total / SAMPLE as f64;
                    }
                }
            }
        }
        if count == 0 {
            1.0
        } else {
            total / count as f64
        }
    }

    fn of_leaves(&mut self, actual: Node<'_>, expected: Node<'_>) -> f64 {
        if self.rules.same(actual, expected) {
            return 1.0;
        }
        let (found, wanted) = (actual.text(), expected.text());
        match actual.kind() {
            kind if kind != expected.kind() => 0.0,
            Kind::Text | Kind::Cell => {
                self.work += 4;
                of_texts(found, wanted, self.effort)
            }
            Kind::Integer | Kind::Float | Kind::Number => {
                let (Some(found), Some(wanted)) =
                    (decimal::approximate(found), decimal::approximate(wanted))
                else {
                    return 0.0;
                };
                // Only a rounding error is near. Beyond that, distance just breaks ties.
                let apart = (found - wanted).abs() / (found.abs() + wanted.abs());
                let is_rounding = apart < 1e-6 && actual.kind() == Kind::Float;
                (if is_rounding { 0.99 } else { 0.05 }) * (1.0 - apart.min(1.0))
            }
            _ => 0.0,
        }
    }
}

/// Differences that span more than `effort` bytes count as if all between them differed too.
pub(crate) fn of_texts(one: &str, other: &str, effort: usize) -> f64 {
    let (one, other) = (fold(one.trim()), fold(other.trim()));
    let (mut one, mut other) = (one.as_bytes(), other.as_bytes());
    let length = one.len().max(other.len()).max(1);
    while let ([first, rest @ ..], [same, more @ ..]) = (one, other)
        && *first == *same
    {
        (one, other) = (rest, more);
    }
    while let ([rest @ .., last], [more @ .., same]) = (one, other)
        && *last == *same
    {
        (one, other) = (rest, more);
    }
    let span = one.len().max(other.len());
    let edits = if span > effort {
        span
    } else {
        edit_distance(one, other)
    };
    0.99 * (1.0 - edits as f64 / length as f64)
}

/// Two neighbours that changed places are one edit.
fn edit_distance(one: &[u8], other: &[u8]) -> usize {
    let width = other.len() + 1;
    let table = &mut vec![0; (one.len() + 1) * width][..];
    let mut at = 0;
    while at < table.len() {
        let (row, column) = (at / width, at % width);
        let mut best = row + column;
        if row > 0 && column > 0 {
            best = table[at - width - 1] + (one[row - 1] != other[column - 1]) as usize;
            best = best.min(1 + table[at - 1].min(table[at - width]));
            if row > 1
                && column > 1
                && one[row - 1] == other[column - 2]
                && one[row - 2] == other[column - 1]
            {
                best = best.min(table[at - 2 * width - 2] + 1);
            }
        }
        table[at] = best;
        at += 1;
    }
    table[at - 1]
}
