//! Text and rows to tables.

use std::collections::{BTreeMap, HashMap};

use enjamb::table::Table;
use serde::Serialize;

use crate::files::saved;
use crate::support::assert_documented;

fn shown(text: &str) -> String {
    match Table::parse(text) {
        Ok(table) => format!("{table:?}"),
        Err(error) => error.to_string(),
    }
}

#[test]
fn untidy_text_gives_the_clean_table() {
    for text in [
        "id,name\n1,Ann\n2,Bob",
        "id;name\n1;Ann\n2;Bob\n",
        "id\tname\n1\tAnn\n2\tBob\n",
        "id|name\n1|Ann\n2|Bob\n",
        "\"id\",\"name\"\n\"1\",\"Ann\"\n\"2\",\"Bob\"\n",
        "sep=:\nid:name\n1:Ann\n2:Bob\n",
        "\"sep=;\"\r\nid;name\r\n1;Ann\r\n2;Bob\r\n",
        "\n\n,\nid,name\n\n1,Ann\n,\n  \n2,Bob\n,,,\n\n",
        "id,name\r\r\n1,Ann\r\r\n2,Bob\r\r\n",
        " id ,\u{a0}name\t\n1,Ann\n2,Bob\n",
        "id, \"name\"\n1,Ann\n2,Bob\n",
        "id,name,,\n1,Ann,,\n2,Bob,,\n",
        ",id,name\n,1,Ann\n,2,Bob\n",
        "People\nid,name\n1,Ann\n2,Bob\n",
        "People;\n;\nid;name\n1;Ann\n2;Bob\n",
        "People, by id\n\nid;name\n1;Ann\n2;Bob\n",
        "sep=;\nPeople\nMarch\n\nid;name\n1;Ann\n2;Bob\n",
    ] {
        let clean = r#"[{"id": "1", "name": "Ann"}, {"id": "2", "name": "Bob"}]"#;
        assert_eq!(shown(text), clean, "{text:?}");
    }
}

#[test]
fn a_title_is_kept() {
    let table = Table::parse("Sales, net\nMarch,,\n\nday,item,sum\nMon,tea,3\n").unwrap();
    assert_eq!(table.title(), Some("Sales, net\nMarch"));
    assert_eq!(table.columns(), ["day", "item", "sum"]);
    assert_eq!(Table::parse("sep=;\na;b\n").unwrap().title(), None);
}

