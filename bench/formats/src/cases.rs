//! What is timed. Every case asserts its verdict, and those that fail build their whole message.

use assert_json_diff::{CompareMode, Config, assert_json_matches_no_panic};
use enjamb::table::Table;
use enjamb::xml::Xml;
use enjamb::{Failure, try_check};

use crate::documents::{csv, json, xml};

pub fn prepare(case: &str, size: usize) -> Box<dyn FnOnce()> {
    let differs = case.ends_with("differs") || case.ends_with("keyed");
    let judge = move |verdict: Result<(), Failure>| match verdict {
        Ok(()) => assert!(!differs),
        Err(failure) => assert!(
            differs && failure.to_string().contains("in 1 place"),
            "{failure}"
        ),
    };
    let table = |text: &str| Table::parse(text).expect("a table");
    match case {
        "json equal" | "json differs" => {
            let (actual, expected) = (json(size, differs), json(size, false));
            Box::new(move || judge(try_check!(actual is json expected)))
        }
        "peer json equal" | "peer json differs" => {
            let texts = [json(size, differs), json(size, false)];
            Box::new(move || {
                let parse = |text: &String| serde_json::from_str(text).expect("JSON");
                let [actual, expected]: [serde_json::Value; 2] = texts.each_ref().map(parse);
                let config = Config::new(CompareMode::Strict);
                let verdict = assert_json_matches_no_panic(&actual, &expected, config);
                assert_eq!(verdict.is_err(), differs);
            })
        }
        "table equal" | "table differs" => {
            let (actual, expected) = (csv(0..size, differs), csv(0..size, false));
            Box::new(move || judge(try_check!(table(&actual) is equivalent to table(&expected))))
        }
        "table keyed" => {
            let (actual, expected) = (csv((0..size).rev(), true), csv(0..size, false));
            Box::new(move || {
                judge(
                    try_check!(table(&actual) is equivalent to table(&expected) keyed by .id within 0.001),
                );
            })
        }
        "table from rows" => Box::new(move || {
            let rows = || Table::from_rows((0..size).map(|id| (id, "Lyon", 19.5))).expect("rows");
            judge(try_check!(rows() is equivalent to rows()));
        }),
        "xml differs" => {
            let (actual, expected) = (xml(size, true), xml(size, false));
            let parse = |text: &str| Xml::parse(text).expect("XML");
            Box::new(move || judge(try_check!(parse(&actual) is equivalent to parse(&expected))))
        }
        _ => panic!("there is no case {case:?}"),
    }
}
