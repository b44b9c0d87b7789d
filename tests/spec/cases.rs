use std::collections::BTreeMap;
use std::fmt::Display;

use enjamb::spec;

use crate::harness::listed;

#[spec]
#[case(1, 2, 3)]
#[case::negative(-1, -2, -3)]
#[should_panic(expected = "left: 2")]
#[case::wrong(1, 1, 3)]
#[ignore = "shows that one row can be"]
#[case(0, 0, 0)]
#[cfg_attr(not(test), case::absent(missing, 0, 0))]
#[case::r#type(2, 2, 4)]
fn adds(a: i32, b: i32, sum: i32) {
    assert_eq!(a + b, sum);
}

#[spec]
#[case(vec![])]
#[case::filled(vec![1, 2])]
fn stack(mut items: Vec<u8>) {
    let before = items.len();
    given!("a push", {
        items.push(9);
        then!("it grows", { assert_eq!(items.len(), before + 1) });
        then!("it pops", { assert_eq!(items.pop(), Some(9)) });
    });
}

#[test]
fn each_row_is_registered_once_with_each_path() {
    let rows = ["case_1", "case_4", "negative", "r#type", "wrong"];
    assert_eq!(listed("cases::adds::", &[]), rows);
    assert_eq!(listed("cases::adds::", &["--ignored"]), ["case_4"]);
    let paths = [
        "case_1::given_a_push::then_it_grows",
        "case_1::given_a_push::then_it_pops",
        "filled::given_a_push::then_it_grows",
        "filled::given_a_push::then_it_pops",
    ];
    assert_eq!(listed("cases::stack::", &[]), paths);
}

#[spec]
#[case(&7, (1, "7"))]
#[case(&"text", (4, &String::from("text")))]
#[case(&BTreeMap::<u8, u8>::new().len(), (1, "0"))]
fn generic<T>(value: &T, (length, text): (usize, &str))
where
    T: Display,
{
    assert_eq!((value.to_string().as_str(), text.len()), (text, length));
}

#[spec]
#[case("")]
#[case("x")]
#[should_panic(expected = "ParseIntError")]
fn below_the_rows_is_for_all(text: &str) {
    text.parse::<u8>().unwrap();
}

#[spec(tokio::test)]
#[case(async { 2 }.await)]
async fn rows_may_await(two: u8) {
    assert_eq!(two, 2);
}
