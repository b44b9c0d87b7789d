//! The records of a text, with the faults that the `csv` crate forgives made into errors.

use csv::{ReaderBuilder, StringRecord};
use enjamb_decode::ReadError;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Dialect {
    pub(crate) separator: u8,
    pub(crate) has_quoting: bool,
}

pub(crate) struct Records<'t> {
    text: &'t str,
    dialect: Dialect,
    reader: csv::Reader<&'t [u8]>,
    /// Where in `text` the reader began.
    origin: usize,
    record: StringRecord,
    start: usize,
}

impl<'t> Records<'t> {
    pub(crate) fn new(text: &'t str, origin: usize, dialect: Dialect) -> Self {
        let reader = ReaderBuilder::new()
            .has_headers(false)
            .flexible(true)
            .delimiter(dialect.separator)
            .quoting(dialect.has_quoting)
            .from_reader(&text.as_bytes()[origin..]);
        Self {
            text,
            dialect,
            reader,
            origin,
            record: StringRecord::new(),
            start: origin,
        }
    }

    /// Moves to the next record that is not a blank line. False at the end.
    pub(crate) fn advance(&mut self) -> Result<bool, ReadError> {
        loop {
            let before = self.offset();
            let found = self.reader.read_record(&mut self.record);
            if !found.map_err(|error| ReadError::new(error.to_string()).at(self.text, before))? {
                return Ok(false);
            }
            let raw = self.text[before..self.offset()].trim_start_matches(['\r', '\n']);
            self.start = self.offset() - raw.len();
            if self.dialect.has_quoting && raw.contains('"') {
                self.check_quotes(raw.as_bytes())?;
            }
            if !raw.trim_ascii().is_empty() {
                return Ok(true);
            }
        }
    }

    fn offset(&self) -> usize {
        self.origin + self.reader.position().byte() as usize
    }

    /// The crate lets an open quote swallow the rest of the file, and reads `"a"b` as `ab`.
    fn check_quotes(&self, raw: &[u8]) -> Result<(), ReadError> {
        let fault = |cause: &str, at: usize| {
            let advice =
                "write a quote in a quoted cell as \"\", or use Table::reader().plain_quotes()";
            Err(ReadError::new(cause)
                .at(self.text, self.start + at)
                .advise(advice))
        };
        let separator = self.dialect.separator;
        let (mut at, mut opened, mut starts_cell) = (0, None, true);
        while at < raw.len() {
            match (raw[at], opened) {
                (b'"', None) if starts_cell => opened = Some(at),
                (b'"', Some(_)) => match raw.get(at + 1) {
                    Some(b'"') => at += 1,
                    Some(b'\r' | b'\n') | None => opened = None,
                    Some(&next) if next == separator => opened = None,
                    Some(_) => return fault("a cell goes on after its closing quote", at + 1),
                },
                _ => {}
            }
            starts_cell = raw[at] == separator;
            at += 1;
        }
        opened.map_or(Ok(()), |at| fault("this quote is never closed", at))
    }

    /// Where the record begins in the text.
    pub(crate) fn start(&self) -> usize {
        self.start
    }

    pub(crate) fn width(&self) -> usize {
        self.record.len()
    }

    /// Whether no cell has any text.
    pub(crate) fn is_empty(&self) -> bool {
        self.record.as_slice().is_empty()
    }

    pub(crate) fn cells(&self) -> impl Iterator<Item = &str> {
        self.record.iter()
    }
}
