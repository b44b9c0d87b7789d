//! Words for maps. Keys are compared as any two values are, so `"pear"` finds a `String`.

use std::ops::Deref;

use super::not_found::with_closest;
use crate::diff;
use crate::dispatch::View;
use crate::evaluate::{Lookup, Verdict};
use crate::explain::{Facts, Finding};
use crate::value::Value;

type Same<R, X> = fn(&<R as Deref>::Target, &X) -> bool;

fn entries<V: View>(map: V) -> impl Iterator<Item = (V::Key, V::Value)> {
    map.items().filter_map(V::entry)
}

pub fn has_key<V: View, K: ?Sized>(map: V, key: &K, same: Same<V::Key, K>) -> Lookup<V::Value> {
    let entry = entries(map).find(|entry| same(&entry.0, key));
    let otherwise = Verdict::new(false, key_missing, [0; 3]);
    Lookup::new(entry.map(|entry| entry.1), otherwise)
}

pub fn has_value<V: View, X: ?Sized>(map: V, value: &X, same: Same<V::Value, X>) -> Verdict {
    match entries(map).any(|entry| same(&entry.1, value)) {
        true => Verdict::plain(true),
        false => Verdict::new(false, value_missing, [0; 3]),
    }
}

pub fn has_entry<V: View, K: ?Sized, X: ?Sized>(
    map: V,
    key: &K,
    same_key: Same<V::Key, K>,
    value: &X,
    same_value: Same<V::Value, X>,
) -> Verdict {
    let mut verdict = Verdict::new(false, key_missing, [0; 3]);
    // A multimap may have the key several times.
    for (index, entry) in entries(map).enumerate() {
        if same_key(&entry.0, key) {
            if same_value(&entry.1, value) {
                return Verdict::plain(true);
            }
            verdict = Verdict::new(false, value_differs, [index, 0, 0]);
        }
    }
    verdict
}

fn halves(facts: &Facts<'_>) -> (Vec<Value>, Vec<Value>) {
    facts.subject().entries().into_iter().unzip()
}

fn key_missing(facts: &Facts<'_>, _: [usize; 3]) -> Finding {
    closest_key(facts, &facts.operand(0))
}

fn closest_key(facts: &Facts<'_>, wanted: &Value) -> Finding {
    let (keys, _) = halves(facts);
    let name = |index: usize| keys[index].brief();
    with_closest(facts.plain(), &keys, wanted, "key ", &name)
}

/// Explains a failed `contains (key, value)` as `has entry` would.
pub(super) fn entry_missing(facts: &Facts<'_>, key: &Value, wanted: &Value) -> Finding {
    let printed = format!("{key:?}");
    for (own, value) in facts.subject().entries() {
        if format!("{own:?}") == printed {
            return under_key(key, &value, wanted);
        }
    }
    closest_key(facts, key)
}

fn value_missing(facts: &Facts<'_>, _: [usize; 3]) -> Finding {
    let (keys, values) = halves(facts);
    let name = |index: usize| format!("[{}]", keys[index].brief());
    with_closest(facts.plain(), &values, &facts.operand(0), "", &name)
}

fn value_differs(facts: &Facts<'_>, [index, ..]: [usize; 3]) -> Finding {
    let Some((key, value)) = facts.subject().entries().into_iter().nth(index) else {
        return Finding::it("has another value under that key");
    };
    under_key(&key, &value, &facts.operand(1))
}

fn under_key(key: &Value, value: &Value, wanted: &Value) -> Finding {
    let mut difference = diff::unequal(value, wanted);
    difference.text = difference.said_of(&format!("[{}]", key.brief()));
    difference.about_subject = false;
    difference
}
