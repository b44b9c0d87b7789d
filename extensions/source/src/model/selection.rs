//! A list of items that is never empty.

use std::ops::Deref;
use std::{fmt, slice, vec};

use super::Item;

/// Items in the order of the source. It dereferences to a slice, and is a collection in a check.
///
/// A selection is never empty, because every rule would hold for it. A filter that selects
/// nothing, or is given a module that does not exist, panics at the caller's line. So no `not`,
/// `or` or quantifier can turn that into a pass.
#[derive(Clone)]
pub struct Selection<T> {
    /// The calls that made it.
    calls: String,
    items: Vec<T>,
}

#[track_caller]
pub(super) fn refuse(why: &str) -> ! {
    panic!("unusable rule: {why}");
}

impl<T> Selection<T> {
    #[track_caller]
    pub(super) fn new(calls: String, items: Vec<T>, why_empty: impl FnOnce() -> String) -> Self {
        if items.is_empty() {
            refuse(&format!("{calls} selects nothing\n{}", why_empty()));
        }
        Self { calls, items }
    }
}

impl<T: AsRef<Item> + Clone> Selection<T> {
    pub(super) fn model(&self) -> &std::sync::Arc<super::relations::Model> {
        &self.items[0].as_ref().model
    }

    /// The selection that `call` makes of this one.
    #[track_caller]
    pub(super) fn then<U>(&self, call: &str, items: impl Iterator<Item = U>) -> Selection<U> {
        const SHOWN: usize = 5;
        Selection::new(format!("{}.{call}", self.calls), items.collect(), || {
            let mut lines = vec![format!("before .{call} it held:")];
            let shown = self.items.iter().take(SHOWN);
            lines.extend(shown.map(|item| format!("    {}", item.as_ref())));
            if self.items.len() > SHOWN {
                lines.push(format!("    ... and {} more", self.items.len() - SHOWN));
            }
            lines.join("\n")
        })
    }

    #[track_caller]
    pub(super) fn keep(&self, call: &str, mut test: impl FnMut(&T) -> bool) -> Self {
        self.then(call, self.items.iter().filter(|item| test(item)).cloned())
    }
}

impl<T> Deref for Selection<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.items
    }
}

impl<T> IntoIterator for Selection<T> {
    type Item = T;
    type IntoIter = vec::IntoIter<T>;

    fn into_iter(self) -> Self::IntoIter {
        self.items.into_iter()
    }
}

impl<'a, T> IntoIterator for &'a Selection<T> {
    type Item = &'a T;
    type IntoIter = slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.items.iter()
    }
}

impl<T: fmt::Debug> fmt::Debug for Selection<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.items.fmt(formatter)
    }
}
