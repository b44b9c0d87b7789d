//! Says in words the differences of text that the eye misses.

use super::counted;
use super::text::place;
use crate::text::fold;

/// Characters of other scripts, and typographer's marks, above the ASCII that they pass for.
const LOOK_ALIKES: [&str; 2] = [
    "аеорсухіјѕԁһАВЕКМНОРСТХІЈЅοναρΑΒΕΖΗΙΚΜΝΟΡΤΥΧ‐‑‒–—−‘’ʼ′“”″×⁄∕\u{37e}։\u{212a}µ",
    "aeopcyxijsdhABEKMHOPCTXIJSovapABEZHIKMNOPTYX------''''\"\"\"x//;:Kμ",
];

pub(super) struct Cause {
    pub(super) clause: String,
    /// Whether the texts differ in no other way.
    pub(super) is_all: bool,
    /// Whether the clause says all that a look at the texts would.
    pub(super) needs_no_window: bool,
}

/// What is hard to see in the first difference, which is at the byte offsets `at`.
pub(super) fn cause(found: &str, wanted: &str, at: (usize, usize)) -> Option<Cause> {
    let rest = (&found[at.0..], &wanted[at.1..]);
    let next = (rest.0.chars().next(), rest.1.chars().next());
    let blanks = (leading_blanks(rest.0), leading_blanks(rest.1));
    let all = |clause: String, needs_no_window| {
        Some(Cause {
            clause,
            is_all: true,
            needs_no_window,
        })
    };
    let first = |clause: String| {
        Some(Cause {
            clause,
            is_all: false,
            needs_no_window: false,
        })
    };
    let place = || place(found, at.0);
    if !(blanks.0.is_empty() && blanks.1.is_empty()) {
        let unified = |text: &str| text.replace("\r\n", "\n").replace("\r", "\n");
        let has_return = found.contains("\r") || wanted.contains("\r");
        if has_return && unified(found) == unified(wanted) {
            let shared = usize::from(found[..at.0].ends_with("\r"));
            let (one, other) = (
                ending(&found[at.0 - shared..]),
                ending(&wanted[at.1 - shared..]),
            );
            let place = self::place(found, at.0 - shared);
            return all(
                format!("only the line endings differ: {one}, expected {other}, first at {place}"),
                true,
            );
        }
        let (one, other) = (name_run(blanks.0, ""), name_run(blanks.1, ""));
        let is_at_end = blanks == rest;
        if is_at_end || at.0 == 0 && rest.0[blanks.0.len()..] == rest.1[blanks.1.len()..] {
            let side = if is_at_end { "end" } else { "start" };
            let what = match blanks {
                (extra, "") => format!("it has {}", name_run(extra, "extra ")),
                ("", _) => format!("it lacks {other}"),
                _ => format!("it has {one} in place of {other}"),
            };
            return all(format!("{what} at the {side}"), false);
        }
        let ends_line = |blanks: &str, rest: &str| blanks == rest || blanks.contains("\n");
        let is_trailing = ends_line(blanks.0, rest.0) && ends_line(blanks.1, rest.1);
        let is_odd = |blanks: &str| blanks.chars().any(|blank| !matches!(blank, ' ' | '\n'));
        let (one, other) = without_shared_end(blanks.0, blanks.1);
        let runs = format!("{}, expected {}", name_run(one, ""), name_run(other, ""));
        if visible(rest.0) == visible(rest.1) {
            let what = match is_trailing && !(one.contains("\n") || other.contains("\n")) {
                _ if !(one.trim().is_empty() && other.trim().is_empty()) => {
                    "invisible characters differ"
                }
                true => "trailing whitespace differs",
                false => "whitespace differs",
            };
            return all(format!("only {what}: {runs}, first at {}", place()), false);
        }
        return if is_odd(one) || is_odd(other) {
            first(format!("at {} it has {runs}", place()))
        } else {
            None
        };
    }
    if next.0.is_some_and(is_combining)
        || next.1.is_some_and(is_combining)
        || follows_with_accent(rest)
    {
        let (one, other) = (code_points(rest.0), code_points(rest.1));
        return first(format!(
            "at {} an accent is written differently: {one}, expected {other}",
            place()
        ));
    }
    let (one, other) = (next.0?, next.1?);
    if skeleton(one) == skeleton(other) {
        let (left, right) = (u32::from(one), u32::from(other));
        let pair =
            format!("{one:?} (U+{left:04X}), expected the look-alike {other:?} (U+{right:04X})");
        return first(format!("at {} it has {pair}", place()));
    }
    let starts_alike =
        fold(&one.to_string()).chars().next() == fold(&other.to_string()).chars().next();
    if starts_alike && fold(rest.0) == fold(rest.1) {
        return all(
            format!("only letter case differs, first at {}", place()),
            false,
        );
    }
    None
}

