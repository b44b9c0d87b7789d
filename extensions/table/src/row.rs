use std::fmt;
use std::ops::Index;
use std::sync::{Arc, OnceLock};

use enjamb_runtime::value::{Builder, Document, Value};

use crate::cells::Cells;

/// One row of a [`Table`](crate::Table). `row["name"]` is the text of a cell.
#[derive(Clone)]
pub struct Row {
    cells: Arc<Cells>,
    index: usize,
    /// Made when the row is first indexed. A `str` would not compile in `row["name"] == "Ann"`.
    strings: OnceLock<Box<[String]>>,
}

impl Row {
    pub(crate) fn new(cells: Arc<Cells>, index: usize) -> Self {
        Self {
            cells,
            index,
            strings: OnceLock::new(),
        }
    }

    /// The text of the cell in `column`, if the table has that column.
    pub fn get(&self, column: &str) -> Option<&str> {
        Some(self.cells.cell(self.index, self.cells.column(column)?))
    }

    /// Each column's name with this row's text in it.
    pub fn cells(&self) -> impl Iterator<Item = (&str, &str)> {
        let columns = self.cells.columns().iter().enumerate();
        columns.map(|(column, name)| (name.as_str(), self.cells.cell(self.index, column)))
    }
}

impl Index<&str> for Row {
    type Output = String;

    /// # Panics
    ///
    /// If the table has no such column, so that a misspelt name never passes for an empty cell.
    #[track_caller]
    fn index(&self, column: &str) -> &String {
        let copies = || self.cells().map(|(_, text)| text.to_owned()).collect();
        match self.cells.column(column) {
            Some(position) => &self.strings.get_or_init(copies)[position],
            None => panic!("the table has {}", self.cells.lack(column)),
        }
    }
}

impl Document for Row {
    fn to_value(&self) -> Value {
        let mut builder = Builder::new();
        builder.begin_object();
        for (column, text) in self.cells() {
            builder.key(column);
            builder.cell(text);
        }
        builder.end();
        builder.finish()
    }
}

impl fmt::Debug for Row {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_map().entries(self.cells()).finish()
    }
}
