//! The storage behind a [`Value`](super::Value): one text and one array of nodes in preorder.
//!
//! Tests run unoptimised, where every allocation and every call shows. A node therefore owns
//! nothing, and a pass over the whole tree is a plain loop over a slice.

use std::fmt;

pub(crate) const MAX_DEPTH: usize = 512;
pub(crate) const MAX_TEXT: usize = 256 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// A unit variant, a `bool`, a `char`, or any text that has no structure.
    Atom,
    Integer,
    Float,
    /// An exact decimal number of a document.
    Number,
    /// A string, unescaped.
    Text,
    /// Text of a document that has no types, so it may be meant as a number.
    Cell,
    /// What stands for something that `Debug` does not show: `..`, `<locked>`.
    Hidden,
    /// Where the text ends, in a value that could not be read in full.
    Cut,
    List,
    Tuple,
    Set,
    /// Its children are entries.
    Map,
    /// A key and a value.
    Entry,
    /// Its children have labels. A struct has a name; an object of a document has none.
    Record,
    /// The first child of a list that is a table. Its children's labels are the columns.
    Header,
    /// Its label is its local name, and its text is its namespace.
    Element,
    /// Named like an element. Its one child is its value.
    Attribute,
}

impl Kind {
    #[inline(always)]
    pub(crate) fn is_leaf(self) -> bool {
        (self as u8) < Self::List as u8
    }
}

/// How a node takes part in a comparison.
pub(crate) mod mark {
    /// Shown, but not compared.
    pub(crate) const IGNORED: u8 = 1;
    /// `Mutex` and its like, which stand for their first child.
    pub(crate) const TRANSPARENT: u8 = 2;
    /// `Some` and its like, whose name counts but which are no step of a path.
    pub(crate) const STEPLESS: u8 = 4;
    pub(crate) const UNORDERED: u8 = 8;
    /// An unordered list whose items are known by their keys.
    pub(crate) const KEYED: u8 = 16;
    /// Part of such a key, so no tolerance applies.
    pub(crate) const KEY: u8 = 32;
    /// Part of the key of a map's entry, under `ignoring key case`.
    pub(crate) const CASELESS: u8 = 64;
}

/// A range of bytes in [`Tree::text`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct Span {
    pub(crate) start: u32,
    pub(crate) end: u32,
}

impl Span {
    pub(crate) const EMPTY: Self = Self { start: 0, end: 0 };

    /// [`MAX_TEXT`] keeps every offset within 32 bits.
    pub(crate) fn new(start: usize, end: usize) -> Self {
        Self {
            start: start as u32,
            end: end as u32,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Slot {
    pub(crate) kind: Kind,
    /// Bits from [`mark`].
    pub(crate) marks: u8,
    pub(crate) label: Span,
    /// The text of a leaf, or the name of a container as printed before its bracket.
    pub(crate) text: Span,
    /// The index after the last descendant.
    pub(crate) end: u32,
}

/// Why a tree is not the whole value.
#[derive(Clone, Debug)]
pub(crate) enum Flaw {
    TooDeep,
    TooLong,
    Failed,
    Panicked(String),
    /// The reason that a [`Builder`](super::Builder) was given, or found.
    Refused(String),
}

impl fmt::Display for Flaw {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooDeep => write!(
                formatter,
                "it is cyclic, or nested past the limit of {MAX_DEPTH} levels"
            ),
            Self::TooLong => write!(
                formatter,
                "its text is longer than the limit of {} MiB",
                MAX_TEXT >> 20
            ),
            Self::Failed => formatter.write_str("its Debug returned an error"),
            Self::Panicked(message) => write!(formatter, "its Debug panicked with {message:?}"),
            Self::Refused(reason) => formatter.write_str(reason),
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Tree {
    pub(crate) text: String,
    pub(crate) slots: Box<[Slot]>,
    pub(crate) flaw: Option<Flaw>,
    /// Whether it was built from a document, and not read from `Debug`.
    pub(crate) is_document: bool,
}

impl Tree {
    pub(crate) fn node(&self, id: usize) -> Node<'_> {
        Node { tree: self, id }
    }

    fn spells(&self, span: Span, other: &Self, theirs: Span) -> bool {
        let length = (span.end - span.start) as usize;
        if length != (theirs.end - theirs.start) as usize {
            return false;
        }
        let (bytes, other) = (self.text.as_bytes(), other.text.as_bytes());
        let (start, their_start) = (span.start as usize, theirs.start as usize);
        if length > 32 {
            return bytes[start..start + length] == other[their_start..their_start + length];
        }
        let mut at = 0;
        while at < length && bytes[start + at] == other[their_start + at] {
            at += 1;
        }
        at == length
    }

    /// Stores text that a slot can then refer to.
    pub(crate) fn store(&mut self, text: &str) -> Span {
        let start = self.text.len();
        self.text.push_str(text);
        Span::new(start, self.text.len())
    }
}

/// A place in a tree.
#[derive(Clone, Copy)]
pub(crate) struct Node<'t> {
    pub(crate) tree: &'t Tree,
    pub(crate) id: usize,
}

// Without `inline(always)`, these calls would be most of a comparison's time in a debug build.
impl<'t> Node<'t> {
    #[inline(always)]
    pub(crate) fn kind(self) -> Kind {
        self.tree.slots[self.id].kind
    }

    #[inline(always)]
    pub(crate) fn is(self, marks: u8) -> bool {
        self.tree.slots[self.id].marks & marks != 0
    }

    #[inline(always)]
    pub(crate) fn end(self) -> usize {
        self.tree.slots[self.id].end as usize
    }

    #[inline(always)]
    pub(crate) fn at(self, id: usize) -> Self {
        Self { id, ..self }
    }

    pub(crate) fn text(self) -> &'t str {
        self.slice(self.tree.slots[self.id].text)
    }

    pub(crate) fn label(self) -> &'t str {
        self.slice(self.tree.slots[self.id].label)
    }

