use std::fmt;
use std::ops::Deref;

use hyper::body::Bytes;

use super::Query;

/// The body of a [`Request`](crate::Request). It dereferences to bytes, and equals text or bytes.
#[derive(Clone, PartialEq, Eq)]
pub struct Body(Bytes);

impl Body {
    pub(crate) fn new(bytes: Vec<u8>) -> Self {
        Self(bytes.into())
    }

    /// The body as text.
    ///
    /// # Panics
    ///
    /// If it is not UTF-8.
    #[track_caller]
    pub fn text(&self) -> &str {
        match str::from_utf8(self) {
            Ok(text) => text,
            Err(error) => panic!("the request's body is not text: {error}"),
        }
    }

    /// The fields of a body sent as `application/x-www-form-urlencoded`.
    ///
    /// # Panics
    ///
    /// If it is not UTF-8.
    #[track_caller]
    pub fn form(&self) -> Query {
        Query::parse(self.text())
    }
}

impl Deref for Body {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &self.0
    }
}

impl AsRef<[u8]> for Body {
    fn as_ref(&self) -> &[u8] {
        self
    }
}

macro_rules! equals {
    ($($(for<const $length:ident>)? [$other:ty]),*) => {$(
        impl$(<const $length: usize>)? PartialEq<$other> for Body {
            fn eq(&self, other: &$other) -> bool {
                self.0 == AsRef::<[u8]>::as_ref(other)
            }
        }
    )*};
}

equals!([str], [&str], [String], [[u8]], [&[u8]], [Vec<u8>]);
equals!(for<const N> [[u8; N]], for<const N> [&[u8; N]]);

/// Writes a string if the body is UTF-8, and a byte string if not.
impl fmt::Debug for Body {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match str::from_utf8(self) {
            Ok(text) => text.fmt(formatter),
            Err(_) => self.0.fmt(formatter),
        }
    }
}
