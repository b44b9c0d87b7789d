//! Rows that are `Serialize` to a table.
//!
//! The `csv` crate's serializer takes neither maps nor flattened structs, and query results are
//! often one or the other.

mod serializer;

use std::collections::HashMap;

use enjamb_decode::{ReadError, check_size};
use serde::Serialize;

use crate::cells::Cells;
use serializer::Flat;

pub(crate) fn cells<R: Serialize>(rows: impl IntoIterator<Item = R>) -> Result<Cells, ReadError> {
    let mut columns: Vec<String> = Vec::new();
    let mut by_name: HashMap<String, usize> = HashMap::new();
    let mut table: Vec<Vec<Option<String>>> = Vec::new();
    let mut size = 0;
    for (index, row) in rows.into_iter().enumerate() {
        let refuse = |cause: &str| ReadError::new(format!("row [{index}]: {cause}"));
        let named = match serializer::flatten(&row).map_err(|error| refuse(&error.0))? {
            Flat::Row(named) if !named.is_empty() => named,
            Flat::Row(_) => return Err(refuse("it has no cells")),
            Flat::Cell(_) => return Err(refuse("it is one value, not a struct, a map or a tuple")),
        };
        let mut cells = vec![None; columns.len()];
        for (name, text) in named {
            size += text.len();
            let column = *by_name.entry(name).or_insert_with_key(|name| {
                columns.push(name.clone());
                cells.push(None);
                columns.len() - 1
            });
            if cells[column].replace(text).is_some() {
                return Err(refuse(&format!(
                    "two columns are named {:?}",
                    columns[column]
                )));
            }
        }
        table.push(cells);
        check_size(size + table.len() * columns.len())?;
    }
    let width = columns.len();
    let mut cells = Cells::new(columns);
    for row in &table {
        for column in 0..width {
            cells.push(row.get(column).and_then(Option::as_deref).unwrap_or(""));
        }
    }
    Ok(cells)
}
