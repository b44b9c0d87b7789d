//! The storage behind a table: one text and the offsets in it.

use std::collections::HashMap;

use enjamb_runtime::explain::alternatives;

pub(crate) struct Cells {
    pub(crate) title: Option<String>,
    columns: Vec<String>,
    by_name: HashMap<String, usize>,
    text: String,
    /// Where each cell ends, row after row.
    ends: Vec<usize>,
}

impl Cells {
    pub(crate) fn new(columns: Vec<String>) -> Self {
        Self {
            title: None,
            by_name: columns.iter().cloned().zip(0..).collect(),
            columns,
            text: String::new(),
            ends: Vec::new(),
        }
    }

    pub(crate) fn push(&mut self, cell: &str) {
        self.text.push_str(cell);
        self.ends.push(self.text.len());
    }

    pub(crate) fn columns(&self) -> &[String] {
        &self.columns
    }

    pub(crate) fn column(&self, name: &str) -> Option<usize> {
        self.by_name.get(name).copied()
    }

    /// `no column "nmae"`, and what may have been meant.
    pub(crate) fn lack(&self, name: &str) -> String {
        let others = alternatives(name, self.columns.iter().map(String::as_str));
        format!("no column {name:?}{others}")
    }

    pub(crate) fn row_count(&self) -> usize {
        self.ends.len().checked_div(self.columns.len()).unwrap_or(0)
    }

    pub(crate) fn cell(&self, row: usize, column: usize) -> &str {
        let index = row * self.columns.len() + column;
        let start = if index == 0 { 0 } else { self.ends[index - 1] };
        &self.text[start..self.ends[index]]
    }

    pub(crate) fn repeated_column(&self) -> Option<&str> {
        let mut names = self.columns.iter().enumerate();
        let repeated = names.find(|(index, name)| self.column(name) != Some(*index));
        repeated.map(|(_, name)| name.as_str())
    }

    /// Spreadsheets leave columns that have neither a name nor any text.
    pub(crate) fn without_unused_columns(self) -> Self {
        let rows = 0..self.row_count();
        let is_used = |&column: &usize| {
            let mut cells = rows.clone().map(|row| self.cell(row, column));
            !self.columns[column].is_empty() || cells.any(|cell| !cell.is_empty())
        };
        let used: Vec<usize> = (0..self.columns.len()).filter(is_used).collect();
        if used.len() == self.columns.len() {
            return self;
        }
        let mut kept = Self::new(used.iter().map(|&it| self.columns[it].clone()).collect());
        for row in rows {
            for &column in &used {
                kept.push(self.cell(row, column));
            }
        }
        kept
    }
}