#[test]
fn cell_text_is_kept_as_it_is() {
    let text = "a,b,c\n 007 ,\"x,\"\"y\"\"\r\nz\",5\" nail\n";
    assert_eq!(
        shown(text),
        r#"[{"a": " 007 ", "b": "x,\"y\"\r\nz", "c": "5\" nail"}]"#
    );
    assert_eq!(shown("a;b\n1,5;2,5\n"), r#"[{"a": "1,5", "b": "2,5"}]"#);
    assert_eq!(
        shown("a\n\"\"\nx;y\nz\n"),
        r#"[{"a": ""}, {"a": "x;y"}, {"a": "z"}]"#
    );
    assert_eq!(shown(",a\n0,x\n"), r#"[{"": "0", "a": "x"}]"#);
}

#[test]
fn a_tsv_file_is_split_at_tabs() {
    let read = |text| format!("{:?}", Table::read(saved("tabs.tsv", text)).unwrap());
    assert_eq!(read("a,b\tc\n1,2\t3\n"), r#"[{"a,b": "1,2", "c": "3"}]"#);
    assert_eq!(read("name\nLee, Ann\n"), r#"[{"name": "Lee, Ann"}]"#);
}

#[test]
fn two_sound_separators_need_the_option() {
    let text = "item;price, EUR\ntea;1,50\n";
    assert_eq!(
        shown(text),
        "line 1, column 1: the separator could be ',' or ';'
    item;price, EUR
    ^
    choose one, as in Table::reader().separator(';')"
    );
    assert_documented(include_str!("../../docs/tables.md"), &shown(text));
    let table = Table::reader().separator(';').parse(text).unwrap();
    assert_eq!(&table[0]["price, EUR"], "1,50");
    assert!(Table::reader().separator('§').parse(text).is_err());
}

#[test]
fn a_line_that_may_be_a_title_or_the_header_needs_the_option() {
    for text in [
        "name\nLee,Ann\nRay,Bob\n",
        "id\n1,Ann\n2,Bob\n",
        "price\n1,5\n2,5\n",
        "People\n\nname\nAnn\n",
    ] {
        let message = shown(text);
        assert!(
            message.contains("could be the header below a title"),
            "{message}"
        );
        assert!(message.contains("header_line(n)"), "{message}");
    }
    let at = |line| {
        Table::reader()
            .header_line(line)
            .parse("People\r\nname,city\r\nAnn,Lyon\r\n")
    };
    assert_eq!(at(2).unwrap().columns(), ["name", "city"]);
    assert!(at(0).is_err() && at(1).is_err() && at(4).is_err());
}

#[test]
fn a_ragged_row_names_the_file_and_the_line() {
    let path = saved(
        "ragged.csv",
        "id,note\r\n1,\"two\r\nlines\"\r\n\r\n2,a,b\r\n",
    );
    assert_eq!(
        Table::read(&path).unwrap_err().to_string(),
        format!(
            "{}, line 5, column 1: this row has 3 cells, but the header has 2\n    2,a,b\n    ^",
            path.display()
        )
    );
    assert!(shown("a;b\n1;2\n3\n").starts_with("line 3, column 1: this row has 1 cell,"));
    let late = format!("a,b\n{}3\n", "1,2\n".repeat(500));
    assert_eq!(Table::parse(late).unwrap_err().line(), Some(502));
}

#[test]
fn faulty_quotes_are_refused() {
    assert!(shown("a,b\n1,\"x\n2,y\n").starts_with("line 2, column 3: this quote is never closed"));
    let text = "a\tb\n\"Hi\" she said\t2\n";
    assert!(shown(text).starts_with("line 2, column 5: a cell goes on after its closing quote"));
    let table = Table::reader().plain_quotes().parse(text).unwrap();
    assert_eq!(&table[0]["a"], "\"Hi\" she said");
}

#[test]
fn a_header_is_needed_and_names_each_column_once() {
    for text in ["", "\n \n", ",,\n"] {
        assert_eq!(
            shown(text),
            "there is no header: no column has a name",
            "{text:?}"
        );
    }
    assert!(shown("id, id\n1,2\n").starts_with(r#"line 1, column 1: two columns are named "id""#));
    assert_eq!(shown("id,name\n"), r#"Table { columns: ["id", "name"] }"#);
}

#[test]
fn any_rows_that_serialize_make_a_table() {
    #[derive(Serialize)]
    enum Size {
        Small,
    }
    #[derive(Serialize)]
    struct Item {
        size: Size,
        #[serde(rename = "kg")]
        weight: f32,
        note: Option<&'static str>,
        #[serde(flatten)]
        rest: BTreeMap<&'static str, u128>,
    }
    let item = Item {
        size: Size::Small,
        weight: 0.1,
        note: None,
        rest: BTreeMap::from([("id", 1 << 64)]),
    };
    assert_eq!(
        format!("{:?}", Table::from_rows([&item]).unwrap()),
        r#"[{"size": "Small", "kg": "0.1", "note": "", "id": "18446744073709551616"}]"#
    );
    let maps = [
        HashMap::from([("b", 1), ("a", 2)]),
        HashMap::from([("c", 3)]),
    ];
    assert_eq!(
        format!("{:?}", Table::from_rows(maps).unwrap()),
        r#"[{"a": "2", "b": "1", "c": ""}, {"a": "", "b": "", "c": "3"}]"#
    );
    assert_eq!(Table::from_rows([(1, "a")]).unwrap().columns(), ["0", "1"]);
}

#[test]
fn what_does_not_fit_in_a_cell_is_refused() {
    let nested = Table::from_rows([BTreeMap::from([("tags", vec![1])])]).unwrap_err();
    assert_eq!(
        nested.to_string(),
        r#"row [0]: column "tags": a list does not fit in a cell"#
    );
    assert_eq!(
        Table::from_rows([7]).unwrap_err().to_string(),
        "row [0]: it is one value, not a struct, a map or a tuple"
    );
    assert!(Table::from_rows([(Ok::<u8, u8>(1),)]).is_err());
}
