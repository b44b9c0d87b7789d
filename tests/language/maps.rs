use std::collections::{BTreeMap, HashMap};

use crate::shop::item;

fn stock() -> HashMap<String, u32> {
    HashMap::from([("pear".into(), 2), ("apple".into(), 5)])
}

#[test]
fn keys() {
    let (stock, key) = (stock(), String::from("pear"));
    holds!(stock has key(key) and has key(&key) and has no key("plum") and has key("apple") which == 5);
    fails!([stock has key("peer")] r#"
        check failed: stock has key("peer")

        expected stock to have key("peer")
             but it is {"apple": 5, "pear": 2}
                 the closest key is "pear"
    "#);
    fails!([stock has no key(key) and has key("pear") which > 2] r#"
        check failed: stock has no key(key) and has key("pear") which > 2

        expected stock not to have key(key)
             but it has key(key): 2
           where key is "pear"

        expected stock["pear"] to be greater than 2
             but it is 2
    "#);
}

#[test]
fn values() {
    let stock = stock();
    holds!(stock has value(5) and has no value(3));
    fails!([stock has value(3)] r#"
        check failed: stock has value(3)

        expected stock to have value(3)
             but it is {"apple": 5, "pear": 2}
    "#);
    fails!([stock has no value(5)] r#"
        check failed: stock has no value(5)

        expected stock not to have value(5)
             but it is {"apple": 5, "pear": 2}
    "#);
}

#[test]
fn entries() {
    let (stock, lines) = (stock(), BTreeMap::from([(1, item("A", 1))]));
    holds!(stock has entry("pear", 2));
    is_false!(stock has entry("pear", 5) or has entry("plum", 2));
    fails!([stock has entry("pear", 3) and has entry("plum", 1)] r#"
        check failed: stock has entry("pear", 3) and has entry("plum", 1)

        expected stock to have entry("pear", 3)
             but ["pear"] is 2

        expected stock to have entry("plum", 1)
             but it is {"apple": 5, "pear": 2}
    "#);
    fails!([lines has entry(1, item("A", 2))] r#"
        check failed: lines has entry(1, item("A", 2))

        expected lines to have entry(1, item("A", 2))
             but [1] differs in 1 place:
                 .qty  is 1, expected 2
           where item("A", 2) is Item { sku: "A", qty: 2 }
    "#);
    fails!([stock has no entry("pear", 2)] r#"
        check failed: stock has no entry("pear", 2)

        expected stock not to have entry("pear", 2)
             but it is {"apple": 5, "pear": 2}
    "#);
}

#[test]
fn a_map_is_a_collection_of_pairs() {
    let stock = stock();
    holds!(stock has count 2 and contains ("pear", 2) and contains all of [("apple", 5)]);
    is_false!(stock contains ("pear", 5) or contains ("plum", 2));
    fails!([stock contains ("pear", 5) and contains ("peer", 2)] r#"
        check failed: stock contains ("pear", 5) and contains ("peer", 2)

        expected stock to contain ("pear", 5)
             but ["pear"] is 2

        expected stock to contain ("peer", 2)
             but it is {"apple": 5, "pear": 2}
                 the closest key is "pear"
    "#);
    holds!(BTreeMap::from([(1, 9), (2, 8)]) is sorted_by_key(|(key, _)| key) and is not sorted_by_key(|(_, value)| value));
    fails!([stock all(|(name, count)| name is not blank && *count > 2)] r#"
        check failed: stock all(|(name, count)| name is not blank && *count > 2)

        expected all of stock to satisfy name is not blank && *count > 2
             but 1 of 2 does not:
                 *count is 2, in ("pear", 2)
    "#);
}