    fn slice(self, span: Span) -> &'t str {
        if span.start == span.end {
            return "";
        }
        &self.tree.text[span.start as usize..span.end as usize]
    }

    pub(crate) fn has_text_of(self, other: Node<'_>) -> bool {
        let theirs = other.tree.slots[other.id].text;
        self.tree
            .spells(self.tree.slots[self.id].text, other.tree, theirs)
    }

    pub(crate) fn has_label_of(self, other: Node<'_>) -> bool {
        let theirs = other.tree.slots[other.id].label;
        self.tree
            .spells(self.tree.slots[self.id].label, other.tree, theirs)
    }

    /// The name of a container: `Item` in `Item { qty: 1 }`.
    pub(crate) fn name(self) -> &'t str {
        self.text().trim_ascii_end()
    }

    pub(crate) fn has_children(self) -> bool {
        self.end() > self.id + 1
    }

    pub(crate) fn children(self) -> Children<'t> {
        Children {
            parent: self,
            next: self.id + 1,
            skipped: 0,
        }
    }

    /// The children that are compared.
    pub(crate) fn kept(self) -> Children<'t> {
        Children {
            parent: self,
            next: self.id + 1,
            skipped: mark::IGNORED,
        }
    }

    pub(crate) fn first(self) -> Self {
        self.at(self.id + 1)
    }

    pub(crate) fn only_child(self) -> Option<Self> {
        (self.has_children() && self.first().end() == self.end()).then_some(self.first())
    }

    /// The key and the value of an entry.
    pub(crate) fn halves(self) -> (Self, Self) {
        (self.first(), self.at(self.first().end()))
    }

    /// What is inside any wrappers that have one of `marks`.
    pub(crate) fn inside(mut self, marks: u8) -> Self {
        while self.is(marks) {
            self.id += 1;
        }
        self
    }

    /// The header of a table.
    pub(crate) fn header(self) -> Option<Self> {
        (self.has_children() && matches!(self.first().kind(), Kind::Header)).then_some(self.first())
    }

    /// Whether it is a child that is known by its position, unlike a header or an attribute.
    pub(crate) fn is_item(self) -> bool {
        !matches!(self.kind(), Kind::Header | Kind::Attribute)
    }

    /// Whether its end could not be read.
    pub(crate) fn is_cut(self) -> bool {
        self.tree.flaw.is_some() && self.end() == self.tree.slots.len()
    }
}

pub(crate) struct Children<'t> {
    parent: Node<'t>,
    next: usize,
    skipped: u8,
}

impl<'t> Iterator for Children<'t> {
    type Item = Node<'t>;

    fn next(&mut self) -> Option<Node<'t>> {
        while self.next < self.parent.end() {
            let child = self.parent.at(self.next);
            self.next = child.end();
            if !child.is(self.skipped) {
                return Some(child);
            }
        }
        None
    }
}
