//! Why a piece of text was not found, and what came closest.

use super::invisible;
use super::text::{self, back, first_difference, forward, is_short, place};
use crate::explain::{Detail, Finding};
use crate::value::Value;
use crate::value::print::width_of;

/// The most cells of an edit table that are filled.
const MAX_WORK: usize = 1_000_000;

/// Where a text was looked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Place {
    Anywhere,
    Start,
    End,
}

/// Explains a failed `contains`, `starts with` or `ends with` on text.
pub(crate) fn text_not_found(text: &str, needle: &str, wanted_at: Place) -> Finding {
    let length = width_of(needle);
    let shown = |text: &str| Value::from_debug(&text).brief();
    let mut finding = Finding::it(match wanted_at {
        Place::End if !is_short(text) => {
            let start = back(text, text.len(), length.clamp(40, 120));
            format!("ends with {}", shown(&text[start..]))
        }
        Place::Start if !is_short(text) => {
            format!(
                "starts with {}",
                shown(&text[..forward(text, 0, length.clamp(40, 120))])
            )
        }
        _ => format!("is {}", shown(text)),
    });
    if wanted_at != Place::Anywhere {
        let found = if wanted_at == Place::End {
            text.rfind(needle)
        } else {
            text.find(needle)
        };
        if let Some(start) = found {
            let (rest, side) = match wanted_at {
                Place::End => (&text[start + needle.len()..], "followed by"),
                _ => (&text[..start], "after"),
            };
            let rest = if is_short(rest) {
                format!("{rest:?}")
            } else {
                format!("{} characters", width_of(rest))
            };
            return finding.with(Detail::Line(format!(
                "the text is at {}, {side} {rest}",
                place(text, start)
            )));
        }
    }
    let margin = length + length / 2;
    let region = match wanted_at {
        Place::Start => (0, forward(text, 0, margin)),
        Place::End => (back(text, text.len(), margin), text.len()),
        Place::Anywhere if text.len().saturating_mul(length) <= MAX_WORK => (0, text.len()),
        Place::Anywhere => {
            let start = likely_start(text, needle);
            (back(text, start, length / 2), forward(text, start, margin))
        }
    };
    let miss = if (region.1 - region.0).saturating_mul(length) <= MAX_WORK {
        nearest(&text[region.0..region.1], needle)
            .map(|(start, end)| (region.0 + start, region.0 + end))
    } else {
        let start = match wanted_at {
            Place::Start => 0,
            Place::End => back(text, text.len(), length),
            Place::Anywhere => likely_start(text, needle),
        };
        (first_difference(&text[start..], needle, true).0 >= 8)
            .then(|| (start, forward(text, start, length)))
    };
    let Some((start, end)) = miss else {
        return finding;
    };
    let miss = &text[start..end];
    let at = first_difference(miss, needle, false);
    let is_small = is_short(miss) && is_short(needle);
    finding.details.push(Detail::Line(match is_small {
        true => format!("the closest is {miss:?}, at {}", place(text, start)),
        false => format!(
            "the closest starts at {} and differs at {}:",
            place(text, start),
            place(text, start + at.0)
        ),
    }));
    if !is_small {
        finding.details.append(&mut text::window(miss, needle, at));
    }
    if let Some(cause) = invisible::cause(miss, needle, at) {
        let clause = cause
            .clause
            .replace(&place(miss, at.0), &place(text, start + at.0));
        finding.details.push(Detail::Line(clause));
    }
    finding
}

/// Where the needle would start, going by the longest start or end of it that the text has.
fn likely_start(text: &str, needle: &str) -> usize {
    let (text_lower, needle) = (text.to_ascii_lowercase(), needle.to_ascii_lowercase());
    let mut best = (0, 0);
    for is_start in [true, false] {
        let (mut least, mut most) = (best.0, needle.len());
        while least < most {
            let length = (least + most).div_ceil(2);
            let cut = text::boundary(
                &needle,
                if is_start {
                    length
                } else {
                    needle.len() - length
                },
            );
            match text_lower.find(if is_start {
                &needle[..cut]
            } else {
                &needle[cut..]
            }) {
                Some(at) => {
                    (least, best) = (
                        length,
                        (length, at.saturating_sub(if is_start { 0 } else { cut })),
                    )
                }
                None => most = length - 1,
            }
        }
    }
    text::boundary(text, best.1)
}

/// The part of `text` that is the fewest edits from `needle`, if those are few (Sellers, 1980).
fn nearest(text: &str, needle: &str) -> Option<(usize, usize)> {
    let lower = |letter: char| letter.to_lowercase().next().unwrap_or(letter);
    // For each start of the needle: its last letter, its edits so far, and where that match began.
    let mut column = vec![(' ', 0, 0)];
    for letter in needle.chars() {
        column.push((lower(letter), column.len(), 0));
    }
    let (column, mut end) = (&mut column[..], 0);
    let length = column.len() - 1;
    let (mut fewest, mut best) = (length / 3 + 1, None::<(usize, usize)>);
    for letter in text.chars() {
        end += letter.len_utf8();
        let (letter, mut diagonal, mut row) = (lower(letter), column[0], 1);
        column[0].2 = end;
        while row <= length {
            let (own, above) = (column[row], column[row - 1]);
            let mut cell = (own.0, diagonal.1 + (own.0 != letter) as usize, diagonal.2);
            if own.1 + 1 < cell.1 {
                cell = (own.0, own.1 + 1, own.2);
            }
            if above.1 + 1 < cell.1 {
                cell = (own.0, above.1 + 1, above.2);
            }
            (column[row], diagonal, row) = (cell, own, row + 1);
        }
        let (_, edits, start) = column[length];
        // Of two equally good ends, the later shows the letter that is wrong.
        if edits < fewest || edits == fewest && best.is_some_and(|best| best.0 == start) {
            (fewest, best) = (edits, Some((start, end)));
        }
    }
    best
}
