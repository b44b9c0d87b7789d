use std::fmt;
use std::ops::Deref;
use std::path::Path;
use std::slice;
use std::sync::Arc;

use enjamb_decode::ReadError;
use enjamb_runtime::Failure;
use enjamb_runtime::explain::{Detail, Finding};
use enjamb_runtime::value::{Builder, Document, Value};
use serde::Serialize;

use crate::cells::Cells;
use crate::{Reader, Row, from_rows};

/// Rows of named cells. It is a collection of [`Row`]s, and a slice of them.
///
/// ```
/// use enjamb_table::Table;
///
/// let people = Table::parse("id,name\n1,Ann\n2,Bob\n")?;
/// assert_eq!(people.columns(), ["id", "name"]);
/// assert_eq!(people.len(), 2);
/// assert_eq!(&people[1]["name"], "Bob");
/// # Ok::<(), enjamb_table::ReadError>(())
/// ```
#[derive(Clone)]
pub struct Table {
    cells: Arc<Cells>,
    rows: Vec<Row>,
}

impl Table {
    pub(crate) fn new(cells: Cells) -> Self {
        let cells = Arc::new(cells);
        let rows = (0..cells.row_count()).map(|index| Row::new(Arc::clone(&cells), index));
        Self {
            rows: rows.collect(),
            cells,
        }
    }

    /// Reads CSV or TSV, as text or bytes, whose header names the columns.
    ///
    /// # Errors
    ///
    /// If the text is not a table, can be read in two ways, or is larger than 256 MiB.
    pub fn parse(text: impl AsRef<[u8]>) -> Result<Self, ReadError> {
        Self::reader().parse(text)
    }

    /// Reads a CSV or TSV file.
    ///
    /// # Errors
    ///
    /// If the file is missing, or for any reason that [`Table::parse`] has.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, ReadError> {
        Self::reader().read(path)
    }

    /// Reads with a separator, a header line or an encoding of your choice.
    pub fn reader() -> Reader {
        Reader::default()
    }

    /// Makes a row of each struct, map or tuple. `None` and a missing key are empty cells, and
    /// the columns of a tuple are named `0`, `1` and so on.
    ///
    /// ```
    /// use enjamb_table::Table;
    /// use std::collections::HashMap;
    ///
    /// let stock = Table::from_rows([HashMap::from([("pears", Some(2)), ("figs", None)])])?;
    /// assert_eq!([&stock[0]["pears"], &stock[0]["figs"]], ["2", ""]);
    /// # Ok::<(), enjamb_table::ReadError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a field does not fit in a cell, as a list or a struct does not.
    pub fn from_rows<R: Serialize>(rows: impl IntoIterator<Item = R>) -> Result<Self, ReadError> {
        from_rows::cells(rows).map(Self::new)
    }

    /// The names of the columns, in order. `has columns ["id", "name"]` asks for exactly these.
    pub fn columns(&self) -> &[String] {
        self.cells.columns()
    }

    /// The lines that stood above the header, if any did.
    pub fn title(&self) -> Option<&str> {
        self.cells.title.as_deref()
    }

    /// `has column("name")`. It finds the column's cells, for `which`.
    ///
    /// # Errors
    ///
    /// If there is no such column.
    pub fn has_column(&self, name: impl AsRef<str>) -> Result<Vec<&str>, Failure> {
        let name = name.as_ref();
        let column = self.cells.column(name);
        let column = column.ok_or_else(|| Finding::it(format!("has {}", self.cells.lack(name))))?;
        Ok((0..self.len())
            .map(|row| self.cells.cell(row, column))
            .collect())
    }

    /// `has columns(["id", "name"])`: it has all of these, in any order, and may have others.
    ///
    /// # Errors
    ///
    /// If one is missing. The failure is unusable if no name is given.
    pub fn has_columns(
        &self,
        names: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<&[String], Failure> {
        let mut names = names.into_iter().peekable();
        if names.peek().is_none() {
            return Err(Failure::unusable(
                "no column is named, so there is nothing to check",
            ));
        }
        let missing = names.filter(|name| self.cells.column(name.as_ref()).is_none());
        let lacks: Vec<String> = missing.map(|name| self.cells.lack(name.as_ref())).collect();
        match &lacks[..] {
            [] => Ok(self.columns()),
            [lack] => Err(Finding::it(format!("has {lack}")).into()),
            _ => {
                let finding = Finding::it(format!("lacks {} of them:", lacks.len()));
                Err(finding.with_all(lacks.into_iter().map(Detail::Line)).into())
            }
        }
    }
}

impl Deref for Table {
    type Target = [Row];

    fn deref(&self) -> &[Row] {
        &self.rows
    }
}

impl<'t> IntoIterator for &'t Table {
    type Item = &'t Row;
    type IntoIter = slice::Iter<'t, Row>;

    fn into_iter(self) -> Self::IntoIter {
        self.rows.iter()
    }
}

impl Document for Table {
    fn to_value(&self) -> Value {
        let mut builder = Builder::new();
        let mut texts: Vec<&str> = self.columns().iter().map(String::as_str).collect();
        builder.begin_table(&texts);
        for row in 0..self.len() {
            for (column, text) in texts.iter_mut().enumerate() {
                *text = self.cells.cell(row, column);
            }
            builder.row(&texts);
        }
        builder.end();
        builder.finish()
    }
}

impl fmt::Debug for Table {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_empty() {
            // Its columns are all that such a table has.
            return formatter
                .debug_struct("Table")
                .field("columns", &self.columns())
                .finish();
        }
        self.rows.fmt(formatter)
    }
}
