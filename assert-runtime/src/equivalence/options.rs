//! The options of a comparison.

use crate::diff::same::{Rules, Tolerance};

/// The options of `is equivalent to`, one method for each.
///
/// A path is written as in `check!`: `.field`, `.0`, `[2]`, `[*]`, `["key"]`, `..field` at any
/// depth, `.@attribute`, and `*` inside a name. One that is malformed makes the comparison
/// [unusable](super::Verdict::Unusable).
///
/// ```
/// use enjamb_runtime::equivalence::Options;
///
/// let options = Options::new().ignoring("..*_at").keyed_by_at(&[".sku"], ".items").within(0.01);
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Options {
    pub(super) rules: Rules,
    pub(super) paths: Vec<(Purpose, String)>,
    pub(super) keys: Vec<Vec<String>>,
    pub(super) type_names: Vec<(String, String)>,
}

/// What is done where a path leads.
#[derive(Clone, Debug)]
pub(super) enum Purpose {
    Ignore,
    Select,
    Unorder,
    /// With an index into [`Options::keys`]. An empty path stands for any list with those keys.
    Key(usize),
    Rename(String),
}

impl Options {
    /// No options: everything counts, and lists keep their order.
    pub fn new() -> Self {
        Self::default()
    }

    fn at(mut self, purpose: Purpose, path: &str) -> Self {
        self.paths.push((purpose, path.to_owned()));
        self
    }

    /// Leaves out what `path` leads to.
    pub fn ignoring(self, path: &str) -> Self {
        self.at(Purpose::Ignore, path)
    }

    /// Compares only what `path` leads to, and what the paths of other calls do.
    pub fn only(self, path: &str) -> Self {
        self.at(Purpose::Select, path)
    }

    /// Matches every list as a multiset.
    pub fn in_any_order(mut self) -> Self {
        self.rules.any_order = true;
        self
    }

    /// Matches the lists at `path` as multisets. Lists inside them keep their order.
    pub fn in_any_order_at(self, path: &str) -> Self {
        self.at(Purpose::Unorder, path)
    }

    /// Pairs records by `keys`, in each outermost list whose records have them.
    pub fn keyed_by(self, keys: &[&str]) -> Self {
        self.keyed_by_at(keys, "")
    }

    /// Pairs the records of the lists at `path` by `keys`, which are paths from a record.
    pub fn keyed_by_at(mut self, keys: &[&str], path: &str) -> Self {
        let mut owned = Vec::new();
        for &key in keys {
            owned.push(key.to_owned());
        }
        let purpose = Purpose::Key(self.keys.len());
        self.keys.push(owned);
        self.at(purpose, path)
    }

    /// Lets floats and numeric cells be up to `tolerance` apart.
    pub fn within(mut self, tolerance: f64) -> Self {
        self.rules.tolerance = Some(Tolerance::Absolute(tolerance));
        self
    }

    /// Lets floats and numeric cells be off by up to `percent` of the expected number.
    pub fn within_percent(mut self, percent: f64) -> Self {
        self.rules.tolerance = Some(Tolerance::Percent(percent));
        self
    }

    /// Ignores letter case in every string. The keys of a document's objects are not strings.
    pub fn ignoring_case(mut self) -> Self {
        self.rules.any_case = true;
        self
    }

    /// Ignores letter case in the names of fields, keys, columns and elements.
    pub fn ignoring_key_case(mut self) -> Self {
        self.rules.any_key_case = true;
        self
    }

    /// Requires fields, keys and columns to come in the same order.
    pub fn in_key_order(mut self) -> Self {
        self.rules.key_order = true;
        self
    }

    /// Allows fields, keys, columns, attributes and kinds of element that only the subject has.
    pub fn ignoring_extra_fields(mut self) -> Self {
        self.rules.extra_fields = true;
        self
    }

    /// Lets the subject's type or variant `from` stand for `to`, at any depth.
    pub fn renaming_type(mut self, from: &str, to: &str) -> Self {
        self.type_names.push((from.to_owned(), to.to_owned()));
        self
    }

    /// Lets the subject's field at `path` stand for the field `to`, such as `.total`, beside it.
    pub fn renaming_field(self, path: &str, to: &str) -> Self {
        self.at(Purpose::Rename(to.to_owned()), path)
    }
}
