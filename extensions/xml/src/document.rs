//! A parsed document that owns its text, with only what counts left in it.

use std::collections::HashSet;
use std::fmt;
use std::sync::Arc;

/// The root is the first element.
#[derive(Default)]
pub(crate) struct Document {
    pub(crate) elements: Vec<Element>,
    /// Names repeat, and namespaces are long.
    words: HashSet<Arc<str>>,
}

pub(crate) struct Element {
    pub(crate) name: Name,
    pub(crate) attributes: Vec<Attribute>,
    pub(crate) content: Vec<Content>,
}

pub(crate) struct Attribute {
    pub(crate) name: Name,
    pub(crate) value: String,
}

pub(crate) enum Content {
    /// An index into [`Document::elements`].
    Element(usize),
    Text(String),
    /// A processing instruction: its target and its data.
    Instruction(String, String),
}

#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Name {
    /// Empty for none.
    pub(crate) namespace: Arc<str>,
    pub(crate) local: Arc<str>,
}

impl fmt::Display for Name {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &*self.namespace {
            "" => formatter.write_str(&self.local),
            namespace => write!(formatter, "{{{namespace}}}{}", self.local),
        }
    }
}

impl Document {
    pub(crate) fn name(&mut self, namespace: Option<&str>, local: &str) -> Name {
        Name {
            namespace: self.word(namespace.unwrap_or("")),
            local: self.word(local),
        }
    }

    fn word(&mut self, text: &str) -> Arc<str> {
        if let Some(word) = self.words.get(text) {
            return Arc::clone(word);
        }
        let word = Arc::from(text);
        self.words.insert(Arc::clone(&word));
        word
    }

    pub(crate) fn children(&self, id: usize) -> impl DoubleEndedIterator<Item = usize> {
        self.elements[id]
            .content
            .iter()
            .filter_map(|content| match content {
                Content::Element(child) => Some(*child),
                _ => None,
            })
    }

    /// The index after the last element inside `id`.
    pub(crate) fn end(&self, id: usize) -> usize {
        let last = self.children(id).next_back();
        last.map_or(id + 1, |last| self.end(last))
    }

    pub(crate) fn push_text(&self, id: usize, out: &mut String) {
        for content in &self.elements[id].content {
            match content {
                Content::Element(child) => self.push_text(*child, out),
                Content::Text(text) => out.push_str(text),
                Content::Instruction(..) => {}
            }
        }
    }
}
