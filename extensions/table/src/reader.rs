//! Text and files to tables.

use std::path::Path;

use enjamb_decode::{Encoding, ReadError, Unmarked, decode, read_file, without_mark};

use crate::Table;
use crate::cells::Cells;
use crate::layout::{self, Layout};
use crate::records::{Dialect, Records};

/// Settles what a table's text leaves open. [`Table::reader`] makes one.
///
/// ```
/// use enjamb_table::Table;
///
/// let text = "Prices, net\nitem;price, EUR\ntea;1,50\n";
/// let prices = Table::reader().separator(';').header_line(2).parse(text)?;
/// assert_eq!(&prices[0]["price, EUR"], "1,50");
/// # Ok::<(), enjamb_table::ReadError>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Reader {
    separator: Option<char>,
    header_line: Option<usize>,
    encoding: Option<String>,
    has_plain_quotes: bool,
}

impl Reader {
    /// The character between cells. It must be ASCII.
    pub fn separator(mut self, separator: char) -> Self {
        self.separator = Some(separator);
        self
    }

    /// The line that names the columns, counted from 1. All above it is the title.
    pub fn header_line(mut self, line: usize) -> Self {
        self.header_line = Some(line);
        self
    }

    /// The encoding of bytes that have no byte-order mark, such as `"shift_jis"` or `"latin2"`.
    pub fn encoding(mut self, label: &str) -> Self {
        self.encoding = Some(label.to_owned());
        self
    }

    /// Reads `"` as a character like any other, as in TSV that never quotes its cells.
    pub fn plain_quotes(mut self) -> Self {
        self.has_plain_quotes = true;
        self
    }

    /// Reads a file, as [`Table::read`] does.
    ///
    /// # Errors
    ///
    /// If the file is missing, or for any reason that [`Reader::parse`] has.
    pub fn read(&self, path: impl AsRef<Path>) -> Result<Table, ReadError> {
        let path = path.as_ref();
        let is_tsv = path
            .extension()
            .is_some_and(|it| it.eq_ignore_ascii_case("tsv"));
        let table = self.table(&read_file(path)?, is_tsv);
        table.map_err(|error| error.in_file(path))
    }

    /// Reads text or bytes, as [`Table::parse`] does.
    ///
    /// # Errors
    ///
    /// If the text is not a table, can be read in two ways, or is past the size limit.
    pub fn parse(&self, text: impl AsRef<[u8]>) -> Result<Table, ReadError> {
        self.table(text.as_ref(), false)
    }

    fn table(&self, bytes: &[u8], prefers_tabs: bool) -> Result<Table, ReadError> {
        let advice = r#"name the encoding, as in Table::reader().encoding("windows-1250")"#;
        let decoded = decode(bytes, self.unmarked()?, advice)?;
        let text = without_mark(&decoded)?;
        if let Some(offset) = text.find('\0') {
            let error = ReadError::new("there is a NUL character, so this is not text");
            return Err(error.at(text, offset));
        }
        let (announced, top) = layout::announced_separator(text);
        let request = layout::Request {
            separator: self.checked_separator()?.or(announced),
            header: self
                .header_line
                .map(|line| line_start(text, line))
                .transpose()?,
            top,
            prefers_tabs,
            has_quoting: !self.has_plain_quotes,
        };
        let Layout { dialect, header } = layout::find(text, &request)?;
        let title = text[top.min(header)..header].lines();
        let title = title.map(|line| line.trim_end_matches(char::from(dialect.separator)).trim());
        let title: Vec<&str> = title.filter(|line| !line.is_empty()).collect();
        let mut cells = read_cells(text, header, dialect)?;
        cells.title = Some(title.join("\n")).filter(|title| !title.is_empty());
        Ok(Table::new(cells))
    }

    fn unmarked(&self) -> Result<Unmarked, ReadError> {
        let Some(label) = &self.encoding else {
            return Ok(Unmarked::Utf8OrWindows1252);
        };
        let encoding = Encoding::for_label_no_replacement(label.as_bytes());
        let unknown = || ReadError::new(format!("the encoding {label:?} is not known"));
        encoding.map(Unmarked::In).ok_or_else(unknown)
    }

    fn checked_separator(&self) -> Result<Option<u8>, ReadError> {
        match self.separator {
            Some(bad @ ('"' | '\r' | '\n' | '\u{80}'..)) => Err(ReadError::new(format!(
                "{bad:?} cannot be a separator: it must be ASCII, and no quote or line break"
            ))),
            separator => Ok(separator.map(|ascii| ascii as u8)),
        }
    }
}

fn line_start(text: &str, line: usize) -> Result<usize, ReadError> {
    let breaks = text.match_indices(['\n', '\r']).map(|(at, _)| at);
    let ends = breaks.filter(|&at| !text[at..].starts_with("\r\n"));
    let mut starts = [0].into_iter().chain(ends.map(|at| at + 1));
    let start = line.checked_sub(1).and_then(|index| starts.nth(index));
    start.filter(|&start| start < text.len()).ok_or_else(|| {
        ReadError::new(format!(
            "there is no line {line} to be the header; lines count from 1"
        ))
    })
}

fn read_cells(text: &str, header: usize, dialect: Dialect) -> Result<Cells, ReadError> {
    let mut records = Records::new(text, header, dialect);
    if !records.advance()? || records.cells().all(|cell| column_name(cell).is_empty()) {
        return Err(ReadError::new("there is no header: no column has a name"));
    }
    let header = records.start();
    let columns: Vec<String> = records.cells().map(column_name).collect();
    let width = columns.len();
    let mut cells = Cells::new(columns);
    while records.advance()? {
        if records.is_empty() && width > 1 {
            continue;
        }
        if records.width() != width {
            let found = match records.width() {
                1 => "1 cell".to_owned(),
                count => format!("{count} cells"),
            };
            let error = ReadError::new(format!("this row has {found}, but the header has {width}"));
            let error = error.at(text, records.start());
            return Err(if cells.row_count() == 0 {
                error.advise(layout::HEADER_ADVICE)
            } else {
                error
            });
        }
        records.cells().for_each(|cell| cells.push(cell));
    }
    let cells = cells.without_unused_columns();
    let cause = match cells.repeated_column() {
        None => return Ok(cells),
        Some("") => "two columns have cells but no name".to_owned(),
        Some(name) => format!("two columns are named {name:?}"),
    };
    Err(ReadError::new(cause).at(text, header))
}

/// In `id, "name"` the space hides the quotes from the parser.
fn column_name(cell: &str) -> String {
    let name = cell.trim();
    let unquoted = name.strip_prefix('"').and_then(|it| it.strip_suffix('"'));
    match unquoted {
        Some(inner) if cell.starts_with(' ') && !inner.contains('"') => inner.trim().to_owned(),
        _ => name.to_owned(),
    }
}
