//! The one tree that `Debug` text and documents become, so that all are compared alike.

mod build;
mod capture;
pub(crate) mod decimal;
mod document;
mod leaf;
pub(crate) mod print;
mod read;
pub(crate) mod step;
pub(crate) mod tree;
mod wrapper;

use std::any;
use std::fmt::{self, Debug};
use std::sync::Arc;

pub use build::Builder;
pub use decimal::order_numbers;
pub use document::Document;
pub(crate) use leaf::unescape;

use crate::settings::caps;
use tree::{Kind, Node, Tree};

/// A snapshot of a value's structure. Cloning it is cheap.
///
/// ```
/// use enjamb_runtime::value::Value;
/// use std::collections::HashMap;
///
/// let stock = HashMap::from([("pear", 2), ("apple", 5)]);
/// assert_eq!(Value::of(&stock).brief(), r#"{"apple": 5, "pear": 2}"#);
/// ```
#[derive(Clone)]
pub struct Value {
    tree: Arc<Tree>,
    root: usize,
    /// Empty if the type is not known.
    pub(crate) type_name: &'static str,
}

impl Value {
    /// Like [`from_debug`](Self::from_debug), but knows the type too. That tells a struct's name
    /// from a variant's, so that a DTO can be equivalent to its entity, and bytes from numbers.
    pub fn of<T: Debug + ?Sized>(value: &T) -> Self {
        Self::from_debug(&value).typed(any::type_name::<T>())
    }

    /// Reads what `value` prints for `{:#?}`. Text that has no structure becomes one leaf.
    ///
    /// If the `Debug` impl panics, fails, nests past 512 levels or prints more than 256 MiB, the
    /// result holds what came before, and says so wherever it is shown or compared.
    pub fn from_debug(value: &dyn Debug) -> Self {
        let (text, flaw) = capture::pretty_text(value);
        Self::new(read::tree(text, flaw))
    }

    /// Stands for a document that could not be read. Comparing it fails, also under `not`.
    ///
    /// The message reads `the subject cannot be compared: REASON`, or names the expected value.
    /// Further lines of `reason`, such as an excerpt, are shown below that.
    pub fn unusable(reason: impl Into<String>) -> Self {
        let mut builder = Builder::new();
        builder.refuse(reason.into());
        builder.finish()
    }

    fn new(tree: Tree) -> Self {
        Self {
            tree: Arc::new(tree),
            root: 0,
            type_name: "",
        }
    }

    pub(crate) fn typed(mut self, type_name: &'static str) -> Self {
        self.type_name = type_name;
        self
    }

    /// The value on one line, with maps and sets sorted. A long one is cut, and says by how much.
    pub fn brief(&self) -> String {
        let shown = print::within(self.node(), caps().value_width);
        match &self.tree.flaw {
            Some(flaw) if self.root == 0 && shown.is_empty() => format!("<not shown: {flaw}>"),
            Some(flaw) if self.root == 0 => format!("{shown} <cut short: {flaw}>"),
            _ => shown,
        }
    }

    pub(crate) fn node(&self) -> Node<'_> {
        self.tree.node(self.root)
    }

    fn part(&self, node: Node<'_>) -> Self {
        Self {
            tree: Arc::clone(&self.tree),
            root: node.id,
            type_name: "",
        }
    }

    /// The same value as the root of a tree.
    pub(crate) fn standalone(&self) -> Self {
        if self.root == 0 {
            return self.clone();
        }
        let mut builder = Builder::new();
        builder.value(self);
        builder.finish()
    }

    /// The items of a list or set, or the `(key, value)` pairs of a map, in `Debug`'s order.
    pub fn items(&self) -> Vec<Self> {
        let mut items = Vec::new();
        if let Kind::List | Kind::Set | Kind::Map = self.node().kind() {
            for item in self.node().kept() {
                if item.is_item() {
                    items.push(self.part(item));
                }
            }
        }
        items
    }

    /// The keys and values of a map, in `Debug`'s order.
    pub fn entries(&self) -> Vec<(Self, Self)> {
        let mut entries = Vec::new();
        for entry in self.node().children() {
            if entry.kind() == Kind::Entry {
                let (key, value) = entry.halves();
                entries.push((self.part(key), self.part(value)));
            }
        }
        entries
    }

    /// The halves of a tuple of two.
    pub(crate) fn as_pair(&self) -> Option<(Self, Self)> {
        let mut halves = self
            .node()
            .children()
            .filter(|_| self.node().kind() == Kind::Tuple);
        let pair = (self.part(halves.next()?), self.part(halves.next()?));
        halves.next().is_none().then_some(pair)
    }

    /// The content of a string.
    pub fn as_text(&self) -> Option<&str> {
        let node = self.node();
        matches!(node.kind(), Kind::Text | Kind::Cell).then(|| node.text())
    }
}

impl Debug for Value {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&print::full(self.node()))
    }
}
