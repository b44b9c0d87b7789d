//! The forms that conditions are made of.
//!
//! `#b` is a hole for any `bool` expression, and `#B` for one that binds as tightly as a method
//! call. Likewise `i` is an `i64`, `f` an `f64`, `t` a `&str`, `o` an `Option<i64>` and `l` a `Loud`.

/// How tightly an expression binds, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Binding {
    Any,
    Or,
    And,
    Compare,
    BitOr,
    BitXor,
    BitAnd,
    Shift,
    Sum,
    Product,
    Cast,
    Prefix,
    Tight,
}

use Binding::*;

pub struct Type {
    pub letter: char,
    pub operators: &'static [(&'static str, Binding)],
    pub forms: &'static [(Binding, &'static [&'static str])],
}

pub const COMPARISONS: [&str; 8] = ["==", "==", "!=", "!=", "<", "<=", ">", ">="];
pub const COMPARED: [char; 9] = ['i', 'i', 'i', 'i', 'f', 't', 'o', 'l', 'b'];

/// `CHECK` stands for the macro's name. The user's macros are in `tests/drop_in/user_macros.rs`.
#[rustfmt::skip]
pub const STATEMENTS: &[&str] = &[
    "CHECK!(#b);", "CHECK!(#b);", "CHECK!(#b);", "CHECK!(#b);", "CHECK!(#b);", "CHECK!(#b);",
    "CHECK!(#b,);", "CHECK! { #b }", "let () = CHECK![#b];",
    "match a { 0 => CHECK!(#b), _ => CHECK!(#B) }",
    "CHECK!(#b, \"because {} of {a}\", n(1));",
    "CHECK!(#B || return);", "CHECK!(#I < if #b { return } else { 2 });",
    "for round in 0..2 { CHECK!(#I > round || continue); n(round); }",
    "(|| { CHECK!(#O? != #I); Some(()) })();",
    "CHECK!(#B && name.len() as i64 + #I == consume(name));", "CHECK!(list.is_empty() || n(#i) < list.into_iter().sum::<i64>());",
    "whole!(CHECK, #b);", "tokens!(CHECK, #b);", "forwarded!(CHECK, #b);", "negated!(CHECK, #b);",
    "both!(CHECK, #b, #b);", "compared!(CHECK, #i, <, #i);", "compared!(CHECK, #B || #B, ==, #b);",
    "compared!(CHECK, #l, !=, #l);", "scaled!(CHECK, #i, #i, #i);", "received!(CHECK, #t, is_empty);",
    "received!(CHECK, #o, is_some);", "within!(CHECK, 0..n(3), #i);",
    "fragments!(CHECK, -1, i32, i64::abs, { #i }, 0 | 2..=4);",
];

