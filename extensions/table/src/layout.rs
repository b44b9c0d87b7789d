//! Finds a table's separator and header. Where two readings are sound, neither is chosen.

use enjamb_decode::ReadError;

use crate::records::{Dialect, Records};

pub(crate) const HEADER_ADVICE: &str = "if a title stands above the header, name the header's line with Table::reader().header_line(n)";

const SEPARATORS: [u8; 4] = *b",;\t|";
/// The records that are looked at.
const SAMPLE: usize = 64;
const MAX_TITLE_LINES: usize = 10;

/// What is known before the cells are looked at.
pub(crate) struct Request {
    pub(crate) separator: Option<u8>,
    /// The offset of the header.
    pub(crate) header: Option<usize>,
    /// The offset after any `sep=` line.
    pub(crate) top: usize,
    pub(crate) prefers_tabs: bool,
    pub(crate) has_quoting: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct Layout {
    pub(crate) dialect: Dialect,
    /// The offset of the header.
    pub(crate) header: usize,
}

/// How well a separator explains the text, from worst to best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    OneColumn,
    /// Even rows below a line that may be a title, or may be the header.
    Doubtful,
    /// A header of this many cells, and a row of another number.
    Ragged(usize),
    Titled,
    Even,
}

/// A record that has some text.
struct Line {
    start: usize,
    cells: Vec<String>,
    follows_gap: bool,
}

/// The separator that Excel's `sep=;` line names, and the offset after that line.
pub(crate) fn announced_separator(text: &str) -> (Option<u8>, usize) {
    let line = text.split(['\r', '\n']).next().unwrap_or("");
    match line.trim_matches('"').as_bytes() {
        [
            b's' | b'S',
            b'e' | b'E',
            b'p' | b'P',
            b'=',
            separator,
            padding @ ..,
        ] if separator.is_ascii() && padding.iter().all(|byte| byte == separator) => {
            (Some(*separator), line.len())
        }
        _ => (None, 0),
    }
}

pub(crate) fn find(text: &str, request: &Request) -> Result<Layout, ReadError> {
    let candidates = match &request.separator {
        Some(separator) => &[*separator][..],
        None => &SEPARATORS,
    };
    let readings = candidates.iter().map(|&it| reading(text, request, it));
    let mut readings: Vec<(Fit, Layout)> = readings.collect();
    let is_preferred = |layout: &Layout| request.prefers_tabs && layout.dialect.separator == b'\t';
    // A .tsv file may have one column, with commas in its cells.
    let is_tsv = |(fit, layout): &(Fit, Layout)| is_preferred(layout) && *fit != Fit::OneColumn;
    if readings.iter().any(is_tsv) || request.prefers_tabs && !readings.iter().any(is_even) {
        readings.sort_by_key(|(_, layout)| !is_preferred(layout));
        readings.truncate(1);
    }
    readings.sort_by_key(|&(fit, _)| std::cmp::Reverse(fit));
    let (fit, layout) = readings[0];
    match (fit, readings.get(1)) {
        (Fit::Even | Fit::Titled, Some((rival_fit, rival))) if *rival_fit == fit => {
            let [one, other] = [layout, *rival].map(|it| char::from(it.dialect.separator));
            let cause = format!("the separator could be {one:?} or {other:?}");
            let advice = format!("choose one, as in Table::reader().separator({other:?})");
            Err(ReadError::new(cause).at(text, layout.header).advise(advice))
        }
        (Fit::Doubtful, _) => {
            let cause = "this could be the header below a title, or a row below the header";
            let error = ReadError::new(cause).at(text, layout.header);
            Err(error.advise(
                "settle it with Table::reader().header_line(n), and .separator(c) if need be",
            ))
        }
        _ => Ok(layout),
    }
}

fn is_even((fit, _): &(Fit, Layout)) -> bool {
    matches!(fit, Fit::Even | Fit::Titled)
}

