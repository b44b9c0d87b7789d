//! The domain's own words: `is not_found`, `is forbidden` and `has field_error("email")`.

use crate::domain::Error;

pub trait ErrorWords {
    fn is_not_found(&self) -> bool;
    fn is_forbidden(&self) -> bool;
    /// `which` goes on to the problem with the field.
    fn has_field_error(&self, field: &str) -> Option<&'static str>;
}

impl ErrorWords for Error {
    fn is_not_found(&self) -> bool {
        matches!(self, Self::NotFound(_))
    }

    fn is_forbidden(&self) -> bool {
        matches!(self, Self::Forbidden)
    }

    fn has_field_error(&self, field: &str) -> Option<&'static str> {
        let Self::Invalid(errors) = self else {
            return None;
        };
        errors
            .iter()
            .find(|error| error.field == field)
            .map(|error| error.problem)
    }
}
