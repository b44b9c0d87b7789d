//! What a piece of `Debug` text without brackets is.

use super::tree::Kind;

pub(super) fn classify(text: &[u8]) -> Kind {
    match text {
        [b'0'..=b'9', ..] | [b'-', b'0'..=b'9', ..] => number_kind(text),
        b"NaN" | b"inf" | b"-inf" => Kind::Float,
        [b'<' | b'[' | b'(', ..] if is_placeholder(text) => Kind::Hidden,
        [.., b'}' | b')' | b']' | b'>'] if hides_a_part(text) => Kind::Hidden,
        _ => Kind::Atom,
    }
}

/// Whether text that could not be taken apart has a placeholder or a `..` for fields in it.
fn hides_a_part(text: &[u8]) -> bool {
    let text = String::from_utf8_lossy(text);
    let signs = [
        " .. }",
        "{..}",
        "(..)",
        ", ..)",
        " ..\n",
        "<locked>",
        "<borrowed>",
        "(Weak)",
    ];
    signs.iter().any(|sign| text.contains(sign))
}

/// What the standard library and the usual wrappers of secrets print in place of a value.
pub(super) fn is_placeholder(text: &[u8]) -> bool {
    matches!(text, b"<locked>" | b"<borrowed>" | b"(Weak)")
        || text.eq_ignore_ascii_case(b"<redacted>")
        || text.eq_ignore_ascii_case(b"[redacted]")
}

fn number_kind(text: &[u8]) -> Kind {
    let mut at = skip_digits(text, 1);
    if at == text.len() {
        return Kind::Integer;
    }
    if let [b'.', b'0'..=b'9', ..] = text[at..] {
        at = skip_digits(text, at + 1);
    }
    if let [b'e', b'0'..=b'9', ..] | [b'e', b'-', b'0'..=b'9', ..] = text[at..] {
        at = skip_digits(text, at + 2);
    }
    if at == text.len() {
        Kind::Float
    } else {
        Kind::Atom
    }
}

fn skip_digits(text: &[u8], mut at: usize) -> usize {
    while at < text.len() && text[at].is_ascii_digit() {
        at += 1;
    }
    at
}

/// Appends what stands between the quotes of a string. `None` if `Debug` has no such escape.
pub(crate) fn unescape(mut escaped: &str, out: &mut String) -> Option<()> {
    while let Some((plain, rest)) = escaped.split_once('\\') {
        out.push_str(plain);
        escaped = rest.get(1..)?;
        out.push(match rest.as_bytes()[0] {
            b'n' => '\n',
            b'r' => '\r',
            b't' => '\t',
            b'0' => '\0',
            quoted @ (b'\\' | b'"' | b'\'') => char::from(quoted),
            b'u' => {
                let (digits, after) = escaped.strip_prefix('{')?.split_once('}')?;
                escaped = after;
                char::from_u32(u32::from_str_radix(digits, 16).ok()?)?
            }
            _ => return None,
        });
    }
    out.push_str(escaped);
    Some(())
}
