//! `contains`, `starts with` and `ends with`, on text and on collections.
//!
//! `same` compares two items, and `fold` tells text to ignore letter case.

use std::borrow::Cow;

use super::not_found::{
    item_differs, item_found, item_missing, listed, order_breaks, text_found, text_missing,
    too_short,
};
use crate::diff::Place;
use crate::dispatch::{Collection, NotACollection, Other, Sequence, Text, View, is_endless};
use crate::evaluate::{Picks, Verdict, holds};
use crate::explain::Finding;
use crate::text::{self, TextLike};

pub trait Search<X: ?Sized>: View {
    fn contains(self, wanted: &X, same: fn(&Self::Item, &X) -> bool, fold: bool) -> Verdict;
}

type Same<V, W> = fn(&<V as View>::Item, &<W as View>::Item) -> bool;

/// Searches for each item of the collection `W`.
pub trait SearchEach<W: View>: View {
    fn all_of(self, wanted: W, same: Same<Self, W>, fold: bool) -> Verdict;
    fn any_of(self, wanted: W, same: Same<Self, W>, fold: bool) -> Verdict;
    fn in_order(self, wanted: W, same: Same<Self, W>, fold: bool) -> Verdict;
}

pub trait SearchEnds<W: View>: View {
    fn starts_with(self, wanted: W, same: Same<Self, W>, fold: bool) -> Verdict;
    fn ends_with(self, wanted: W, same: Same<Self, W>, fold: bool) -> Verdict;
}

impl<V: Sequence, X: ?Sized> Search<X> for V {
    #[inline]
    fn contains(self, wanted: &X, same: fn(&V::Item, &X) -> bool, _: bool) -> Verdict {
        let items = self.items();
        let room = if self.never_ends() {
            ENDLESS_SEARCH
        } else {
            usize::MAX
        };
        let mut index = 0;
        for item in items {
            if same(&item, wanted) {
                return Verdict::new(true, item_found, [index, 0, 0]);
            }
            index += 1;
            if index == room {
                return Verdict::ENDLESS;
            }
        }
        Verdict::new(false, item_missing, [0; 3])
    }
}

/// How far `contains` looks into an iterator that never ends.
const ENDLESS_SEARCH: usize = 1_000_000;

impl<V: Sequence, W: Collection> SearchEach<W> for V {
    fn all_of(self, wanted: W, same: Same<V, W>, _: bool) -> Verdict {
        if is_endless(&self.items()) {
            return Verdict::ENDLESS;
        }
        all_of(wanted, |wanted| {
            self.items().any(|item| same(&item, wanted))
        })
    }

    fn any_of(self, wanted: W, same: Same<V, W>, _: bool) -> Verdict {
        if is_endless(&self.items()) {
            return Verdict::ENDLESS;
        }
        any_of(wanted, |wanted| {
            self.items().any(|item| same(&item, wanted))
        })
    }

    fn in_order(self, wanted: W, same: Same<V, W>, _: bool) -> Verdict {
        let mut items = self.items();
        if is_endless(&items) {
            return Verdict::ENDLESS;
        }
        in_order(wanted, |wanted| items.any(|item| same(&item, wanted)))
    }
}

impl<V: Sequence, W: Collection> SearchEnds<W> for V {
    fn starts_with(self, wanted: W, same: Same<V, W>, _: bool) -> Verdict {
        if is_endless(&wanted.items()) {
            return ENDLESS_OPERAND;
        }
        run_at::<V, W>(self, 0, wanted, same)
    }

    fn ends_with(self, wanted: W, same: Same<V, W>, _: bool) -> Verdict {
        if is_endless(&self.items()) {
            return Verdict::ENDLESS;
        }
        if is_endless(&wanted.items()) {
            return ENDLESS_OPERAND;
        }
        match self.items().count().checked_sub(wanted.items().count()) {
            Some(start) => run_at::<V, W>(self, start, wanted, same),
            None => Verdict::new(false, too_short, [0; 3]),
        }
    }
}

fn run_at<V: View, W: View>(view: V, start: usize, wanted: W, same: Same<V, W>) -> Verdict {
    let mut items = view.items().skip(start);
    for (offset, wanted) in wanted.items().enumerate() {
        match items.next() {
            Some(item) if same(&item, &wanted) => {}
            Some(_) => return Verdict::new(false, item_differs, [start + offset, offset, 0]),
            None => return Verdict::new(false, too_short, [0; 3]),
        }
    }
    Verdict::plain(true)
}

pub(super) const ENDLESS_OPERAND: Verdict =
    Verdict::unusable(|_, _| Finding::that("the collection to compare with never ends"));

