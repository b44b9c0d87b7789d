//! Decides whether two nodes are the same under some rules, without building any text.

use crate::text::fold;
use crate::value::decimal::{self, Decimal};
use crate::value::tree::{Kind, Node, mark};

/// The options that hold everywhere in a value. Those with paths are marks on its nodes.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Rules {
    /// Follows a derived `PartialEq`: NaN differs from itself, and hidden parts go unmentioned.
    pub(crate) explains_eq: bool,
    pub(crate) any_order: bool,
    pub(crate) key_order: bool,
    pub(crate) any_case: bool,
    pub(crate) any_key_case: bool,
    pub(crate) extra_fields: bool,
    pub(crate) tolerance: Option<Tolerance>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Tolerance {
    Absolute(f64),
    /// Of the expected number.
    Percent(f64),
}

impl Rules {
    pub(crate) fn same(&self, mut actual: Node<'_>, mut expected: Node<'_>) -> bool {
        if actual.is(mark::TRANSPARENT) || expected.is(mark::TRANSPARENT) {
            actual = actual.inside(mark::TRANSPARENT);
            expected = expected.inside(mark::TRANSPARENT);
        }
        if actual.kind().is_leaf() {
            return self.same_leaf(actual, expected);
        }
        if !self.same_type(actual, expected) {
            return false;
        }
        match actual.kind() {
            Kind::Record | Kind::Header => self.same_fields(actual, expected),
            Kind::Element if !self.same_fields(actual, expected) => false,
            Kind::List if !self.same_columns(actual, expected) => false,
            _ if self.is_unordered(actual, expected) => self.same_members(actual, expected),
            _ => self.same_items(actual, expected),
        }
    }

    /// Whether two nodes are containers whose children can be held against each other.
    pub(super) fn same_type(&self, actual: Node<'_>, expected: Node<'_>) -> bool {
        let same_kind = match (actual.kind(), expected.kind()) {
            // `{}` does not say which of the two it is.
            (Kind::Set | Kind::Map, Kind::Set | Kind::Map) => true,
            (Kind::Element, Kind::Element) => self.same_label(actual, expected),
            (one, other) => one as u8 == other as u8 && !one.is_leaf(),
        };
        same_kind && (actual.has_text_of(expected) || actual.name() == expected.name())
    }

    pub(super) fn is_unordered(&self, actual: Node<'_>, expected: Node<'_>) -> bool {
        match actual.kind() {
            Kind::Set | Kind::Map => true,
            Kind::List | Kind::Element => {
                self.any_order || actual.is(mark::UNORDERED) || expected.is(mark::UNORDERED)
            }
            _ => false,
        }
    }

    pub(super) fn ignores_case_of(&self, leaf: Node<'_>) -> bool {
        (self.any_case || leaf.is(mark::CASELESS)) && matches!(leaf.kind(), Kind::Text | Kind::Cell)
    }

    /// The value of a leaf that the tolerance may apply to.
    pub(super) fn inexact_number(&self, leaf: Node<'_>) -> Option<f64> {
        match leaf.kind() {
            _ if self.tolerance.is_none() || leaf.is(mark::KEY) => None,
            Kind::Integer | Kind::Float | Kind::Number | Kind::Cell => {
                decimal::approximate(leaf.text().trim_ascii())
            }
            _ => None,
        }
    }

    fn same_leaf(&self, actual: Node<'_>, expected: Node<'_>) -> bool {
        let kind = actual.kind();
        let same_kind = kind as u8 == expected.kind() as u8;
        if same_kind && actual.has_text_of(expected) {
            return match kind {
                Kind::Hidden => self.explains_eq,
                Kind::Float => !self.explains_eq || actual.text() != "NaN",
                _ => true,
            };
        }
        if self.tolerance.is_some()
            && is_inexact(actual, expected)
            && self.are_close(actual, expected)
        {
            return true;
        }
        match kind {
            _ if !same_kind => false,
            Kind::Float => is_zero(actual.text()) && is_zero(expected.text()),
            Kind::Number => {
                let number = Decimal::parse(actual.text());
                number.is_some() && number == Decimal::parse(expected.text())
            }
            _ => self.ignores_case_of(actual) && fold(actual.text()) == fold(expected.text()),
        }
    }

    pub(super) fn are_close(&self, actual: Node<'_>, expected: Node<'_>) -> bool {
        if let Some(found) = self.inexact_number(actual)
            && let Some(wanted) = self.inexact_number(expected)
        {
            let tolerance = match self.tolerance {
                Some(Tolerance::Absolute(tolerance)) => tolerance,
                Some(Tolerance::Percent(percent)) => wanted.abs() * percent / 100.0,
                None => 0.0,
            };
            let (actual, expected) = (actual.text().trim_ascii(), expected.text().trim_ascii());
            return decimal::are_within((actual, found), (expected, wanted), tolerance);
        }
        false
    }

    pub(super) fn same_label(&self, actual: Node<'_>, expected: Node<'_>) -> bool {
        actual.has_label_of(expected)
            || self.any_key_case && fold(actual.label()) == fold(expected.label())
    }

