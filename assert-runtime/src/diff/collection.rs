//! The differences of two lists, sets or maps.

use std::fmt::Write;
use std::mem;

use super::align::{self, Gap};
use super::fingerprint::Hasher;
use super::likeness::{Judge, NEAR};
use super::report::{Report, Said};
use super::{bytes, pairing};
use crate::sorting::order;
use crate::value::print;
use crate::value::tree::{Kind, Node, mark};

/// More neighbours than this that are all missing, or all extra, are one difference.
const SHORT_RUN: usize = 3;
/// The most pairs of one gap whose likeness is weighed.
const MAX_WEIGHED: usize = 900;

/// The compared items of one container.
struct Side<'t> {
    parent: Node<'t>,
    items: Vec<Node<'t>>,
    /// Each item's index among all of the parent's items, ignored or not.
    indexes: Vec<usize>,
    is_actual: bool,
    /// Whether an item that only this side has is a difference.
    is_reported: bool,
}

impl<'t> Side<'t> {
    fn new(parent: Node<'t>, items: Vec<Node<'t>>, other: Node<'_>, is_actual: bool) -> Self {
        let (mut indexes, mut index) = (Vec::with_capacity(items.len()), 0);
        let mut rest = &items[..];
        for child in parent.children() {
            if let [next, later @ ..] = rest
                && next.id == child.id
            {
                indexes.push(index);
                rest = later;
            }
            index += child.is_item() as usize;
        }
        Self {
            parent,
            items,
            indexes,
            is_actual,
            is_reported: !other.is_cut(),
        }
    }

    /// The items that are not done, in an order that does not depend on a hash table's.
    fn rest(&self, is_done: &[bool], shown: usize) -> Vec<usize> {
        let mut rest = Vec::new();
        for (index, &is_done) in is_done.iter().enumerate() {
            if !is_done {
                rest.push(index);
            }
        }
        if !matches!(self.parent.kind(), Kind::Set | Kind::Map) {
            return rest;
        }
        // Each entry of a map makes a row, so the order of those past the last row cannot be seen.
        let needed = if self.parent.kind() == Kind::Map && self.is_reported {
            shown
        } else {
            usize::MAX
        };
        let mut sorted = print::order_by_content(&self.pick(&rest), needed);
        for index in &mut sorted {
            *index = rest[*index];
        }
        sorted
    }

    fn pick(&self, chosen: &[usize]) -> Vec<Node<'t>> {
        let mut items = Vec::new();
        for &index in chosen {
            items.push(self.items[index]);
        }
        items
    }
}

