//! Words that compare every item with every other. Where items can be hashed, they are.

use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::marker::PhantomData;
use std::ops::Deref;

use super::search::ENDLESS_OPERAND;
use crate::dispatch::{View, is_endless};
use crate::evaluate::{Answer, Finds, Nothing, State, Verdict, is_ordered, list_items};
use crate::explain::{Detail, Facts, Finding};
use crate::matching;
use crate::text::TextLike;

/// Hash functions under which equal items of two collections agree.
pub struct Hashes<A: ?Sized, B: ?Sized>(fn(&A) -> u64, fn(&B) -> u64);

pub struct SameType<A: ?Sized, B: ?Sized>(PhantomData<fn(&A, &B)>);
pub struct BothText<A: ?Sized, B: ?Sized>(PhantomData<fn(&A, &B)>);
pub struct Unhashed<A: ?Sized, B: ?Sized>(PhantomData<fn(&A, &B)>);

pub fn hashers<V: View, W: View>(_: V, _: W) -> SameType<V::Item, W::Item> {
    SameType(PhantomData)
}

fn hash<T: Hash + ?Sized>(item: &T) -> u64 {
    let mut hasher = DefaultHasher::new();
    item.hash(&mut hasher);
    hasher.finish()
}

fn hash_text<T: TextLike + ?Sized>(item: &T) -> u64 {
    hash(item.text(&mut [0; 4]))
}

impl<A: Hash + Eq + ?Sized> SameType<A, A> {
    pub fn hashes(&self) -> Option<Hashes<A, A>> {
        Some(Hashes(hash, hash))
    }
}

impl<A: TextLike + ?Sized, B: TextLike + ?Sized> BothText<A, B> {
    pub fn hashes(&self) -> Option<Hashes<A, B>> {
        Some(Hashes(hash_text, hash_text))
    }
}

impl<A: ?Sized, B: ?Sized> Unhashed<A, B> {
    pub fn hashes(&self) -> Option<Hashes<A, B>> {
        None
    }
}

impl<A: ?Sized, B: ?Sized> Deref for SameType<A, B> {
    type Target = BothText<A, B>;

    fn deref(&self) -> &Self::Target {
        &BothText(PhantomData)
    }
}

impl<A: ?Sized, B: ?Sized> Deref for BothText<A, B> {
    type Target = Unhashed<A, B>;

    fn deref(&self) -> &Self::Target {
        &Unhashed(PhantomData)
    }
}

/// Two collections, reduced to what the searches below need.
struct Sides<'a> {
    /// Each item's hash. All are zero if there is no hash function.
    left: Vec<u64>,
    right: Vec<u64>,
    is_hashed: bool,
    same: &'a dyn Fn(usize, usize) -> bool,
}

type Same<V, W> = fn(&<V as View>::Item, &<W as View>::Item) -> bool;

