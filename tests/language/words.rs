use enjamb::{Failure, try_check};

use crate::shop::order;

#[derive(Debug)]
struct Reply {
    status: u16,
    next: Option<u8>,
}

impl Reply {
    fn is_async(&self) -> bool {
        self.status == 202
    }
    fn is_above(&self, status: &u16) -> bool {
        self.status > *status
    }
    fn has_next(&self) -> Option<u8> {
        self.next
    }
    fn is_signed(&self) -> Result<(), Failure> {
        Err(Failure::new("it has no signature"))
    }
    fn is_readable(&self) -> Result<(), Failure> {
        Err(Failure::unusable("the key is lost"))
    }
    fn status(&self) -> u16 {
        self.status
    }
    fn r#type(&self) -> &str {
        "text/plain"
    }
    // These share their names with built-in words.
    fn is_empty(&self) -> bool {
        self.status == 204
    }
    fn has_key(&self, key: String) -> bool {
        key == "etag"
    }
    fn is_before(&self, status: u16) -> bool {
        self.status < status
    }
    fn first_item(&self) -> u16 {
        self.status
    }
    fn message(&self) -> &str {
        "gone"
    }
}

const REPLY: Reply = Reply {
    status: 404,
    next: Some(2),
};

#[test]
fn is_and_has_call_methods() {
    let (reply, floor) = (REPLY, 500);
    holds!(reply is not async and is above(&400) and has next() which == 2);
    fails!([reply is async and is above(&floor) and has next() which > 2] "
        check failed: reply is async and is above(&floor) and has next() which > 2

        expected reply to be async
             but it is Reply { status: 404, next: Some(2) }

        expected reply to be above(&floor)
             but it is Reply { status: 404, next: Some(2) }
           where floor is 500

        expected reply.next to be greater than 2
             but it is 2
    ");
    fails!([reply is not above(&400) and has no next] "
        check failed: reply is not above(&400) and has no next

        expected reply not to be above(&400)
             but it is Reply { status: 404, next: Some(2) }

        expected reply not to have next
             but it has next: 2
    ");
}

#[test]
fn getters_take_a_value_a_comparison_in_or_which() {
    let reply = REPLY;
    holds!(reply has status 404 and has status >= 400 and has status in 400..500 and has type which contains "/");
    is_false!(reply has status 200 or has status != 404 or has status in [200, 201]);
    fails!([reply has status 200 and has status < 400 and has status in 200..300 and has type which is empty] r#"
        check failed: reply has status 200 and has status < 400 and has status in 200..300 and has type which is empty

        expected reply to have status 200
             but it has status 404

        expected reply to have status < 400
             but it has status 404

        expected reply to have status in 200..300
             but it has status 404

        expected reply.type to be empty
             but it is "text/plain"
    "#);
    fails!([reply does not have status 404] "
        check failed: reply does not have status 404

        expected reply not to have status 404
             but it has status 404
    ");
    fails!([reply has status 200 or has status 201] "
        check failed: reply has status 200 or has status 201

        expected reply to have status 200
              or to have status 201
             but it has status 404
    ");
}

#[test]
fn a_word_can_explain_itself() {
    let (reply, order) = (REPLY, order());
    is_false!(reply is signed);
    fails!([reply is signed] "
        check failed: reply is signed

        expected reply to be signed
             but it has no signature
    ");
    fails!([order is shippable] r#"
        check failed: order is shippable

        expected order to be shippable
             but it is not:
                 expected all of self.items to satisfy item.qty > 0
                      but 1 of 2 does not:
                          [1] item.qty is 0, in Item { sku: "B-2", qty: 0 }
    "#);
}

#[test]
fn an_unusable_word_fails_whatever_surrounds_it() {
    trait Wrapped {
        fn is_fine(&self) -> Result<(), Failure>;
    }
    impl Wrapped for Reply {
        fn is_fine(&self) -> Result<(), Failure> {
            try_check!(self is not readable)
        }
    }
    let reply = REPLY;
    is_unusable!(reply is readable or has status 404);
    is_unusable!(reply is async and is readable);
    is_unusable!(reply is readable || true);
    is_unusable!((reply is readable && true) || true);
    is_unusable!(reply is fine);
    is_unusable!([reply.next] is like [satisfies(|_| reply is readable)] in any order);
    fails!([reply is not readable] "
        check failed: reply is not readable

        expected reply not to be readable
             but the key is lost
    ");
}

#[test]
fn a_built_in_word_falls_through_to_the_subjects_own_method() {
    let (reply, key) = (REPLY, String::from("etag"));
    holds!(reply is not empty and is before(500) and has first_item 404 and has message "gone");
    holds!(reply has key(key.clone()));
    assert!(try_check!(reply has key(key)).is_ok());
}

#[test]
fn built_in_words_do_not_clash_with_traits_in_scope() {
    #[expect(dead_code, clippy::wrong_self_convention)]
    trait Everything: Sized {
        fn is_empty(self) -> bool {
            unreachable!()
        }
        fn is_sorted(&self) -> bool {
            unreachable!()
        }
    }
    impl<T> Everything for T {}
    holds!([1, 2] is sorted and is not empty);
}

#[test]
fn an_own_method_with_a_built_in_name_may_return_a_borrow() {
    struct Ring(Vec<&'static str>);

    impl Ring {
        fn has_key(&self, wanted: &str) -> Option<&&'static str> {
            self.0.iter().find(|key| key.starts_with(wanted))
        }
    }

    let ring = Ring(vec!["front door"]);
    holds!(ring has key("front") which ends with "door");
    is_false!(ring has key("back"));
}

#[test]
fn every_built_in_word_has_its_hint_and_its_error() {
    let vocabulary = include_str!("../../assert-macros/src/lower/vocabulary.rs");
    let hints = include_str!("../../assert-runtime/src/words/hints.rs");
    let misfits = include_str!("../../assert-runtime/src/words/fit.rs");
    let rows = vocabulary
        .lines()
        .filter_map(|line| line.strip_prefix("    (\""));
    let methods: Vec<&str> = rows.filter_map(|row| row.split('"').next()).collect();
    assert!(methods.contains(&"is_blank") && methods.contains(&"display"));
    for method in methods {
        let word = method.trim_start_matches("is_").trim_start_matches("has_");
        let lists = |text: &str| text.split_whitespace().any(|name| name == method);
        assert!(
            hints.contains(&format!(" {word} \"`")),
            "{method} is not offered"
        );
        assert!(lists(hints), "{method} is not suggested");
        assert!(
            lists(misfits) || method == "is_same_as",
            "{method} has no error"
        );
    }
}
