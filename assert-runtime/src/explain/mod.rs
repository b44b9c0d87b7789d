//! Why a check failed, as data. One renderer lays it out.

mod block;
mod claim;
mod finding;
mod names;
mod part;
mod rows;
mod shown;

pub(crate) use block::{Block, Explanation};
pub(crate) use claim::Claim;
#[doc(hidden)]
pub use claim::Facts;
pub use finding::{Detail, Finding};
pub use names::alternatives;
pub(crate) use rows::Rows;
pub(crate) use shown::WithoutDebug;
#[doc(hidden)]
pub use shown::{FindingProbe, FoundProbe, Probe, Shown};
