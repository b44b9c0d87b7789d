//! Comments and trailing commas, for `allowing comments`.

use enjamb_decode::ReadError;

/// `text` with spaces in place of its comments and trailing commas. Every offset stays the same.
pub(crate) fn blanked(text: &str) -> Result<String, ReadError> {
    let mut out = String::with_capacity(text.len());
    // The last character outside comments, and a comma that follows a value.
    let (mut last, mut comma) = ('[', None);
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let comment = if rest.starts_with("//") {
            rest.find(['\n', '\r']).unwrap_or(rest.len())
        } else if let Some(inside) = rest.strip_prefix("/*") {
            let unclosed = || ReadError::new("this comment is never closed").at(text, out.len());
            inside.find("*/").ok_or_else(unclosed)? + "/**/".len()
        } else {
            0
        };
        if comment > 0 {
            out.extend(
                rest[..comment]
                    .bytes()
                    .map(|byte| if byte == b'\n' { '\n' } else { ' ' }),
            );
            rest = &rest[comment..];
            continue;
        }
        if !first.is_ascii_whitespace() {
            if let ('}' | ']', Some(at)) = (first, comma) {
                out.replace_range(at..=at, " ");
            }
            comma = (first == ',' && !matches!(last, '[' | '{' | ',' | ':')).then_some(out.len());
            last = first;
        }
        let length = if first == '"' {
            string_length(rest)
        } else {
            first.len_utf8()
        };
        out.push_str(&rest[..length]);
        rest = &rest[length..];
    }
    Ok(out)
}

fn string_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let mut at = 1;
    while at < bytes.len() && bytes[at] != b'"' {
        at += if bytes[at] == b'\\' { 2 } else { 1 };
    }
    text.len().min(at + 1)
}
