//! Words that ask for a value's real type: `is of_type` and `has cause`.

use std::any::Any;
use std::error::Error;
use std::io;
use std::iter;
use std::sync::Arc;

use super::Words;
use crate::dispatch::{Behind, Pick, Rung, Through, ladder, rung};
use crate::evaluate::{Answer, Continues, Finds, State};
use crate::explain::{Detail, Facts, Finding};
use crate::settings::caps;
use crate::value::Value;

type DynError = dyn Error + 'static;

/// A chain longer than this is taken to be a circle.
const LONGEST_CHAIN: usize = 1000;

#[derive(Clone, Copy)]
pub struct AnError<'a>(&'a DynError);

#[derive(Clone, Copy)]
pub struct Anything<'a>(&'a dyn Any);

pub struct Erased;

macro_rules! erased {
    ($($view:ident: $($type:ty),*;)*) => {$($(
        impl<'a> Pick<'a, $type> for Erased {
            type View = $view<'a>;

            fn pick(subject: &'a $type) -> $view<'a> {
                $view(subject)
            }
        }
    )*)*};
}

erased! {
    AnError: dyn Error + 'static, dyn Error + Send + 'static, dyn Error + Send + Sync + 'static;
    Anything: dyn Any + 'static, dyn Any + Send + 'static, dyn Any + Send + Sync + 'static;
}

pub struct Concrete;

impl<'a, E: Error + 'static> Pick<'a, E> for Concrete {
    type View = AnError<'a>;

    fn pick(subject: &'a E) -> AnError<'a> {
        AnError(subject)
    }
}

pub struct Neither;

impl<'a, T: ?Sized> Pick<'a, T> for Neither {
    type View = ();

    fn pick(_: &T) {}
}

type Two<S> = Behind<Behind<S>>;
type Three<S> = Behind<Two<S>>;

// Innermost first: `&E` and `Box<E>` are errors too, but would never downcast to `E`.
ladder!(
    Three<Erased>,
    Three<Concrete>,
    Two<Erased>,
    Two<Concrete>,
    Behind<Erased>,
    Behind<Concrete>,
    Erased,
    Concrete,
    Through<Erased>,
    Through<Through<Erased>>,
    Through<Through<Through<Erased>>>,
    Neither,
);

pub fn dynamics<T: ?Sized>(_: &T) -> Rung<'_, T, Three<Erased>> {
    rung()
}

/// What a downcast found, and the error that it was tried on.
pub struct Downcast<'a, X> {
    found: Option<&'a X>,
    chain: Option<&'a DynError>,
}

impl<'a, T: ?Sized> Words<'_, Anything<'a>, T> {
    /// `is of_type::<X>()`: the value behind the `dyn Any` is an `X`. `which` continues on it.
    pub fn is_of_type<X: Any>(self) -> Downcast<'a, X> {
        Downcast {
            found: self.0.0.downcast_ref(),
            chain: None,
        }
    }
}

impl<'a, T: ?Sized> Words<'_, AnError<'a>, T> {
    /// `is of_type::<E>()`: the error is an `E`. `which` continues on it.
    pub fn is_of_type<E: Error + 'static>(self) -> Downcast<'a, E> {
        Downcast {
            found: self.0.0.downcast_ref(),
            chain: None,
        }
    }

    /// `has cause::<E>()`: the error or one of its sources is an `E`. `which` continues on it.
    pub fn has_cause<E: Error + 'static>(self) -> Downcast<'a, E> {
        Downcast {
            found: chain(self.0.0).find_map(downcast),
            chain: Some(self.0.0),
        }
    }
}

fn downcast<E: Error + 'static>(error: &DynError) -> Option<&E> {
    let boxed = || error.downcast_ref::<Box<E>>().map(|boxed| &**boxed);
    let shared = || error.downcast_ref::<Arc<E>>().map(|shared| &**shared);
    error.downcast_ref().or_else(boxed).or_else(shared)
}

fn chain(error: &DynError) -> impl Iterator<Item = &DynError> {
    // An `io::Error` skips the error that it wraps, and gives that one's source as its own.
    fn next<'a>(error: &&'a DynError) -> Option<&'a DynError> {
        match error.downcast_ref().and_then(io::Error::get_ref) {
            Some(wrapped) => Some(wrapped),
            None => (*error).source(),
        }
    }
    iter::successors(Some(error), next).take(LONGEST_CHAIN)
}

impl<X> Answer for Downcast<'_, X> {
    fn state(&self) -> State {
        State::from(self.found.is_some())
    }

    fn finding(&self, facts: &Facts<'_>) -> Option<Finding> {
        Some(not_found(self.chain, facts))
    }
}

fn not_found(error: Option<&DynError>, facts: &Facts<'_>) -> Finding {
    let Some(error) = error else {
        return match facts.subject().brief() {
            opaque if opaque.starts_with("Any {") => Finding::it("is of another type"),
            shown => Finding::it(format!("is of another type: {shown}")),
        };
    };
    let room = caps().differences;
    let message = |error: &DynError| Value::from_debug(&format_args!("{error}")).brief();
    let rows = chain(error).take(room).map(message).map(Detail::Line);
    Finding::that("no error in its chain is of that type:")
        .with_all(rows)
        .omitting(chain(error).count().saturating_sub(room))
}

impl<X> Finds for Downcast<'_, X> {
    type Found = X;

    fn found(&self) -> Option<&X> {
        self.found
    }
}

impl<X> Continues for Downcast<'_, X> {}
