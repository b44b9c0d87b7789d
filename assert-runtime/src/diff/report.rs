//! Walks two values that are not the same, and says where they differ.

use std::mem;

use super::pairing::Partners;
use super::same::{Rules, fields, is_ascending, is_integer};
use super::{counted, text};
use crate::explain::{Detail, Finding};
use crate::settings::{Caps, caps};
use crate::value::tree::{Kind, Node, Tree, mark};
use crate::value::{print, step};

const PATH_WIDTH: usize = 120;

/// One difference in words.
#[derive(Default)]
pub(super) struct Said {
    /// What follows the path.
    pub(super) predicate: String,
    /// A whole clause that is better than the predicate when there is no path.
    pub(super) clause: Option<String>,
    pub(super) below: Vec<Detail>,
    /// Whether it says no more than the two values do.
    pub(super) is_plain: bool,
}

impl Said {
    pub(super) fn new(predicate: String) -> Self {
        Self {
            predicate,
            ..Self::default()
        }
    }

    pub(super) fn plain(predicate: String) -> Self {
        Self {
            is_plain: true,
            ..Self::new(predicate)
        }
    }
}

pub(crate) struct Report<'r> {
    pub(super) rules: &'r Rules,
    /// The subject before any renaming. Its nodes have the same ids as those that are compared.
    subject: &'r Tree,
    pub(super) caps: Caps,
    pub(super) path: String,
    /// Said after each difference inside a pair that was only the closest one.
    pub(super) aside: String,
    pub(super) rows: Vec<(String, Said)>,
    pub(super) notes: Vec<String>,
    /// The lines that the rows take up.
    lines: usize,
    /// All differences, shown or not.
    pub(super) count: usize,
    /// What is left for finding close pairs.
    pub(super) fuel: usize,
    /// Whether the outermost list holds bytes, if its type is known.
    pub(super) holds_bytes: Option<bool>,
}

impl<'r> Report<'r> {
    pub(crate) fn new(rules: &'r Rules, subject: &'r Tree, type_name: &str) -> Self {
        let is_list = ["[", "Vec<", "VecDeque<"]
            .iter()
            .any(|list| type_name.contains(list));
        let has_bytes = ["[u8", "<u8>"]
            .iter()
            .any(|bytes| type_name.contains(bytes));
        Self {
            rules,
            subject,
            caps: caps(),
            path: String::new(),
            aside: String::new(),
            rows: Vec::new(),
            notes: Vec::new(),
            lines: 0,
            count: 0,
            fuel: 40_000,
            holds_bytes: is_list.then_some(has_bytes),
        }
    }

    pub(crate) fn finding(mut self) -> Finding {
        let omitted = self.count - self.rows.len();
        let mut finding = match &mut self.rows[..] {
            [(path, said)] if path.is_empty() && omitted == 0 => {
                let said = mem::take(said);
                self.rows.clear();
                let mut finding = match said.clause {
                    Some(clause) => match clause.strip_prefix("it ") {
                        Some(predicate) => Finding::it(predicate),
                        None => Finding::that(clause),
                    },
                    None => Finding::it(said.predicate),
                };
                finding.details = said.below;
                finding
            }
            _ => Finding::it(format!("differs in {}:", counted(self.count, "place"))),
        };
        for (path, said) in self.rows {
            let label = if path.is_empty() {
                "it".to_owned()
            } else {
                path
            };
            finding.details.push(Detail::row(label, said.predicate));
            for mut detail in said.below {
                let (Detail::Line(line)
                | Detail::Removed(line)
                | Detail::Added(line)
                | Detail::Row { label: line, .. }) = &mut detail;
                line.insert_str(0, "    ");
                finding.details.push(detail);
            }
        }
        for note in self.notes {
            finding.details.push(Detail::Line(note));
        }
        finding.omitting(omitted)
    }

    pub(super) fn is_full(&self) -> bool {
        self.rows.len() >= self.caps.differences || self.lines >= self.caps.lines / 5 * 3
    }

    /// Counts a difference, and says whether there is room to [`say`](Self::say) it.
    pub(super) fn counts(&mut self) -> bool {
        self.count += 1;
        !self.is_full()
    }

    pub(super) fn say(&mut self, mut said: Said) {
        let at = said.predicate.trim_end_matches(':').len();
        said.predicate.insert_str(at, &self.aside);
        self.lines += 1 + said.below.len();
        self.rows.push((shortened(&self.path, self.caps), said));
    }

