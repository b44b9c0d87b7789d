//! Pairs the children of two containers where position does not say which go together.

use super::fingerprint::{self, Fingerprint, Hasher};
use super::same::{Rules, Tolerance};
use crate::matching::{self, Matching};
use crate::sorting::order;
use crate::value::tree::{Kind, Node};

/// For each of the subject's children, the index of its partner.
pub(super) type Partners = Vec<Option<usize>>;

/// Up to this many fields or items, trying every pair is quicker than hashing.
const FEW_FIELDS: usize = 16;
const FEW_ITEMS: usize = 4;

impl Rules {
    /// Pairs as many items as possible with one that is the same.
    pub(super) fn pair_same(&self, found: &[Node<'_>], wanted: &[Node<'_>]) -> Partners {
        if found.len().max(wanted.len()) <= FEW_ITEMS {
            return matching::maximum(found.len(), wanted.len(), &mut |one, other| {
                self.same(found[one], wanted[other])
            });
        }
        let mut hasher = Hasher::new(self, wanted);
        let (left, right) = (hasher.all(found), hasher.all(wanted));
        let may_move = self.extra_fields || self.tolerance.is_some();
        self.pair(&left, &right, may_move, &mut |one, other| {
            self.same(found[one], wanted[other])
        })
    }

    pub(super) fn pair_by_label(&self, found: &[Node<'_>], wanted: &[Node<'_>]) -> Partners {
        let mut fits = |one: usize, other: usize| self.same_name(found[one], wanted[other]);
        if wanted.len() > FEW_FIELDS {
            return self.pair(&self.labels(found), &self.labels(wanted), false, &mut fits);
        }
        let (mut partners, mut taken) = (vec![None; found.len()], [false; FEW_FIELDS]);
        for (one, partner) in partners.iter_mut().enumerate() {
            let mut other = 0;
            while other < wanted.len() && (taken[other] || !fits(one, other)) {
                other += 1;
            }
            if other < wanted.len() {
                (*partner, taken[other]) = (Some(other), true);
            }
        }
        partners
    }

    /// Pairs the entries of maps, or the items of keyed lists, that have the same key.
    pub(super) fn pair_by_key(&self, found: &[Node<'_>], wanted: &[Node<'_>]) -> Partners {
        let (left, mut right) = (self.keys(found), self.keys(wanted));
        // Items without a key must not meet in one window, where every pair would be tried.
        for key in &mut right {
            key.hash = key.hash.max(1);
        }
        self.pair(&left, &right, false, &mut |_, _| true)
    }

    /// Pairs records by the field that tells most of them apart, as if that were their key.
    pub(super) fn pair_by_likely_key(&self, found: &[Node<'_>], wanted: &[Node<'_>]) -> Partners {
        let exact = Self {
            tolerance: None,
            extra_fields: false,
            ..*self
        };
        let (mut best, mut most) = (vec![None; found.len()], 0);
        for position in 0..FEW_ITEMS {
            let hashes = |records: &[Node<'_>]| {
                let mut fields = Vec::new();
                for &record in records {
                    fields.push(record.kept().nth(position).unwrap_or(record));
                }
                Hasher::new(&exact, &[]).all(&fields)
            };
            let left = hashes(found);
            if most == found.len().min(wanted.len()) || first_repeat(&left, &|_, _| true).is_some()
            {
                continue;
            }
            let partners = exact.pair(&left, &hashes(wanted), false, &mut |_, _| true);
            if paired(&partners) > most {
                (most, best) = (paired(&partners), partners);
            }
        }
        best
    }

