//! Maximum bipartite matching. First fit would fail `[5, 7]` against `[> 0, == 5]`.

use std::ops::Range;

type Fits<'f> = &'f mut dyn FnMut(usize, usize) -> bool;

/// Pairs as many of `left` items as possible with one of `right` items each, and returns the
/// partner of each left item. `fits` is asked at most once about a pair.
pub(crate) fn maximum(left: usize, right: usize, fits: Fits<'_>) -> Vec<Option<usize>> {
    let mut matching = Matching::new(left, right);
    // Most inputs are in order already, and then this is all the work.
    for index in 0..left.min(right) {
        if fits(index, index) {
            matching.pair(index, index);
        }
    }
    if matching.taken.next_open(0) >= left.min(right) {
        return matching.of_left;
    }
    let in_order = matching.of_left.clone();
    // Two bits for each pair: whether it was asked about, and the answer.
    let mut answers = vec![Vec::<u8>::new(); left];
    matching.complete(&vec![0..right; left], true, &mut |item, other| {
        if item == other {
            return in_order[item].is_some();
        }
        let (row, shift) = (&mut answers[item], other % 4 * 2);
        if row.is_empty() {
            *row = vec![0; right.div_ceil(4)];
        }
        let known = &mut row[other / 4];
        if *known >> shift & 1 == 0 {
            *known |= if fits(item, other) { 3 } else { 1 } << shift;
        }
        *known >> shift & 2 != 0
    });
    matching.of_left
}

pub(crate) struct Matching {
    pub(crate) of_left: Vec<Option<usize>>,
    of_right: Vec<Option<usize>>,
    taken: Skips,
}

impl Matching {
    pub(crate) fn new(left: usize, right: usize) -> Self {
        Self {
            of_left: vec![None; left],
            of_right: vec![None; right],
            taken: Skips(vec![0; right + 1]),
        }
    }

    fn pair(&mut self, left: usize, right: usize) {
        self.of_left[left] = Some(right);
        self.of_right[right] = Some(left);
        self.taken.close(right);
    }

    /// Grows the matching until it is maximum. A left item can fit only those in its window.
    ///
    /// If fitting is transitive, as equality is, no pair ever has to make room for another, and
    /// `may_move` can be false.
    pub(crate) fn complete(&mut self, windows: &[Range<usize>], may_move: bool, fits: Fits<'_>) {
        let mut unpaired = Vec::new();
        for (left, window) in windows.iter().enumerate() {
            if self.of_left[left].is_none() {
                match self.free_partner(left, window, fits) {
                    Some(right) => self.pair(left, right),
                    None => unpaired.push(left),
                }
            }
        }
        if may_move && !unpaired.is_empty() {
            self.make_room(&unpaired, windows, fits);
        }
    }

    fn free_partner(
        &mut self,
        left: usize,
        window: &Range<usize>,
        fits: Fits<'_>,
    ) -> Option<usize> {
        let mut right = self.taken.next_open(window.start);
        while right < window.end {
            if fits(left, right) {
                return Some(right);
            }
            right = self.taken.next_open(right + 1);
        }
        None
    }

    /// Searches, breadth first, for chains of pairs that can each move on to another partner.
    fn make_room(&mut self, unpaired: &[usize], windows: &[Range<usize>], fits: Fits<'_>) {
        let count = self.of_right.len();
        // What a failed search reached is a dead end for the next, so only a success clears it.
        let (mut reached, mut closed) = (Skips(vec![0; count + 1]), Vec::new());
        let mut reached_from = vec![0; count];
        for &start in unpaired {
            let (mut queue, mut next) = (vec![start], 0);
            'search: while next < queue.len() && self.taken.next_open(0) < count {
                let left = queue[next];
                next += 1;
                let mut right = reached.next_open(windows[left].start);
                while right < windows[left].end {
                    if let Some(owner) = self.of_right[right]
                        && fits(left, right)
                    {
                        reached.close(right);
                        closed.push(right);
                        reached_from[right] = left;
                        queue.push(owner);
                        if let Some(free) = self.free_partner(owner, &windows[owner], fits) {
                            self.shift(owner, free, &reached_from);
                            while let Some(right) = closed.pop() {
                                reached.0[right] = 0;
                            }
                            break 'search;
                        }
                    }
                    right = reached.next_open(right + 1);
                }
            }
        }
    }

    /// Gives `right` to `left`, whose old partner goes to the item that asked for it, and so on.
    fn shift(&mut self, mut left: usize, mut right: usize, reached_from: &[usize]) {
        while let Some(released) = self.of_left[left] {
            self.pair(left, right);
            (left, right) = (reached_from[released], released);
        }
        self.pair(left, right);
    }
}

/// For each index, how far ahead to look for an open one. Runs of closed ones cost one step.
struct Skips(Vec<usize>);

impl Skips {
    fn close(&mut self, index: usize) {
        self.0[index] = 1;
    }

    fn next_open(&mut self, mut index: usize) -> usize {
        let skips = &mut self.0[..];
        while skips[index] != 0 {
            skips[index] += skips[index + skips[index]];
            index += skips[index];
        }
        index
    }
}

#[cfg(test)]
mod tests {
    use super::maximum;

    fn best_by_brute_force(fits: &dyn Fn(usize, usize) -> bool, left: usize, used: u32) -> usize {
        let Some(item) = left.checked_sub(1) else {
            return 0;
        };
        let open = (0..4).filter(|&right| used & (1 << right) == 0 && fits(item, right));
        let paired = open.map(|right| 1 + best_by_brute_force(fits, item, used | (1 << right)));
        paired.fold(best_by_brute_force(fits, item, used), usize::max)
    }

    #[test]
    fn agrees_with_brute_force_on_graphs_of_five_by_four() {
        for edges in (0..1_u32 << 20).step_by(101) {
            let fits = |left: usize, right: usize| edges & (1 << (left * 4 + right)) != 0;
            let mut asked = Vec::new();
            let partners = maximum(5, 4, &mut |left, right| {
                assert!(!asked.contains(&(left, right)));
                asked.push((left, right));
                fits(left, right)
            });
            let mut taken = Vec::new();
            for (left, right) in partners.iter().enumerate() {
                if let Some(right) = *right {
                    assert!(fits(left, right) && !taken.contains(&right));
                    taken.push(right);
                }
            }
            assert_eq!(taken.len(), best_by_brute_force(&fits, 5, 0), "{edges:b}");
        }
    }
}
