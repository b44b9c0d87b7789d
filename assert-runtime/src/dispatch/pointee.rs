//! The value at the end of a chain of references and smart pointers.

use super::{Behind, Pick, Rung, ladder, rung};

pub struct Itself;

impl<'a, T: ?Sized + 'a> Pick<'a, T> for Itself {
    type View = &'a T;

    #[inline]
    fn pick(subject: &'a T) -> &'a T {
        subject
    }
}

type Twice<S> = Behind<Behind<S>>;

ladder!(
    Twice<Twice<Itself>>,
    Behind<Twice<Itself>>,
    Twice<Itself>,
    Behind<Itself>,
    Itself,
);

#[inline]
pub fn pointees<T: ?Sized>(_: &T) -> Rung<'_, T, Twice<Twice<Itself>>> {
    rung()
}
