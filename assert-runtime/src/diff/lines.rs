//! A folded diff of the lines of two texts.

use super::align::{self, Gap};
use super::report::Said;
use super::text::{AFTER, BEFORE, back, ellipsis, first_difference, forward, place};
use super::{counted, fingerprint, invisible};
use crate::explain::Detail;
use crate::text::fold;

const LINE_WIDTH: usize = 100;
const CONTEXT: usize = 2;

/// Shows about `room` lines.
pub(super) fn describe(found: &str, wanted: &str, any_case: bool, room: usize) -> Said {
    // Where all endings differ, they would bury the lines whose text does.
    let endings = (found.contains("\r\n"), wanted.contains("\r\n"));
    let lines = |text: &'_ str| -> (Vec<(usize, usize)>, Vec<u64>) {
        let (mut spans, mut hashes, mut start) = (Vec::new(), Vec::new(), 0);
        for line in text.split('\n') {
            let kept = if endings.0 == endings.1 {
                line
            } else {
                line.strip_suffix("\r").unwrap_or(line)
            };
            spans.push((start, start + kept.len()));
            hashes.push(if any_case {
                fingerprint::text(&fold(kept))
            } else {
                fingerprint::text(kept)
            });
            start += line.len() + 1;
        }
        (spans, hashes)
    };
    let ((left, left_hashes), (right, right_hashes)) = (lines(found), lines(wanted));
    let gaps = align::gaps(left.len(), right.len(), &|one, other| {
        left_hashes[one] == right_hashes[other]
    });
    let mut diff = LineDiff {
        found: (found, &left),
        wanted: (wanted, &right),
        any_case,
        digits: left.len().max(right.len()).to_string().len(),
        out: Vec::new(),
    };
    let (mut shown, mut next) = (0, 0);
    // The empty piece after a last line break is no line.
    let last = left.len() - usize::from(found.ends_with("\n"));
    while shown < gaps.len() && diff.out.len() < room {
        let gap = &gaps[shown];
        diff.context(next, gap.left.start, shown > 0, true);
        diff.gap(gap, (room / 2 / gaps.len()).max(3));
        (shown, next) = (shown + 1, gap.left.end);
    }
    if shown < gaps.len() {
        let more = counted(gaps.len() - shown, "more place");
        diff.out.push(Detail::Line(format!("… and {more}")));
    } else if next < last {
        diff.context(next, last, true, false);
    }
    if endings.0 != endings.1 {
        let names = if endings.0 {
            "CRLF, expected LF"
        } else {
            "LF, expected CRLF"
        };
        diff.out.push(Detail::Line(format!(
            "the line endings differ too: {names}"
        )));
    }
    let start = gaps.first().map_or((0, 0), |gap| {
        let offset = |spans: &[(usize, usize)], line: usize| {
            spans
                .get(line)
                .map_or(spans[spans.len() - 1].1, |span| span.0)
        };
        (
            offset(&left, gap.left.start),
            offset(&right, gap.right.start),
        )
    });
    let first = place(
        found,
        start.0 + first_difference(&found[start.0..], &wanted[start.1..], any_case).0,
    );
    let mut said = Said::new(match gaps.len() {
        0 | 1 => format!("differs at {first} (- expected, + actual):"),
        count => format!("differs in {count} places, first at {first} (- expected, + actual):"),
    });
    said.below = diff.out;
    said
}

/// A text, and where each of its lines starts and ends.
type Lines<'t> = (&'t str, &'t [(usize, usize)]);

struct LineDiff<'t> {
    found: Lines<'t>,
    wanted: Lines<'t>,
    any_case: bool,
    digits: usize,
    out: Vec<Detail>,
}

fn line<'t>((text, spans): Lines<'t>, number: usize) -> &'t str {
    &text[spans[number].0..spans[number].1]
}

impl LineDiff<'_> {
    /// A numbered line. A long one is cut to the part around `focus`.
    fn numbered(&self, marker: char, number: usize, text: &str, focus: usize) -> String {
        let is_near_start = forward(text, 0, LINE_WIDTH - AFTER) >= focus;
        let fits = forward(text, 0, LINE_WIDTH) == text.len();
        let start = if is_near_start || fits {
            0
        } else {
            back(text, focus, BEFORE)
        };
        let end = forward(text, start, LINE_WIDTH);
        let (lead, tail) = (ellipsis(start > 0), ellipsis(end < text.len()));
        let (shown, digits) = (text[start..end].trim_end_matches('\r'), self.digits);
        let space = if shown.is_empty() { "" } else { " " };
        format!(
            "{marker} {:digits$} |{space}{lead}{shown}{tail}",
            number + 1
        )
    }

    /// The equal lines from `start` to `end`, folded except beside a gap.
    fn context(&mut self, start: usize, end: usize, follows_gap: bool, leads_to_gap: bool) {
        let fold_start = start + if follows_gap { CONTEXT } else { 0 };
        let fold_end = end.saturating_sub(if leads_to_gap { CONTEXT } else { 0 });
        let mut number = start;
        while number < end {
            if number == fold_start && fold_end > fold_start + 1 {
                let digits = self.digits;
                self.out.push(Detail::Line(format!(
                    "  {:digits$} … {} equal lines",
                    "",
                    fold_end - fold_start
                )));
                number = fold_end;
            } else {
                self.out.push(Detail::Line(self.numbered(
                    ' ',
                    number,
                    line(self.found, number),
                    0,
                )));
                number += 1;
            }
        }
    }

    fn gap(&mut self, Gap { left, right }: &Gap, most: usize) {
        let (mut added, mut notes) = (Vec::new(), Vec::new());
        for offset in 0..most.min(left.len().max(right.len())) {
            let (one, other) = (left.start + offset, right.start + offset);
            let found = (one < left.end).then(|| line(self.found, one));
            let wanted = (other < right.end).then(|| line(self.wanted, other));
            let mut at = (0, 0);
            if let (Some(found), Some(wanted)) = (found, wanted) {
                at = first_difference(found, wanted, self.any_case);
                if let Some(cause) = invisible::cause(found, wanted, at) {
                    let clause = cause.clause.replace("line 1, ", "");
                    notes.push(Detail::Line(format!("  in line {}, {clause}", one + 1)));
                }
            }
            if let Some(wanted) = wanted {
                self.out
                    .push(Detail::Removed(self.numbered('-', other, wanted, at.1)));
            }
            if let Some(found) = found {
                added.push(Detail::Added(self.numbered('+', one, found, at.0)));
            }
        }
        let digits = self.digits;
        let rest = |marker: char, count: usize| {
            format!(
                "{marker} {:digits$} … {}",
                "",
                counted(count - most, "more line")
            )
        };
        if right.len() > most {
            self.out.push(Detail::Removed(rest('-', right.len())));
        }
        self.out.append(&mut added);
        if left.len() > most {
            self.out.push(Detail::Added(rest('+', left.len())));
        }
        self.out.append(&mut notes);
    }
}
