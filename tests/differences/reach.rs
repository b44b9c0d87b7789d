//! An option loosens what it names, and nothing else.

use std::collections::{BTreeMap, BTreeSet};

use enjamb::equivalence::Options;
use enjamb::try_check;

use crate::documents::feed;
use crate::fixtures::{Raw, but, item, only_difference, verdict, verdict_of};

#[test]
fn a_key_does_not_unorder_the_lists_inside_its_records() {
    let (found, wanted) = ([(1, [(1, 0), (2, 0)])], [(1, [(2, 0), (1, 0)])]);
    let verdict = verdict(found, wanted, Options::new().keyed_by(&[".0"]));
    assert!(verdict.starts_with("it differs"), "{verdict}");
}

#[test]
fn a_key_inside_an_ignored_field_still_pairs_records() {
    let options = || Options::new().keyed_by(&[".0.0"]).ignoring("[*].0");
    let found = [((1, 0), 'a'), ((2, 0), 'b')];
    let swapped = verdict(found, [((2, 0), 'a'), ((1, 0), 'b')], options());
    assert!(swapped.starts_with("it differs in 2 places"), "{swapped}");
    let reversed = [((2, 9), 'b'), ((1, 9), 'a')];
    assert_eq!(verdict(found, reversed, options()), "equivalent");
}

#[test]
fn a_key_is_found_inside_some() {
    let twice = [Some(item("A", 1)), Some(item("A", 2))];
    assert_eq!(
        verdict(&twice, &twice, Options::new().keyed_by(&[".sku"])),
        "unusable: the subject has a duplicate key: [0] and [1] both have sku: \"A\""
    );
}

#[test]
fn a_tolerance_keeps_its_size_as_an_f32_or_a_reference() {
    for (found, is_near) in [([1.05], true), ([1.5], false)] {
        let narrow = try_check!(found is equivalent to [1.0] within 0.1_f32);
        let borrowed = try_check!(found is equivalent to [1.0] within &&0.1_f64);
        assert_eq!((narrow.is_ok(), borrowed.is_ok()), (is_near, is_near));
    }
}

#[test]
fn a_step_fits_only_its_own_kind_of_value() {
    for verdict in [
        verdict((1, 2), (3, 2), Options::new().ignoring("[0]")),
        verdict((1, 2), (1, 2), Options::new().only("[*]")),
        verdict([1, 2], [3, 2], Options::new().ignoring(".0")),
    ] {
        assert!(verdict.starts_with("unusable: the path"), "{verdict}");
    }
}

#[test]
fn a_path_cannot_end_in_a_dot() {
    let value = (1, None::<u8>);
    let verdict = verdict(value, value, Options::new().ignoring(".1."));
    assert!(verdict.contains("is not a path"), "{verdict}");
}

#[test]
fn a_none_does_not_excuse_a_misspelling() {
    let value = || Raw("Order { created_at: 1, shipped_on_the_day: 2, customer: None }");
    for path in ["..*_dey", "..shiped_*", "..created_xyz"] {
        let verdict = verdict(value(), value(), Options::new().ignoring(path));
        assert!(verdict.contains("matches nothing"), "{path}: {verdict}");
    }
}

#[test]
fn only_tells_a_value_from_none() {
    let (some, options) = (Some(item("A", 1)), || Options::new().only("..qty"));
    let missing = verdict(None::<u8>, &some, options());
    assert!(missing.starts_with("it is None"), "{missing}");
    let (found, wanted) = (Some((1, 2)), Some((1, 3)));
    assert_eq!(
        but(try_check!(found is equivalent to wanted ignoring .0)),
        "it differs in 1 place:\n.1  is 2, expected 3"
    );
}

#[test]
fn an_index_picks_one_of_the_elements_of_a_name() {
    let found = feed("", &[("1", "Ann"), ("2", "Bob")]);
    let wanted = feed("", &[("1", "Ann"), ("3", "Bob")]);
    let options = Options::new().ignoring(".entry[0].@id");
    assert_eq!(
        only_difference(verdict_of(&found, &wanted, options)),
        r#".entry[1].@id  is "2", expected "3""#
    );
}

#[test]
fn paths_reach_the_entries_of_maps_and_the_items_of_sets() {
    let found = BTreeMap::from([("a", 1), ("b", 2)]);
    let wanted = BTreeMap::from([("a", 1)]);
    let options = Options::new().ignoring(".b");
    assert_eq!(verdict(found, wanted, options), "equivalent");
    let (found, wanted) = (BTreeSet::from([(1, 2)]), BTreeSet::from([(1, 3)]));
    let options = Options::new().ignoring("[*].1");
    assert_eq!(verdict(found, wanted, options), "equivalent");
}

#[test]
fn renaming_changes_a_key_of_the_subject_alone() {
    let map = |key| BTreeMap::from([(key, 1)]);
    let options = || Options::new().renaming_field(".a", ".b");
    assert_eq!(verdict(map("a"), map("b"), options()), "equivalent");
    let same = verdict(map("a"), map("a"), options());
    assert!(same.starts_with("it differs"), "{same}");
}

#[test]
fn renaming_cannot_move_a_field_to_another_level() {
    let options = Options::new().renaming_field(".a", ".inner.b");
    assert_eq!(
        verdict(Raw("A { a: 1 }"), Raw("A { b: 1 }"), options),
        "unusable: .a cannot be renamed as .inner.b: a field cannot move to another level"
    );
}

#[test]
fn containers_of_two_kinds_differ_although_their_items_do_not() {
    assert_ne!(verdict([1, 2], (1, 2), Options::new()), "equivalent");
    assert_ne!(
        verdict([1], BTreeSet::from([1]), Options::new()),
        "equivalent"
    );
}

#[test]
fn the_sign_of_zero_does_not_count_inside_a_value() {
    assert_eq!(verdict([0.0], [-0.0], Options::new()), "equivalent");
    assert_ne!(verdict([0.0], [-0.1], Options::new()), "equivalent");
}

#[test]
fn key_order_leaves_sets_alone() {
    let (found, wanted) = (Raw("{1, 2}"), Raw("{2, 1}"));
    let options = Options::new().in_key_order();
    assert_eq!(verdict(found, wanted, options), "equivalent");
}

#[test]
fn an_index_may_stand_at_any_depth() {
    let options = || Options::new().ignoring("..[0]");
    let found = (0, vec![1, 2]);
    assert_eq!(verdict(&found, (0, vec![9, 2]), options()), "equivalent");
    assert_ne!(verdict(&found, (0, vec![1, 9]), options()), "equivalent");
}

#[test]
fn a_star_in_a_quoted_key_is_only_a_star() {
    let map = |ab| BTreeMap::from([("a*", 0), ("ab", ab)]);
    let verdict = verdict(map(1), map(2), Options::new().ignoring(r#"["a*"]"#));
    assert_eq!(only_difference(verdict), r#"["ab"]  is 1, expected 2"#);
}