fn pick<W: View>(wanted: W, mut test: impl FnMut(&W::Item) -> bool) -> Option<Picks> {
    let items = wanted.items();
    if is_endless(&items) {
        return None;
    }
    let mut picks = Picks::NONE;
    for (index, item) in items.enumerate() {
        if test(&item) {
            picks.add(index);
        }
    }
    Some(picks)
}

fn all_of<W: View>(wanted: W, mut has: impl FnMut(&W::Item) -> bool) -> Verdict {
    match pick(wanted, |item| !has(item)) {
        None => ENDLESS_OPERAND,
        Some(missing) if missing.count == 0 => Verdict::plain(true),
        Some(missing) => Verdict::new(false, |f, marks| listed(f, "lacks", marks), missing.marks()),
    }
}

fn any_of<W: View>(wanted: W, has: impl FnMut(&W::Item) -> bool) -> Verdict {
    match pick(wanted, has) {
        None => ENDLESS_OPERAND,
        Some(found) if found.count == 0 => Verdict::plain(false),
        Some(found) => Verdict::new(true, |f, marks| listed(f, "has", marks), found.marks()),
    }
}

/// `advance` looks for an item in what the last search left.
fn in_order<W: View>(wanted: W, mut advance: impl FnMut(&W::Item) -> bool) -> Verdict {
    let mut items = wanted.items();
    if is_endless(&items) {
        return ENDLESS_OPERAND;
    }
    match items.position(|item| !advance(&item)) {
        Some(index) => Verdict::new(false, order_breaks, [index, 0, 0]),
        None => Verdict::plain(true),
    }
}

fn cased(text: &str, fold: bool) -> Cow<'_, str> {
    match fold {
        true => Cow::Owned(text::fold(text)),
        false => Cow::Borrowed(text),
    }
}

fn find_text(text: &str, needle: &str, place: Place, fold: bool) -> Verdict {
    if fold {
        let found = find_text(&cased(text, true), &cased(needle, true), place, false);
        return Verdict::plain(holds(&found));
    }
    match place {
        Place::Anywhere if text.contains(needle) => Verdict::new(true, text_found, [0; 3]),
        Place::Start if text.starts_with(needle) => Verdict::plain(true),
        Place::End if text.ends_with(needle) => Verdict::plain(true),
        Place::Anywhere => Verdict::new(false, |f, _| text_missing(f, Place::Anywhere), [0; 3]),
        Place::Start => Verdict::new(false, |f, _| text_missing(f, Place::Start), [0; 3]),
        Place::End => Verdict::new(false, |f, _| text_missing(f, Place::End), [0; 3]),
    }
}

impl<X: TextLike + ?Sized> Search<X> for Text<'_> {
    #[inline]
    fn contains(self, wanted: &X, _: fn(&Self::Item, &X) -> bool, fold: bool) -> Verdict {
        find_text(self.0, wanted.text(&mut [0; 4]), Place::Anywhere, fold)
    }
}

impl<W: Collection<Item: TextLike>> SearchEach<W> for Text<'_> {
    fn all_of(self, wanted: W, _: Same<Self, W>, fold: bool) -> Verdict {
        let text = cased(self.0, fold);
        all_of(wanted, |part| {
            text.contains(&*cased(part.text(&mut [0; 4]), fold))
        })
    }

    fn any_of(self, wanted: W, _: Same<Self, W>, fold: bool) -> Verdict {
        let text = cased(self.0, fold);
        any_of(wanted, |part| {
            text.contains(&*cased(part.text(&mut [0; 4]), fold))
        })
    }

    fn in_order(self, wanted: W, _: Same<Self, W>, fold: bool) -> Verdict {
        let text = cased(self.0, fold);
        let mut rest = &*text;
        in_order(wanted, |part| {
            let halves = rest.split_once(&*cased(part.text(&mut [0; 4]), fold));
            halves.inspect(|(_, after)| rest = after).is_some()
        })
    }
}

impl TextLike for Text<'_> {
    fn text<'a>(&'a self, _: &'a mut [u8; 4]) -> &'a str {
        self.0
    }
}

impl<T: TextLike + ?Sized> TextLike for Other<'_, T, NotACollection> {
    fn text<'a>(&'a self, buffer: &'a mut [u8; 4]) -> &'a str {
        self.0.text(buffer)
    }
}

impl<W: View + TextLike> SearchEnds<W> for Text<'_> {
    fn starts_with(self, wanted: W, _: Same<Self, W>, fold: bool) -> Verdict {
        find_text(self.0, wanted.text(&mut [0; 4]), Place::Start, fold)
    }

    fn ends_with(self, wanted: W, _: Same<Self, W>, fold: bool) -> Verdict {
        find_text(self.0, wanted.text(&mut [0; 4]), Place::End, fold)
    }
}
