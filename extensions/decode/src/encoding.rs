//! Bytes to text. No byte is ever replaced or dropped in silence.

use std::borrow::Cow;

pub use encoding_rs::Encoding;
use encoding_rs::{DecoderResult, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::{ReadError, check_size};

/// How to read bytes that have no byte-order mark and are not UTF-16.
#[derive(Clone, Copy, Debug)]
pub enum Unmarked {
    /// In this encoding.
    In(&'static Encoding),
    /// As UTF-8.
    Utf8,
    /// As UTF-8 if they are valid, else as Windows-1252.
    Utf8OrWindows1252,
}

/// Text without its byte-order mark, which `fs::read_to_string` and `include_str!` leave in.
pub fn without_mark(text: &str) -> Result<&str, ReadError> {
    check_size(text.len())?;
    Ok(text.trim_start_matches('\u{feff}'))
}

/// The text that `bytes` stand for. `advice` says how the user can name another encoding.
pub fn decode<'b>(
    bytes: &'b [u8],
    unmarked: Unmarked,
    advice: &str,
) -> Result<Cow<'b, str>, ReadError> {
    check_size(bytes.len())?;
    if let Some(kind) = foreign_format(bytes) {
        let error = ReadError::new(format!("this is {kind}"));
        return Err(error.advise("save or export it as UTF-8 text"));
    }
    let text = match (marked(bytes), unmarked) {
        (Some((encoding, mark)), _) => strictly(encoding, &bytes[mark..])?,
        (None, unmarked) => by_rule(unmarked, bytes).map_err(|error| error.advise(advice))?,
    };
    // A tool that adds a mark to a file that has one leaves two.
    Ok(match text {
        Cow::Borrowed(text) => Cow::Borrowed(without_mark(text)?),
        Cow::Owned(text) if without_mark(&text)?.len() == text.len() => Cow::Owned(text),
        Cow::Owned(text) => Cow::Owned(without_mark(&text)?.to_owned()),
    })
}

fn foreign_format(bytes: &[u8]) -> Option<&'static str> {
    match bytes {
        [b'P', b'K', 3, 4, ..] => Some("a zip archive, such as an .xlsx workbook"),
        [0xD0, 0xCF, 0x11, 0xE0, ..] => Some("an Office file, such as an .xls workbook"),
        [0x1F, 0x8B, ..] => Some("compressed with gzip"),
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => Some("UTF-32, which is not supported"),
        _ => None,
    }
}

/// The encoding that the bytes themselves show, and the length of their mark.
fn marked(bytes: &[u8]) -> Option<(&'static Encoding, usize)> {
    // No format here allows a NUL, so one beside the first character means UTF-16.
    Encoding::for_bom(bytes).or(match bytes {
        [1..=0xFF, 0] | [1..=0xFF, 0, _, _, ..] => Some((UTF_16LE, 0)),
        [0, 1..=0xFF] | [0, 1..=0xFF, _, _, ..] => Some((UTF_16BE, 0)),
        _ => None,
    })
}

fn by_rule(rule: Unmarked, bytes: &[u8]) -> Result<Cow<'_, str>, ReadError> {
    match rule {
        Unmarked::In(encoding) => strictly(encoding, bytes),
        Unmarked::Utf8 => strictly(UTF_8, bytes),
        Unmarked::Utf8OrWindows1252 => match strictly(UTF_8, bytes) {
            Err(_) if !is_damaged_utf8(bytes) => windows_1252(bytes),
            as_utf8 => as_utf8,
        },
    }
}

fn strictly<'b>(encoding: &'static Encoding, bytes: &'b [u8]) -> Result<Cow<'b, str>, ReadError> {
    if encoding == UTF_8
        && let Ok(text) = str::from_utf8(bytes)
    {
        return Ok(Cow::Borrowed(text));
    }
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
    let mut text = String::with_capacity(room.ok_or_else(ReadError::too_large)?);
    match decoder.decode_to_string_without_replacement(bytes, &mut text, true) {
        (DecoderResult::InputEmpty, _) => Ok(Cow::Owned(text)),
        (DecoderResult::OutputFull, _) => Err(ReadError::too_large()),
        (DecoderResult::Malformed(length, beyond), read) => {
            let start = read.saturating_sub(usize::from(length + beyond));
            let cause = format!(
                "the byte 0x{:02X} is not valid {}",
                bytes[start],
                encoding.name()
            );
            let offset = text.len();
            let rest = &bytes[start..bytes.len().min(start + 200)];
            text.push_str(&encoding.decode_without_bom_handling(rest).0);
            Err(ReadError::new(cause).at(&text, offset))
        }
    }
}

/// The code page leaves five bytes undefined, which `encoding_rs` maps to control characters.
fn windows_1252(bytes: &[u8]) -> Result<Cow<'_, str>, ReadError> {
    let text = strictly(WINDOWS_1252, bytes)?;
    let is_undefined = |&(_, character): &(usize, char)| matches!(character, '\u{80}'..='\u{9f}');
    match text.char_indices().find(is_undefined) {
        None => Ok(text),
        Some((offset, character)) => {
            let byte = u32::from(character);
            let cause = format!("the byte 0x{byte:02X} is valid in neither UTF-8 nor Windows-1252");
            Err(ReadError::new(cause).at(&text, offset))
        }
    }
}

/// Whether these are UTF-8 with stray bytes, where a code page would garble every good `é`.
///
/// Windows-1252 forms a UTF-8 sequence by chance, as in `groß“`, but seldom, and hardly ever one
/// of the Latin letters or punctuation, which would read `Ã©` or `â€™`.
fn is_damaged_utf8(bytes: &[u8]) -> bool {
    let (mut sequences, mut strays) = (0_usize, 0_usize);
    for chunk in bytes.utf8_chunks() {
        for byte in chunk.valid().bytes() {
            match byte {
                0xC2 | 0xC3 | 0xE2 => return true,
                0xC4.. => sequences += 1,
                _ => {}
            }
        }
        strays += chunk.invalid().len();
    }
    sequences > strays
}