    fn same_columns(&self, actual: Node<'_>, expected: Node<'_>) -> bool {
        match (actual.header(), expected.header()) {
            (Some(actual), Some(expected)) => self.same_fields(actual, expected),
            _ => true,
        }
    }

    fn same_fields(&self, actual: Node<'_>, expected: Node<'_>) -> bool {
        // Fields mostly come in the same order, and then nothing has to be allocated.
        let (mut found, mut wanted) = (actual.kept(), expected.kept());
        let mut done = 0;
        while !matches!(actual.kind(), Kind::Element) {
            match (found.next(), wanted.next()) {
                (None, None) => return true,
                (Some(one), Some(other)) if one.has_label_of(other) => {
                    if !self.same(one, other) {
                        return false;
                    }
                }
                _ => break,
            }
            done += 1;
        }
        let (found, wanted) = (fields(actual), fields(expected));
        let (found, wanted) = (&found[done..], &wanted[done..]);
        let partners = self.pair_by_label(found, wanted);
        self.is_complete(&partners, wanted.len(), self.extra_fields)
            && (!self.key_order || actual.kind() == Kind::Element || is_ascending(&partners))
            && self.same_pairs(found, wanted, &partners)
    }

    fn same_pairs(
        &self,
        found: &[Node<'_>],
        wanted: &[Node<'_>],
        partners: &[Option<usize>],
    ) -> bool {
        for (index, partner) in partners.iter().enumerate() {
            if let Some(partner) = *partner
                && !self.same(found[index], wanted[partner])
            {
                return false;
            }
        }
        true
    }

    fn is_complete(&self, partners: &[Option<usize>], wanted: usize, allows_extra: bool) -> bool {
        let paired = super::pairing::paired(partners);
        paired == wanted && (allows_extra || paired == partners.len())
    }

    fn same_members(&self, actual: Node<'_>, expected: Node<'_>) -> bool {
        let (found, wanted) = self.items(actual, expected);
        let is_map = actual.kind() == Kind::Map;
        let allows_extra = self.extra_fields && is_map;
        if found.len() != wanted.len() && !allows_extra {
            return false;
        }
        let partners = self.pair_same(&found, &wanted);
        self.is_complete(&partners, wanted.len(), allows_extra)
            && (!(self.key_order && is_map) || is_ascending(&partners))
    }

    fn same_items(&self, actual: Node<'_>, expected: Node<'_>) -> bool {
        let (found, wanted) = self.items(actual, expected);
        let (found, wanted, mut index) = (&found[..], &wanted[..], 0);
        if found.len() != wanted.len() {
            return false;
        }
        while index < found.len() && self.same(found[index], wanted[index]) {
            index += 1;
        }
        index == found.len()
    }

    /// The items of two containers that are compared.
    pub(super) fn items<'a, 'e>(
        &self,
        actual: Node<'a>,
        expected: Node<'e>,
    ) -> (Vec<Node<'a>>, Vec<Node<'e>>) {
        let (found, wanted) = (kept(actual, true), kept(expected, true));
        if !(self.extra_fields && actual.kind() == Kind::Element) {
            return (found, wanted);
        }
        // An element is an extra field if the other side has none of its name.
        let (mut names, mut named) = (Vec::new(), Vec::new());
        for &child in &wanted {
            if !names.iter().any(|&name| self.same_label(name, child)) {
                names.push(child);
            }
        }
        for child in found {
            if child.kind() != Kind::Element
                || names.iter().any(|&name| self.same_label(name, child))
            {
                named.push(child);
            }
        }
        (named, wanted)
    }
}

/// The fields of a record, or the attributes of an element, that are compared.
pub(crate) fn fields(node: Node<'_>) -> Vec<Node<'_>> {
    kept(node, !matches!(node.kind(), Kind::Element))
}

pub(crate) fn kept(node: Node<'_>, are_items: bool) -> Vec<Node<'_>> {
    let mut children = Vec::new();
    for child in node.kept() {
        if child.is_item() == are_items {
            children.push(child);
        }
    }
    children
}

pub(super) fn is_ascending(partners: &[Option<usize>]) -> bool {
    let mut least = 0;
    for partner in partners {
        match *partner {
            Some(partner) if partner < least => return false,
            Some(partner) => least = partner,
            None => {}
        }
    }
    true
}

/// Whether a tolerance applies to two leaves.
fn is_inexact(actual: Node<'_>, expected: Node<'_>) -> bool {
    match (actual.kind(), expected.kind()) {
        (Kind::Cell, Kind::Cell) => true,
        (Kind::Number, Kind::Number)
        | (Kind::Float | Kind::Integer, Kind::Float | Kind::Integer) => {
            !(is_integer(actual) && is_integer(expected))
        }
        _ => false,
    }
}

pub(super) fn is_zero(float: &str) -> bool {
    matches!(float, "0.0" | "-0.0")
}

pub(super) fn is_integer(number: Node<'_>) -> bool {
    let is_digit = |byte: &u8| matches!(byte, b'0'..=b'9' | b'-');
    matches!(number.kind(), Kind::Integer | Kind::Number)
        && number.text().as_bytes().iter().all(is_digit)
}