fn reading(text: &str, request: &Request, separator: u8) -> (Fit, Layout) {
    let dialect = Dialect {
        separator,
        has_quoting: request.has_quoting,
    };
    let origin = request.header.unwrap_or(request.top);
    let (lines, is_sound) = sample(text, origin, dialect);
    let layout = |index: usize| Layout {
        dialect,
        header: lines.get(index).map_or(origin, |line| line.start),
    };
    if request.header.is_none()
        && let Some(header) = header_below_title(&lines)
    {
        let fit = match &lines[header..] {
            table if !is_header(table) => Fit::Doubtful,
            table if is_sound && is_rectangle(table) => Fit::Titled,
            table => Fit::Ragged(table[0].cells.len()),
        };
        if fit != Fit::Doubtful || is_rectangle(&lines[header..]) {
            return (fit, layout(header));
        }
    }
    let fit = match lines.first().map_or(1, |line| line.cells.len()) {
        1 if request.header.is_none() && may_be_titled_column(text, &lines) => {
            return (Fit::Doubtful, layout(1));
        }
        1 => Fit::OneColumn,
        _ if is_sound && is_rectangle(&lines) => Fit::Even,
        width => Fit::Ragged(width),
    };
    (fit, layout(0))
}

/// In a table of one column, only a blank line can tell a title from the header.
fn may_be_titled_column(text: &str, lines: &[Line]) -> bool {
    let [_, second, third, ..] = lines else {
        return false;
    };
    let is_set_off = ends_in_blank_line(&text[..second.start]) && !third.follows_gap;
    is_set_off && is_rectangle(lines) && !is_numeric(&second.cells[0])
}

/// The first records, and whether their quotes are sound.
fn sample(text: &str, origin: usize, dialect: Dialect) -> (Vec<Line>, bool) {
    let mut records = Records::new(text, origin, dialect);
    let mut lines = Vec::new();
    let mut follows_empty_row = false;
    while lines.len() < SAMPLE {
        match records.advance() {
            // A lone `""` is how a table of one column writes an empty cell.
            Ok(true) if records.is_empty() => follows_empty_row |= records.width() > 1,
            Ok(true) => {
                let start = records.start();
                lines.push(Line {
                    start,
                    cells: records.cells().map(|cell| cell.trim().to_owned()).collect(),
                    follows_gap: follows_empty_row || ends_in_blank_line(&text[..start]),
                });
                follows_empty_row = false;
            }
            Ok(false) => break,
            Err(_) => return (lines, false),
        }
    }
    (lines, true)
}

fn ends_in_blank_line(text: &str) -> bool {
    let space = &text[text.trim_ascii_end().len()..];
    space.matches('\n').count() > 1 || space.matches('\r').count() > 1
}

/// The line that would be the header if those above it were a title.
///
/// A title has text in its first cell alone. If a gap sets it off, it need only be narrower.
fn header_below_title(lines: &[Line]) -> Option<usize> {
    let used = |line: &Line| line.cells.iter().rposition(|cell| !cell.is_empty());
    let top = &lines[..lines.len().min(MAX_TITLE_LINES + 1)];
    let is_set_off = |&index: &usize| {
        let is_narrower = |above: &Line| used(above) < used(&top[index]);
        top[index].follows_gap && top[..index].iter().all(is_narrower) && is_header(&lines[index..])
    };
    let first_wide = || top.iter().position(|line| used(line) > Some(0));
    let header = (1..top.len()).find(is_set_off).or_else(first_wide);
    header.filter(|&index| index > 0)
}

/// Whether the first line is plainly a header: all names, and set off by a gap or above numbers.
fn is_header(table: &[Line]) -> bool {
    let [header, rows @ ..] = table else {
        return false;
    };
    let is_over_numbers = |column: usize| {
        let cells = rows.iter().filter_map(|row| row.cells.get(column));
        let mut filled = cells.filter(|cell| !cell.is_empty()).peekable();
        let is_named = !header.cells[column].is_empty();
        is_named && filled.peek().is_some() && filled.all(|cell| is_numeric(cell))
    };
    let is_all_names = !header.cells.iter().any(|cell| is_numeric(cell));
    let is_set_off = header.follows_gap && !rows.is_empty();
    is_all_names && (is_set_off || (0..header.cells.len()).any(is_over_numbers))
}

/// A number, a date or a time, in any country's spelling.
fn is_numeric(cell: &str) -> bool {
    cell.contains(|it: char| it.is_ascii_digit()) && !cell.contains(char::is_alphabetic)
}

fn is_rectangle(lines: &[Line]) -> bool {
    let mut pairs = lines.windows(2);
    pairs.all(|pair| pair[0].cells.len() == pair[1].cells.len())
}