    /// The first of `fields` whose name an earlier one has.
    pub(crate) fn repeated_label(&self, fields: &[Node<'_>]) -> Option<usize> {
        if fields.len() > FEW_FIELDS {
            let fits = &|one, other| self.same_name(fields[one], fields[other]);
            return first_repeat(&self.labels(fields), fits).map(|(_, later)| later);
        }
        let (mut earlier, mut later) = (0, 1);
        while later < fields.len() {
            if self.same_name(fields[earlier], fields[later]) {
                return Some(later);
            }
            (earlier, later) = if earlier + 1 < later {
                (earlier + 1, later)
            } else {
                (0, later + 1)
            };
        }
        None
    }

    /// The first two of `items` that have the same key.
    pub(crate) fn repeated_key(&self, items: &[Node<'_>]) -> Option<(usize, usize)> {
        let keys = self.keys(items);
        first_repeat(&keys, &|one, _| keys[one].hash != 0)
    }

    fn same_name(&self, one: Node<'_>, other: Node<'_>) -> bool {
        self.same_label(one, other)
            && (!matches!(one.kind(), Kind::Attribute) || one.has_text_of(other))
    }

    fn labels(&self, fields: &[Node<'_>]) -> Vec<Fingerprint> {
        let mut prints = Vec::new();
        for &field in fields {
            prints.push(Fingerprint::exact(fingerprint::label(self, field)));
        }
        prints
    }

    fn keys(&self, items: &[Node<'_>]) -> Vec<Fingerprint> {
        let exact = Self {
            tolerance: None,
            extra_fields: false,
            ..*self
        };
        let (mut hasher, mut prints) = (Hasher::new(&exact, &[]), Vec::new());
        for &item in items {
            prints.push(Fingerprint::exact(hasher.key(item, 0)));
        }
        prints
    }

    /// Sorts both sides, so that all that can fit an item is one run of the other side.
    fn pair(
        &self,
        left: &[Fingerprint],
        right: &[Fingerprint],
        may_move: bool,
        fits: &mut dyn FnMut(usize, usize) -> bool,
    ) -> Partners {
        let (left_order, right_order) = (sorted(left), sorted(right));
        let (mut windows, mut start, mut end) = (Vec::with_capacity(left.len()), 0, 0);
        for &index in &left_order {
            let (least, most) = self.bounds(left[index]);
            while start < right.len() && precedes(&right[right_order[start]], &least) {
                start += 1;
            }
            while end < right.len() && !precedes(&most, &right[right_order[end]]) {
                end += 1;
            }
            windows.push(start..end);
        }
        let mut matching = Matching::new(left.len(), right.len());
        matching.complete(&windows, may_move, &mut |one, other| {
            fits(left_order[one], right_order[other])
        });
        let mut partners = vec![None; left.len()];
        for (rank, &index) in left_order.iter().enumerate() {
            if let Some(partner) = matching.of_left[rank] {
                partners[index] = Some(right_order[partner]);
            }
        }
        partners
    }

    /// The least and the greatest fingerprint that an expected item can have, and fit this one.
    fn bounds(&self, print: Fingerprint) -> (Fingerprint, Fingerprint) {
        let (size, count) = (print.magnitude, f64::from(print.numbers));
        let (least, most) = match self.tolerance {
            None => return (print, print),
            Some(Tolerance::Absolute(each)) => (size - each * count, size + each * count),
            Some(Tolerance::Percent(percent)) if percent >= 100.0 => (0.0, f64::MAX),
            Some(Tolerance::Percent(percent)) => (
                size / (1.0 + percent / 100.0),
                size / (1.0 - percent / 100.0),
            ),
        };
        let rounding = most.min(f64::MAX) * ((count + 1.0) * 8.0 * f64::EPSILON);
        let at = |magnitude| Fingerprint { magnitude, ..print };
        (at(least - rounding), at(most + rounding))
    }
}

pub(super) fn paired(partners: &[Option<usize>]) -> usize {
    let mut paired = 0;
    for partner in partners {
        paired += usize::from(partner.is_some());
    }
    paired
}

fn precedes(one: &Fingerprint, other: &Fingerprint) -> bool {
    one.hash < other.hash || one.hash == other.hash && one.magnitude < other.magnitude
}

/// Hashes are spread evenly, so a counting sort on their first bits leaves little to compare.
fn sorted(prints: &[Fingerprint]) -> Vec<usize> {
    let bits = (prints.len() | 1).ilog2() + 1;
    let (mut starts, mut sorted) = (vec![0; (1 << bits) + 1], vec![0; prints.len()]);
    let starts = &mut starts[..];
    for print in prints {
        starts[(print.hash >> (64 - bits)) as usize] += 1;
    }
    for bucket in 1..starts.len() {
        starts[bucket] += starts[bucket - 1];
    }
    for index in (0..prints.len()).rev() {
        let start = &mut starts[(prints[index].hash >> (64 - bits)) as usize];
        *start -= 1;
        sorted[*start] = index;
    }
    for bucket in 1..starts.len() {
        let (start, count) = (starts[bucket - 1], starts[bucket] - starts[bucket - 1]);
        if count > 1 {
            let bucket = &mut sorted[start..start + count];
            let mut ranks = order(count, &|one, other| {
                precedes(&prints[bucket[one]], &prints[bucket[other]])
            });
            for rank in &mut ranks {
                *rank = bucket[*rank];
            }
            bucket.copy_from_slice(&ranks);
        }
    }
    sorted
}

fn first_repeat(
    prints: &[Fingerprint],
    fits: &dyn Fn(usize, usize) -> bool,
) -> Option<(usize, usize)> {
    let (order, mut first) = (sorted(prints), None);
    for rank in 1..order.len() {
        let (one, other) = (order[rank - 1], order[rank]);
        let is_earlier = first.is_none_or(|(_, later)| other < later);
        if prints[one].hash == prints[other].hash && is_earlier && fits(one, other) {
            first = Some((one, other));
        }
    }
    first
}
