//! One way to walk every kind of collection.

use std::any::type_name;
use std::fmt::{self, Debug};
use std::iter;
use std::ops::Deref;
use std::slice;

use super::{BuiltIn, Other, Own, Route, Text};
use crate::evaluate::Nothing;

/// Any view. One that is not a collection has no items, and one that is not a map no entries.
/// That lets the call of a built-in word type-check even where the subject's own method runs.
pub trait View: Copy {
    type Item: ?Sized;
    type Held: Held<Target = Self::Item>;
    type Iter: Iterator<Item = Self::Held>;
    type Key: Deref;
    type Value: Deref;
    type IfCollection: Route;
    type IfMap: Route;

    fn items(self) -> Self::Iter;

    /// An iterator that never ends has the greatest count there is.
    fn count(self) -> usize {
        let items = self.items();
        if is_endless(&items) {
            usize::MAX
        } else {
            items.count()
        }
    }

    #[inline]
    fn never_ends(self) -> bool {
        is_endless(&self.items())
    }

    fn entry(_item: Self::Held) -> Option<(Self::Key, Self::Value)> {
        None
    }

    /// Whether the order of the items changes from run to run.
    fn is_hashed() -> bool {
        let name = type_name::<Self::Iter>();
        let modules = [
            "hash::map::",
            "hash::set::",
            "hashbrown::map::",
            "hashbrown::set::",
        ];
        // `hash::map::Keys` is an iterator over one; `hash::map::HashMap` is only an item's type.
        modules.iter().any(|module| {
            let mut names = name.split(module).skip(1);
            names.any(|name| !name.starts_with("Hash"))
        })
    }
}

/// An item while it is looked at.
pub trait Held: Deref {
    type Argument<'s>
    where
        Self: 's;

    /// What a closure or a function gets for this item.
    fn argument(&self) -> Self::Argument<'_>;
}

impl<'a, T: ?Sized> Held for &'a T {
    type Argument<'s>
        = &'a T
    where
        Self: 's;

    #[inline(always)]
    fn argument(&self) -> &'a T {
        self
    }
}

/// An item that the collection made for the occasion.
pub struct Owned<T>(T);

impl<T> Deref for Owned<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T> Held for Owned<T> {
    type Argument<'s>
        = &'s T
    where
        Self: 's;

    fn argument(&self) -> &T {
        &self.0
    }
}

pub struct Entry<'a, K: ?Sized, V: ?Sized>((&'a K, &'a V));

impl<'a, K: ?Sized, V: ?Sized> Deref for Entry<'a, K, V> {
    type Target = (&'a K, &'a V);

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'a, K: ?Sized, V: ?Sized> Held for Entry<'a, K, V> {
    type Argument<'s>
        = (&'a K, &'a V)
    where
        Self: 's;

    fn argument(&self) -> (&'a K, &'a V) {
        self.0
    }
}

/// The commonest collection has a view of its own, whose bounds are the cheapest to prove.
pub struct Slice<'a, T>(pub(super) &'a [T]);
pub struct List<'a, C: ?Sized>(pub(super) &'a C);
pub struct Map<'a, C: ?Sized>(pub(super) &'a C);
pub struct Yielded<'a, C: ?Sized>(pub(super) &'a C);
pub struct Stream<'a, C: ?Sized>(pub(super) &'a C);

type Wrapped<I, H> = iter::Map<I, fn(<I as Iterator>::Item) -> H>;

macro_rules! no_entries {
    () => {
        type Key = &'static Nothing;
        type Value = &'static Nothing;
        type IfMap = Own;
    };
}

impl<'a, T> View for Slice<'a, T> {
    type Item = T;
    type Held = &'a T;
    type Iter = slice::Iter<'a, T>;
    type IfCollection = BuiltIn;
    no_entries!();

    #[inline]
    fn items(self) -> Self::Iter {
        self.0.iter()
    }

    #[inline]
    fn count(self) -> usize {
        self.0.len()
    }

    #[inline]
    fn never_ends(self) -> bool {
        false
    }
}

impl<T> Sequence for Slice<'_, T> {}

impl<T> Copy for Slice<'_, T> {}

impl<T> Clone for Slice<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: Debug> Debug for Slice<'_, T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

// The items may outlive the collection, as the `&'static str`s that it copies out do.
impl<'a, 'i, C: ?Sized, T: ?Sized + 'i> View for List<'a, C>
where
    &'a C: IntoIterator<Item = &'i T>,
{
    type Item = T;
    type Held = &'i T;
    type Iter = <&'a C as IntoIterator>::IntoIter;
    type IfCollection = BuiltIn;
    no_entries!();

    #[inline]
    fn items(self) -> Self::Iter {
        self.0.into_iter()
    }
}