fn on_sides<V: View, W: View>(
    left: V,
    right: W,
    same: Same<V, W>,
    hashes: Option<Hashes<V::Item, W::Item>>,
    decide: fn(&Sides<'_>) -> Unmatched,
) -> Unmatched {
    if is_endless(&left.items()) {
        return Unmatched::Decided(Verdict::ENDLESS);
    }
    if is_endless(&right.items()) {
        return Unmatched::Decided(ENDLESS_OPERAND);
    }
    let left: Vec<V::Held> = left.items().collect();
    let right: Vec<W::Held> = right.items().collect();
    let is_hashed = hashes.is_some();
    let Hashes(hash_left, hash_right) = hashes.unwrap_or(Hashes(|_| 0, |_| 0));
    decide(&Sides {
        left: left.iter().map(|item| hash_left(item)).collect(),
        right: right.iter().map(|item| hash_right(item)).collect(),
        is_hashed,
        same: &|a, b| same(&left[a], &right[b]),
    })
}

fn buckets(hashes: &[u64]) -> HashMap<u64, Vec<usize>> {
    let mut buckets: HashMap<u64, Vec<usize>> = HashMap::new();
    for (index, &hash) in hashes.iter().enumerate() {
        buckets.entry(hash).or_default().push(index);
    }
    buckets
}

fn bucket(buckets: &HashMap<u64, Vec<usize>>, hash: u64) -> &[usize] {
    buckets.get(&hash).map_or(&[], Vec::as_slice)
}

pub fn is_unique<V: View>(
    view: V,
    same: Same<V, V>,
    hashes: Option<Hashes<V::Item, V::Item>>,
) -> Unmatched {
    on_sides(view, view, same, hashes, |sides| {
        let buckets = buckets(&sides.right);
        for (later, hash) in sides.left.iter().enumerate() {
            for &earlier in bucket(&buckets, *hash) {
                if earlier >= later {
                    break;
                }
                if (sides.same)(later, earlier) {
                    return Unmatched::Decided(Verdict::new(false, repeated, [earlier, later, 0]));
                }
            }
        }
        Unmatched::Decided(Verdict::plain(true))
    })
}

fn repeated(facts: &Facts<'_>, [earlier, later, _]: [usize; 3]) -> Finding {
    let subject = facts.subject();
    let places = format!("[{earlier}] and [{later}]");
    match subject.items().get(later) {
        Some(item) if is_ordered(&subject) => {
            Finding::that(format!("{places} are both {}", item.brief()))
        }
        Some(_) => facts.plain(),
        None => Finding::that(format!("{places} are equal")),
    }
}

pub fn is_subset_of<V: View, W: View>(
    view: V,
    other: W,
    same: Same<V, W>,
    hashes: Option<Hashes<V::Item, W::Item>>,
) -> Unmatched {
    on_sides(view, other, same, hashes, |sides| {
        let buckets = buckets(&sides.right);
        let extra = (0..sides.left.len()).filter(|&item| {
            let mut candidates = bucket(&buckets, sides.left[item]).iter();
            !candidates.any(|&candidate| (sides.same)(item, candidate))
        });
        Unmatched::Items {
            extra: extra.collect(),
            missing: Vec::new(),
        }
    })
}

pub fn is_permutation_of<V: View, W: View>(
    view: V,
    other: W,
    same: Same<V, W>,
    hashes: Option<Hashes<V::Item, W::Item>>,
) -> Unmatched {
    on_sides(view, other, same, hashes, |sides| {
        let partners = partners(sides);
        let mut taken = vec![false; sides.right.len()];
        for partner in &partners {
            if let Some(at) = *partner {
                taken[at] = true;
            }
        }
        Unmatched::Items {
            extra: (0..partners.len())
                .filter(|&at| partners[at].is_none())
                .collect(),
            missing: (0..taken.len()).filter(|&at| !taken[at]).collect(),
        }
    })
}

fn partners(sides: &Sides<'_>) -> Vec<Option<usize>> {
    if !sides.is_hashed {
        // Without `Eq`, equality need not be transitive, and the first fit may be the wrong one.
        let same = &mut |a, b| (sides.same)(a, b);
        return matching::maximum(sides.left.len(), sides.right.len(), same);
    }
    let mut buckets = buckets(&sides.right);
    let mut take = |(item, hash): (usize, &u64)| {
        let bucket = buckets.get_mut(hash)?;
        let at = bucket
            .iter()
            .rposition(|&other| (sides.same)(item, other))?;
        Some(bucket.remove(at))
    };
    sides.left.iter().enumerate().map(&mut take).collect()
}

/// The answer of these words.
pub enum Unmatched {
    Decided(Verdict),
    Items {
        extra: Vec<usize>,
        missing: Vec<usize>,
    },
}

impl Answer for Unmatched {
    fn state(&self) -> State {
        match self {
            Self::Decided(verdict) => verdict.state(),
            Self::Items { extra, missing } => State::from(extra.is_empty() && missing.is_empty()),
        }
    }

    fn finding(&self, facts: &Facts<'_>) -> Option<Finding> {
        let (extra, missing) = match self {
            Self::Decided(verdict) => return verdict.finding(facts),
            Self::Items { extra, missing } => (extra, missing),
        };
        let sides = [
            ("missing:", missing, facts.operand(0)),
            ("extra:", extra, facts.subject()),
        ];
        let sides = sides.into_iter().filter(|side| !side.1.is_empty());
        let rows = sides.map(|(label, picked, collection)| {
            Detail::row(label, list_items(&collection, picked, picked.len()))
        });
        Some(facts.plain().with_all(rows))
    }
}

impl Finds for Unmatched {
    type Found = Nothing;
}
