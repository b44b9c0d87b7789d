//! Why a check failed, as data. One renderer lays it out.

mod finding;

pub use finding::{Detail, Finding};
