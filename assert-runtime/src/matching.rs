//! Maximum bipartite matching. First fit would fail `[5, 7]` against `[> 0, == 5]`.

/// Pairs as many of `left` items as possible with one of `right` items each, and returns the
/// partner of each left item. `fits` is asked at most once about a pair.
pub(crate) fn maximum(
    left: usize,
    right: usize,
    fits: &mut dyn FnMut(usize, usize) -> bool,
) -> Vec<Option<usize>> {
    let mut matching = Matching::new(left, right);
    // Most inputs are in order already, and then this is all the work.
    for index in 0..left.min(right) {
        if fits(index, index) {
            matching.pair(index, index);
        }
    }
    let in_order = matching.of_left.clone();
    matching.complete(&mut |item| {
        let suits = |&other: &usize| match other == item {
            true => in_order[item].is_some(),
            false => fits(item, other),
        };
        (0..right).filter(suits).collect()
    });
    matching.of_left
}

pub(crate) struct Matching {
    pub(crate) of_left: Vec<Option<usize>>,
    pub(crate) of_right: Vec<Option<usize>>,
}

impl Matching {
    pub(crate) fn new(left: usize, right: usize) -> Self {
        Self {
            of_left: vec![None; left],
            of_right: vec![None; right],
        }
    }

    pub(crate) fn pair(&mut self, left: usize, right: usize) {
        self.of_left[left] = Some(right);
        self.of_right[right] = Some(left);
    }

    /// Grows the matching until it is maximum, moving earlier pairs where that makes room.
    /// `partners` lists the right items that fit a left one. It is asked at most once about each.
    pub(crate) fn complete(&mut self, partners: &mut dyn FnMut(usize) -> Vec<usize>) {
        let mut known: Vec<Option<Vec<usize>>> = vec![None; self.of_left.len()];
        // What a failed search reached is a dead end for every later one, so it stays marked.
        let mut reached_from: Vec<Option<usize>> = vec![None; self.of_right.len()];
        let mut free = self.of_right.iter().filter(|left| left.is_none()).count();
        for start in 0..self.of_left.len() {
            if free == 0 || self.of_left[start].is_some() {
                continue;
            }
            let (mut queue, mut next, mut reached) = (vec![start], 0, Vec::new());
            while let Some(&left) = queue.get(next) {
                next += 1;
                let rights = known[left].get_or_insert_with(|| partners(left));
                if let Some(&end) = rights.iter().find(|&&it| self.of_right[it].is_none()) {
                    self.shift(left, end, &reached_from);
                    reached.iter().for_each(|&right| reached_from[right] = None);
                    free -= 1;
                    break;
                }
                for &right in rights.iter() {
                    if reached_from[right].is_none() {
                        reached_from[right] = Some(left);
                        reached.push(right);
                        queue.extend(self.of_right[right]);
                    }
                }
            }
        }
    }

    /// Gives `right` to `left`, whose old partner goes to the item that asked for it, and so on.
    fn shift(&mut self, left: usize, right: usize, reached_from: &[Option<usize>]) {
        let mut step = Some((left, right));
        while let Some((left, right)) = step {
            let released = self.of_left[left];
            self.pair(left, right);
            step = released.and_then(|right| Some((reached_from[right]?, right)));
        }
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