#[rustfmt::skip]
pub const TYPES: &[Type] = &[
    Type {
        letter: 'b',
        operators: &[("&&", And), ("&&", And), ("&&", And), ("||", Or), ("||", Or), ("||", Or), ("&", BitAnd), ("|", BitOr), ("^", BitXor)],
        forms: &[
            (Prefix, &["!#B", "!#B", "!!#B", "!has", "*&#B"]),
            (Compare, &[
                "total < 2", "stack.len() == stack.pop().map_or(0, |_| 2)", "numbers.next() < numbers.next()",
                "list[..] == [#i, 2, 3]", "list != vec![#i]", "name == \"ab\"", "*name < *#T", "(#i, #b) <= (1, true)",
                "(#I..#I) == (1..2)", "Point { x: #i, y: 1 } != Point { x: 1, ..ORIGIN }", "*cell.borrow() >= #I",
                "first::<i64, u8>(#i, 0) > first::<_, ()>(1, ())", "Vec::<i64>::new() == list", "std::num::Wrapping(a) == Default::default()",
                "&a as *const i64 != std::ptr::null()", "Opaque(#i) == Opaque(1)", "list.len() - 1 < 2", "a < -1",
            ]),
            (And, &["*lock.lock().unwrap() > 0 && *lock.lock().unwrap() < 3", "*cell.borrow() > 0 && cell.replace(#i) > 1"]),
            (Or, &["*cell.borrow_mut() > 1 || *cell.borrow_mut() < 0", "total > 1 || bump(&mut total) > 1", "stack.is_empty() || stack.pop() == Some(3)"]),
            (Tight, &[
                "true", "false", "has", "and", "flag(#b)", "flag(has)", "(#b)", "not(#b)", "all(#b, #b)",
                "list.is_empty()", "list.contains(&#I)", "name.starts_with(#t)", "#T.contains('a')", "#T.ends_with(|c| c == 'b')",
                "#O.is_some()", "#O.is_none()", "#O.ok_or(()).is_ok()", "#O.is_some_and(|x| x > #I)", "#L.is_empty()", "#L.contains(#l)",
                "(#I..=#I).contains(&a)", "(..#I).contains(&is)", "(0..n(2)).any(|x| x == #I)", "list.iter().all(|&x| x > 0 || #B)",
                "numbers.any(|x| x > 2)", "(|| #b)()", "(|x: i64, y| -> bool { x < y })(#i, #i)",
                "matches!(#o, Some(1..) | None)", "matches!(#i, x if x > 1 && #B)", "cfg!(test)", "either!(#b, #b)",
                "{ #b }", "{ let x = #i; x > 1 }", "if #b { #b } else { #b }", "if let Some(x) = #O { x > 1 } else { #b }",
                "match #i { 0 | 1 => #b, _ => false }", "'found: { if #b { break 'found true; } #B }", "const { 1 < 2 }",
                "<i64 as PartialOrd>::lt(&#I, &#I)", "[#b, #b][1]", "(#b, 0).0",
            ]),
        ],
    },
    Type {
        letter: 'i',
        operators: &[("+", Sum), ("+", Sum), ("-", Sum), ("*", Product), ("/", Product), ("%", Product), ("&", BitAnd), ("|", BitOr), ("^", BitXor)],
        forms: &[
            (Shift, &["#I << 1", "#I >> 1u8"]),
            (Sum, &["total + #I", "total - { total += 1; total }", "&a + #I", "a + &is"]),
            (Cast, &["#B as i64", "#F as i64", "n(#i) as u8 as i64", "-a as i8 as i64", "#T.len() as i64", "stack.len() as i64", "#L.len() as i64"]),
            (Prefix, &["-#I", "!#I", "-1", "*Box::new(#i)", "*#L"]),
            (Tight, &[
                "0", "1", "2", "3", "a", "is", "n(1)", "n(2)", "n(a)", "n(#i)", "n(#i)", "(#i)", "bump(&mut total)", "{ total += 1; total }",
                "numbers.next().unwrap_or(#i)", "stack.pop().unwrap_or(0)", "list[n(0) as usize]", "a.pow(2)", "i64::max(#i, #i)",
                "first::<i64, Vec<u8>>(#i, vec![])", "<i64>::from(#b)", "list.iter().map(|x| x * #I).sum::<i64>()", "#L.0", "#L[#i]",
                "if #b { #i } else { #i }", "match #o { Some(x) => x, None => #i }", "loop { break #I }", "twice!(#i)", "ORIGIN.y",
            ]),
        ],
    },
    Type {
        letter: 'f',
        operators: &[("+", Sum), ("*", Product), ("/", Product)],
        forms: &[(Cast, &["n(#i) as f64"]), (Prefix, &["-#F"]), (Tight, &["ratio", "0.5", "1.", "2e0", "f64::NAN", "ratio.abs()"])],
    },
    Type {
        letter: 't',
        operators: &[],
        forms: &[
            (Prefix, &["&\"abc\"[1..]", "&\"abc\"[..=n(1) as usize]"]),
            (Tight, &["\"\"", "\"ab\"", "r#\"{a}\"#", "text(#t)", "text(\"b\")", "#T.trim()", "concat!(\"a\", \"b\")", "stringify!(a is 1)"]),
        ],
    },
    Type {
        letter: 'o',
        operators: &[],
        forms: &[(Tight, &["maybe", "None::<i64>", "Some(n(#i))", "numbers.next()", "stack.pop()", "list.first().copied()", "#B.then(|| n(1))"])],
    },
    Type {
        letter: 'l',
        operators: &[("+", Sum), ("*", Product)],
        forms: &[(Prefix, &["-#L", "!#L"]), (Tight, &["loud(1)", "loud(a)", "loud(#i)", "#L.copy()"])],
    },
];
