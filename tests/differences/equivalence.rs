//! `is equivalent to`, option by option.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::fmt::{self, Debug};
use std::rc::Rc;

use enjamb::try_check;

use crate::documents::Table;
use crate::fixtures::{Item, but, item};

#[derive(Clone, Debug)]
struct Order {
    id: u32,
    created_at: u32,
    customer: Option<Customer>,
    items: Vec<Item>,
    tags: Vec<&'static str>,
    total: f64,
}

#[derive(Clone, Debug)]
struct Customer {
    name: &'static str,
    seen_at: u32,
}

fn order() -> Order {
    Order {
        id: 7,
        created_at: 1,
        customer: Some(Customer {
            name: "Ann",
            seen_at: 1,
        }),
        items: vec![item("A", 1), item("B", 2)],
        tags: vec!["new", "gift"],
        total: 10.0,
    }
}

fn changed(change: impl FnOnce(&mut Order)) -> Order {
    let mut order = order();
    change(&mut order);
    order
}

/// Asserts that a phrase holds, and that its negation does not.
macro_rules! holds {
    ($subject:expr, $($rest:tt)*) => {
        assert_eq!(try_check!($subject is equivalent to $($rest)*).map_err(|failure| failure.to_string()), Ok(()));
        assert!(try_check!($subject is not equivalent to $($rest)*).is_err());
    };
}

/// Asserts that a phrase is false, so that its negation holds, and gives the message.
macro_rules! differs {
    ($subject:expr, $($rest:tt)*) => {{
        assert!(try_check!($subject is not equivalent to $($rest)*).is_ok());
        but(try_check!($subject is equivalent to $($rest)*))
    }};
}

/// Asserts that a phrase fails whatever surrounds it, and gives the message.
macro_rules! unusable {
    ($subject:expr, $($rest:tt)*) => {{
        assert!(try_check!($subject is not equivalent to $($rest)*).is_err());
        assert!(try_check!($subject is equivalent to $($rest)* || true).is_err());
        but(try_check!($subject is equivalent to $($rest)*))
    }};
}

#[test]
fn whole_messages() {
    let (saved, draft) = (order(), changed(|it| (it.id, it.items[1].qty) = (8, 3)));
    assert_eq!(
        try_check!(saved is equivalent to draft ignoring .id)
            .unwrap_err()
            .to_string(),
        "check failed: saved is equivalent to draft ignoring .id

expected saved to be equivalent to draft ignoring .id
     but it differs in 1 place:
         .items[1].qty  is 2, expected 3"
    );
    let (found, wanted) = ([1, 2], [2, 1]);
    assert_eq!(
        try_check!(found is not equivalent to wanted in any order)
            .unwrap_err()
            .to_string(),
        "check failed: found is not equivalent to wanted in any order

expected found not to be equivalent to wanted in any order
     but it is [1, 2]
   where wanted is [2, 1]"
    );
}

#[test]
fn ignoring_takes_every_form_of_path() {
    let other = changed(|it| {
        (it.id, it.created_at, it.items[0].sku) = (8, 2, "Z");
        it.customer.as_mut().unwrap().seen_at = 2;
    });
    holds!(order(), other ignoring (.id, .items[*].sku, ..*_at));
    holds!(order(), other ignoring .id ignoring .items[0] ignoring (.created_*, .customer.seen_at,));
    holds!(order(), other ignoring (..id, ..sku, .*_at, .c*r.*) in any order at .tags);
    assert_eq!(
        differs!(order(), other ignoring (.id, .items[1].sku, .*_at))
            .lines()
            .count(),
        3
    );
    let nested = |n| {
        (
            (1, (n, 2)),
            HashMap::from([("a b", n), ("c", 0)]),
            BTreeMap::from([(-1, n), (2, 0)]),
        )
    };
    holds!(nested(1), nested(2) ignoring (.0.1.0, .1["a b"], .2[-1]));
    holds!(nested(1), nested(2) ignoring (.0.1.*, .1[*], .2[*]));
    holds!(nested(1), nested(2) only (.1.c, .2[2]));
}

