//! The extension point: trees that a format builds for itself.

use std::collections::{BTreeMap, HashMap};

use enjamb::equivalence::Options;
use enjamb::value::{Builder, Document, Value};

use crate::fixtures::{only_difference, verdict_of as verdict};

fn built(build: impl FnOnce(&mut Builder)) -> Value {
    let mut builder = Builder::new();
    build(&mut builder);
    builder.finish()
}

fn number(digits: &str) -> Value {
    built(|builder| builder.number(digits))
}

/// An object of numbers, from `a=1 b=2`.
fn object(fields: &str) -> Value {
    built(|builder| {
        builder.begin_object();
        for (key, digits) in fields.split(' ').filter_map(|field| field.split_once('=')) {
            builder.key(key);
            builder.number(digits);
        }
        builder.end();
    })
}

/// A table from `id,name 1,Ann`.
pub struct Table(pub &'static str);

impl Document for Table {
    fn to_value(&self) -> Value {
        let mut lines = self
            .0
            .split(' ')
            .map(|line| line.split(',').collect::<Vec<_>>());
        built(|builder| {
            builder.begin_table(&lines.next().unwrap());
            lines.for_each(|cells| builder.row(&cells));
            builder.end();
        })
    }
}

fn tables(actual: &'static str, expected: &'static str, options: Options) -> String {
    verdict(
        &Table(actual).to_value(),
        &Table(expected).to_value(),
        options,
    )
}

pub fn feed(namespace: &str, entries: &[(&str, &str)]) -> Value {
    built(|builder| {
        builder.begin_element(namespace, "feed");
        builder.begin_element("", "title");
        builder.end();
        for (id, author) in entries {
            builder.begin_element("", "entry");
            builder.attribute("", "id", id);
            for name in author.split(' ') {
                builder.begin_element("", if name == "now" { "updated" } else { "author" });
                builder.cell(name);
                builder.end();
            }
            builder.end();
        }
        builder.end();
    })
}

#[test]
fn numbers_compare_by_exact_decimal_value() {
    let same = |one, other| {
        let (one, other) = (
            [number(one), number("5")].to_value(),
            [number("5"), number(other)].to_value(),
        );
        verdict(&one, &other, Options::new().in_any_order()) == "equivalent"
    };
    for (one, other) in [
        ("1.0", "1"),
        ("100", "1e2"),
        ("0.010", "10E-3"),
        ("-0", "0.0e9"),
        ("1e400", "10e+399"),
    ] {
        assert!(same(one, other), "{one} {other}");
    }
    for (one, other) in [
        ("1", "-1"),
        ("10", "1"),
        ("101", "11"),
        ("1e400", "1e401"),
        ("0.1", "0.10000000000000000001"),
    ] {
        assert!(!same(one, other), "{one} {other}");
    }
    assert_eq!(
        verdict(
            &number("18446744073709551617"),
            &number("18446744073709551618"),
            Options::new()
        ),
        "it is 18446744073709551617, expected 18446744073709551618"
    );
    assert_eq!(
        verdict(&number("1"), &built(|it| it.text("1")), Options::new()),
        r#"it is 1, expected "1""#
    );
}

#[test]
fn a_tolerance_is_exact_and_spares_integers() {
    let within =
        |one, other, size| verdict(&number(one), &number(other), Options::new().within(size));
    assert_eq!(within("1.1", "1", 0.1), "equivalent");
    assert_ne!(within("1.1000000000000000001", "1", 0.1), "equivalent");
    assert_ne!(
        within("18446744073709551617.0", "18446744073709551618", 0.1),
        "equivalent"
    );
    assert_eq!(
        within("7", "8", 2.0),
        "it is 7, expected 8 (integers are compared exactly)"
    );
}

#[test]
fn a_duplicate_key_is_unusable_in_an_object_of_any_size() {
    let many: String = (0..30).map(|key| format!("k{key}=0 ")).collect();
    for others in ["", &many] {
        let twice = [
            object(&format!("{others}n=0")),
            object(&format!("n=0 {others}n=7")),
        ]
        .to_value();
        assert_eq!(
            verdict(&twice, &twice, Options::new()),
            r#"unusable: [1] of the subject has a duplicate key "n""#
        );
    }
    assert_eq!(
        verdict(
            &object("n=1"),
            &object("n=1 N=1"),
            Options::new().ignoring_key_case()
        ),
        r#"unusable: the expected value has a duplicate key "N""#
    );
    assert_eq!(
        tables("a,a", "a", Options::new()),
        r#"unusable: the subject has a duplicate column "a""#
    );
}

#[test]
fn key_order_and_key_case_count_only_as_asked() {
    let (one, other) = (object("a=1 b=2"), object("b=2 a=1"));
    assert_eq!(verdict(&one, &other, Options::new()), "equivalent");
    assert_eq!(
        verdict(&one, &other, Options::new().in_key_order()),
        r#"it has the key "a" before "b", expected after it"#
    );
    let upper = object("A=1 B=3");
    assert_ne!(
        verdict(&one, &object("A=1 B=2"), Options::new().ignoring_case()),
        "equivalent"
    );
    assert_eq!(
        only_difference(verdict(&one, &upper, Options::new().ignoring_key_case())),
        ".b  is 2, expected 3"
    );
    assert_eq!(
        verdict(
            &one,
            &upper,
            Options::new().ignoring_key_case().ignoring(".b")
        ),
        "equivalent"
    );
}

#[test]
fn keys_that_are_not_words_are_quoted() {
    let (one, other) = (object("a=1 x-id=1"), object("a=1 x-id=2"));
    assert_eq!(
        only_difference(verdict(&one, &other, Options::new())),
        r#"["x-id"]  is 1, expected 2"#
    );
    assert_eq!(
        verdict(&one, &other, Options::new().ignoring(r#"["x-id"]"#)),
        "equivalent"
    );
}

#[test]
fn extra_fields_need_something_to_be_extra_to() {
    let options = || Options::new().ignoring_extra_fields();
    let (found, wanted) = (
        [object("a=1 b=1"), object("a=1 c=1")].to_value(),
        [object("a=1"), object("b=1")].to_value(),
    );
    assert_eq!(
        verdict(&found, &wanted, options().in_any_order()),
        "equivalent"
    );
    assert_eq!(
        verdict(&object("a=1"), &object(""), options()),
        "unusable: the options leave nothing to compare"
    );
}

#[test]
fn a_column_that_one_table_lacks_is_one_difference() {
    assert_eq!(
        tables(
            "id,name,age 1,Ann,30 2,Bob,40",
            "name,id,city Rob,2,Lyon Ann,1,Nice Cy,3,Pau",
            Options::new().keyed_by(&[".id"])
        ),
        r#"it differs in 4 places:
[*].age  is an extra column
[*].city  is a missing column
[id: "2"].name  is "Bob", expected "Rob"
[id: "3"]  is missing: {"name": "Cy", "id": "3", "city": "Pau"}"#
    );
    assert_eq!(
        tables("a,b 1,2", "a 1", Options::new().ignoring_extra_fields()),
        "equivalent"
    );
    assert_eq!(
        tables("a,b 1,2", "a 1", Options::new().ignoring("[*].b")),
        "equivalent"
    );
    assert_eq!(
        only_difference(tables("a,b", "a", Options::new())),
        "[*].b  is an extra column"
    );
    assert!(
        tables("id,b", "id,b", Options::new().ignoring("[*].idd")).ends_with("did you mean `id`?")
    );
}

#[test]
fn rows_pair_by_several_keys_that_no_tolerance_blurs() {
    let options = || Options::new().keyed_by(&[".x", ".y"]).within(1.0);
    assert_eq!(
        tables("x,y,n 1,2,10 2,1,20.5", "y,x,n 1,2,20 2,1,11", options()),
        "equivalent"
    );
    assert_eq!(
        tables("x,y,n 1,2,10 2,1,20", "x,y,n 1,2,20 2,1,10", options()),
        r#"it differs in 2 places:
[x: "1", y: "2"].n  is "10", expected "20"
[x: "2", y: "1"].n  is "20", expected "10""#
    );
    assert_eq!(
        tables("x,y 1,2", "x,y 1,2 3,4 1,2", options()),
        r#"unusable: the expected value has a duplicate key: [0] and [2] both have x: "1", y: "2""#
    );
    assert_ne!(tables("n 1.0", "n 1", Options::new()), "equivalent");
    assert_ne!(
        tables("n inf", "n INF", Options::new().within(1.0)),
        "equivalent"
    );
}

#[test]
fn a_map_of_tables_compares_as_a_whole() {
    let found = HashMap::from([
        ("people", Table("id,name,at 2,Bob,9 1,Ann,9")),
        ("log", Table("line x")),
    ])
    .to_value();
    let wanted =
        BTreeMap::from([("people".to_owned(), Table("id,name,at 1,Ann,0 2,Rob,0"))]).to_value();
    let options = Options::new()
        .keyed_by(&[".id"])
        .ignoring(".log")
        .ignoring("[*][*].at");
    assert_eq!(
        only_difference(verdict(&found, &wanted, options)),
        r#".people[id: "2"].name  is "Bob", expected "Rob""#
    );
}

#[test]
fn elements_have_paths_of_their_names() {
    let wanted = feed("", &[("1", "Ann"), ("2", "Bob")]);
    let against = |entries, options| verdict(&feed("", entries), &wanted, options);
    assert_eq!(
        against(&[("0", "Ann"), ("2", "Rob now")], Options::new()),
        r#"it differs in 3 places:
.entry[0].@id  is "0", expected "1"
.entry[1].author  is "Rob", expected "Bob"
.entry[1].updated  is extra: <updated>"now"</updated>"#
    );
    let options = Options::new()
        .ignoring(".entry[0].@id")
        .ignoring(".entry[1].author")
        .ignoring("..updated");
    assert_eq!(
        against(&[("0", "Ann"), ("2", "now Rob")], options),
        "equivalent"
    );
    let swapped = &[("2", "Bob now"), ("1", "Ann")];
    assert_eq!(
        against(
            swapped,
            Options::new().in_any_order().ignoring_extra_fields()
        ),
        "equivalent"
    );
    assert!(
        only_difference(against(swapped, Options::new().keyed_by(&[".id"])))
            .starts_with(r#".entry[id: "2"].updated  is extra"#)
    );
    assert_eq!(
        verdict(&feed("urn:a", &[]), &feed("urn:b", &[]), Options::new()),
        r#"it has the namespace "urn:a", expected "urn:b""#
    );
    let named = |author| BTreeMap::from([("news", feed("", &[("1", author)]))]).to_value();
    assert_eq!(
        only_difference(verdict(&named("Al"), &named("Bo"), Options::new())),
        r#".news.entry.author  is "Al", expected "Bo""#
    );
}

#[test]
fn a_document_that_does_not_parse_is_unusable_and_its_side_is_named() {
    let broken = Value::unusable("it is not valid at line 1\n{,}");
    assert_eq!(
        verdict(&number("1"), &broken, Options::new()),
        "unusable: the expected value cannot be compared: it is not valid at line 1\n{,}"
    );
    let inside = BTreeMap::from([("people", broken)]).to_value();
    assert!(
        verdict(&inside, &inside, Options::new())
            .starts_with(r#"unusable: the subject cannot be compared: in "people", it is"#)
    );
}

#[test]
fn calls_that_do_not_add_up_give_an_unusable_value() {
    let misuses: [fn(&mut Builder); 8] = [
        |_| {},
        Builder::end,
        Builder::begin_list,
        |it| it.key("a"),
        |it| it.row(&["a"]),
        |it| it.attribute("", "a", "b"),
        |it| (0..2).for_each(|_| it.text("a")),
        |it| {
            (0..600).for_each(|_| it.begin_list());
            (0..600).for_each(|_| it.end());
        },
    ];
    for misuse in misuses {
        let value = built(misuse);
        assert!(
            verdict(&value, &value, Options::new())
                .starts_with("unusable: the subject cannot be compared")
        );
    }
    assert!(
        tables("a,b 1", "a,b", Options::new())
            .ends_with("a row that does not fit the columns of an open table")
    );
}

#[test]
fn parts_of_a_value_can_be_compared() {
    let items = Value::of(&[(1, "a"), (2, "a")]).items();
    assert_eq!(
        only_difference(verdict(&items[0], &items[1], Options::new())),
        ".0  is 1, expected 2"
    );
    assert_eq!(
        verdict(&items[0], &items[1], Options::new().only(".1")),
        "equivalent"
    );
}
