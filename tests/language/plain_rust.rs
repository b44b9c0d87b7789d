use std::cell::RefCell;
use std::sync::Mutex;

use enjamb::{check, try_check};

use crate::shop::order;
use crate::support::panic_message;

#[test]
fn nothing_is_moved_or_evaluated_twice() {
    let v = vec![4];
    check!(v == [4]);
    assert_eq!(v.len(), 1);
    let mut it = 1..9;
    fails!([it.next() == Some(5)] "
        check failed: it.next() == Some(5)

        expected it.next() to equal Some(5)
             but it is Some(1)
    ");
    assert_eq!(it.next(), Some(2));
}

#[test]
fn the_parse_is_rusts_own() {
    fn a<A, B>() -> usize {
        size_of::<(A, B)>() - 1
    }
    let (p, q) = (9, 3);
    holds!(p < q || p - q < 8);
    holds!(a::<u8, u8>() == 1);
    holds!("melon"[..3] == "melt"[..3]);
    let b: Option<&[u8]> = Some(b"ok");
    holds!(b == Some(b"ok"));
}

#[test]
fn temporaries_end_where_they_would_in_assert() {
    let c = RefCell::new(6);
    let m = Mutex::new(1);
    holds!(*m.lock().unwrap() > 0 && *m.lock().unwrap() < 9);
    holds!(*m.lock().unwrap() == 0 || *m.lock().unwrap() == 1);
    holds!(*m.lock().unwrap() is zero || *m.lock().unwrap() is positive);
    panic_message(|| check!(*m.lock().unwrap() == 2));
    assert!(!m.is_poisoned());
    check!(*c.borrow() == 6)
}

#[test]
fn a_future_with_checks_is_send() {
    fn need_send(_: impl Future + Send) {}
    async fn f() -> u8 {
        1
    }
    need_send(async { check!(f().await == 1, "job {}", f().await) });
    need_send(async { check!(f().await == 0 || f().await + 1 == 2) });
    need_send(async { check!(vec![1] contains f().await and all(|n| *n == f().await)) });
}

#[test]
fn a_users_macro_keeps_its_precedence_and_its_text() {
    macro_rules! doubled_is {
        ($value:expr, $wanted:expr) => {
            try_check!($value * 2 == $wanted)
        };
    }
    let one = 1;
    assert!(doubled_is!(one + 1, 4).is_ok());
    crate::support::assert_fails(
        doubled_is!(one + 1, 3),
        "
        check failed: (one + 1) * 2 == 3

        expected (one + 1) * 2 to equal 3
             but it is 4
           where one + 1 is 2
                 one is 1
    ",
    );
}

#[test]
fn a_comparison_shows_both_sides_and_the_operands_of_arithmetic() {
    let (a, b, fee, limit, total) = (3, 4, 2, 10, |a: i32, b: i32| a + b);
    fails!([total(a, b) + fee == limit, "the basket is full"] "
        check failed: total(a, b) + fee == limit
             because: the basket is full

        expected total(a, b) + fee to equal limit
             but it is 9
           where limit is 10
                 total(a, b) is 7
                 fee is 2
    ");
    fails!([a != 3] "
        check failed: a != 3

        expected a not to equal 3
             but it is 3
    ");
    fails!([5 <= a] "
        check failed: 5 <= a

        expected a to be at least 5
             but it is 3
    ");
    fails!([(a - limit).abs() < b] "
        check failed: (a - limit).abs() < b

        expected (a - limit).abs() to be less than b
             but it is 7
           where b is 4
                 a is 3
                 limit is 10
    ");
    fails!([1 == 2] "
        check failed: 1 == 2

        expected 1 to equal 2
             but it does not
    ");
}

#[test]
fn logic_shows_the_part_that_decided() {
    let (a, b, name) = (3, 4, String::from("Ann"));
    fails!([a == 3 && b == 5 && a == 0] "
        check failed: a == 3 && b == 5 && a == 0

        expected b to equal 5
             but it is 4
    ");
    fails!([a == 1 || name == "Bo" || b * 2 < a] r#"
        check failed: a == 1 || name == "Bo" || b * 2 < a

        expected a to equal 1
              or name to equal "Bo"
              or b * 2 to be less than a
             but a is 3
             and name is "Ann"
             and b * 2 is 8
           where b is 4
    "#);
    fails!([(a == 3 && b == 5) || name is empty || a > b] r#"
        check failed: (a == 3 && b == 5) || name is empty || a > b

        expected b to equal 5
              or name to be empty
              or a to be greater than b
             but b is 4
             and name is "Ann"
             and a is 3
    "#);
    fails!([!(a < b && name.contains('A'))] r#"
        check failed: !(a < b && name.contains('A'))

        expected a not to be less than b
              or name.contains('A') to be false
             but a is 3
           where b is 4
                 name is "Ann"
    "#);
    fails!([!(a > b || a < b)] "
        check failed: !(a > b || a < b)

        expected a not to be less than b
             but it is 3
           where b is 4
    ");
}

#[test]
fn an_earlier_operand_that_cannot_be_kept_is_left_out() {
    let (name, consume) = (String::from("Ann"), |text: String| text.is_empty());
    fails!([name == "Bo" || name.len() == 2 || consume(name)] r#"
        check failed: name == "Bo" || name.len() == 2 || consume(name)

        expected name to equal "Bo"
              or name.len() to equal 2
              or consume(name) to be true
             but name.len() is 3
    "#);
}

#[test]
fn a_query_shows_its_receiver() {
    let (list, wanted, result) = (vec![1, 2], 3, "x".parse::<u8>());
    fails!([list.contains(&wanted)] "
        check failed: list.contains(&wanted)

        expected list.contains(&wanted) to be true
             but it is false
           where list is [1, 2]
                 wanted is 3
    ");
    fails!([!list.starts_with(&[1])] "
        check failed: !list.starts_with(&[1])

        expected list.starts_with(&[1]) to be false
             but it is true
           where list is [1, 2]
    ");
    fails!([result.is_ok()] "
        check failed: result.is_ok()

        expected result.is_ok() to be true
             but it is false
           where result is Err(ParseIntError { kind: InvalidDigit })
    ");
    fails!([order().items.len() == 1] r#"
        check failed: order().items.len() == 1

        expected order().items.len() to equal 1
             but it is 2
           where order().items is [Item { sku: "A-1", qty: 2 }, Item { sku: "B-2", qty: 0 }]
    "#);
    fails!([list.iter().all(|n| *n > 1)] "
        check failed: list.iter().all(|n| *n > 1)

        expected list.iter().all(|n| *n > 1) to be true
             but it is false
    ");
}

#[test]
fn a_receiver_that_is_consumed_or_changed_still_compiles() {
    #[derive(Debug)]
    struct Queue(usize);
    impl Queue {
        fn len(self) -> usize {
            self.0
        }
    }
    let (queue, mut list) = (Queue(1), vec![2, 2]);
    assert!(try_check!(queue.len() == 1).is_ok());
    assert!(try_check!(list.len() == list.pop().unwrap()).is_ok());
    assert!(try_check!(list.is_empty() || list.pop().is_some()).is_ok());
}
