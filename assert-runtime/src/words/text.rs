//! Words for text.

use super::Words;
use crate::dispatch::Text;

impl<T: ?Sized> Words<'_, Text<'_>, T> {
    /// `is empty`: the text has no characters.
    #[inline]
    pub fn is_empty(self) -> bool {
        self.0.0.is_empty()
    }

    /// `is blank`: the text has nothing but white space.
    pub fn is_blank(self) -> bool {
        self.0.0.chars().all(char::is_whitespace)
    }
}
