//! Hashes that agree wherever [`Rules::same`] holds, so that few pairs have to be compared.

use std::collections::HashMap;

use super::same::{Rules, is_zero};
use crate::text::fold;
use crate::value::decimal::Decimal;
use crate::value::tree::{Kind, Node, mark};

#[derive(Clone, Copy, Default)]
pub(super) struct Fingerprint {
    pub(super) hash: u64,
    /// Numbers under a tolerance cannot be hashed. This is a weighted sum of their sizes.
    pub(super) magnitude: f64,
    pub(super) numbers: u32,
}

impl Fingerprint {
    pub(super) fn exact(hash: u64) -> Self {
        Self {
            hash,
            ..Self::default()
        }
    }
}

/// How often a place occurs in the expected items. A place is a hash of a path without indexes.
#[derive(Default)]
struct Census {
    nodes: usize,
    parents: usize,
    last_parent: usize,
}

pub(super) struct Hasher<'r> {
    rules: &'r Rules,
    /// Where extra fields are fine, only those that every expected item has can be hashed.
    census: HashMap<u64, Census>,
    print: Fingerprint,
    /// Gives each number a weight by where it is, or shares that add up to 1 would all look alike.
    seed: u64,
}

impl<'r> Hasher<'r> {
    pub(super) fn new(rules: &'r Rules, expected: &[Node<'_>]) -> Self {
        let mut hasher = Self {
            rules,
            census: HashMap::new(),
            print: Fingerprint::default(),
            seed: 0,
        };
        if rules.extra_fields {
            for &item in expected {
                hasher.count(item, 0, 0);
            }
        }
        hasher
    }

    pub(super) fn all(&mut self, nodes: &[Node<'_>]) -> Vec<Fingerprint> {
        let mut prints = Vec::with_capacity(nodes.len());
        for &node in nodes {
            (self.print.magnitude, self.print.numbers) = (0.0, 0);
            self.print.hash = self.hash(node, 0);
            prints.push(self.print);
        }
        prints
    }

    fn count(&mut self, node: Node<'_>, place: u64, parent: usize) {
        let node = node.inside(mark::TRANSPARENT);
        let census = self.census.entry(place).or_default();
        census.nodes += 1;
        census.parents += usize::from(census.last_parent != parent);
        census.last_parent = parent;
        if node.kind() == Kind::Map {
            return;
        }
        for child in node.kept() {
            self.count(child, mix(place, self.name(node, child)), node.id + 1);
        }
    }

    /// A hash of what `child` is called, or 0 if it is known by its position.
    fn name(&self, parent: Node<'_>, child: Node<'_>) -> u64 {
        match (parent.kind(), child.kind()) {
            (Kind::Record | Kind::Header, _) | (Kind::Element, Kind::Element) => {
                label(self.rules, child)
            }
            (_, Kind::Attribute) => mix(label(self.rules, child), text(child.text())),
            _ => 0,
        }
    }

    fn is_everywhere(&self, place: u64, parent: u64) -> bool {
        match (self.census.get(&place), self.census.get(&parent)) {
            (Some(field), Some(parent)) => field.parents == parent.nodes,
            _ => false,
        }
    }

    fn hash(&mut self, node: Node<'_>, place: u64) -> u64 {
        let node = node.inside(mark::TRANSPARENT);
        let kind = node.kind();
        if kind.is_leaf() {
            return self.leaf(node);
        }
        let (mut hash, mut members) = (text(node.name()), 0_u64);
        if matches!(kind, Kind::Element) {
            hash = mix(hash, label(self.rules, node));
        }
        let (is_ordered, seed) = (!self.rules.is_unordered(node, node), self.seed);
        for child in node.kept() {
            let name = self.name(node, child);
            let inner = mix(place, name);
            let may_be_extra = self.rules.extra_fields
                && (matches!(kind, Kind::Map) || name != 0 && !self.is_everywhere(inner, place));
            if may_be_extra || matches!(child.kind(), Kind::Header) {
                continue;
            }
            let is_positional = name == 0 && is_ordered;
            if self.rules.tolerance.is_some() {
                self.seed = mix(seed, if is_positional { hash } else { name });
            }
            let part = self.hash(child, inner);
            if is_positional {
                hash = mix(hash, part);
            } else {
                members = members.wrapping_add(mix(name, part));
            }
        }
        self.seed = seed;
        mix(hash, members)
    }

    fn leaf(&mut self, leaf: Node<'_>) -> u64 {
        if let Some(number) = self.rules.inexact_number(leaf) {
            let weight = 1.0 - (self.seed % 768) as f64 / 1024.0;
            self.print.magnitude += weight * number.abs().min(1e290);
            self.print.numbers += 1;
            return 1;
        }
        let written = leaf.text();
        let hash = match leaf.kind() {
            Kind::Float if is_zero(written) => 0,
            Kind::Number => match Decimal::parse(written) {
                Some(number) => {
                    let scale = (number.exponent as u64) << 1 | u64::from(number.is_negative);
                    mix(text(&number.digits), scale)
                }
                None => text(written),
            },
            _ if self.rules.ignores_case_of(leaf) => text(&fold(written)),
            _ => text(written),
        };
        mix(hash, leaf.kind() as u64)
    }

    /// A hash of the key of an entry, or of an item of a keyed list. 0 if it has none.
    pub(super) fn key(&mut self, node: Node<'_>, place: u64) -> u64 {
        let node = node.inside(mark::TRANSPARENT);
        if place == 0 && node.kind() == Kind::Entry {
            return self.hash(node.first(), 0) | 1;
        }
        let mut hash = 0_u64;
        for (index, child) in node.children().enumerate() {
            let name = match node.kind() {
                Kind::Tuple | Kind::List => index as u64,
                _ => self.name(node, child),
            };
            let inner = mix(place, name);
            if child.is(mark::KEY) {
                hash = hash.wrapping_add(mix(inner, self.hash(child, 0)));
            } else if child.has_children() && !child.is(mark::KEYED) {
                hash = hash.wrapping_add(self.key(child, inner));
            }
        }
        hash
    }
}

pub(crate) fn label(rules: &Rules, node: Node<'_>) -> u64 {
    match rules.any_key_case {
        true => text(&fold(node.label())),
        false => text(node.label()),
    }
}

/// FNV-1a.
pub(super) fn text(text: &str) -> u64 {
    let (bytes, mut at, mut hash) = (text.as_bytes(), 0, 0xcbf2_9ce4_8422_2325_u64);
    while at < bytes.len() {
        hash = (hash ^ bytes[at] as u64).wrapping_mul(0x0100_0000_01b3);
        at += 1;
    }
    hash
}

fn mix(hash: u64, part: u64) -> u64 {
    let hash = (hash ^ 0x2545_f491_4f6c_dd1d).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let hash = (hash ^ hash >> 29 ^ part).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    hash ^ hash >> 32
}
