//! The last column of the table for newcomers in `docs/migrating.md` compiles and holds.

use std::collections::HashMap;

use enjamb::*;

#[derive(Debug)]
struct Line {
    id: u8,
    qty: u8,
}

impl Line {
    fn is_paid(&self) -> bool {
        self.id > 0 && self.qty > 0
    }
}

/// Runs each expression, and gives their sources.
macro_rules! run {
    ($($name:ident ! $arguments:tt;)*) => {
        [$({
            let result = $name! $arguments;
            assert!(!format!("{result:?}").starts_with("Err"), "{result:?}");
            stringify!($name! $arguments)
        }),*]
    };
}

#[test]
fn each_check_in_the_table_holds() {
    let (a, b, x, s, v) = (7, 7, 0.305, "Ada", vec![1, 2, 3]);
    let (m, o, r) = (HashMap::from([("pear", 2)]), None::<u8>, "1".parse::<u8>());
    let (line, draft) = (Line { id: 1, qty: 2 }, Line { id: 0, qty: 2 });
    let pop = || -> u8 { panic!("the stack is empty") };
    let ran = run! {
        check!(a == b);
        check!(a is positive and < 9);
        check!(a is in 1..=9);
        check!(x is close to 0.3 within 0.01);
        check!(s contains "da");
        check!(s starts with "A");
        check!(s == "ada" ignoring case);
        check!(s matches regex "^A.a$");
        check!(v has count 3);
        check!(v contains 2);
        check!(v all(> 0));
        check!(v is permutation_of([3, 1, 2]));
        check!(v is sorted);
        check!(m has entry("pear", 2));
        check!(o is none);
        check!(r is ok which > 0);
        check!(r matches Ok(_));
        check!(a > 0, "why");
        try_check!(a > 0);
        check_all! { check!(a > 0); check!(b > 0); };
        check!(pop() panics with "empty");
        check!(line is like { qty: 2 });
        check!(line is equivalent to draft ignoring .id);
        check!(line is paid);
    };

    let squash = |code: &str| code.split_whitespace().collect::<String>();
    let page = include_str!("../../../../docs/migrating.md");
    let (_, table) = page.split_once("## Coming from another library").unwrap();
    let shown = table
        .lines()
        .filter_map(|row| row.strip_suffix("` |")?.rsplit('`').next());
    assert_eq!(shown.map(squash).collect::<Vec<_>>(), ran.map(squash));
}
