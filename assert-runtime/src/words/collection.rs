//! Words for any collection: its size, its order and its single items.

use std::marker::PhantomData;
use std::ops::Deref;

use super::Words;
use crate::dispatch::{Collection, List, Map, Sequence, Slice, Stream, View, Yielded, is_endless};
use crate::evaluate::{Lookup, Verdict};
use crate::explain::{Facts, Finding};

/// `has count`.
#[inline]
pub fn count<V: Collection>(view: V) -> usize {
    view.count()
}

/// An item of a list shape, whose count has been checked.
pub fn nth_item<V: Collection>(view: V, index: usize) -> Lookup<V::Held> {
    let mut items = view.items();
    // Such an index is counted from the end.
    if is_endless(&items) && index > usize::MAX / 2 {
        return Lookup::new(None, Verdict::ENDLESS);
    }
    Lookup::new(items.nth(index), Verdict::unusable(has_count))
}

impl<V: Sequence, T: ?Sized> Words<'_, V, T> {
    /// `is empty`: the collection has no items.
    #[inline]
    pub fn is_empty(self) -> bool {
        self.0.items().next().is_none()
    }

    /// `has item(i)`: there is an item at the index `i`. `which` continues on it.
    pub fn has_item(self, index: usize) -> Lookup<V::Held> {
        let otherwise = Verdict::new(false, has_count, [0; 3]);
        Lookup::new(self.0.items().nth(index), otherwise)
    }

    /// `has first_item ..`: the first item. Without one the check fails, negated or not.
    pub fn first_item(self) -> Lookup<V::Held> {
        Lookup::new(self.0.items().next(), Verdict::unusable(has_count))
    }

    /// `has last_item ..`: the last item. Without one the check fails, negated or not.
    pub fn last_item(self) -> Lookup<V::Held> {
        match self.0.items() {
            items if is_endless(&items) => Lookup::new(None, Verdict::ENDLESS),
            items => Lookup::new(items.last(), Verdict::unusable(has_count)),
        }
    }

    /// `has only_item ..`: the one item. With none or several the check fails, negated or not.
    pub fn only_item(self) -> Lookup<V::Held> {
        let mut items = self.0.items();
        let only = items.next().filter(|_| items.next().is_none());
        Lookup::new(only, Verdict::unusable(has_count))
    }
}

impl<V: Sequence<Item: PartialOrd>, T: ?Sized> Words<'_, V, T> {
    /// `is sorted`: no item is greater than the next.
    pub fn is_sorted(self) -> Verdict {
        in_order(self.0.items(), |before, after| **before <= **after)
    }

    /// `is sorted_descending`: no item is less than the next.
    pub fn is_sorted_descending(self) -> Verdict {
        in_order(self.0.items(), |before, after| **before >= **after)
    }
}

/// A key may borrow from a stored item, but not from one that is made for the occasion.
macro_rules! sorted_by_key {
    ($($view:ident $(: ?$sized:ident)? => $argument:ty, |$item:ident| $lend:expr;)*) => {$(
        impl<'a, C $(: ?$sized)?, T: ?Sized> Words<'_, $view<'a, C>, T>
        where
            $view<'a, C>: Sequence,
        {
            /// `is sorted_by_key(f)`: no item's key is greater than the next one's.
            pub fn is_sorted_by_key<K: PartialOrd>(
                self,
                mut key: impl FnMut($argument) -> K,
            ) -> Verdict
            {
                let keys = self.0.items().map(|$item| key($lend));
                in_order(keys, |before, after| before <= after)
            }
        }
    )*};
}

sorted_by_key! {
    Slice => <Slice<'a, C> as View>::Held, |item| item;
    List: ?Sized => <List<'a, C> as View>::Held, |item| item;
    Yielded: ?Sized => &<Yielded<'a, C> as View>::Item, |item| &item;
    Stream: ?Sized => &<Stream<'a, C> as View>::Item, |item| &item;
}

impl<'a, C: ?Sized, X: ?Sized + 'a, Y: ?Sized + 'a, T: ?Sized> Words<'_, Map<'a, C>, T>
where
    &'a C: IntoIterator<Item = (&'a X, &'a Y)>,
{
    /// `is sorted_by_key(f)`: no entry's key is greater than the next one's.
    pub fn is_sorted_by_key<K: PartialOrd>(
        self,
        mut key: impl FnMut((&'a X, &'a Y)) -> K,
    ) -> Verdict {
        let keys = self.0.items().map(|entry| key(*entry));
        in_order(keys, |before, after| before <= after)
    }
}

/// `fits` must hold for each item with itself too, so that a lone NaN is not sorted.
fn in_order<I: Iterator>(items: I, fits: impl Fn(&I::Item, &I::Item) -> bool) -> Verdict {
    if is_endless(&items) {
        return Verdict::ENDLESS;
    }
    let mut previous = None;
    for (index, item) in items.enumerate() {
        if !fits(previous.as_ref().unwrap_or(&item), &item) {
            return Verdict::new(false, out_of_order, [index, 0, 0]);
        }
        previous = Some(item);
    }
    Verdict::plain(true)
}

fn out_of_order(facts: &Facts<'_>, [index, ..]: [usize; 3]) -> Finding {
    let items = facts.subject().items();
    let name = |index: usize| match items.get(index) {
        Some(item) => format!("[{index}] {}", item.brief()),
        None => format!("[{index}]"),
    };
    Finding::that(match index {
        0 => format!("{} has no order", name(0)),
        _ => format!("{} comes before {}", name(index - 1), name(index)),
    })
}

fn has_count(facts: &Facts<'_>, _: [usize; 3]) -> Finding {
    let subject = facts.subject();
    match (subject.items().len(), subject.brief()) {
        (0, shown) if shown.starts_with('<') => Finding::it(format!("has no such item: {shown}")),
        (0, _) => Finding::it("is empty"),
        (count, shown) => Finding::it(format!("has count {count}: {shown}")),
    }
}

/// Tells a built-in getter's answer, which may be missing, from what a subject's own returns.
pub struct Got<T>(PhantomData<fn(T)>);

impl<T> Got<T> {
    #[inline]
    pub fn of(_: &T) -> Self {
        Self(PhantomData)
    }
}

impl<H> Got<Lookup<H>> {
    #[inline]
    pub fn answer(&self, got: Lookup<H>) -> Lookup<H> {
        got
    }
}

impl<T> Deref for Got<T> {
    type Target = OwnGetter;

    fn deref(&self) -> &OwnGetter {
        &OwnGetter
    }
}

pub struct OwnGetter;

impl OwnGetter {
    pub fn answer<T>(&self, got: T) -> Option<T> {
        Some(got)
    }
}
