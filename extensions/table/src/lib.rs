//! Tables for enjamb's checks: CSV, TSV and any rows that are `Serialize`.
//!
//! Tests reach this crate as `enjamb::table`, with the feature `table`.

mod cells;
mod from_rows;
mod layout;
mod reader;
mod records;
mod row;
mod table;

pub use enjamb_decode::ReadError;
pub use reader::Reader;
pub use row::Row;
pub use table::Table;
