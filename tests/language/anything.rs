use std::any::Any;
use std::rc::Rc;

use crate::shop::{Opaque, item};

#[test]
fn comparisons_are_exact_at_their_bounds() {
    let n = 5;
    holds!(n == 5 and != 4 and < 6 and <= 5 and > 4 and >= 5);
    is_false!(n == 4 or != 5 or < 5 or <= 4 or > 5 or >= 6);
    let limit = 5;
    fails!([n < limit and <= 4 and > 5 and >= 6 and != 5 and == 6] "
        check failed: n < limit and <= 4 and > 5 and >= 6 and != 5 and == 6

        expected n to be less than limit
             but it is 5
           where limit is 5

        expected n to be at most 4
             but it is 5

        expected n to be greater than 5
             but it is 5

        expected n to be at least 6
             but it is 5

        expected n not to equal 5
             but it is 5

        expected n to equal 6
             but it is 5
    ");
    fails!([n not == 5 and not >= limit] "
        check failed: n not == 5 and not >= limit

        expected n not to equal 5
             but it is 5

        expected n not to be at least limit
             but it is 5
           where limit is 5
    ");
}

#[test]
fn comparisons_see_through_references_and_owned_text() {
    let (name, shared): (String, Rc<str>) = ("Ann".into(), "Ann".into());
    holds!(&&name == "Ann" and == name and == shared and < "Bo");
    holds!(Box::new(&3) == 3 and == &3 and > 2);
    holds!(vec![1, 2] == [1, 2] and < [1, 3][..]);
}

#[test]
fn is_in_takes_every_range_and_any_collection() {
    holds!(5 is in 5..6 and is in 5..=5 and is in 5.. and is in ..6 and is in ..=5);
    is_false!(5 is in 6..9 or is in 1..5 or is in 1..=4 or is in 6.. or is in ..5 or is in ..=4);
    let (name, names, range) = (String::from("Bo"), ["Ann", "Bo"], 0.5..1.5);
    holds!(name is in names and is in "A".."C" and is not in ["Cy"]);
    holds!(1.0 is in &range);
    holds!(u64::MAX - 1 is in 0..u64::MAX);
    is_unusable!(-1 is in std::iter::repeat(0));
    let n = 2.0;
    fails!([n is in range] "
        check failed: n is in range

        expected n to be in range
             but it is 2.0
           where range is 0.5..1.5
    ");
    fails!([name is not in names] r#"
        check failed: name is not in names

        expected name not to be in names
             but it is "Bo"
           where names is ["Ann", "Bo"]
    "#);
}

#[test]
fn matches_binds_by_value_in_a_guard_and_moves_nothing() {
    let name = Some(String::from("Ann"));
    holds!(name matches Some(text) if text.len() == 3 && text != "Bo" || text.is_empty() and is some);
    holds!(Some(4) matches Some(n) if n > 3);
    holds!('c' matches 'a'..='f' | 'x');
    holds!([1, 2][..] matches [1, ..]);
    is_false!(name matches None);
    let result = Err::<u8, u8>(4);
    fails!([result matches Ok(_)] "
        check failed: result matches Ok(_)

        expected result to match Ok(_)
             but it is Err(4)
    ");
    fails!([name does not match Some(_)] r#"
        check failed: name does not match Some(_)

        expected name not to match Some(_)
             but it is Some("Ann")
    "#);
}

#[test]
fn satisfies_takes_a_closure_a_function_or_a_matcher() {
    fn is_even(n: &i32) -> bool {
        n % 2 == 0
    }
    let n = 3;
    holds!(4 satisfies(is_even) and satisfies(|n| *n > 3) and satisfies(> 3 and < 5));
    is_false!(n satisfies(is_even) or satisfies(|n| *n > 3));
    fails!([n satisfies(is_even) and satisfies(|n| n * 2 > 9)] "
        check failed: n satisfies(is_even) and satisfies(|n| n * 2 > 9)

        expected n to satisfy is_even
             but it is 3

        expected n * 2 to be greater than 9
             but it is 6
           where n is 3
    ");
    fails!([n does not satisfy(|n| *n == 3)] "
        check failed: n does not satisfy(|n| *n == 3)

        expected *n not to equal 3
             but it is 3
    ");
}

#[test]
fn same_as_compares_addresses_behind_pointers() {
    let (first, twin) = (Rc::new(item("A", 1)), Rc::new(item("A", 1)));
    let clone = Rc::clone(&first);
    holds!(first is same_as(&clone) and is same_as(&*clone) and is not same_as(&twin));
    is_false!(first is same_as(&first.sku) or is same_as(&first.qty));
    let pair = [1, 2];
    is_false!(pair is same_as(&pair[0]) or is same_as(&pair[..0]));
    is_unusable!(() is same_as(&()));
    fails!([first is same_as(&twin)] r#"
        check failed: first is same_as(&twin)

        expected first to be same_as(&twin)
             but it is elsewhere: Item { sku: "A", qty: 1 }
           where twin is Item { sku: "A", qty: 1 }
    "#);
    fails!([first is not same_as(&clone)] r#"
        check failed: first is not same_as(&clone)

        expected first not to be same_as(&clone)
             but it is at the same address
           where clone is Item { sku: "A", qty: 1 }
    "#);
}

#[test]
fn display_and_debug_are_getters() {
    let price = 1.5;
    holds!(price has display "1.5" and has debug which starts with "1");
    fails!([price has display "2" and has debug "3"] r#"
        check failed: price has display "2" and has debug "3"

        expected price to have display "2"
             but it has display "1.5"

        expected price to have debug "3"
             but it has debug "1.5"
    "#);
    fails!([price does not have display "1.5"] r#"
        check failed: price does not have display "1.5"

        expected price not to have display "1.5"
             but it has display "1.5"
    "#);
}

#[test]
fn of_type_looks_into_any() {
    let boxed: Box<dyn Any + Send> = Box::new(3_u8);
    holds!(boxed is of_type::<u8>() which == 3);
    is_false!(boxed is of_type::<Box<dyn Any + Send>>());
    fails!([boxed is of_type::<String>()] "
        check failed: boxed is of_type::<String>()

        expected boxed to be of_type::<String>()
             but it is of another type
    ");
    fails!([boxed is not of_type::<u8>()] "
        check failed: boxed is not of_type::<u8>()

        expected boxed not to be of_type::<u8>()
             but it is Any { .. }
    ");
}

#[test]
fn a_value_without_debug_prints_as_its_type() {
    let (token, tokens) = (Opaque(1), vec![Opaque(1)]);
    fails!([token matches Opaque(2)] "
        check failed: token matches Opaque(2)

        expected token to match Opaque(2)
             but it is <Opaque>
    ");
    fails!([tokens has count 2 and all(|token| token.0 == 2)] "
        check failed: tokens has count 2 and all(|token| token.0 == 2)

        expected tokens to have count 2
             but it has count 1

        expected all of tokens to satisfy token.0 == 2
             but 1 of 1 does not:
                 [0] token.0 is 1, in <Opaque>
    ");
}
