use std::cell::Cell;

use enjamb::{check, try_check};

use crate::shop::order;
use crate::support::{assert_message, panic_message};

#[test]
fn and_runs_every_clause_and_or_stops_at_the_first_that_holds() {
    let calls = Cell::new(0);
    let count = |value: i32| {
        calls.set(calls.get() + 1);
        value
    };
    assert!(try_check!(count(1) == count(2) and == count(3)).is_err());
    assert_eq!(calls.replace(0), 3);
    assert!(try_check!(count(1) == count(1) or == count(3)).is_ok());
    assert_eq!(calls.replace(0), 2);
    assert!(try_check!(count(1) is zero && count(1) is zero).is_err());
    assert_eq!(calls.replace(0), 1);
}

#[test]
fn alternatives_and_groups() {
    let (n, other) = (3, 4);
    holds!(n (== 1 or == 3) and not (> 5 or < 0) and not not == 3);
    holds!(n == 1 or (> 2 and < 4));
    holds!((n is zero || n is positive) && !(other is zero) && (n) > 0 and < 9);
    is_false!(n is zero || n is positive && other is zero);
    fails!([n == other or == 1] "
        check failed: n == other or == 1

        expected n to equal other
              or to equal 1
             but it is 3
           where other is 4
    ");
    fails!([n == 1 or (> 5 and is zero)] "
        check failed: n == 1 or (> 5 and is zero)

        expected n to equal 1
              or to be greater than 5
             but it is 3

        expected n to equal 1
              or to be zero
             but it is 3
    ");
    fails!([n not (> 0 and < 10) and not (== 1 or == 3)] "
        check failed: n not (> 0 and < 10) and not (== 1 or == 3)

        expected n not to (be greater than 0 and be less than 10)
             but it is 3

        expected n not to equal 3
             but it is 3
    ");
}

#[test]
fn which_takes_the_rest_up_to_the_closing_parenthesis() {
    let nested = Some(Some(3));
    holds!(nested is some which is some which > 2 and < 4);
    holds!(nested (is some which is some) and is not none);
    holds!(nested not (is some which is none));
    holds!(None::<u8> not (is some which > 2));
}

#[test]
fn words_are_keywords_only_where_a_clause_can_start() {
    let (is, has, and, all, contains, count, json, regex) = (1, 2, 3, vec![4], 4, 1, 6, 7);
    holds!(is + has == and && json < regex);
    holds!(is is in 1.. and < (and));
    holds!(all contains contains and has count count and does not contain json);
    holds!(Some(1).and(Some(2)) == Some(2).or(None) and is some);
    holds!(has matches 2 && and is positive);
}

#[test]
fn let_leaves_its_bindings_in_the_block() {
    check!(let Ok(order) = Ok::<_, ()>(order()) && order.items has count 2);
    check!(order.id > 0 && let [first, ..] = &order.items[..] && let Some('A') = first.sku.chars().next());
    let mut name = Some(String::from("Ann"));
    check!(let Some(ref mut text) = name);
    text.push('e');
    check!(let Some(moved) = name);
    check!(let Some(lent) = &Some(moved.clone()));
    assert_eq!((first.qty, &*moved, &**lent), (2, "Anne", "Anne"));
}

#[test]
fn let_shows_the_value_that_did_not_match() {
    let (place, make) = (Err::<u8, u8>(4), || Err::<u8, u8>(5));
    assert_message(
        &panic_message(|| {
            check!(let Ok(_n) = place);
        }),
        "
        check failed: let Ok(_n) = place

        expected place to match Ok(_n)
             but it is Err(4)
    ",
    );
    assert_message(
        &panic_message(|| {
            check!(let Ok(_n) = make(), "try {}", 2);
        }),
        "
        check failed: let Ok(_n) = make()
             because: try 2

        expected make() to match Ok(_n)
             but it is Err(5)
    ",
    );
    assert_message(
        &panic_message(|| {
            check!(place.is_ok() && let Ok(_n) = place);
        }),
        "
        check failed: place.is_ok() && let Ok(_n) = place

        expected place.is_ok() to be true
             but it is false
           where place is Err(4)
    ",
    );
    assert_message(
        &panic_message(|| {
            check!(let Err(n) = place && n > 4);
        }),
        "
        check failed: let Err(n) = place && n > 4

        expected n to be greater than 4
             but it is 4
    ",
    );
    fails!([let Ok(n) = make() && n > 0] "
        check failed: let Ok(n) = make() && n > 0

        expected make() to match Ok(n)
             but it is Err(5)
    ");
}

#[test]
#[expect(let_underscore_lock)]
fn let_releases_what_it_does_not_bind() {
    let lock = std::sync::Mutex::new(1);
    check!(let Ok(_) = lock.try_lock() && let Some(_n) = Some(1));
    assert!(lock.try_lock().is_ok());
}
