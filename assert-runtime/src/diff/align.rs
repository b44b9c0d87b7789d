//! Lines up two sequences, so that an inserted item is one difference and a changed item is one too.
//!
//! The usual line diffs know no "changed": among equal items, they report one as a removal here
//! and an insertion far away. The work is bounded by a count and not a clock, so every run agrees.

use std::ops::Range;

/// The most edits that are searched for in one piece. With more, the piece is split.
const MAX_EDITS: isize = 64;

/// Items of the two sequences that stand between the same equal neighbours.
#[derive(Clone)]
pub(super) struct Gap {
    pub(super) left: Range<usize>,
    pub(super) right: Range<usize>,
}

pub(super) fn gaps(left: usize, right: usize, same: &dyn Fn(usize, usize) -> bool) -> Vec<Gap> {
    let whole = Gap {
        left: 0..left,
        right: 0..right,
    };
    let mut aligner = Aligner {
        same,
        fuel: 200_000 + 20 * (left + right),
        gaps: Vec::new(),
    };
    let (mut pieces, mut is_guess) = (vec![whole.clone()], false);
    while let Some(piece) = pieces.pop() {
        let piece = aligner.trim(piece);
        if piece.left.is_empty() || piece.right.is_empty() {
            aligner.push(piece);
        } else if aligner.fewest_edits(&piece) {
        } else if let Some((one, other)) = aligner.anchor(&piece) {
            is_guess = true;
            pieces.push(Gap {
                left: one..piece.left.end,
                right: other..piece.right.end,
            });
            pieces.push(Gap {
                left: piece.left.start..one,
                right: piece.right.start..other,
            });
        } else {
            aligner.by_position(&piece);
        }
    }
    // Of two equally short answers, the one without shifts is easier to follow.
    let has_shifts = aligner.gaps.iter().any(|gap| gap.left != gap.right);
    if is_guess || left == right && has_shifts {
        let guessed = std::mem::take(&mut aligner.gaps);
        aligner.by_position(&whole);
        if edits(&guessed) < edits(&aligner.gaps) {
            return guessed;
        }
    }
    aligner.gaps
}

fn edits(gaps: &[Gap]) -> usize {
    let mut edits = 0;
    for gap in gaps {
        edits += gap.left.len().max(gap.right.len());
    }
    edits
}

struct Aligner<'s> {
    same: &'s dyn Fn(usize, usize) -> bool,
    fuel: usize,
    gaps: Vec<Gap>,
}

impl Aligner<'_> {
    fn probe(&mut self, one: usize, other: usize) -> bool {
        self.fuel -= (self.fuel > 0) as usize;
        (self.same)(one, other)
    }

    fn push(&mut self, gap: Gap) {
        match self.gaps.last_mut() {
            _ if gap.left.start == gap.left.end && gap.right.start == gap.right.end => {}
            Some(last) if last.left.end == gap.left.start && last.right.end == gap.right.start => {
                (last.left.end, last.right.end) = (gap.left.end, gap.right.end);
            }
            _ => self.gaps.push(gap),
        }
    }

    fn trim(
        &self,
        Gap {
            mut left,
            mut right,
        }: Gap,
    ) -> Gap {
        while left.start < left.end
            && right.start < right.end
            && (self.same)(left.start, right.start)
        {
            (left.start, right.start) = (left.start + 1, right.start + 1);
        }
        while left.start < left.end
            && right.start < right.end
            && (self.same)(left.end - 1, right.end - 1)
        {
            (left.end, right.end) = (left.end - 1, right.end - 1);
        }
        Gap { left, right }
    }

    fn by_position(&mut self, piece: &Gap) {
        let (mut one, mut other) = (piece.left.start, piece.right.start);
        let mut since = (one, other);
        while one < piece.left.end && other < piece.right.end {
            if (self.same)(one, other) {
                self.push(Gap {
                    left: since.0..one,
                    right: since.1..other,
                });
                since = (one + 1, other + 1);
            }
            (one, other) = (one + 1, other + 1);
        }
        self.push(Gap {
            left: since.0..piece.left.end,
            right: since.1..piece.right.end,
        });
    }

    /// Ukkonen's edit distance: for each count of edits, how far it gets on each diagonal.
    fn fewest_edits(&mut self, piece: &Gap) -> bool {
        let (rows, columns) = (piece.left.len() as isize, piece.right.len() as isize);
        if (columns - rows).abs() > MAX_EDITS {
            return false;
        }
        let at = |row: isize, diagonal: isize| {
            (
                piece.left.start + row as usize,
                piece.right.start + (row + diagonal) as usize,
            )
        };
        let mut reach = vec![vec![0]];
        for edits in 1..=MAX_EDITS {
            let mut furthest = Vec::new();
            for diagonal in -edits..edits + 1 {
                let (mut row, _) = last_edit(&reach[edits as usize - 1], diagonal, rows, columns);
                while row >= 0 && row < rows && row + diagonal < columns {
                    let (one, other) = at(row, diagonal);
                    if self.fuel == 0 {
                        return false;
                    } else if !self.probe(one, other) {
                        break;
                    }
                    row += 1;
                }
                furthest.push(row);
                if row == rows && row + diagonal == columns {
                    let (mut found, mut diagonal) = (Vec::new(), diagonal);
                    while let Some(before) = reach.pop() {
                        let (row, from) = last_edit(&before, diagonal, rows, columns);
                        let start = at(before[(from + before.len() as isize / 2) as usize], from);
                        let end = at(row, diagonal);
                        found.push(Gap {
                            left: start.0..end.0,
                            right: start.1..end.1,
                        });
                        diagonal = from;
                    }
                    while let Some(gap) = found.pop() {
                        self.push(gap);
                    }
                    return true;
                }
            }
            reach.push(furthest);
        }
        false
    }

    /// A pair of equal items to split at: in a run if possible, and near where it should be.
    fn anchor(&mut self, Gap { left, right }: &Gap) -> Option<(usize, usize)> {
        for (run, eighths) in [(8, 4), (8, 1), (8, 7), (1, 4), (1, 3), (1, 5)] {
            let one = left.start + left.len() * eighths / 8;
            let centre = right.start + right.len() * eighths / 8;
            let (mut attempt, attempts) = (0, 2 * right.len());
            while attempt < attempts && self.fuel > 0 && one + run <= left.end {
                attempt += 1;
                let other = match attempt % 2 {
                    1 => centre + attempt / 2,
                    _ => centre.wrapping_sub(attempt / 2),
                };
                if other < right.start || other >= right.end || other + run > right.end {
                    continue;
                }
                let mut length = 0;
                while length < run && self.probe(one + length, other + length) {
                    length += 1;
                }
                if length == run {
                    return Some((one, other));
                }
            }
        }
        None
    }
}

/// The furthest row of `diagonal` that one more edit gets to, or -1, and the diagonal it leaves.
fn last_edit(before: &[isize], diagonal: isize, rows: isize, columns: isize) -> (isize, isize) {
    let (mut best, edits) = ((-1, diagonal), before.len() as isize / 2);
    for (from, advance) in [(diagonal, 1), (diagonal + 1, 1), (diagonal - 1, 0)] {
        if -edits <= from && from <= edits && before[(from + edits) as usize] >= 0 {
            let row = before[(from + edits) as usize] + advance;
            if row > best.0 && row <= rows && row + diagonal <= columns {
                best = (row, from);
            }
        }
    }
    best
}
