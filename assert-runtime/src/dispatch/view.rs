//! Tells text, collections and everything else apart.

use std::fmt::{self, Debug};
use std::marker::PhantomData;
use std::ops::Deref;
use std::sync::mpsc::Receiver;

use super::collection::{List, Map, Slice, Stream, Yielded};
use super::{Pick, Rung, Through, ladder, rung};
use crate::Recorder;

/// The top of the ladder. To make a struct costs the compiler less than to call a function.
pub struct Views<'a, T: ?Sized>(pub &'a T);

impl<'a, T: ?Sized> Views<'a, T>
where
    Known: Pick<'a, T>,
{
    #[inline(always)]
    pub fn view(self, subject: &'a T) -> <Known as Pick<'a, T>>::View {
        Known::pick(subject)
    }
}

impl<'a, T: ?Sized> Deref for Views<'a, T> {
    type Target = Rung<'a, T, OfPairs>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &Rung(PhantomData)
    }
}

#[derive(Clone, Copy)]
pub struct Text<'a>(pub(crate) &'a str);

impl Debug for Text<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

/// Neither text nor a collection. `Why` chooses the error for a phrase that needs one.
pub struct Other<'a, T: ?Sized, Why>(pub(crate) &'a T, PhantomData<Why>);

pub struct NotACollection;
/// An `Option` or a `Result`. It can be iterated, but a test that does so is surely a mistake.
pub struct Wrapper;
/// An iterator that is not `Clone`, or a channel: to look at its items would use them up.
pub struct OnePass;

impl<T: ?Sized, Why> Clone for Other<'_, T, Why> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized, Why> Copy for Other<'_, T, Why> {}

impl<T: Debug + ?Sized, Why> Debug for Other<'_, T, Why> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

/// Types whose view is settled by name: those that the general rungs would take for something
/// else, and the most common ones, which so are found in one step.
pub struct Known;

macro_rules! known {
    ($(<$($parameter:ident),*> $type:ty => $view:ty, $make:expr;)*) => {$(
        impl<'a $(, $parameter: 'a)*> Pick<'a, $type> for Known {
            type View = $view;

            #[inline]
            fn pick(subject: &'a $type) -> $view {
                $make(subject)
            }
        }
    )*};
}

known! {
    <> str => Text<'a>, Text;
    <> String => Text<'a>, Text;
    <T> [T] => Slice<'a, T>, Slice;
    <T> Vec<T> => Slice<'a, T>, Slice;
    <T> Option<T> => Other<'a, Option<T>, Wrapper>, other;
    <T, E> Result<T, E> => Other<'a, Result<T, E>, Wrapper>, other;
    <T> Receiver<T> => Other<'a, Receiver<T>, OnePass>, other;
}

fn other<T: ?Sized, Why>(subject: &T) -> Other<'_, T, Why> {
    Other(subject, PhantomData)
}

impl<'a, T: 'a, const N: usize> Pick<'a, [T; N]> for Known {
    type View = Slice<'a, T>;

    #[inline]
    fn pick(subject: &'a [T; N]) -> Self::View {
        Slice(subject)
    }
}

/// The general rungs would take the copies in a `Recorder<&'static str>` for borrowed items.
impl<'a, T: Clone + 'a> Pick<'a, Recorder<T>> for Known {
    type View = Yielded<'a, Recorder<T>>;

    fn pick(subject: &'a Recorder<T>) -> Self::View {
        Yielded(subject)
    }
}

pub struct OfPairs;

impl<'a, C: ?Sized + 'a, K: ?Sized + 'a, V: ?Sized + 'a> Pick<'a, C> for OfPairs
where
    &'a C: IntoIterator<Item = (&'a K, &'a V)>,
{
    type View = Map<'a, C>;

    #[inline]
    fn pick(subject: &'a C) -> Self::View {
        Map(subject)
    }
}

pub struct OfReferences;

impl<'a, 'i, C: ?Sized + 'a, T: ?Sized + 'i> Pick<'a, C> for OfReferences
where
    &'a C: IntoIterator<Item = &'i T>,
{
    type View = List<'a, C>;

    #[inline]
    fn pick(subject: &'a C) -> Self::View {
        List(subject)
    }
}

pub struct OfValues;

impl<'a, C: ?Sized + 'a> Pick<'a, C> for OfValues
where
    &'a C: IntoIterator,
{
    type View = Yielded<'a, C>;

    #[inline]
    fn pick(subject: &'a C) -> Self::View {
        Yielded(subject)
    }
}

pub struct Replayable;

impl<'a, I: Iterator + Clone + 'a> Pick<'a, I> for Replayable {
    type View = Stream<'a, I>;

    #[inline]
    fn pick(subject: &'a I) -> Self::View {
        Stream(subject)
    }
}

impl<'a, I: Iterator + ?Sized + 'a> Pick<'a, I> for OnePass {
    type View = Other<'a, I, OnePass>;

    fn pick(subject: &'a I) -> Self::View {
        other(subject)
    }
}

impl<'a, T: ?Sized + 'a> Pick<'a, T> for NotACollection {
    type View = Other<'a, T, NotACollection>;

    fn pick(subject: &'a T) -> Self::View {
        other(subject)
    }
}

type One<S> = Through<S>;
type Two<S> = Through<One<S>>;
type Three<S> = Through<Two<S>>;
type Four<S> = Through<Three<S>>;
type Five<S> = Through<Four<S>>;

macro_rules! view_ladder {
    ($($depth:ident)*) => {
        ladder!(
            Known, OfPairs, OfReferences, OfValues, Replayable,
            $(
                $depth<Known>, $depth<OfPairs>, $depth<OfReferences>, $depth<OfValues>,
                $depth<Replayable>,
            )*
            OnePass, NotACollection,
        );
    };
}

view_ladder!(One Two Three Four Five);

/// The same for an editor, which follows no more than 20 rungs. It looks behind fewer pointers.
pub fn shallow_views<T: ?Sized>(_: &T) -> Rung<'_, T, Shallow<Known>> {
    rung()
}

/// `S`, as a rung of that ladder.
pub struct Shallow<S>(S);

impl<'a, T: ?Sized, S: Pick<'a, T>> Pick<'a, T> for Shallow<S> {
    type View = S::View;

    fn pick(subject: &'a T) -> S::View {
        S::pick(subject)
    }
}

macro_rules! shallow_ladder {
    ($($strategy:ty),*) => { ladder!($(Shallow<$strategy>),*); };
}

shallow_ladder! {
    Known, OfPairs, OfReferences, OfValues, Replayable,
    One<Known>, One<OfPairs>, One<OfReferences>, One<OfValues>, One<Replayable>,
    Two<Known>, Two<OfPairs>, Two<OfReferences>, Two<OfValues>, Two<Replayable>,
    Three<Known>, OnePass, NotACollection
}
