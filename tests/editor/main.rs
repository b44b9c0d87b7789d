//! The real rust-analyzer, on a crate that uses enjamb. `docs/editors.md` says how to run this.

mod client;

use std::fs;
use std::path::{Path, PathBuf};

use client::Editor;

const FILE: &str = "
use enjamb::{check, try_check};
use std::collections::HashMap;

#[derive(Debug, PartialEq)]
pub struct Item { pub qty: u32, pub sku: String }
#[derive(Debug)]
pub struct Customer { pub city: String }
#[derive(Debug)]
pub struct Order { pub id: u32, pub items: Vec<Item>, pub customer: Customer }

impl Order {
    /// Whether the money has arrived.
    pub fn is_paid(&self) -> bool { true }
    /// The sum of the lines.
    pub fn total(&self) -> u32 { 0 }
}

pub fn test(order: Order, numbers: Vec<u32>, name: String, limit: u32, ratio: f64,
    prices: HashMap<String, u32>, first: Option<Item>, result: Result<u32, std::fmt::Error>) {
    HERE
}
";

/// A check with a cursor, what must be offered there, and what must not.
const COMPLETIONS: &[(&str, &str, &str)] = &[
    ("order.$", "items total", ""),
    ("order.it$", "items", ""),
    ("order.$ has count 3", "items total", ""),
    ("order.it$ has count 3", "items", ""),
    ("order.customer.$ is blank", "city", "items"),
    ("ord$ is paid", "order limit", ""),
    ("limit == order.$", "id total", ""),
    ("numbers contains $", "limit", ""),
    ("numbers has count 3 and contains order.$", "id total", ""),
    ("numbers has count lim$", "limit", ""),
    ("ratio is close to order.$", "id total", ""),
    ("order.items all(|i| i.$)", "qty sku", "id"),
    ("order.items all(|item| it$)", "item limit", ""),
    ("order.items has count 3 and any(|i| i.q$ > 0)", "qty", ""),
    ("order is like { $ }", "id customer total", ""),
    ("order is like { id: 7, $ }", "customer total", ""),
    ("order is like { cu$ }", "customer", ""),
    ("order is like { customer.$ }", "city", "id"),
    ("order is like { items: [{ q$ }] }", "qty", "id"),
    ("order is like { id: > lim$ }", "limit", ""),
    (
        "numbers is $",
        "sorted empty unique",
        "blank some positive push",
    ),
    ("numbers is so$", "sorted", "blank some"),
    ("name is $", "blank empty", "sorted unique"),
    ("name is not bl$", "blank", "sorted"),
    ("limit is $", "positive zero", "empty blank"),
    ("first is $", "some none", "empty ok"),
    ("numbers has $", "count first_item", "key len"),
    ("numbers has cou$ 3", "count", "key"),
    ("name has $", "len display", "count"),
    ("prices has $", "key entry count", "len"),
    ("numbers has count 3 and is $", "sorted", "blank"),
    ("result is ok which is $", "positive", "ok"),
    ("order.items all(|i| i.sku is $)", "blank", "sorted"),
];

/// A check with a cursor, a part of the hover text, and the name that is defined there.
const DEFINITIONS: &[(&str, &str, &str)] = &[
    ("order is pa$id", "the money has arrived", "is_paid"),
    ("order has to$tal 3", "The sum of the lines", "total"),
    (
        "order is like { custo$mer.city: \"Lyon\" }",
        "Customer",
        "customer",
    ),
    (
        "numbers is sor$ted",
        "no item is greater than the next",
        "is_sorted",
    ),
    ("name is bla$nk", "nothing but white space", "is_blank"),
    ("numbers has cou$nt 3", "has count", "count"),
    (
        "prices has k$ey(\"pear\")",
        "the map has the key",
        "has_key",
    ),
];

const VALID: &str = r#"
    check!(order.total() + 1 == limit && !numbers.is_empty() || name.len() > 2, "order {}", order.id);
    check!(limit > 0 and < 10);
    check!(limit is in 1..=9 and is in numbers and is positive);
    check!(first matches Some(Item { qty, .. }) if qty > 0);
    check!(limit satisfies(|n| n % 2 == 0));
    check!(ratio is close to 0.5 within 0.01 or is close to 1.0 within 1%);
    check!(name starts with "A" and ends with 'n' and has len 3 and is not blank);
    check!(name (contains "a" or matches glob "a*") ignoring case);
    check!(name matches regex "a+" and has display "a");
    check!(numbers has count 3 and is sorted and is unique and contains 2 and has first_item 1);
    check!(numbers contains all of [1, 2] and is subset_of([1, 2, 3]) and has item(0) which > 0);
    check!(order.items all(|i| i.qty > 0 && i.sku starts with "A") and exactly(1, is like { qty: 1 }));
    check!(prices has key("pear") which > 0);
    check!(prices has entry("pear", 3) and has no value(0));
    check!(result is err which has message "no" and has cause::<std::fmt::Error>());
    check!(order is paid and has total >= 3);
    check!(order is like { id: 7, customer.city: "Lyon", total(): > 0, items: [{ qty: 1 }, ..] });
    check!(numbers is like [1, > 1] in any order);
    check!(order is equivalent to order ignoring .id);
    check!(type Order implements Send + Sync and has size > 0);
        check!(numbers[0] panics with "bounds" || order.total() completes within 50ms);
    enjamb::eventually!(within 2s, every 50ms, numbers has count 3);
    enjamb::check_all! { check!(limit is zero); check!(name is empty); };
    enjamb::check_change! { numbers always is sorted; limit stays the same; when order.total() };
    check!(let Some(item) = &first && item.qty > 0);
    let _: Result<(), enjamb::Failure> = try_check!(item.sku is not empty);
