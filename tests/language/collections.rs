use std::cell::RefCell;
use std::collections::{BTreeSet, HashSet, VecDeque};
use std::rc::Rc;
use std::sync::Mutex;

use crate::shop::{item, order};

#[test]
fn anything_whose_reference_iterates_is_a_collection() {
    struct Stack(Vec<u8>);
    impl<'a> IntoIterator for &'a Stack {
        type Item = u8;
        type IntoIter = std::iter::Copied<std::slice::Iter<'a, u8>>;
        fn into_iter(self) -> Self::IntoIter {
            self.0.iter().copied()
        }
    }
    let (locked, shared) = (
        Mutex::new(VecDeque::from([1, 2])),
        Rc::new(RefCell::new(vec![1, 2])),
    );
    holds!(locked.lock().unwrap() has count 2 and contains 2);
    holds!(&&shared.borrow() has count 2 and all(> 0));
    holds!("a b".split(' ') has count 2 and contains "b" and is sorted_by_key(|part| part.len()));
    holds!(1..4 has count 3 and has last_item 3);
    let stack = Stack(vec![1, 2]);
    fails!([stack contains 3] "
        check failed: stack contains 3

        expected stack to contain 3
             but it is [1, 2]
    ");
}

#[test]
fn count_and_emptiness() {
    let (list, wanted) = (vec![4, 5], 3);
    holds!(list has count 2 and has count > 1 and has count in 1..3 and has count != 3 and is not empty);
    holds!(list has count (1 + 1) and has count which is positive);
    is_false!(list has count 1 or has count < 2 or has count != 2 or is empty);
    holds!(Vec::<u8>::new() is empty and has count 0);
    fails!([list has count wanted and is empty] "
        check failed: list has count wanted and is empty

        expected list to have count wanted
             but it has count 2: [4, 5]
           where wanted is 3

        expected list to be empty
             but it is [4, 5]
    ");
    fails!([list does not have count 2] "
        check failed: list does not have count 2

        expected list not to have count 2
             but it has count 2: [4, 5]
    ");
    fails!([list[..0] is not empty] "
        check failed: list[..0] is not empty

        expected list[..0] not to be empty
             but it is []
    ");
}

#[test]
fn contains_finds_an_item_or_the_closest() {
    let (names, items) = (vec![String::from("Ann"), String::from("Bo")], order().items);
    holds!(names contains "Ann" and contains "Bo" and does not contain "An");
    fails!([items contains item("B-2", 1)] r#"
        check failed: items contains item("B-2", 1)

        expected items to contain item("B-2", 1)
             but it is [Item { sku: "A-1", qty: 2 }, Item { sku: "B-2", qty: 0 }]
                 the closest is [1], which differs in 1 place:
                     .qty  is 0, expected 1
           where item("B-2", 1) is Item { sku: "B-2", qty: 1 }
    "#);
    fails!([names does not contain "Bo"] r#"
        check failed: names does not contain "Bo"

        expected names not to contain "Bo"
             but it has it at [1]: ["Ann", "Bo"]
    "#);
}

#[test]
fn contains_several() {
    let list = [1, 2, 3];
    holds!(list contains all of [3, 1] and contains any of vec![9, 2] and contains in order [1, 3]);
    is_false!(list contains all of [1, 4] or contains any of [4, 5] or contains any of [0; 0]);
    is_false!(list contains in order [3, 1] or contains in order [2, 2]);
    fails!([list contains all of [4, 2, 5] and contains any of [7] and contains in order [3, 1]] "
        check failed: list contains all of [4, 2, 5] and contains any of [7] and contains in order [3, 1]

        expected list to contain all of [4, 2, 5]
             but it lacks 4, 5: [1, 2, 3]

        expected list to contain any of [7]
             but it is [1, 2, 3]

        expected list to contain in order [3, 1]
             but it has no 1 after 3: [1, 2, 3]
    ");
    fails!([list does not contain all of [1] and does not contain any of [7, 2] and does not contain in order [1, 2]] "
        check failed: list does not contain all of [1] and does not contain any of [7, 2] and does not contain in order [1, 2]

        expected list not to contain all of [1]
             but it is [1, 2, 3]

        expected list not to contain any of [7, 2]
             but it has 2: [1, 2, 3]

        expected list not to contain in order [1, 2]
             but it is [1, 2, 3]
    ");
}

#[test]
fn starts_and_ends() {
    let list = [1, 2, 3];
    holds!(list starts with [1, 2] and starts with list and ends with [2, 3] and ends with list);
    is_false!(list starts with [2] or starts with [1, 2, 3, 4] or ends with [2] or ends with [0, 1, 2, 3]);
    fails!([list starts with [1, 3] and ends with [0, 1, 2, 3] and ends with [2, 4]] "
        check failed: list starts with [1, 3] and ends with [0, 1, 2, 3] and ends with [2, 4]

        expected list to start with [1, 3]
             but [1] is 2, expected 3

        expected list to end with [0, 1, 2, 3]
             but it is too short: [1, 2, 3]

        expected list to end with [2, 4]
             but [2] is 3, expected 4
    ");
    fails!([list does not start with [1] and does not end with [3]] "
        check failed: list does not start with [1] and does not end with [3]

        expected list not to start with [1]
             but it is [1, 2, 3]

        expected list not to end with [3]
             but it is [1, 2, 3]
    ");
}

#[test]
fn order_of_items() {
    let (list, items) = ([1, 5, 3], order().items);
    holds!([1, 1, 2] is sorted and is not sorted_descending);
    holds!([2, 1, 1] is sorted_descending and is not sorted);
    holds!(items is sorted_by_key(|item| &item.sku) and is sorted_by_key(|_| 0));
    fails!([list is sorted and is sorted_descending] "
        check failed: list is sorted and is sorted_descending

        expected list to be sorted
             but [1] 5 comes before [2] 3

        expected list to be sorted_descending
             but [0] 1 comes before [1] 5
    ");
    fails!([items is sorted_by_key(|item| item.qty)] r#"
        check failed: items is sorted_by_key(|item| item.qty)

        expected items to be sorted_by_key(|item| item.qty)
             but [0] Item { sku: "A-1", qty: 2 } comes before [1] Item { sku: "B-2", qty: 0 }
    "#);
    fails!([list[..2] is not sorted] "
        check failed: list[..2] is not sorted

        expected list[..2] not to be sorted
             but it is [1, 5]
    ");
}

#[test]
fn uniqueness_with_and_without_hashing() {
    let list = [3, 8, 3];
    holds!([3, 8] is unique);
    holds!([0.5, f64::NAN, f64::NAN] is unique);
    is_false!([0.5, 1.0, 0.5] is unique);
    holds!(0..30_000 is unique);
    fails!([list is unique] "
        check failed: list is unique

        expected list to be unique
             but [0] and [2] are both 3
    ");
    fails!([list[..2] is not unique] "
        check failed: list[..2] is not unique

        expected list[..2] not to be unique
             but it is [3, 8]
    ");
}

#[test]
fn subsets_and_permutations() {
    let (list, other) = (vec![3, 8, 9], vec![3, 3, 9]);
    holds!(other is subset_of(list) and is subset_of(&list) and is permutation_of([9, 3, 3]));
    is_false!(other is permutation_of([3, 9]) or is permutation_of([3, 9, 9]) or is permutation_of([3, 3, 9, 9]));
    holds!([0.5, 1.5] is permutation_of([1.5, 0.5]) and is subset_of([0.5, 1.5, 2.5]));
    is_false!([0.5, 0.5] is permutation_of([1.5, 0.5]) or is subset_of([1.5]));
    holds!(vec![String::from("a"), String::from("b")] is permutation_of(["b", "a"]));
    holds!(0..30_000 is permutation_of((0..30_000).rev()));
    fails!([list is permutation_of(other) and is subset_of([3, 9])] "
        check failed: list is permutation_of(other) and is subset_of([3, 9])

        expected list to be permutation_of(other)
             but it is [3, 8, 9]
                 missing:  3
                 extra:    8
           where other is [3, 3, 9]

        expected list to be subset_of([3, 9])
             but it is [3, 8, 9]
                 extra:  8
    ");
    fails!([list is not permutation_of([9, 8, 3]) and is not subset_of(0..10)] "
        check failed: list is not permutation_of([9, 8, 3]) and is not subset_of(0..10)

        expected list not to be permutation_of([9, 8, 3])
             but it is [3, 8, 9]

        expected list not to be subset_of(0..10)
             but it is [3, 8, 9]
    ");
}

#[test]
fn single_items() {
    let (list, none) = ([4, 5], [0; 0]);
    holds!(list has first_item 4 and has last_item > 4 and has no item(2) and has item(1) which == 5);
    holds!([4] has only_item which is positive);
    is_false!(list has first_item 5 or has last_item 4);
    is_unusable!(none has first_item 3);
    is_unusable!(none has last_item 3);
    is_unusable!(none has only_item 3);
    is_unusable!(list has only_item 4);
    fails!([list has first_item 5 and has last_item 4 and has only_item 4 and has item(2)] "
        check failed: list has first_item 5 and has last_item 4 and has only_item 4 and has item(2)

        expected list to have first_item 5
             but it has first_item 4

        expected list to have last_item 4
             but it has last_item 5

        expected list to have only_item 4
             but it has count 2: [4, 5]

        expected list to have item(2)
             but it has count 2: [4, 5]
    ");
    fails!([list has no item(0) and has item(1) which < 5] "
        check failed: list has no item(0) and has item(1) which < 5

        expected list not to have item(0)
             but it has item(0): 4

        expected list[1] to be less than 5
             but it is 5
    ");
    fails!([none does not have first_item 3] "
        check failed: none does not have first_item 3

        expected none not to have first_item 3
             but it is empty
    ");
}

#[test]
fn an_endless_iterator_never_hangs() {
    holds!((1_u64..) contains 5 and starts with [1, 2] and has first_item 1 and has count > 9);
    is_unusable!((1_u64..) contains 0);
    is_unusable!((1_u64..) is sorted);
    is_unusable!((1_u64..) is unique);
    is_unusable!((1_u64..) has last_item 1);
    is_unusable!((1_u64..) ends with [1]);
    is_unusable!((1_u64..) contains all of [0]);
    is_unusable!((1_u64..) contains any of [0]);
    is_unusable!((1_u64..) contains in order [0]);
    is_unusable!((1_u64..) any(== 0));
    is_unusable!((1_u64..) is like [.., 1]);
    is_unusable!((1_u64..) is like [1, ..] in any order);
    is_unusable!([1_u64] starts with (1..));
    is_unusable!([1_u64] ends with (1..));
    is_unusable!([1_u64] contains any of (1..));
    is_unusable!([1_u64] contains in order (1..));
    is_unusable!([1_u64] is subset_of(1..));
    fails!([(1_u64..) all(> 0)] "
        check failed: (1_u64..) all(> 0)

        expected all of (1_u64..) to be greater than 0
             but it never ends
    ");
}

#[test]
fn sets_print_sorted() {
    let (hashed, sorted): (HashSet<u8>, BTreeSet<u8>) = ((1..=12).collect(), [2, 1].into());
    fails!([hashed contains 13 and all(< 9) and is subset_of(1..10)] "
        check failed: hashed contains 13 and all(< 9) and is subset_of(1..10)

        expected hashed to contain 13
             but it is {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12}

        expected all of hashed to be less than 9
             but 4 of 12 do not:
                 9
                 10
                 11
                 12

        expected hashed to be subset_of(1..10)
             but it is {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12}
                 extra:  10, 11, 12
    ");
    fails!([sorted is empty] "
        check failed: sorted is empty

        expected sorted to be empty
             but it is {1, 2}
    ");
}

#[test]
fn items_may_outlive_their_collection() {
    struct Tags(Vec<&'static str>);
    impl<'a> IntoIterator for &'a Tags {
        type Item = &'static str;
        type IntoIter = std::iter::Copied<std::slice::Iter<'a, &'static str>>;
        fn into_iter(self) -> Self::IntoIter {
            self.0.iter().copied()
        }
    }
    let tags = Tags(vec!["new"]);
    holds!(tags contains "new" and all(|tag| tag.len() == 3) and is sorted);
}
