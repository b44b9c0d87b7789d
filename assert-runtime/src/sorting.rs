//! The runtime's one sort. Unoptimised, it runs and compiles several times faster than those of
//! `slice`, each use of which is compiled anew.

/// The indexes below `count` in a stable order.
pub(crate) fn order(count: usize, precedes: &dyn Fn(usize, usize) -> bool) -> Vec<usize> {
    let (mut sorted, mut spare) = (vec![0; count], vec![0; count]);
    for (index, place) in sorted.iter_mut().enumerate() {
        *place = index;
    }
    let mut width = 1;
    while width < count {
        let (from, to, mut at) = (&sorted[..], &mut spare[..], 0);
        while at < count {
            let (middle, end) = (count.min(at + width), count.min(at + 2 * width));
            let (mut left, mut right) = (at, middle);
            while at < end {
                if left == middle || right < end && precedes(from[right], from[left]) {
                    (to[at], right) = (from[right], right + 1);
                } else {
                    (to[at], left) = (from[left], left + 1);
                }
                at += 1;
            }
        }
        (sorted, spare, width) = (spare, sorted, width * 2);
    }
    sorted
}

/// A stable sort.
pub(crate) fn sort<T>(items: &mut [T], precedes: fn(&T, &T) -> bool) {
    let order = order(items.len(), &|a, b| precedes(&items[a], &items[b]));
    permute(order, &mut |a, b| items.swap(a, b));
}

/// Swaps items until each place has the one that `order` names for it.
fn permute(mut order: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..order.len() {
        let mut place = start;
        while order[place] != start {
            let from = order[place];
            swap(place, from);
            order[place] = place;
            place = from;
        }
        order[place] = place;
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn agrees_with_the_standard_sort_on_every_short_list() {
        for digits in 0..4_usize.pow(6) {
            let mut ours: Vec<_> = (0..6).map(|at| (digits >> (2 * at) & 3, at)).collect();
            let mut theirs = ours.clone();
            super::sort(&mut ours, |a, b| a.0 < b.0);
            theirs.sort_by_key(|pair| pair.0);
            assert_eq!(ours, theirs);
        }
    }
}