"#;

/// A check that is wrong, and the one error that shows while it is typed.
const ERRORS: &[(&str, &str)] = &[
    (
        "check!(numbers is);",
        "is: expected a word, such as `empty`, after `is`",
    ),
    (
        "check!(numbers contians 3);",
        "contians: `contians` is not a verb: did you mean `contains`?",
    ),
    (
        "try_check!(numbers is sorted and).unwrap();",
        "and: expected a clause, such as `is empty` or `> 0`, after `and`",
    ),
];

/// One test, because starting the server takes most of the time. It reports every fault at once.
#[test]
#[ignore = "needs rust-analyzer: see docs/editors.md"]
fn rust_analyzer_understands_checks() {
    let mut editor = Editor::open(&project());
    let mut faults = Vec::new();
    for (check, wanted, unwanted) in COMPLETIONS {
        let offered = completions(&mut editor, check);
        let is_offered = |word: &str| offered.iter().any(|label| label == word);
        if !wanted.split(' ').all(is_offered) || unwanted.split(' ').any(is_offered) {
            faults.push(format!("`{check}` offers {offered:?}"));
        }
    }
    for (check, about, name) in DEFINITIONS {
        let text = file(&format!("check!({check});"));
        let hover = editor.ask("hover", &text)["contents"].to_string();
        if !hover.contains(about) {
            faults.push(format!("`{check}` shows {hover}"));
        }
        let defined = definitions(&mut editor, &text);
        if !defined.iter().any(|line| line.starts_with(name)) {
            faults.push(format!("`{check}` leads to {defined:?}"));
        }
    }
    faults.extend(editor.errors(&file(VALID)));
    for (statement, error) in ERRORS {
        let errors = editor.errors(&file(statement));
        if errors != [*error] {
            faults.push(format!("`{statement}` has the errors {errors:?}"));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

fn file(statements: &str) -> String {
    FILE.replace("HERE", statements)
}

/// The names on offer. One that would insert parentheses after `is` or `has` is left out.
fn completions(editor: &mut Editor, check: &str) -> Vec<String> {
    let answer = editor.ask("completion", &file(&format!("check!({check});")));
    let is_word = check.contains("is $") || check.contains("has $");
    let items = answer["items"].as_array().into_iter().flatten();
    let inserted = items.filter_map(|item| item["textEdit"]["newText"].as_str());
    let names = inserted.filter_map(|text| text.split(|c| c == '(' && !is_word).next());
    names.map(str::to_owned).collect()
}

/// The source from each definition's name to the end of its line.
fn definitions(editor: &mut Editor, text: &str) -> Vec<String> {
    let answer = editor.ask("definition", text);
    let places = answer.as_array().into_iter().flatten();
    let source = places.map(|place| {
        let path = place["uri"].as_str().unwrap().trim_start_matches("file://");
        let number = |unit: &str| place["range"]["start"][unit].as_u64().unwrap() as usize;
        let source = match path.ends_with("editor/src/lib.rs") {
            true => text.replace('$', ""),
            false => fs::read_to_string(path).unwrap(),
        };
        source.lines().nth(number("line")).unwrap()[number("character")..].to_owned()
    });
    source.collect()
}

fn project() -> PathBuf {
    let enjamb = Path::new(env!("CARGO_MANIFEST_DIR"));
    let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join("editor");
    let manifest = format!(
        "[workspace]\n[package]\nname = 'shop'\nedition = '2024'\n\
         [dependencies]\nenjamb.path = '{}'\n",
        enjamb.display()
    );
    fs::create_dir_all(root.join("src")).unwrap();
    fs::write(root.join("Cargo.toml"), manifest).unwrap();
    fs::copy(enjamb.join("Cargo.lock"), root.join("Cargo.lock")).unwrap();
    fs::write(root.join("src/lib.rs"), file(VALID)).unwrap();
    root
}
