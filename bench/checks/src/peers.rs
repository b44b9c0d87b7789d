//! The same five checks, as each library has them written.

pub struct Peer {
    pub name: &'static str,
    /// A line for `[dependencies]`. `ROOT` stands for the checkout.
    pub dependency: &'static str,
    pub import: &'static str,
    /// One for each of [`KINDS`]. `#` stands for a number that differs from check to check.
    pub checks: [&'static str; 5],
}

pub const KINDS: [&str; 5] = ["integer ==", "string ==", "has count", "all", "contains"];

pub const STD: Peer = Peer {
    name: "std",
    dependency: "",
    import: "",
    checks: [
        "assert_eq!(number, #);",
        r#"assert_eq!(name, "name #");"#,
        "assert_eq!(items.len(), #);",
        "assert!(items.iter().all(|item| *item <= #));",
        "assert!(items.contains(&#));",
    ],
};

pub const ASSERT2: Peer = Peer {
    name: "assert2",
    dependency: r#"assert2 = "=0.4.1""#,
    import: "use assert2::assert;",
    checks: [
        "assert!(number == #);",
        r#"assert!(name == "name #");"#,
        "assert!(items.len() == #);",
        "assert!(items.iter().all(|item| *item <= #));",
        "assert!(items.contains(&#));",
    ],
};

pub const GOOGLETEST: Peer = Peer {
    name: "googletest",
    dependency: r#"googletest = "=0.14.4""#,
    import: "use googletest::prelude::*;",
    checks: [
        "assert_that!(number, eq(#));",
        r#"assert_that!(name, eq("name #"));"#,
        "assert_that!(items, len(eq(#)));",
        "assert_that!(items, each(le(&#)));",
        "assert_that!(items, contains(eq(&#)));",
    ],
};

pub const ENJAMB: Peer = Peer {
    name: "enjamb",
    dependency: r#"enjamb = { path = "ROOT" }"#,
    import: "use enjamb::check;",
    checks: [
        "check!(number == #);",
        r#"check!(name == "name #");"#,
        "check!(items has count #);",
        "check!(items all(|item| *item <= #));",
        "check!(items contains #);",
    ],
};

pub const ENJAMB_BARE: Peer = Peer {
    name: "enjamb-bare",
    dependency: r#"enjamb = { path = "ROOT", default-features = false }"#,
    ..ENJAMB
};

const VALUES: &str = r#"
fn values(count: u32) -> (u32, String, Vec<u32>) {
    std::hint::black_box((count, format!("name {count}"), (1..=count).collect()))
}
"#;

impl Peer {
    /// A test file with `count` checks, ten to a test.
    pub fn test_file(&self, count: usize) -> String {
        let mut file = format!("#![allow(unused)]\n{}{VALUES}", self.import);
        for test in 0..count / 10 {
            file += &format!("#[test]\nfn test_{test}() {{\n");
            for number in [2 * test + 1, 2 * test + 2] {
                file += &format!("let (number, name, items) = values({number});\n");
                file += &self.checks.join("\n").replace('#', &number.to_string());
            }
            file += "\n}\n";
        }
        file
    }

    /// A program that passes the check of one kind as often as its arguments say.
    pub fn loop_program(&self) -> String {
        let mut file = format!("#![allow(unused)]\n{}{VALUES}", self.import);
        file += "fn main() {
            let argument = |at| std::env::args().nth(at).unwrap().parse::<u32>().unwrap();
            let (kind, mut rounds) = (argument(1), argument(2));
            let (mut number, mut name, mut items) = values(4);
            match kind {\n";
        // The last arm is the loop alone, whose cost is taken off the others.
        for (kind, check) in self.checks.iter().chain(&[""]).enumerate() {
            file += &format!(
                "{kind} => while rounds > 0 {{
                    rounds -= 1;
                    std::hint::black_box((&mut number, &mut name, &mut items));
                    {}
                }},\n",
                check.replace('#', "4")
            );
        }
        file + "_ => {} } }\n"
    }
}