    /// Extends the path to a child. Returns the length to cut it back to.
    pub(super) fn enter(
        &mut self,
        parent: Node<'_>,
        child: Node<'_>,
        index: usize,
        is_actual: bool,
    ) -> usize {
        let length = self.path.len();
        if !self.is_full() {
            let is_renamed = is_actual && parent.kind() == Kind::Record;
            let child = if is_renamed {
                self.subject.node(child.id)
            } else {
                child
            };
            step::write(parent, child, index, &mut self.path);
        }
        length
    }

    pub(super) fn show(&self, node: Node<'_>, is_actual: bool) -> String {
        let node = if is_actual {
            self.subject.node(node.id)
        } else {
            node
        };
        let node = match node.kind() {
            Kind::Entry if node.id > 0 && !self.path.is_empty() => node.halves().1,
            Kind::Attribute => node.first(),
            _ => node,
        };
        print::within(node, self.caps.value_width / 2)
    }

    /// Compares a child of the subject's `parent` with its partner.
    pub(super) fn descend(
        &mut self,
        parent: Node<'_>,
        index: usize,
        actual: Node<'_>,
        expected: Node<'_>,
    ) {
        if self.rules.same(actual, expected) {
        } else if actual.kind().is_leaf() && self.is_full() {
            self.count += 1;
        } else {
            let length = self.enter(parent, actual, index, true);
            self.walk(actual, expected);
            self.path.truncate(length);
        }
    }

    /// Reports a child that only the subject has, or only the expected value.
    pub(super) fn lone(
        &mut self,
        parent: Node<'_>,
        index: usize,
        child: Node<'_>,
        is_actual: bool,
    ) {
        if !self.counts() {
            return;
        }
        let length = self.enter(parent, child, index, is_actual);
        let (state, verb) = match is_actual {
            true => ("extra", "has an extra"),
            false => ("missing", "lacks an"),
        };
        let shown = self.show(child, is_actual);
        self.say(Said::plain(match parent.kind() {
            Kind::Header if is_actual => "is an extra column".to_owned(),
            Kind::Header => "is a missing column".to_owned(),
            Kind::Element if child.kind().is_leaf() && is_actual => {
                format!("has extra text: {shown}")
            }
            Kind::Element if child.kind().is_leaf() => format!("lacks the text {shown}"),
            _ if self.path.len() == length => format!("{verb} item: {shown}"),
            _ => format!("is {state}: {shown}"),
        }));
        self.path.truncate(length);
    }

    /// Reports how two nodes differ that are known not to be the same.
    pub(crate) fn walk(&mut self, whole_actual: Node<'_>, whole_expected: Node<'_>) {
        let (mut actual, mut expected) = (whole_actual, whole_expected);
        loop {
            actual = actual.inside(mark::TRANSPARENT);
            expected = expected.inside(mark::TRANSPARENT);
            if !(actual.is(mark::STEPLESS)
                && expected.is(mark::STEPLESS)
                && actual.has_text_of(expected))
            {
                break;
            }
            (actual, expected) = (actual.first(), expected.first());
        }
        let before = self.count;
        if self.rules.same_type(actual, expected) {
            self.containers(actual, expected);
        }
        // Of a value that is cut short, only the name of a container is known.
        let has_same_name = actual.has_text_of(expected);
        let is_unread = |node: Node<'_>| node.is_cut() && (has_same_name || node.kind().is_leaf());
        if self.count == before && !is_unread(actual) && !is_unread(expected) && self.counts() {
            let said = self.replaced((whole_actual, whole_expected), actual, expected);
            self.say(said);
        }
    }

    fn containers(&mut self, actual: Node<'_>, expected: Node<'_>) {
        match actual.kind() {
            Kind::Record | Kind::Header => self.fields(actual, expected),
            Kind::Entry if self.rules.same(actual.first(), expected.first()) => {
                self.walk(actual.halves().1, expected.halves().1);
            }
            Kind::Tuple | Kind::Entry | Kind::Attribute => self.by_position(actual, expected),
            Kind::Element => {
                self.fields(actual, expected);
                self.collection(actual, expected);
            }
            _ if actual.header().is_some() && expected.header().is_some() => {
                self.table(actual, expected)
            }
            _ => self.collection(actual, expected),
        }
    }