fn is_blank(character: char) -> bool {
    character.is_whitespace()
        || character.is_control()
        || matches!(u32::from(character), 0xad | 0x34f | 0x61c | 0x180e | 0x200b..=0x200f
            | 0x202a..=0x202e | 0x2060..=0x2069 | 0xfe00..=0xfe0f | 0xfeff)
}

fn is_combining(character: char) -> bool {
    matches!(u32::from(character), 0x300..=0x36f | 0x1ab0..=0x1aff | 0x1dc0..=0x1dff | 0x3099 | 0x309a)
}

/// Whether one text has a letter and its accent where the other has a single accented letter.
fn follows_with_accent((one, other): (&str, &str)) -> bool {
    let is_split = |text: &str| text.chars().nth(1).is_some_and(is_combining);
    let is_joined = |text: &str| {
        !is_split(text) && text.chars().next().is_some_and(|letter| !letter.is_ascii())
    };
    is_split(one) && is_joined(other) || is_joined(one) && is_split(other)
}

/// The first character and its accents.
fn code_points(text: &str) -> String {
    let mut points = String::new();
    for character in text.chars() {
        if points.len() > 24 || !(points.is_empty() || is_combining(character)) {
            break;
        }
        points += &format!(" U+{:04X}", u32::from(character));
    }
    if points.is_empty() {
        "nothing".to_owned()
    } else {
        points.split_off(1)
    }
}

fn skeleton(character: char) -> char {
    let mut plain = LOOK_ALIKES[1].chars();
    for exotic in LOOK_ALIKES[0].chars() {
        match plain.next() {
            Some(plain) if exotic == character => return plain,
            _ => {}
        }
    }
    match u32::from(character) {
        wide @ 0xff01..=0xff5e => char::from((wide - 0xfee0) as u8),
        _ => character,
    }
}

fn leading_blanks(text: &str) -> &str {
    let mut end = 0;
    for character in text.chars() {
        if !is_blank(character) {
            break;
        }
        end += character.len_utf8();
    }
    &text[..end]
}

fn without_shared_end<'t>(mut one: &'t str, mut other: &'t str) -> (&'t str, &'t str) {
    while let Some(last) = one.chars().next_back()
        && other.ends_with(last)
    {
        (one, other) = (
            &one[..one.len() - last.len_utf8()],
            &other[..other.len() - last.len_utf8()],
        );
    }
    (one, other)
}

fn visible(text: &str) -> String {
    let mut visible = String::new();
    for character in text.chars() {
        if !is_blank(character) {
            visible.push(character);
        }
    }
    visible
}

fn ending(text: &str) -> &'static str {
    match text.as_bytes() {
        [b'\r', b'\n', ..] => "CRLF",
        [b'\r', ..] => "CR",
        _ => "LF",
    }
}

/// `2 newlines`, `1 tab and 3 spaces`, or `none`.
fn name_run(mut blanks: &str, adjective: &str) -> String {
    let (mut names, mut kinds) = (String::new(), 0);
    while let Some(blank) = blanks.chars().next() {
        if kinds == 3 {
            return names + " and more";
        }
        let rest = blanks.trim_start_matches(blank);
        let name = match blank {
            ' ' => "space",
            '\t' => "tab",
            '\n' => "newline",
            '\r' => "carriage return",
            '\u{a0}' | '\u{202f}' => "no-break space",
            '\u{ad}' => "soft hyphen",
            '\u{200b}' => "zero-width space",
            '\u{200c}' => "zero-width non-joiner",
            '\u{200d}' => "zero-width joiner",
            '\u{feff}' => "byte-order mark",
            _ if blank.is_control() => "control character",
            _ if blank.is_whitespace() => "unusual space",
            _ => "invisible character",
        };
        names += if kinds == 0 { "" } else { " and " };
        names += &counted(
            (blanks.len() - rest.len()) / blank.len_utf8(),
            &format!("{adjective}{name}"),
        );
        if !matches!(blank, ' ' | '\t' | '\n' | '\r') {
            names += &format!(" (U+{:04X})", u32::from(blank));
        }
        (blanks, kinds) = (rest, kinds + 1);
    }
    if kinds == 0 { "none".to_owned() } else { names }
}
