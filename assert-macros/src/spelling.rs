//! Finds the word that was probably meant.

/// The candidate that `word` is a likely misspelling of.
pub(crate) fn nearest<'a>(word: &str, candidates: &[&'a str]) -> Option<&'a str> {
    let (mut room, mut best) = (if word.len() <= 4 { 1 } else { 2 }, None);
    // From the end, so that the first of equally near ones wins.
    for &candidate in candidates.iter().rev() {
        if candidate.len().abs_diff(word.len()) <= room {
            let distance = distance(word.as_bytes(), candidate.as_bytes());
            if distance <= room {
                (room, best) = (distance, Some(candidate));
            }
        }
    }
    best
}

/// Edits from `a` to `b`, where swapping two neighbours is one edit.
fn distance(a: &[u8], b: &[u8]) -> usize {
    let mut rows = vec![(0..=b.len()).collect::<Vec<usize>>()];
    for i in 1..=a.len() {
        let mut row = vec![i];
        for j in 1..=b.len() {
            let replaced = rows[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]);
            let mut best = replaced.min(rows[i - 1][j] + 1).min(row[j - 1] + 1);
            if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
                best = best.min(rows[i - 2][j - 2] + 1);
            }
            row.push(best);
        }
        rows.push(row);
    }
    rows[a.len()][b.len()]
}
