//! Lets a method that returns `impl Trait` give either a stub's result or its default body's.

use std::fmt::{self, Debug, Display};
use std::pin::Pin;
use std::task::{Context, Poll};

/// Runs a default body, so that a `return` in it leaves only the body.
pub fn run_once<R>(body: impl FnOnce() -> R) -> R {
    body()
}

/// One of two values that implement the same trait.
#[derive(Clone)]
pub enum Either<S, D> {
    /// What a stub gave.
    Stubbed(S),
    /// What the default body gave.
    Default(D),
}

macro_rules! either {
    ($either:expr, $side:ident => $result:expr) => {
        match $either {
            Either::Stubbed($side) => $result,
            Either::Default($side) => $result,
        }
    };
}

impl<S: Iterator, D: Iterator<Item = S::Item>> Iterator for Either<S, D> {
    type Item = S::Item;

    fn next(&mut self) -> Option<S::Item> {
        either!(self, side => side.next())
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        either!(self, side => side.size_hint())
    }
}

impl<S: DoubleEndedIterator, D: DoubleEndedIterator<Item = S::Item>> DoubleEndedIterator
    for Either<S, D>
{
    fn next_back(&mut self) -> Option<S::Item> {
        either!(self, side => side.next_back())
    }
}

impl<S: ExactSizeIterator, D: ExactSizeIterator<Item = S::Item>> ExactSizeIterator
    for Either<S, D>
{
}

impl<S: Future + Unpin, D: Future<Output = S::Output> + Unpin> Future for Either<S, D> {
    type Output = S::Output;

    fn poll(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<S::Output> {
        either!(self.get_mut(), side => Pin::new(side).poll(context))
    }
}

impl<S: Display, D: Display> Display for Either<S, D> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        either!(self, side => side.fmt(formatter))
    }
}

impl<S: Debug, D: Debug> Debug for Either<S, D> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        either!(self, side => side.fmt(formatter))
    }
}
