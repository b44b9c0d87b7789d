//! Writes random statements, each once with `assert!` and once with `check!`, for
//! `tests/drop_in/generated.rs` to compare. `DROP_IN_SEED=7` picks other ones.

mod expressions;
mod grammar;

use std::collections::BTreeSet;
use std::path::Path;

use crate::expressions::Generator;

const CASES: usize = 600;

/// Each with its value, which depends on the number `world`. Some are named like words of `check!`.
const VARIABLES: [(&str, &str); 13] = [
    ("a", "world"),
    ("is", "2 - world"),
    ("has", "world % 2 == 0"),
    ("and", "world > 1"),
    ("ratio", "world as f64 / 2.0"),
    ("name", "\"ab\".repeat(world as usize)"),
    ("list", "up_to(world)"),
    ("maybe", "(world != 1).then_some(world)"),
    ("cell", "std::cell::RefCell::new(world)"),
    ("lock", "Lock(world.into())"),
    ("total", "world"),
    ("stack", "up_to(world)"),
    ("numbers", "world..4"),
];

fn main() {
    println!("cargo::rerun-if-env-changed=DROP_IN_SEED");
    let seed = std::env::var("DROP_IN_SEED")
        .map_or(1, |seed| seed.parse().expect("DROP_IN_SEED is a number"));
    let mut generator = Generator::new(seed);
    let mut statements = BTreeSet::new();
    while statements.len() < CASES {
        statements.insert(generator.statement());
    }

    let (mut functions, mut table) = (String::new(), String::new());
    for (index, statement) in statements.iter().enumerate() {
        let words: BTreeSet<&str> = statement
            .split(|c: char| !c.is_alphanumeric() && c != '_')
            .collect();
        let used = VARIABLES.iter().filter(|(name, _)| words.contains(name));
        let variables: String = used
            .map(|(name, value)| format!("let mut {name} = {value}; "))
            .collect();
        for name in ["assert", "check"] {
            let body = statement.replace("CHECK", name);
            functions += &format!(
                "fn {name}_{index}(world: i64) {{ {variables}\n    {body}\n    note(\"end\", 0); }}\n"
            );
        }
        table += &format!(
            "({:?}, assert_{index}, check_{index}),\n",
            statement.replace("CHECK", "check")
        );
    }
    let code =
        format!("{functions}pub static CASES: &[(&str, fn(i64), fn(i64))] = &[\n{table}];\n");
    let folder = std::env::var_os("OUT_DIR").expect("cargo sets OUT_DIR");
    std::fs::write(Path::new(&folder).join("cases.rs"), code).expect("OUT_DIR is writable");
}
