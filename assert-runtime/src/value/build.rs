//! Builds the tree of a document, in the order in which a parser meets its parts.

use super::Value;
use super::tree::{Flaw, Kind, MAX_DEPTH, MAX_TEXT, Slot, Span, Tree, mark};

/// Turns a document into a [`Value`], so that it gets the paths, options and messages of
/// `is equivalent to`.
///
/// Each `begin_` call is closed by [`end`](Self::end). Nothing here panics: calls that do not add
/// up to one value, and a document past 512 levels or 256 MiB, give an
/// [unusable](Value::unusable) value.
///
/// ```
/// use enjamb_runtime::value::Builder;
///
/// let mut builder = Builder::new();
/// builder.begin_object();
/// builder.key("id");
/// builder.number("7");
/// builder.key("tags");
/// builder.begin_list();
/// builder.text("new");
/// builder.literal("null");
/// builder.end();
/// builder.end();
/// assert_eq!(builder.finish().brief(), r#"{"id": 7, "tags": ["new", null]}"#);
/// ```
#[derive(Debug, Default)]
pub struct Builder {
    text: String,
    slots: Vec<Slot>,
    open: Vec<usize>,
    /// The kind of the last container in `open`.
    parent: Option<Kind>,
    key: Option<Span>,
    flaw: Option<Flaw>,
    has_documents: bool,
}

impl Builder {
    /// Starts with nothing.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a string.
    pub fn text(&mut self, text: &str) {
        self.add(Kind::Text, text);
    }

    /// Adds a number as it is written. Numbers compare by exact decimal value at any length, so
    /// `1.0` equals `1` and `1e0`. `within` applies unless both are written as integers.
    pub fn number(&mut self, digits: &str) {
        self.add(Kind::Number, digits);
    }

    /// Adds a word that is shown without quotes and equals only itself: `true`, `null`.
    pub fn literal(&mut self, word: &str) {
        self.add(Kind::Atom, word);
    }

    /// Adds text of a format that has no types. It compares as a string, except that `within`
    /// applies where both sides are written as numbers.
    pub fn cell(&mut self, text: &str) {
        self.add(Kind::Cell, text);
    }

    /// Adds a copy of a finished value. If that is unusable, so is this one.
    pub fn value(&mut self, value: &Value) {
        let root = value.node();
        if let (Some(flaw), true) = (&root.tree.flaw, root.is_cut()) {
            return self.refuse(match self.key {
                Some(Span { start, end }) => {
                    format!("in {:?}, {flaw}", &self.text[start as usize..end as usize])
                }
                None => flaw.to_string(),
            });
        }
        if root.kind() == Kind::Element {
            self.wrap_element();
        }
        let base = self.slots.len();
        let mut ends = Vec::new();
        for id in root.id..root.end() {
            let (node, mut slot) = (root.at(id), root.tree.slots[id]);
            while ends.last() == Some(&id) {
                ends.pop();
            }
            ends.push(node.end());
            if self.open.len() + ends.len() > MAX_DEPTH + 1 && !self.open.is_empty() {
                self.flaw.get_or_insert(Flaw::TooDeep);
            }
            slot.label = match id == root.id && slot.kind != Kind::Element {
                true => self.take_key(),
                false => self.store(node.label()),
            };
            slot.text = self.store(node.text());
            slot.end = (base + node.end() - root.id) as u32;
            self.slots.push(slot);
        }
        self.has_documents |= root.tree.is_document;
        self.unwrap_element();
    }

    /// Opens a list. Its order counts, unless the options say otherwise.
    pub fn begin_list(&mut self) {
        self.begin(Kind::List, "");
    }

    /// Opens an object. Call [`key`](Self::key) before each of its values. A key that comes twice
    /// makes a comparison fail and name it.
    pub fn begin_object(&mut self) {
        self.begin(Kind::Record, "");
    }

    /// Names the next value of an object.
    pub fn key(&mut self, key: &str) {
        if !matches!(
            (self.key, self.parent),
            (None, Some(Kind::Record | Kind::Header))
        ) {
            self.misuse("a key outside an object, or two keys in a row");
        }
        self.key = Some(self.store(key));
    }

    /// Opens a table: a list of [`row`](Self::row)s. A column that only one table has is one
    /// difference, however many rows there are.
    pub fn begin_table(&mut self, columns: &[&str]) {
        self.begin_list();
        self.begin(Kind::Header, "");
        for column in columns {
            self.key(column);
            self.literal("");
        }
        self.end();
    }

