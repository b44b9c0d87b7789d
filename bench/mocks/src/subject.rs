//! Writes the same traits and tests for either library.

use std::fmt::Write;

pub const TRAITS: usize = 20;

#[derive(Clone, Copy)]
pub enum Library {
    Enjamb,
    Mockall,
}

/// A method, and how a test uses it. `#` stands for the number of the trait, so that no two
/// traits share their record type.
struct Method {
    signature: &'static str,
    arguments: &'static str,
    result: &'static str,
    /// The arguments as enjamb matches them.
    pattern: &'static str,
    /// The same as a closure for mockall.
    predicate: &'static str,
}

const fn method(parts: [&'static str; 5]) -> Method {
    let [signature, arguments, result, pattern, predicate] = parts;
    Method {
        signature,
        arguments,
        result,
        pattern,
        predicate,
    }
}

#[rustfmt::skip]
const METHODS: [Method; 10] = [
    method(["count(&self) -> usize", "", "3", "", "|| true"]),
    method(["add(&self, a: i32, b: i32) -> i32", "1, 2", "3", "1, 2", "|a, b| *a == 1 && *b == 2"]),
    method(["find(&self, id: u64) -> Option<Record#>", "7", "Some(Record#(7))", "7", "|id| *id == 7"]),
    method(["save(&mut self, record: Record#) -> Result<(), String>", "Record#(7)", "Ok(())", "Record#(7)", "|record| *record == Record#(7)"]),
    method(["log(&self, line: &str)", "\"hi\"", "()", "\"hi\"", "|line| line == \"hi\""]),
    method(["name(&self, id: u64) -> String", "7", "String::new()", "> 0", "|id| *id > 0"]),
    method(["write(&mut self, bytes: &[u8]) -> usize", "&[1]", "1", "_", "|_| true"]),
    method(["has(&self, record: &Record#) -> bool", "&Record#(7)", "true", "Record#(7)", "|record| *record == Record#(7)"]),
    method(["list(&self, from: u32, limit: u32) -> Vec<Record#>", "0, 9", "Vec::new()", "0, _", "|from, _| *from == 0"]),
    method(["clear(&mut self)", "", "()", "", "|| true"]),
];

/// Every trait has one test, which stubs, calls and verifies its first `used` methods.
pub fn source(library: Library, used: usize) -> String {
    let attribute = match library {
        Library::Enjamb => "enjamb::mockable",
        Library::Mockall => "mockall::automock",
    };
    let mut one = format!(
        "#[derive(Clone, Debug, PartialEq)]\nstruct Record#(u64);\n#[{attribute}]\ntrait Port# {{\n"
    );
    for method in &METHODS {
        writeln!(one, "    fn {};", method.signature).unwrap();
    }
    one.push_str("}\n#[test]\nfn port#() {\n    let mut mock = MockPort#::new();\n");
    for method in &METHODS[..used] {
        one.push_str(&exercise(library, method));
    }
    one.push_str("}\n");
    let numbered = (0..TRAITS).map(|n| {
        one.replace("#[", "\0")
            .replace('#', &n.to_string())
            .replace('\0', "#[")
    });
    format!(
        "#![allow(dead_code, unused_mut)]\n{}",
        numbered.collect::<String>()
    )
}

fn exercise(library: Library, method: &Method) -> String {
    let Method {
        signature,
        arguments,
        result,
        pattern,
        predicate,
    } = method;
    let name = signature.split('(').next().unwrap();
    let call = format!("    let _ = mock.{name}({arguments});\n");
    match library {
        Library::Enjamb => format!(
            "    enjamb::stub!(mock.{name}({pattern}) returns {result});\n{call}    \
             enjamb::check!(mock received {name}({pattern}) times 1);\n"
        ),
        Library::Mockall => format!(
            "    mock.expect_{name}().withf({predicate}).times(1).return_const({result} as {});\n{call}",
            signature.split_once("-> ").map_or("()", |(_, ty)| ty),
        ),
    }
}
