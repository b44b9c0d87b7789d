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
    pub(crate) fn is_leaf(self) -> bool {
        (self as u8) < Self::List as u8
    }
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
    /// The reason that a builder was given, or found.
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
}

/// A place in a tree.
#[derive(Clone, Copy)]
pub(crate) struct Node<'t> {
    pub(crate) tree: &'t Tree,
    pub(crate) id: usize,
}

impl<'t> Node<'t> {
    pub(crate) fn kind(self) -> Kind {
        self.tree.slots[self.id].kind
    }

    pub(crate) fn end(self) -> usize {
        self.tree.slots[self.id].end as usize
    }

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

    /// The name of a container: `Item` in `Item { qty: 1 }`.
    pub(crate) fn name(self) -> &'t str {
        self.text().trim_ascii_end()
    }

    pub(crate) fn has_children(self) -> bool {
        self.end() > self.id + 1
    }

    pub(crate) fn children(self) -> Children<'t> {
        Children {
            tree: self.tree,
            next: self.id + 1,
            end: self.end(),
        }
    }

    pub(crate) fn only_child(self) -> Option<Self> {
        let first = self.at(self.id + 1);
        (self.has_children() && first.end() == self.end()).then_some(first)
    }

    /// The key and the value of an entry.
    pub(crate) fn halves(self) -> (Self, Self) {
        let key = self.at(self.id + 1);
        (key, self.at(key.end()))
    }
}

pub(crate) struct Children<'t> {
    tree: &'t Tree,
    next: usize,
    end: usize,
}

impl<'t> Iterator for Children<'t> {
    type Item = Node<'t>;

    fn next(&mut self) -> Option<Node<'t>> {
        if self.next >= self.end {
            return None;
        }
        let id = self.next;
        self.next = self.tree.slots[id].end as usize;
        Some(Node {
            tree: self.tree,
            id,
        })
    }
}
