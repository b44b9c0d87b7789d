use std::cell::Cell;

use crate::shop::order;

#[test]
fn the_first_message_of_the_manual() {
    let order = order();
    fails!([order.items has count 3 and all(|i| i.qty > 0)] r#"
        check failed: order.items has count 3 and all(|i| i.qty > 0)

        expected order.items to have count 3
             but it has count 2: [Item { sku: "A-1", qty: 2 }, Item { sku: "B-2", qty: 0 }]

        expected all of order.items to satisfy i.qty > 0
             but 1 of 2 does not:
                 [1] i.qty is 0, in Item { sku: "B-2", qty: 0 }
    "#);
}

#[test]
fn all_any_and_none() {
    let (list, empty) = ([1, 5, 3], [0; 0]);
    holds!(list all(> 0) and any(> 4) and none(> 5));
    is_false!(list all(> 1));
    is_false!(list any(> 5));
    is_false!(list none(> 4));
    holds!(empty all(> 0) and none(> 0) and not any(> 0));
    fails!([list all(> 1 and < 5) and any(> 5) and none(> 2)] "
        check failed: list all(> 1 and < 5) and any(> 5) and none(> 2)

        expected all of list to be greater than 1 and be less than 5
             but 2 of 3 do not:
                 [0] is 1
                 [1] is 5

        expected any of list to be greater than 5
             but none of its 3 items does: [1, 5, 3]

        expected none of list to be greater than 2
             but 2 of 3 do:
                 [1] is 5
                 [2] is 3
    ");
    fails!([list not all(> 0) and not any(> 4) and not none(> 5)] "
        check failed: list not all(> 0) and not any(> 4) and not none(> 5)

        expected not all of list to be greater than 0
             but 3 of 3 do:
                 [0] is 1
                 [1] is 5
                 [2] is 3

        expected none of list to be greater than 4
             but 1 of 3 does:
                 [1] is 5

        expected any of list to be greater than 5
             but none of its 3 items does: [1, 5, 3]
    ");
    fails!([empty any(> 0)] "
        check failed: empty any(> 0)

        expected any of empty to be greater than 0
             but it is empty
    ");
}

#[test]
fn counting() {
    let (list, two) = ([1, 5, 3], 2);
    holds!(list exactly(two, > 2));
    holds!(list at_least(2, > 2));
    holds!(list at_most(2, > 2));
    is_false!(list exactly(1, > 2));
    is_false!(list exactly(3, > 2));
    is_false!(list at_least(3, > 2));
    is_false!(list at_most(1, > 2));
    fails!([list exactly(1, > 2) and at_least(2, > 4) and at_most(0, == 1)] "
        check failed: list exactly(1, > 2) and at_least(2, > 4) and at_most(0, == 1)

        expected exactly 1 of list to be greater than 2
             but 2 of 3 do:
                 [1] is 5
                 [2] is 3

        expected at least 2 of list to be greater than 4
             but 1 of 3 does:
                 [1] is 5

        expected at most 0 of list to equal 1
             but 1 of 3 does:
                 [0] is 1
    ");
    fails!([list not exactly(1, > 4) and not at_least(1, > 4) and not at_most(1, > 4)] "
        check failed: list not exactly(1, > 4) and not at_least(1, > 4) and not at_most(1, > 4)

        expected not exactly 1 of list to be greater than 4
             but 1 of 3 does:
                 [1] is 5

        expected fewer than 1 of list to be greater than 4
             but 1 of 3 does:
                 [1] is 5

        expected more than 1 of list to be greater than 4
             but 1 of 3 does:
                 [1] is 5
    ");
}

#[test]
fn tests_of_every_form() {
    fn is_even(n: &i32) -> bool {
        n % 2 == 0
    }
    let (two, above) = (2, |limit: i32| move |n: &i32| *n > limit);
    holds!([2, 4] all(is_even) and all(above(1)) and all(|&n| n >= 2) and all(|n: &i32| -> bool { *n > 1 }));
    holds!(vec![&two] all(> 0));
    holds!(order().items all(|item| { let sku = item.sku; sku contains "-" }));
    holds!([Some(1)] all(|n| let Some(n) = n && *n > 0));
    let (list, items) = ([2, 3], order().items);
    fails!([list all(is_even)] "
        check failed: list all(is_even)

        expected all of list to satisfy is_even
             but 1 of 2 does not:
                 [1] is 3
    ");
    fails!([items all(|item| item.sku starts with "A")] r#"
        check failed: items all(|item| item.sku starts with "A")

        expected all of items to satisfy item.sku starts with "A"
             but 1 of 2 does not:
                 [1] item.sku is "B-2", in Item { sku: "B-2", qty: 0 }
    "#);
}

#[test]
fn return_leaves_only_the_closure() {
    let list = [1, 5, 3];
    holds!(list any(|n| { if *n == 5 { return true; } false }));
    is_false!(list all(|n| { if *n == 5 { return false; } true }));
    fails!([list all(|n| { if *n == 5 { return false; } *n < 3 })] "
        check failed: list all(|n| { if *n == 5 { return false; } *n < 3 })

        expected all of list to satisfy { if *n == 5 { return false; } *n < 3 }
             but 2 of 3 do not:
                 [1] is 5
                 [2] *n is 3
    ");
}

#[test]
fn names_extend_through_nesting() {
    let (grid, results) = ([vec![1], vec![2, -1]], [Ok(1), Ok(-1), Err(())]);
    fails!([grid all(all(> 0))] "
        check failed: grid all(all(> 0))

        expected all of grid to satisfy all(> 0)
             but 1 of 2 does not:
                 [1][1] is -1
    ");
    fails!([results all(is ok which > 0)] "
        check failed: results all(is ok which > 0)

        expected all of results to be ok which > 0
             but 2 of 3 do not:
                 [1].ok is -1
                 [2] is Err(())
    ");
}

#[test]
fn an_operand_is_evaluated_once_for_all_items() {
    let calls = Cell::new(0);
    let limit = || calls.replace(calls.get() + 1) - 9;
    assert!(enjamb::try_check!([[1, 2], [3, 4]] all(all(> limit()))).is_ok());
    assert_eq!(calls.get(), 1);
    let (list, limit) = ([1, 2, 3], 2);
    fails!([list all(> limit)] "
        check failed: list all(> limit)

        expected all of list to be greater than limit
             but 2 of 3 do not:
                 [0] is 1
                 [1] is 2
           where limit is 2
    ");
}

#[test]
fn an_unusable_item_fails_every_quantifier() {
    let lists = [vec![1], vec![]];
    is_unusable!(lists all(has first_item 1));
    is_unusable!(lists any(has first_item 1));
    is_unusable!(lists none(has first_item 2));
    is_unusable!(lists at_most(9, |list| list has first_item 1));
    fails!([lists any(has first_item 1)] "
        check failed: lists any(has first_item 1)

        expected any of lists to have first_item 1
             but 1 of 2 cannot be checked:
                 [1] is empty
    ");
}

#[test]
fn an_item_that_failed_is_reported_when_a_later_one_leaves_the_check() {
    fn check_each(sizes: [u32; 2]) -> Option<()> {
        let mut steps = [2].into_iter();
        enjamb::check!(sizes all(is multiple_of(steps.next()?)));
        Some(())
    }
    assert_eq!(check_each([4, 4]), None);
    let message = crate::support::panic_message(|| check_each([3, 4]));
    assert!(message.contains("1 of 2 does not:"), "{message}");
}
