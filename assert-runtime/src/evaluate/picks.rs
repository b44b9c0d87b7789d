//! Some positions in a collection, noted without allocating.

use crate::settings::caps;
use crate::sorting::sort;
use crate::value::Value;
use crate::value::tree::Kind;
use crate::wording::counted;

/// Counts every position, and remembers those close to the first.
#[derive(Clone, Copy)]
pub(crate) struct Picks {
    first: usize,
    /// One bit for each position from `first` on.
    near: usize,
    pub(crate) count: usize,
}

impl Picks {
    pub(crate) const NONE: Self = Self::from_marks([0; 3]);

    /// Positions must come in rising order.
    #[inline]
    pub(crate) fn add(&mut self, position: usize) {
        if self.count == 0 {
            self.first = position;
        }
        if position - self.first < usize::BITS as usize {
            self.near |= 1 << (position - self.first);
        }
        self.count += 1;
    }

    pub(crate) fn positions(self) -> Vec<usize> {
        let offsets = (0..usize::BITS as usize).filter(|offset| self.near >> offset & 1 == 1);
        offsets.map(|offset| self.first + offset).collect()
    }

    /// The picked items of `collection` as `1, 2 and 3 more`.
    pub(crate) fn list(self, collection: &Value) -> String {
        list_items(collection, &self.positions(), self.count)
    }

    pub(crate) fn marks(self) -> [usize; 3] {
        [self.first, self.near, self.count]
    }

    pub(crate) const fn from_marks([first, near, count]: [usize; 3]) -> Self {
        Self { first, near, count }
    }
}

/// Some items of `collection`, out of `total` that were picked, as `1, 2 and 3 more`.
pub(crate) fn list_items(collection: &Value, positions: &[usize], total: usize) -> String {
    let items = collection.items();
    let picked = positions.iter().filter_map(|&position| items.get(position));
    let mut shown: Vec<String> = match is_ordered(collection) {
        true => picked.take(caps().differences).map(Value::brief).collect(),
        false => picked.map(Value::brief).collect(),
    };
    if !is_ordered(collection) {
        sort(&mut shown, |a, b| (a.len(), a) < (b.len(), b));
        shown.truncate(caps().differences);
    }
    match total - shown.len() {
        0 => shown.join(", "),
        more if shown.is_empty() => counted(more, "item"),
        more => format!("{} and {more} more", shown.join(", ")),
    }
}

/// Whether an item's position means something. It does not in a set or a map.
pub(crate) fn is_ordered(collection: &Value) -> bool {
    collection.node().kind() == Kind::List
}