impl<'a, C: ?Sized, K: ?Sized + 'a, V: ?Sized + 'a> View for Map<'a, C>
where
    &'a C: IntoIterator<Item = (&'a K, &'a V)>,
{
    type Item = (&'a K, &'a V);
    type Held = Entry<'a, K, V>;
    type Iter = Wrapped<<&'a C as IntoIterator>::IntoIter, Self::Held>;
    type Key = &'a K;
    type Value = &'a V;
    type IfCollection = BuiltIn;
    type IfMap = BuiltIn;

    fn items(self) -> Self::Iter {
        self.0.into_iter().map(Entry)
    }

    fn entry(item: Self::Held) -> Option<(&'a K, &'a V)> {
        Some(item.0)
    }
}

impl<'a, C: ?Sized> View for Yielded<'a, C>
where
    &'a C: IntoIterator,
{
    type Item = <&'a C as IntoIterator>::Item;
    type Held = Owned<Self::Item>;
    type Iter = Wrapped<<&'a C as IntoIterator>::IntoIter, Self::Held>;
    type IfCollection = BuiltIn;
    no_entries!();

    fn items(self) -> Self::Iter {
        // Channels of other crates look like collections, but walking one blocks and empties it.
        let name = type_name::<C>().split('<').next().unwrap_or_default();
        assert!(
            !name.ends_with("::Receiver") && !name.ends_with("::UnixListener"),
            "cannot check the items of `{name}`: to look at them would take them out, or wait \
             for ever; collect them first, or call its own method",
        );
        self.0.into_iter().map(Owned)
    }
}

impl<I: Iterator + Clone> View for Stream<'_, I> {
    type Item = I::Item;
    type Held = Owned<I::Item>;
    type Iter = Wrapped<I, Self::Held>;
    type IfCollection = BuiltIn;
    no_entries!();

    fn items(self) -> Self::Iter {
        self.0.clone().map(Owned)
    }
}

macro_rules! no_items {
    () => {
        type Item = Nothing;
        type Held = &'static Nothing;
        type Iter = iter::Empty<Self::Held>;
        type IfCollection = Own;
        no_entries!();

        fn items(self) -> Self::Iter {
            iter::empty()
        }
    };
}

impl View for Text<'_> {
    no_items!();
}

impl<T: ?Sized, Why> View for Other<'_, T, Why> {
    no_items!();
}

/// A view that has items.
pub trait Sequence: View {}

macro_rules! sequences {
    ($($view:ident)*) => {$(
        impl<C: ?Sized> Sequence for $view<'_, C> where Self: View {}

        impl<C: ?Sized> Copy for $view<'_, C> {}

        impl<C: ?Sized> Clone for $view<'_, C> {
            fn clone(&self) -> Self {
                *self
            }
        }
    )*};
}

sequences!(List Map Yielded Stream);

macro_rules! print_as_items {
    ($($view:ident)*) => {$(
        impl<C: ?Sized> Debug for $view<'_, C>
        where
            Self: View<Item: Debug>,
        {
            fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                print_items(*self, formatter)
            }
        }
    )*};
}

print_as_items!(List Yielded Stream);

/// Prints the items and not the collection, so that messages can point into any of them.
fn print_items<V: View<Item: Debug>>(view: V, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
    const MOST_ITEMS: usize = 1_000_000;
    const GLIMPSE: usize = 10;
    let mut items = view.items();
    if V::is_hashed() || type_name::<V::Iter>().starts_with("alloc::collections::btree::set") {
        let mut set = formatter.debug_set();
        items.for_each(|item| _ = set.entry(&&*item));
        return set.finish();
    }
    let room = if is_endless(&items) {
        GLIMPSE
    } else {
        MOST_ITEMS
    };
    let mut list = formatter.debug_list();
    items
        .by_ref()
        .take(room)
        .for_each(|item| _ = list.entry(&&*item));
    match items.next() {
        Some(_) => list.finish_non_exhaustive(),
        None => list.finish(),
    }
}

impl<'a, C: ?Sized, K: Debug + ?Sized + 'a, V: Debug + ?Sized + 'a> Debug for Map<'a, C>
where
    &'a C: IntoIterator<Item = (&'a K, &'a V)>,
{
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_map().entries(self.0).finish()
    }
}

/// Whether an iterator says that it never ends, as `1..` and `repeat(0)` do.
#[inline]
pub(crate) fn is_endless(items: &impl Iterator) -> bool {
    matches!(items.size_hint(), (usize::MAX, None))
}

/// What a collection phrase needs.
#[diagnostic::on_unimplemented(
    message = "this is not a collection",
    label = "expected something whose reference can be iterated, or an iterator that is `Clone`",
    note = "for one item, write `[item]`; for the start or end of a path, `Path::new(..)`"
)]
pub trait Collection: View {}

#[diagnostic::do_not_recommend]
impl<V: Sequence> Collection for V {}