impl Report<'_> {
    pub(super) fn collection(&mut self, actual: Node<'_>, expected: Node<'_>) {
        let (found, wanted) = self.rules.items(actual, expected);
        let mut found = Side::new(actual, found, expected, true);
        let wanted = Side::new(expected, wanted, actual, false);
        found.is_reported &= !(self.rules.extra_fields && actual.kind() == Kind::Map);
        if self.rules.is_unordered(actual, expected) {
            self.unordered(&found, &wanted);
        } else {
            self.ordered(&found, &wanted);
        }
    }

    fn ordered(&mut self, found: &Side<'_>, wanted: &Side<'_>) {
        let (gaps, is_permutation) = self.gaps(&found.items, &wanted.items);
        let Some(first) = gaps.first() else {
            return;
        };
        let known = if self.path.is_empty() {
            self.holds_bytes
        } else {
            None
        };
        let is_whole = found.parent.kind() == Kind::List && found.is_reported && wanted.is_reported;
        let mut window = Vec::new();
        if is_whole
            && !self.is_full()
            && found
                .indexes
                .get(first.left.start)
                .is_none_or(|&index| index == first.left.start)
        {
            match bytes::describe(&found.items, &wanted.items, &gaps, known) {
                Some(said) if known.is_some() && self.counts() => return self.say(said),
                Some(said) => window = said.below,
                None => {}
            }
        }
        let (rows, has_room) = (self.rows.len(), !self.is_full());
        for gap in &gaps {
            self.gap(found, wanted, gap);
        }
        if let (Some((_, said)), false) = (self.rows.get_mut(rows), window.is_empty()) {
            (said.below, said.is_plain) = (window, false);
        }
        if is_permutation && has_room {
            let name = if self.path.is_empty() {
                "it"
            } else {
                &self.path
            };
            self.notes
                .push(format!("{name} has the expected items in another order"));
        }
    }

    /// Where two lists differ, and whether that is only by their order.
    fn gaps(&self, found: &[Node<'_>], wanted: &[Node<'_>]) -> (Vec<Gap>, bool) {
        let mut hasher = Hasher::new(self.rules, wanted);
        let (left, right) = (hasher.all(found), hasher.all(wanted));
        let (left, right) = (&left[..], &right[..]);
        let gaps = align::gaps(left.len(), right.len(), &|one, other| {
            left[one].hash == right[other].hash && self.rules.same(found[one], wanted[other])
        });
        let is_exact = self.rules.tolerance.is_none() && !self.rules.extra_fields;
        let (mut balance, mut has_moved) = (0_u64, false);
        if is_exact && left.len() == right.len() {
            for (one, other) in left.iter().zip(right) {
                balance = balance.wrapping_add(one.hash).wrapping_sub(other.hash);
                has_moved |= one.hash != other.hash;
            }
        }
        (gaps, has_moved && balance == 0)
    }

    /// Pairs the items of a gap, in order, so that the pairs are as alike as they can be.
    fn gap(&mut self, found: &Side<'_>, wanted: &Side<'_>, Gap { left, right }: &Gap) {
        let (rows, columns) = (left.len(), right.len());
        let is_weighed = (2..=MAX_WEIGHED).contains(&rows.saturating_mul(columns))
            && self.fuel > 0
            && !(rows == columns && found.items[left.start].kind().is_leaf());
        let best = match is_weighed {
            true => self.weigh(&found.items[left.clone()], &wanted.items[right.clone()]),
            false => Vec::new(),
        };
        let (mut one, mut other) = (left.start, right.start);
        let mut unpaired = (one, other);
        while one < left.end && other < right.end {
            let at = (one - left.start) * (columns + 1) + other - right.start;
            match if is_weighed { best[at].1 } else { (1, 1) } {
                (1, 1) => {
                    if unpaired.0 < one || unpaired.1 < other {
                        self.run(found, unpaired.0, one);
                        self.run(wanted, unpaired.1, other);
                    }
                    self.descend(
                        found.parent,
                        found.indexes[one],
                        found.items[one],
                        wanted.items[other],
                    );
                    (one, other) = (one + 1, other + 1);
                    unpaired = (one, other);
                }
                (down, across) => (one, other) = (one + down, other + across),
            }
        }
        self.run(found, unpaired.0, left.end);
        self.run(wanted, unpaired.1, right.end);
    }

    /// For each pair of positions, the best total likeness from there on, and the move to make.
    fn weigh(&mut self, found: &[Node<'_>], wanted: &[Node<'_>]) -> Vec<(f64, (usize, usize))> {
        let mut judge = Judge {
            rules: self.rules,
            effort: 16,
            work: 0,
        };
        let width = wanted.len() + 1;
        let mut best = vec![(0.0, (1, 1)); (found.len() + 1) * width];
        for one in (0..found.len()).rev() {
            for other in (0..wanted.len()).rev() {
                let (at, actual, expected) = (one * width + other, found[one], wanted[other]);
                // A pair is one row and two loners are two, but elements go by their names.
                let is_foreign = actual.kind() == Kind::Element && !actual.has_label_of(expected);
                let bonus = if is_foreign { 0.01 } else { 0.5 };
                best[at].0 = best[at + width + 1].0 + bonus + judge.likeness(actual, expected);
                for (next, step) in [(at + width, (1, 0)), (at + 1, (0, 1))] {
                    if best[next].0 > best[at].0 {
                        best[at] = (best[next].0, step);
                    }
                }
            }
        }
        self.fuel = self.fuel.saturating_sub(judge.work);
        best
    }

    /// Reports neighbours that only one side has.
    fn run(&mut self, side: &Side<'_>, start: usize, end: usize) {
        if !side.is_reported {
        } else if end - start <= SHORT_RUN || side.parent.kind() != Kind::List {
            for at in start..end {
                self.lone(
                    side.parent,
                    side.indexes[at],
                    side.items[at],
                    side.is_actual,
                );
            }
        } else if self.counts() {
            let state = if side.is_actual { "extra" } else { "missing" };
            let (mut text, mut at) = (format!("are {state} ({} items): ", end - start), start);
            while at < end && text.len() < self.caps.value_width / 2 {
                let comma = if at == start { "" } else { ", " };
                let _ = write!(text, "{comma}{}", self.show(side.items[at], side.is_actual));
                at += 1;
            }
            if at < end {
                let _ = write!(text, ", … {} more", end - at);
            }
            let length = self.path.len();
            let _ = write!(
                self.path,
                "[{}..{}]",
                side.indexes[start],
                side.indexes[end - 1] + 1
            );
            self.say(Said::plain(text));
            self.path.truncate(length);
        }
    }

    fn unordered(&mut self, found: &Side<'_>, wanted: &Side<'_>) {
        let mut partners = self.rules.pair_same(&found.items, &wanted.items);
        let mut is_done = (
            vec![false; found.items.len()],
            vec![false; wanted.items.len()],
        );
        for (index, partner) in partners.iter().enumerate() {
            if let Some(partner) = *partner {
                (is_done.0[index], is_done.1[partner]) = (true, true);
            }
        }
        let shown = self.caps.differences;
        let (extra, missing) = (
            found.rest(&is_done.0, shown),
            wanted.rest(&is_done.1, shown),
        );
        let (left, right) = (found.pick(&extra), wanted.pick(&missing));
        let by_key = self.rules.pair_by_key(&left, &right);
        let has_keys = found.parent.kind() == Kind::Map || found.parent.is(mark::KEYED);
        let pairs = if has_keys {
            by_key.clone()
        } else {
            self.closest_pairs(&left, &right, &by_key)
        };
        for (rank, &index) in extra.iter().enumerate() {
            let Some(partner) = pairs[rank].map(|rank| missing[rank]) else {
                self.leftover(found, index, &[]);
                continue;
            };
            (is_done.1[partner], partners[index]) = (true, Some(partner));
            let aside = match wanted.parent.kind() {
                _ if by_key[rank].is_some() => self.aside.clone(),
                Kind::List => format!(" (closest to expected item {})", wanted.indexes[partner]),
                Kind::Set => format!(" (in {})", self.show(found.items[index], true)),
                _ => self.aside.clone(),
            };
            let outer = mem::replace(&mut self.aside, aside);
            self.descend(
                found.parent,
                found.indexes[index],
                found.items[index],
                wanted.items[partner],
            );
            self.aside = outer;
        }
        let mut strangers = Vec::new();
        for (rank, &entry) in left.iter().enumerate() {
            if pairs[rank].is_none() && entry.kind() == Kind::Entry {
                strangers.push(entry.first());
            }
        }
        for index in missing {
            if !is_done.1[index] {
                self.leftover(wanted, index, &strangers);
            }
        }
        if found.parent.kind() == Kind::Map {
            self.key_order(&found.items, &partners);
        }
    }

    /// Reports an item without a partner. `keys` are those that might be a misspelling of its own.
    fn leftover(&mut self, side: &Side<'_>, index: usize, keys: &[Node<'_>]) {
        let (item, rows) = (side.items[index], self.rows.len());
        let has_place = match side.parent.kind() {
            _ if side.parent.is(mark::KEYED) => true,
            Kind::List => side.is_actual,
            Kind::Set => item.kind() == Kind::Entry,
            _ => true,
        };
        if !side.is_reported {
        } else if has_place {
            self.lone(side.parent, side.indexes[index], item, side.is_actual);
        } else if self.counts() {
            let verb = if side.is_actual {
                "has an extra"
            } else {
                "lacks an"
            };
            self.say(Said::plain(format!(
                "{verb} item: {}",
                self.show(item, side.is_actual)
            )));
        }
        if self.rows.len() > rows
            && item.kind() == Kind::Entry
            && keys.len() <= MAX_WEIGHED
            && let Some(near) = super::nearest(keys, item.first())
        {
            let key = print::within(keys[near], self.caps.value_width / 2);
            let _ = write!(self.rows[rows].1.predicate, " (the closest key is {key})");
        }
    }

    /// Adds to `pairs` those of the other items that are near each other, the nearest first.
    fn closest_pairs(
        &mut self,
        found: &[Node<'_>],
        wanted: &[Node<'_>],
        pairs: &[Option<usize>],
    ) -> Vec<Option<usize>> {
        let mut judge = Judge {
            rules: self.rules,
            effort: 16,
            work: 0,
        };
        let is_large = found.len().saturating_mul(wanted.len()) > MAX_WEIGHED;
        let mut pairs = match is_large && !found[0].kind().is_leaf() && pairing::paired(pairs) == 0
        {
            true => self.rules.pair_by_likely_key(found, wanted),
            false => pairs.to_vec(),
        };
        let mut is_taken = vec![false; wanted.len()];
        for pair in &pairs {
            if let Some(other) = *pair {
                is_taken[other] = true;
            }
        }
        let mut near = Vec::new();
        for (one, &actual) in found.iter().enumerate() {
            // Two leaves say more as one extra and one missing than as a pair.
            if judge.work >= self.fuel || actual.kind().is_leaf() || pairs[one].is_some() {
                continue;
            }
            for (other, &expected) in wanted.iter().enumerate() {
                if is_taken[other] || judge.work >= self.fuel {
                    continue;
                }
                let likeness = judge.likeness(actual, expected);
                if likeness >= NEAR {
                    near.push((likeness, one, other));
                }
            }
        }
        self.fuel = self.fuel.saturating_sub(judge.work);
        for rank in order(near.len(), &|one, other| near[one].0 > near[other].0) {
            let (_, one, other) = near[rank];
            if pairs[one].is_none() && !is_taken[other] {
                (pairs[one], is_taken[other]) = (Some(other), true);
            }
        }
        pairs
    }
}
