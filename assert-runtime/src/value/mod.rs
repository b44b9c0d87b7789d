//! The one tree that `Debug` text and documents become, so that all are compared alike.

mod capture;
mod leaf;
pub(crate) mod print;
mod read;
pub(crate) mod tree;

use std::fmt::{self, Debug};
use std::sync::Arc;

use crate::settings::caps;
use tree::{Kind, Node, Tree};

/// A snapshot of a value's structure. Cloning it is cheap.
///
/// ```
/// use enjamb_runtime::value::Value;
/// use std::collections::HashMap;
///
/// let stock = HashMap::from([("pear", 2), ("apple", 5)]);
/// assert_eq!(Value::from_debug(&stock).brief(), r#"{"apple": 5, "pear": 2}"#);
/// ```
#[derive(Clone)]
pub struct Value {
    tree: Arc<Tree>,
    root: usize,
}

impl Value {
    /// Reads what `value` prints for `{:#?}`. Text that has no structure becomes one leaf.
    ///
    /// If the `Debug` impl panics, fails, nests past 512 levels or prints more than 256 MiB, the
    /// result holds what came before, and says so wherever it is shown or compared.
    pub fn from_debug(value: &dyn Debug) -> Self {
        let (text, flaw) = capture::pretty_text(value);
        Self::new(read::tree(text, flaw))
    }

    pub(crate) fn new(tree: Tree) -> Self {
        Self {
            tree: Arc::new(tree),
            root: 0,
        }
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
        Node {
            tree: &self.tree,
            id: self.root,
        }
    }

    fn part(&self, node: Node<'_>) -> Self {
        Self {
            tree: Arc::clone(&self.tree),
            root: node.id,
        }
    }

    /// The items of a list or set, or the `(key, value)` pairs of a map, in `Debug`'s order.
    pub fn items(&self) -> Vec<Self> {
        let node = self.node();
        if !matches!(node.kind(), Kind::List | Kind::Set | Kind::Map) {
            return Vec::new();
        }
        let items = node.children();
        let items = items.filter(|item| !matches!(item.kind(), Kind::Header | Kind::Cut));
        items.map(|item| self.part(item)).collect()
    }

    /// The keys and values of a map, in `Debug`'s order.
    pub fn entries(&self) -> Vec<(Self, Self)> {
        let entries = self.node().children();
        let entries = entries.filter(|entry| entry.kind() == Kind::Entry);
        let halves = entries.map(Node::halves);
        halves
            .map(|(key, value)| (self.part(key), self.part(value)))
            .collect()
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
