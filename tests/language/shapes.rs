use crate::shop::{Item, Order, item, order};

#[derive(Debug)]
enum Event {
    Moved { x: i32, y: i32 },
    Key(char, u8),
}

#[test]
fn fields_methods_and_nested_shapes() {
    let order = order();
    holds!(order is like { id: 7, total(): > 0 and < 100, items[0].sku: starts with "A", items: [{ qty: 2 }, _] });
    is_false!(order is like { id: 7, items.len(): 3 });
    fails!([order is like { id: 8, total(): > 2, items: [{ qty: 1, sku: "A-1" }, ..] }] r#"
        check failed: order is like { id: 8, total(): > 2, items: [{ qty: 1, sku: "A-1" }, ..] }

        expected order.id to equal 8
             but it is 7

        expected order.total() to be greater than 2
             but it is 2

        expected order.items[0].qty to equal 1
             but it is 2
    "#);
    fails!([order is not like { id: 7 }] r#"
        check failed: order is not like { id: 7 }

        expected order not to be like { id: 7 }
             but it is Order { id: 7, items: [Item { sku: "A-1", qty: 2 }, Item { sku: "B-2", qty: 0 }] }
    "#);
}

#[test]
fn named_structs_and_variants() {
    let (moved, key) = (Event::Moved { x: 0, y: 2 }, Box::new(Event::Key('a', 0)));
    holds!(order() is like Order { id: _, items: [Item { qty: 2, .. }, ..], items.len(): 2, total(): 2 });
    holds!(moved is like Event::Moved { y: > 0, .. } or is like Event::Key(..));
    holds!(key is like Event::Key('a', < 1));
    holds!(Some((1, item("A", 1))) is like Some((> 0, { sku: "A" })));
    is_false!(key is like Event::Moved { .. });
    fails!([moved is like Event::Moved { x: > 0, y: 2 }] "
        check failed: moved is like Event::Moved { x: > 0, y: 2 }

        expected moved.x to be greater than 0
             but it is 0
    ");
    fails!([key is like Event::Moved { x: 0, .. } and is like Event::Key(_, > 0)] "
        check failed: key is like Event::Moved { x: 0, .. } and is like Event::Key(_, > 0)

        expected key to be Event::Moved
             but it is Key('a', 0)

        expected key.1 to be greater than 0
             but it is 0
    ");
}

#[test]
fn lists_count_from_both_ends() {
    let list = [1, 2, 3];
    holds!(list is like [1, .., 3] and is like [.., 2, > 2] and is like [1, 2, 3, ..]);
    is_false!(list is like [1, 2] or is like [_, _, _, _, ..] or is like [.., 2]);
    fails!([list is like [1, _] and is like [.., 4]] "
        check failed: list is like [1, _] and is like [.., 4]

        expected list to have count 2
             but it has count 3: [1, 2, 3]

        expected list[count - 1] to equal 4
             but it is 3
    ");
}

#[test]
fn any_order_finds_a_pairing_where_first_fit_would_not() {
    for list in [[5, 7], [7, 5]] {
        holds!(list is like [> 0, == 5] in any order and is like [5, > 0] in any order);
    }
    let (list, items) = ([3, 8, 9], order().items);
    holds!(list is like [9, ..] in any order);
    is_false!(list is like [9, 3] in any order or is like [9, 9, ..] in any order);
    is_false!([0; 0] is like [_] in any order);
    fails!([list is like [3, 3, 9] in any order] "
        check failed: list is like [3, 3, 9] in any order

        expected list to be like [3, 3, 9] in any order
             but it is [3, 8, 9]:
                 no item is left for 3; the closest:
                     [1] is 8
    ");
    fails!([items is like [{ sku: "B-2", qty: 1 }, ..] in any order] r#"
        check failed: items is like [{ sku: "B-2", qty: 1 }, ..] in any order

        expected items to be like [{ sku: "B-2", qty: 1 }, ..] in any order
             but it is [Item { sku: "A-1", qty: 2 }, Item { sku: "B-2", qty: 0 }]:
                 no item is left for { sku: "B-2", qty: 1 }; the closest:
                     [1].qty is 0
    "#);
    fails!([list is like [9, 3] in any order] "
        check failed: list is like [9, 3] in any order

        expected list to be like [9, 3] in any order
             but it is [3, 8, 9]:
                 left over: 8
    ");
    fails!([list is not like [9, 8, 3] in any order] "
        check failed: list is not like [9, 8, 3] in any order

        expected list not to be like [9, 8, 3] in any order
             but it is [3, 8, 9]
    ");
}

#[test]
fn an_operand_whose_type_is_open_gets_that_of_the_subject() {
    #[derive(Debug)]
    struct Mail {
        to: String,
        copies: Vec<String>,
        reply_to: Option<String>,
        host: std::net::IpAddr,
        size: u8,
    }
    struct Own;
    impl Own {
        fn has_key(&self, key: String) -> bool {
            key == "own"
        }
    }

    let mail = Mail {
        to: "Ann".into(),
        copies: vec!["Bo".into()],
        reply_to: Some("Cy".into()),
        host: "::1".parse().unwrap(),
        size: 0,
    };
    holds!(mail is like Mail {
        to: "Ann".into(),
        copies: vec!["Bo".into()],
        reply_to: Some("Cy".into()),
        host: "::1".parse().unwrap(),
        size: Default::default(),
    });
    is_false!(mail is like { to: "Bo".into() } or is like { copies: vec![] });
    holds!(mail is like { copies: vec!["Bo"] } && mail.copies[..] (== vec!["Bo"] and != ["Cy"]));
    holds!(mail.copies contains "Bo".into() and all(!= "Ann".into()));
    holds!(mail.copies contains all of vec!["Bo".into()] && mail.to is in ["Ann".into()]);
    holds!(mail.copies is permutation_of(["Bo".into()]) and starts with ["Bo".into()]);
    let names = std::collections::HashMap::from([(mail.to.clone(), mail.to.clone())]);
    holds!(names has key("Ann".into()) and has entry("Ann".into(), "Ann".into()));
    holds!(Own has key("own".into()));
}

#[test]
fn an_operand_need_not_live_as_long_as_the_items() {
    use std::{collections::HashMap, sync::Mutex};
    static STOCK: Mutex<Vec<&'static str>> = Mutex::new(Vec::new());

    STOCK.lock().unwrap().push("pear");
    let prices: Mutex<HashMap<&'static str, u8>> = Mutex::new([("pear", 2)].into());
    let name = String::from("pear");
    holds!(STOCK.lock().unwrap() contains name.as_str() and all(== name.as_str()));
    holds!(prices.lock().unwrap() has key(name.as_str()));
}

#[test]
fn an_endless_iterator_has_a_start_but_no_end() {
    holds!((1..) is like [1, 2, ..]);
    is_unusable!((1..) is like [.., 2]);
}
