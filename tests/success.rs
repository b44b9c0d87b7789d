//! A check that passes formats nothing and allocates nothing. The counting allocator is global,
//! so this is a test binary of its own.

use std::collections::HashMap;
use std::fmt;
use std::time::Duration;

use enjamb::{check, try_check};

#[derive(PartialEq, PartialOrd)]
struct Loud(u8);

impl fmt::Debug for Loud {
    fn fmt(&self, _: &mut fmt::Formatter<'_>) -> fmt::Result {
        std::process::exit(3)
    }
}

fn reason() -> &'static str {
    panic!("the reason was formatted")
}

#[test]
fn the_counter_sees_a_failing_check() {
    let counted = allocation_counter::measure(|| assert!(try_check!(1 + 1 == 3).is_err()));
    assert!(counted.count_total > 0);
}

#[test]
fn passing_checks_allocate_and_format_nothing() {
    let (list, name) = (vec![Loud(1), Loud(2)], String::from("Ann"));
    let (map, result) = (HashMap::from([("a", Loud(1))]), Ok::<_, Loud>(Loud(1)));
    let counted = allocation_counter::measure(|| {
        check!(list[0] == Loud(1), "{}", reason());
        check!(list[0] == Loud(2) || list.is_empty() || name is blank || list.len() + 1 == 3);
        check!(!(list[0] == Loud(1) && list[1] == Loud(1)));
        check!(list has count 2 and contains Loud(2) and does not contain Loud(3) and is sorted);
        check!(list is empty or has count 3 or has first_item Loud(1));
        check!(list all(> Loud(0)) and any(== Loud(2)) and none(> Loud(2)) and exactly(1, < Loud(2)));
        check!(list not all(== Loud(1)) and not (is empty and is sorted));
        check!(list contains in order [Loud(1)] and does not contain all of [Loud(3)]);
        check!(list starts with [Loud(1)] and does not end with [Loud(1)]);
        check!(list is like [{ 0: 1 }, ..] and is not like [_]);
        check!(name starts with 'A' and matches glob "?n*" and has len 3 and is in ["Ann"]);
        check!(name == "ANN" ignoring case);
        check!(map has key("a") and has entry("a", Loud(1)) and has no value(Loud(2)));
        check!(result matches Ok(_) and is not err and is ok which == Loud(1));
        check!([1.0] is close to [1.1] within 0.2 and is not close to [2.0] within 1%);
        check!(Duration::ZERO is before(1ms));
        check!(let Some(first) = list.first() && first is same_as(&list[0]));
        assert!(try_check!(first.0 == 1, "{}", reason()).is_ok());
    });
    assert_eq!(counted.count_total, 0);
}