#[test]
fn a_raw_identifier_is_a_field() {
    #[derive(Debug)]
    struct Node {
        r#type: u8,
        only: u8,
    }
    let only = Node { r#type: 2, only: 1 };
    holds!(Node { r#type: 1, only: 1 }, only only .only ignoring .r#type);
}

#[test]
fn only_compares_nothing_else() {
    let other = changed(|it| (it.id, it.items[0].sku, it.tags) = (8, "Z", vec![]));
    holds!(order(), other only (.customer.name, .items[*].qty));
    holds!(order(), other only ..qty);
    holds!(order(), other only .items ignoring ..sku);
    assert_eq!(
        differs!(order(), other only (.total, .id)),
        "it differs in 1 place:\n.id  is 7, expected 8"
    );
    assert!(
        differs!(order(), changed(|it| it.customer = None) only .customer.name)
            .ends_with("expected None")
    );
    assert!(
        differs!(order(), changed(|it| it.items.truncate(1)) only .items[*].qty)
            .contains(".items[1]  is extra")
    );
}

#[test]
fn any_order_matches_multisets() {
    let other = changed(|it| {
        it.items.reverse();
        it.tags.reverse();
    });
    holds!(order(), other in any order);
    holds!(order(), other in any order at (.tags, .items));
    assert!(
        differs!(order(), other in any order at .tags)
            .ends_with(".items has the expected items in another order")
    );
    differs!(([[1, 2]],), ([[2, 1]],) in any order at .0);
    assert_eq!(
        differs!([3, 8, 9], [3, 3, 9] in any order),
        "it differs in 2 places:\n[1]  is extra: 8\nit   lacks an item: 3"
    );
    assert_eq!(
        differs!(order().items, [item("B", 5), item("A", 1)] in any order),
        "it differs in 1 place:\n[1].qty  is 2, expected 5 (closest to expected item 0)"
    );
}

#[test]
fn many_unordered_records_that_all_differ_are_still_paired() {
    let records = |flag| (0..2000).map(|id| (flag, id)).collect::<Vec<_>>();
    let (found, mut wanted) = (records(true), records(false));
    wanted.reverse();
    let start = "it differs in 2000 places:\n[0].0   is true, expected false (closest to expected item 1999)\n";
    let message = but(try_check!(found is equivalent to wanted in any order));
    assert!(message.starts_with(start), "{message}");
}

#[test]
fn keys_pair_records() {
    let other = changed(|it| it.items = vec![item("B", 1), item("A", 2)]);
    holds!(order(), changed(|it| it.items.reverse()) keyed by .sku at .items);
    holds!(order().items, HashSet::from([item("B", 2), item("A", 1)]).iter().collect::<Vec<_>>() keyed by (.sku, .qty));
    let swapped = "it differs in 2 places:\n.items[sku: \"A\"].qty  is 1, expected 2\n.items[sku: \"B\"].qty  is 2, expected 1";
    assert_eq!(differs!(order(), other keyed by .sku at .items), swapped);
    assert_eq!(
        differs!(order(), other keyed by .sku only .items[*].qty),
        swapped
    );
    assert_eq!(
        differs!(order(), other keyed by .sku ignoring ..sku),
        swapped
    );
    assert_eq!(
        unusable!([item("A", 1), item("A", 2)], [item("A", 1)] keyed by .sku),
        "the subject has a duplicate key: [0] and [1] both have sku: \"A\""
    );
    assert_eq!(
        unusable!(order(), other keyed by .sk at .items),
        ".items[0] of the subject has no key .sk; did you mean `sku`?"
    );
    assert_eq!(
        unusable!(order().items, other.items keyed by .sk),
        "no record has the key .sk; did you mean `sku`?"
    );
    holds!(Vec::<Item>::new(), [0; 0] keyed by .sku);
}

#[derive(Debug)]
struct Vec3(f32, f32, f32);

#[derive(Debug)]
struct Mat2 {
    x_axis: Vec3,
    y_axis: Vec3,
}

#[test]
fn a_tolerance_covers_every_float() {
    let matrix = |error: f32| Mat2 {
        x_axis: Vec3(1.0 + error, 0.0, -error),
        y_axis: Vec3(f32::NAN, f32::INFINITY, 100.0),
    };
    let epsilon = 1e-3_f32;
    holds!(matrix(0.0005), matrix(0.0) within epsilon);
    holds!(matrix(0.0005), matrix(0.0) within 2.0 * epsilon ignoring .y_axis);
    holds!([101.0, -0.0], [100.0, 0.0] within 1% in any order);
    holds!((101.0, 1), (100.0, 2) within 1% ignoring .1);
    holds!([1.0, 2.0], [1.0, 0.0] within 1 in any order);
    assert_eq!(
        differs!(matrix(0.5), matrix(0.0) only ..0 within 0.1),
        "it differs in 1 place:\n.x_axis.0  is 1.5, expected 1.0"
    );
    differs!([f64::NAN], [0.0] within 1e300);
    differs!([u64::MAX], [u64::MAX - 1] within 5);
    assert_eq!(
        unusable!([1.0], [1.0] within -0.1),
        "the tolerance is -0.1; it must be finite and not negative"
    );
    unusable!([1.0], [1.0] within f64::NAN);
}

#[test]
fn case_can_be_ignored_in_strings_alone() {
    holds!(order(), changed(|it| (it.tags, it.items[0].sku) = (vec!["GIFT", "New"], "a")) ignoring case in any order);
    holds!(HashMap::from([("Straße", 1)]), HashMap::from([("STRASSE", 1)]) ignoring case);
    holds!(HashMap::from([("Id", "a")]), HashMap::from([("ID", "a")]) ignoring key case);
    differs!(HashMap::from([("id", "a")]), HashMap::from([("id", "A")]) ignoring key case);
    differs!(['a'], ['A'] ignoring case);
    holds!(BTreeMap::from([(1, 1), (2, 2)]), BTreeMap::from([(1, 1), (2, 2)]) in key order);
}

#[derive(Debug)]
struct OrderDto {
    id: u32,
    items: Vec<ItemDto>,
    sum: f64,
}

#[derive(Debug)]
struct ItemDto {
    code: &'static str,
    qty: u32,
}

#[derive(Debug)]
struct Summary {
    id: u32,
}

#[test]
fn extra_fields_are_fine_only_in_the_subject() {
    holds!(order(), Summary { id: 7 } ignoring extra fields);
    holds!(HashMap::from([(1, 1), (2, 2)]), HashMap::from([(1, 1)]) ignoring extra fields);
    assert!(differs!(Summary { id: 7 }, order() ignoring extra fields).contains("is missing"));
    differs!([1, 2], [1] ignoring extra fields);
    differs!(HashSet::from([1, 2]), HashSet::from([1]) ignoring extra fields);
}

#[test]
fn renaming_lets_a_dto_meet_its_entity() {
    let dto = |sum| OrderDto {
        id: 7,
        items: vec![ItemDto { code: "B", qty: 2 }, ItemDto { code: "A", qty: 1 }],
        sum,
    };
    holds!(dto(10.0), order() only (.id, .items, .total) keyed by .code
        renaming (ItemDto as crate::fixtures::Item, .sum as .total, .items[*].code as .sku));
    assert_eq!(
        differs!(dto(9.0), order() only .sum renaming .sum as .total),
        "it differs in 1 place:\n.sum  is 9.0, expected 10.0"
    );
    assert_eq!(
        unusable!(dto(9.0), order() renaming .code as .sku),
        "the path .code matches nothing: there is no field `code`; did you mean `.items[*].code`?"
    );
}

#[test]
fn only_the_outermost_type_names_may_differ() {
    #[derive(Debug)]
    struct Other {
        id: u32,
    }
    #[derive(Debug)]
    enum State {
        Open { id: u32 },
        Closed { id: u32 },
    }
    holds!(Summary { id: 1 }, Other { id: 1 });
    holds!(&Rc::new(Summary { id: 1 }), Box::new(Other { id: 1 }));
    differs!([Summary { id: 1 }], [Other { id: 1 }]);
    differs!(State::Open { id: 1 }, State::Closed { id: 1 });
    differs!(State::Open { id: 1 }, Other { id: 1 });
    holds!(State::Open { id: 1 }, State::Closed { id: 1 } renaming Open as Closed);
    assert_eq!(
        differs!(Ok::<u8, u8>(1), Err::<u8, u8>(1)),
        "it is Ok(1), expected Err(1)"
    );
}

#[test]
fn a_path_that_matches_nothing_is_unusable() {
    assert_eq!(
        unusable!([item("A", 1)], [item("A", 2)] only [*].qyt),
        "the path [*].qyt matches nothing: there is no field `qyt`; did you mean `qty`?"
    );
    assert!(
        unusable!(order(), order() ignoring ..creatd_at).ends_with("did you mean `created_at`?")
    );
    assert!(
        unusable!(order(), order() ignoring .customer.zip).ends_with("there are `name`, `seen_at`")
    );
    assert!(unusable!(order(), order() ignoring .items[5]).contains("there is no item 5"));
    assert_eq!(
        unusable!(order(), order() in any order at .id),
        "the path .id leads to no list, but to 7"
    );
    assert!(unusable!(order(), order() in any order ignoring .items[0]).ends_with("use [*]"));
}

#[test]
fn a_path_may_run_into_something_empty() {
    let bare = changed(|it| (it.customer, it.items) = (None, vec![]));
    holds!(bare, bare ignoring (.customer.seen_at, .items[*].sku, ..qty));
    holds!(bare, bare only .items[*].qty);
    unusable!(bare, order() ignoring .customer.seen);
    unusable!(bare, bare ignoring ..creatd_at);
    unusable!(bare, bare only (.id, ..qty));
}

#[test]
fn options_that_remove_everything_are_unusable() {
    assert_eq!(
        unusable!(item("A", 1), item("B", 2) ignoring (.sku, .qty)),
        "the options leave nothing to compare"
    );
    unusable!([item("A", 1)], [item("B", 2)] ignoring [*].*);
    unusable!(order(), order() only .id ignoring .id);
}

struct Token(u8);

impl Debug for Token {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Token")
            .field("kind", &"bearer")
            .finish_non_exhaustive()
    }
}

#[test]
fn hidden_fields_are_unusable_unless_left_out() {
    let (one, other) = ((1, vec![Token(1)]), (1, vec![Token(2)]));
    assert_eq!(
        unusable!(one, other),
        ".1[*] of the subject hides fields from Debug: Token { kind: \"bearer\", .. }\nleave it out with `ignoring .1[*]`"
    );
    unusable!(one, other ignoring extra fields);
    unusable!(one, other ignoring .1[*].*);
    holds!(one, other ignoring .1[*]);
    holds!(one, other only ..kind);
}

#[test]
fn a_document_is_compared_by_its_own_tree() {
    let (found, wanted) = (Table("id,n 1,2.01 2,3"), Table("n,id 3,2 2,1"));
    holds!(found, &wanted keyed by .id within 0.1);
    holds!(BTreeMap::from([("a", &found)]), HashMap::from([("a", &wanted)]) keyed by .id ignoring .a[*].n);
    assert_eq!(
        differs!(found, wanted keyed by .id),
        "it differs in 1 place:\n[id: \"1\"].n  is \"2.01\", expected \"2\""
    );
}

#[test]
fn it_is_a_clause_like_any_other() {
    let (orders, mut calls) = (vec![order(), changed(|it| it.id = 8)], 0);
    assert!(try_check!(orders all(is equivalent to order() ignoring .id) and has count 2).is_ok());
    assert!(
        try_check!(orders any(|it| it.id is equivalent to 8 && it is not equivalent to order()))
            .is_ok()
    );
    assert!(try_check!(orders.first() is some which is equivalent to order() within 1% and is not equivalent to 1).is_ok());
    assert!(try_check!(orders[..1] is equivalent to { calls += 1; [order()] }).is_ok());
    assert_eq!((calls, orders.len()), (1, 2));
    assert_eq!(
        but(try_check!(orders all(is equivalent to order()))),
        "1 of 2 does not:
[1] differs in 1 place:
    .id  is 8, expected 7"
    );
}

#[test]
fn letter_case_is_what_it_is_for_text_phrases() {
    assert!(enjamb::try_check!(["Straße"] is equivalent to ["STRASSE"] ignoring case).is_ok());
    assert!(enjamb::try_check!(["ΟΔΟΣ"] is equivalent to ["οδοσ"] ignoring case).is_ok());
    assert!(enjamb::try_check!(["ı"] is not equivalent to ["i"] ignoring case).is_ok());
}