    /// Adds a row to the open table, with one [`cell`](Self::cell) for each column.
    pub fn row(&mut self, cells: &[&str]) {
        let header = self.open.last().map_or(usize::MAX, |table| table + 1);
        match self.slots.get(header) {
            Some(slot)
                if slot.kind == Kind::Header && slot.end as usize == header + 1 + cells.len() => {}
            _ => return self.misuse("a row that does not fit the columns of an open table"),
        }
        self.begin_object();
        let mut column = header;
        for cell in cells {
            column += 1;
            self.key = Some(self.slots[column].label);
            self.cell(cell);
        }
        self.end();
    }

    /// Opens an element, which holds attributes, text and other elements. `namespace` is a URI, or
    /// empty. Paths use the local `name`: `.entry[1].author.@id`.
    pub fn begin_element(&mut self, namespace: &str, name: &str) {
        self.wrap_element();
        self.begin(Kind::Element, namespace);
        self.label_last(name);
    }

    /// Adds an attribute to the open element. The order of attributes does not count.
    pub fn attribute(&mut self, namespace: &str, name: &str, value: &str) {
        if !matches!(self.parent, Some(Kind::Element)) {
            self.misuse("an attribute outside an element");
        }
        self.begin(Kind::Attribute, namespace);
        self.label_last(name);
        self.cell(value);
        self.end();
    }

    /// Closes what was opened last.
    pub fn end(&mut self) {
        let (Some(id), None) = (self.open.pop(), self.key) else {
            return self.misuse("an end without a beginning, or a key without a value");
        };
        self.slots[id].end = self.slots.len() as u32;
        self.parent = self.open.last().map(|&parent| self.slots[parent].kind);
        self.unwrap_element();
    }

    /// The value that was built.
    pub fn finish(mut self) -> Value {
        let root_end = self.slots.first().map(|root| root.end as usize);
        if !self.open.is_empty() || root_end != Some(self.slots.len()) {
            self.misuse("not exactly one finished value");
        }
        if self.flaw.is_some() {
            (self.slots, self.parent, self.key) = (Vec::new(), None, None);
            self.literal("");
        }
        Value::new(Tree {
            text: self.text,
            slots: self.slots.into(),
            flaw: self.flaw,
            is_document: self.has_documents,
        })
    }

    pub(super) fn refuse(&mut self, reason: String) {
        self.flaw.get_or_insert(Flaw::Refused(reason));
    }

    fn misuse(&mut self, what: &str) {
        self.refuse(format!("its Builder was given {what}"));
    }

    fn store(&mut self, text: &str) -> Span {
        let (start, end) = (self.text.len(), self.text.len() + text.len());
        if end > MAX_TEXT {
            self.flaw.get_or_insert(Flaw::TooLong);
        }
        if start == end || end > MAX_TEXT {
            return Span::EMPTY;
        }
        self.text.push_str(text);
        Span::new(start, end)
    }

    fn take_key(&mut self) -> Span {
        if let Some(key) = self.key {
            self.key = None;
            return key;
        }
        if matches!(self.parent, Some(Kind::Record)) {
            self.misuse("a value without a key in an object");
        }
        Span::EMPTY
    }

    fn add(&mut self, kind: Kind, text: &str) {
        let slot = Slot {
            kind,
            marks: 0,
            label: self.take_key(),
            text: self.store(text),
            end: self.slots.len() as u32 + 1,
        };
        self.slots.push(slot);
        self.has_documents = true;
    }

    fn begin(&mut self, kind: Kind, text: &str) {
        if self.open.len() == MAX_DEPTH {
            self.flaw.get_or_insert(Flaw::TooDeep);
        }
        self.open.push(self.slots.len());
        self.add(kind, text);
        self.parent = Some(kind);
    }

    /// A node has one label. An element that has a key too goes inside a wrapper that takes it.
    fn wrap_element(&mut self) {
        if matches!(self.parent, Some(Kind::Record)) {
            let wrapper = self.slots.len();
            self.begin(Kind::Tuple, "");
            self.slots[wrapper].marks = mark::TRANSPARENT;
        }
    }

    fn unwrap_element(&mut self) {
        if matches!(self.parent, Some(Kind::Tuple)) {
            self.end();
        }
    }

    fn label_last(&mut self, label: &str) {
        let last = self.slots.len() - 1;
        self.slots[last].label = self.store(label);
    }
}
