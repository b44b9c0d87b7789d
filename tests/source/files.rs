use enjamb::source::Crate;

use crate::fixture::{Folder, paths, read};

fn error_of(files: &[(&str, impl AsRef<[u8]>)]) -> String {
    let folder = Folder::with(files);
    folder.shorten(&folder.read().unwrap_err().to_string())
}

#[test]
fn modules_are_found_as_the_compiler_finds_them() {
    let root = r#"
        mod flat; mod nested; mod r#type;
        mod inline { mod child; #[path = "x.rs"] mod stated; }
        #[path = "other/named.rs"] mod moved;
        #[path = "other"] mod folder { mod leaf; }
        #[cfg_attr(unix, path = "unix.rs")] #[cfg_attr(windows, path = "windows.rs")] mod sys;
        cfg_if! { if #[cfg(unix)] { mod chosen; } else { mod fallback {} } }
        include!("other/included.rs");
        #[cfg(test)] mod missing;
        mod tests;
        #[cfg(unix)] pub mod twice; #[cfg(not(unix))] mod twice;
    "#;
    let flat = r#"mod child; #[path = "beside.rs"] mod a; mod b { #[path = "c.rs"] mod c; }"#;
    let mut files = vec![
        ("src/lib.rs", root),
        ("src/flat.rs", flat),
        ("src/nested/mod.rs", "mod child;"),
        ("src/other/named.rs", "mod sibling;"),
        ("src/tests.rs", "#![cfg(test)] fn f() {}"),
        ("src/orphan.rs", "fn f() {}"),
    ];
    let leaves = [
        ("flat::child::f", "src/flat/child.rs"),
        ("flat::a::f", "src/beside.rs"),
        ("flat::b::c::f", "src/flat/b/c.rs"),
        ("nested::child::f", "src/nested/child.rs"),
        ("type::f", "src/type.rs"),
        ("inline::child::f", "src/inline/child.rs"),
        ("inline::stated::f", "src/inline/x.rs"),
        ("moved::sibling::f", "src/other/sibling.rs"),
        ("folder::leaf::f", "src/other/leaf.rs"),
        ("sys::f", "src/unix.rs"),
        ("sys::f", "src/windows.rs"),
        ("chosen::f", "src/chosen.rs"),
        ("f", "src/other/included.rs"),
        ("twice::f", "src/twice.rs"),
    ];
    files.extend(leaves.map(|(_, file)| (file, "\nfn f() {}")));
    let folder = Folder::with(&files);
    let functions = folder.read().unwrap().functions();
    let found: Vec<_> = functions
        .iter()
        .map(|f| folder.shorten(&f.to_string()))
        .collect();
    assert_eq!(
        found,
        leaves.map(|(path, file)| format!("fn {path} ({file}:2)"))
    );
}

#[test]
fn the_root_is_a_library_a_program_or_any_file() {
    let both = Folder::with(&[
        ("src/lib.rs", "fn lib() {}"),
        ("src/main.rs", "fn main() {}"),
    ]);
    assert_eq!(paths(&both.read().unwrap().functions()), "lib");
    let program = Crate::read(both.0.join("src/main.rs")).unwrap();
    assert_eq!(paths(&program.functions()), "main");
    let alone = Folder::with(&[("src/main.rs", "fn main() {}")]);
    assert_eq!(paths(&alone.read().unwrap().functions()), "main");
}

#[test]
fn marks_shebangs_and_line_endings_keep_the_line_numbers() {
    let source = read("\u{feff}#!/usr/bin/env run\r\n/// Text\r\n#[inline]\r\nfn größe() {}\r\n");
    let function = &source.functions()[0];
    assert_eq!((function.name(), function.line()), ("größe", 4));
}

#[test]
fn deep_code_does_not_overflow_the_stack() {
    let code = format!("fn f() {{ {}1{} }}", "(".repeat(2000), ")".repeat(2000));
    assert_eq!(paths(&read(&code).functions()), "f");
}

#[test]
fn a_missing_file_is_named_with_its_declaration() {
    assert_eq!(
        error_of(&[("src/lib.rs", "\nmod a;")]),
        "cannot read src/a.rs: neither it nor src/a/mod.rs exists, for `mod a;` at src/lib.rs:2"
    );
    assert_eq!(
        error_of(&[("src/lib.rs", "#[path = \"b.rs\"] mod a;")]),
        "cannot read src/b.rs: it does not exist, for `mod a;` at src/lib.rs:1"
    );
    assert_eq!(
        error_of(&[
            ("src/lib.rs", "mod a;"),
            ("src/a.rs", ""),
            ("src/a/mod.rs", "")
        ]),
        "cannot read src/a.rs: both it and src/a/mod.rs exist, for `mod a;` at src/lib.rs:1"
    );
    assert_eq!(
        Crate::read("docs").unwrap_err().to_string(),
        "cannot read docs: it has no src/lib.rs or src/main.rs; give the path of the crate's root file"
    );
    assert!(
        Crate::read("nowhere.rs")
            .unwrap_err()
            .file()
            .ends_with("nowhere.rs")
    );
}

#[test]
fn a_bad_file_is_named_with_its_line() {
    let with = |content: &[u8]| error_of(&[("src/lib.rs", &b"mod a;"[..]), ("src/a.rs", content)]);
    assert_eq!(
        with(b"\nstruct 1;"),
        "cannot read src/a.rs: line 2, column 8: expected identifier"
    );
    assert_eq!(
        with(b"\nfn f() {"),
        "cannot read src/a.rs: line 2, column 8: a bracket, quote or comment is not closed, \
         or a character is not Rust"
    );
    assert_eq!(
        with(b"\n\nstruct A\n"),
        "cannot read src/a.rs: line 3, at the end: expected one of: `where`, parentheses, curly braces, `;`"
    );
    assert_eq!(
        with(b"\n// caf\xe9"),
        "cannot read src/a.rs: line 2 is not UTF-8, as Rust source must be"
    );
    assert_eq!(
        with(b"#[path = \"lib.rs\"] mod again;"),
        "cannot read src/lib.rs: it is a module of itself"
    );
}