    fn replaced(&self, whole: (Node<'_>, Node<'_>), actual: Node<'_>, expected: Node<'_>) -> Said {
        let (found, wanted) = (self.show(whole.0, true), self.show(whole.1, false));
        let both = format!("is {found}, expected {wanted}");
        match (actual.kind(), expected.kind()) {
            (Kind::Float, Kind::Float) if actual.text() == "NaN" && expected.text() == "NaN" => {
                Said::new(format!("is {found}, and NaN equals nothing, not even NaN"))
            }
            (Kind::Element, Kind::Element) if actual.has_label_of(expected) => {
                let (found, wanted) = (actual.text(), expected.text());
                Said::new(format!("has the namespace {found:?}, expected {wanted:?}"))
            }
            (one, other) if one == other && one.is_leaf() => {
                let mut said = text::describe(both, actual, expected, self);
                if is_integer(actual)
                    && is_integer(expected)
                    && self.rules.are_close(actual, expected)
                {
                    said.predicate.push_str(" (integers are compared exactly)");
                }
                said
            }
            _ if found == wanted => {
                Said::new(format!("has another type, although both print as {found}"))
            }
            _ => Said::plain(both),
        }
    }

    fn by_position(&mut self, actual: Node<'_>, expected: Node<'_>) {
        let mut wanted = expected.children();
        if actual.children().count() == expected.children().count() {
            for (index, child) in actual.children().enumerate() {
                if let Some(other) = wanted.next()
                    && !(child.is(mark::IGNORED) || other.is(mark::IGNORED))
                {
                    self.descend(actual, index, child, other);
                }
            }
        }
    }

    fn fields(&mut self, actual: Node<'_>, expected: Node<'_>) {
        let (found, wanted) = (fields(actual), fields(expected));
        let partners = self.rules.pair_by_label(&found, &wanted);
        let mut is_paired = vec![false; wanted.len()];
        for (index, &field) in found.iter().enumerate() {
            match partners[index] {
                Some(partner) => {
                    is_paired[partner] = true;
                    self.descend(actual, index, field, wanted[partner]);
                }
                None if self.rules.extra_fields || expected.is_cut() => {}
                None => self.lone(actual, index, field, true),
            }
        }
        for (index, &field) in wanted.iter().enumerate() {
            if !is_paired[index] && !actual.is_cut() {
                self.lone(expected, index, field, false);
            }
        }
        if actual.kind() != Kind::Element {
            self.key_order(&found, &partners);
        }
    }

    pub(super) fn key_order(&mut self, found: &[Node<'_>], partners: &Partners) {
        if !self.rules.key_order || is_ascending(partners) || !self.counts() {
            return;
        }
        let name = |node: Node<'_>| match node.kind() {
            Kind::Entry => print::within(node.first(), PATH_WIDTH),
            _ => format!("{:?}", node.label()),
        };
        let mut previous = None;
        for (index, partner) in partners.iter().enumerate() {
            match previous {
                _ if partner.is_none() => {}
                Some(before) if partners[before] > *partner => {
                    let (early, late) = (name(found[before]), name(found[index]));
                    return self.say(Said::new(format!(
                        "has the key {early} before {late}, expected after it"
                    )));
                }
                _ => previous = Some(index),
            }
        }
    }

    /// Reports a column that only one table has once, and leaves it out of every row.
    fn table(&mut self, actual: Node<'_>, expected: Node<'_>) {
        if self.rules.same(actual.first(), expected.first()) {
            return self.collection(actual, expected);
        }
        let length = self.enter(actual, actual.first(), 0, true);
        self.fields(actual.first(), expected.first());
        self.path.truncate(length);
        let (found, wanted) = (
            self.shared_columns(actual, expected),
            self.shared_columns(expected, actual),
        );
        let rules = Rules {
            key_order: false,
            ..*self.rules
        };
        let mut rows = Report::new(&rules, self.subject, "");
        (rows.path, rows.rows, rows.lines) =
            (self.path.clone(), mem::take(&mut self.rows), self.lines);
        rows.collection(found.node(actual.id), wanted.node(expected.id));
        (self.rows, self.lines, self.count) = (rows.rows, rows.lines, self.count + rows.count);
    }

    fn shared_columns(&self, table: Node<'_>, other: Node<'_>) -> Tree {
        let (mut tree, header) = (table.tree.clone(), table.first());
        let columns = fields(header);
        let partners = self.rules.pair_by_label(&columns, &fields(other.first()));
        for (index, column) in columns.iter().enumerate() {
            for row in table.children() {
                let cell = row.id + column.id - header.id;
                if partners[index].is_none() && cell < row.end() {
                    tree.slots[cell].marks |= mark::IGNORED;
                }
            }
        }
        tree
    }
}

/// A path without its middle, if it is too long to read.
pub(crate) fn shortened(path: &str, caps: Caps) -> String {
    if path.len() <= PATH_WIDTH || caps.value_width == usize::MAX {
        return path.to_owned();
    }
    let (start, end) = (
        text::boundary(path, PATH_WIDTH / 3),
        text::boundary(path, path.len() - PATH_WIDTH / 2),
    );
    format!("{} … {}", &path[..start], &path[end..])
}
