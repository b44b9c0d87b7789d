use enjamb::source::{Crate, Item};

use crate::fixture::{Folder, read};

const OTHERS: &str = "
    pub mod infra {
        pub struct Db;
        pub const LIMIT: u8 = 1;
        pub enum Mode { Fast }
        pub trait Store {}
        pub fn connect() {}
        pub mod cache { pub fn get() {} }
        pub use sqlx::Pool;
        pub use crate::shared::Id;
        #[macro_export] macro_rules! query { () => {} }
    }
    pub mod infrastructure { pub struct Road; }
    pub mod shared { pub struct Id; pub struct Db; }
    pub mod facade { pub use crate::infra::Db as Handle; pub type Alias = crate::infra::Db; }
    pub mod everything { pub use crate::infra::*; pub use crate::cycle::*; }
    pub mod cycle { pub use crate::everything::*; }
    pub mod private { use crate::infra::Db; use crate::infra::*; }
    extern crate self as me;
    extern crate sqlx as sql;
";

fn with_domain(code: &str) -> Crate {
    read(&format!("{OTHERS} mod domain {{ {code} }}"))
}

fn depends(item: &Item, target: &str) -> bool {
    let answer = item.has_dependency_on(target);
    assert!(
        !answer.as_ref().is_err_and(|why| why.is_unusable()),
        "{answer:?}"
    );
    answer.is_ok()
}

#[test]
fn every_way_to_name_a_module_is_seen() {
    for code in [
        "use crate::infra;",
        "use crate::infra::*;",
        "use crate::{shared::Id, infra::{cache::{self as c}}};",
        "use crate::infra::Store as _;",
        "use crate::r#infra::Db;",
        "use super::infra::Db;",
        "use self::super::infra::Db;",
        "mod a { mod b { use super::super::super::infra::Db; } }",
        "use crate as top; fn f() { top::infra::connect() }",
        "use super::*; fn f() { infra::connect() }",
        "fn f() { use crate::infra::connect; }",
        "fn f() { mod inner { use super::super::infra; } }",
        "fn f(db: Option<&crate::infra::Db>) {}",
        "fn f<T>() where T: crate::infra::Store {}",
        "fn f() { <u8 as crate::infra::Store>::go() }",
        "fn f() { match 1 { crate::infra::LIMIT => {} } }",
        "fn f() { g::<crate::infra::Db>().h(|| async { crate::infra::Db {} }) }",
        "struct S([u8; crate::infra::LIMIT]);",
        "enum E { A = crate::infra::LIMIT }",
        "trait T: crate::infra::Store {}",
        "impl crate::infra::Store for u8 {}",
        "impl S { const A: u8 = crate::infra::LIMIT; }",
        "extern \"C\" { fn f(db: crate::infra::Db); }",
        "fn f() { println!(\"{}\", crate::infra::LIMIT) }",
        "fn f() { vec![0..crate::infra::LIMIT] }",
        "fn f() { m!(S { a: crate::infra::LIMIT }) }",
        "macro_rules! m { () => { $crate::infra::connect() } }",
        "macro_rules! m { () => { use $crate::{shared, infra}; } }",
        "cfg_if! { if #[cfg(unix)] { use crate::infra; } }",
        "#[derive(crate::infra::Derive)] struct S;",
        "#[cfg_attr(unix, with(crate::infra::connect))] struct S;",
        "#[cfg(windows)] use crate::infra;",
        "#[cfg(any(test, unix))] use crate::infra;",
        "#[cfg(not(test))] use crate::infra;",
        "fn f() { query!() }",
        "fn f() { crate::query!() }",
        "use crate::infra::Id;",
        "use crate::infra::MadeByAMacro;",
        "use crate::facade::Handle;",
        "use crate::facade::Alias;",
        "use crate::cycle::Db;",
        "use crate::cycle::Id;",
        "use crate::cycle::*; fn f() { cache::get() }",
        "use crate::cycle::*; use Mode::*;",
        "use crate::cycle::*; fn f() { let connect = connect(); }",
        "use crate::cycle::*; fn f() { if let connect = 1 {} else { connect() } }",
        "use crate::cycle::*; fn f() { |connect| 1; connect() }",
        "use crate::cycle::*; fn f(connect: u8) { fn g() { connect() } }",
        "use crate::cycle::*; fn f() { match 1 { LIMIT => {} } }",
        "use crate::cycle::*; fn f() { println!(\"{LIMIT:>3}\") }",
        "use crate::cycle::*; mod connect {} fn f() { connect() }",
        "use me::infra;",
    ] {
        assert!(
            depends(&with_domain(code).module("domain"), "infra"),
            "{code}"
        );
    }
}

#[test]
fn what_only_looks_like_a_dependency_is_none() {
    for code in [
        "use crate::infrastructure::Road;",
        "use crate::shared::{Db, Id};",
        "use infra::Db;",
        "mod infra { pub struct Db; } use self::infra::Db;",
        "use super::*; fn f(infra: u8) { g(infra); m!(infra) }",
        "use super::*; fn f() { mod infra {} infra::g() }",
        "use crate::cycle::*; struct Db; fn f(db: Db) {}",
        "use crate::cycle::*; fn f<Db>(connect: Db) { connect(); m!(a.LIMIT, LIMIT: 1) }",
        "use crate::cycle::*; fn f() { println!(\"{{LIMIT}} LIMIT\") }",
        "use crate::{private::*, shared::*}; fn f(db: Db) {}",
        "/// [crate::infra::Db]\n const A: &str = \"crate::infra\"; // crate::infra\n",
        "pub(in crate::infra) struct S;",
        "#[cfg(test)] mod tests { use crate::infra; }",
        "#[cfg(all(unix, test))] use crate::infra;",
        "#[tokio::test] async fn f() { crate::infra::connect() }",
        "use a::b; use b::a; use c::*; use self::d::*; type E = E; fn f(_: a::X, _: E) {}",
    ] {
        assert!(
            !depends(&with_domain(code).module("domain"), "infra"),
            "{code}"
        );
    }
}

#[test]
fn other_crates() {
    for (code, target, expected) in [
        ("use sqlx::Row;", "::sqlx", true),
        ("use sqlx as db;", "::sqlx", true),
        ("fn f() { ::sqlx::query!() }", "::sqlx", true),
        ("fn f() { m!(x as ::sqlx::Id) }", "::sqlx", true),
        ("#[sqlx::main] fn f() {}", "::sqlx", true),
        ("use sql::Row;", "::sqlx", true),
        ("use crate::infra::Pool;", "::sqlx::Pool", true),
        ("use crate::infra::Db;", "::sqlx", false),
        ("use sqlx_core::Row; fn f() { sqlx() }", "::sqlx", false),
        ("mod sqlx {} use sqlx::Row;", "::sqlx", false),
        ("use std::{fs::{self}};", "std::fs", true),
        ("use std::*; fn f() { fs::read() }", "std::fs", true),
        (
            "use std::env; fn f() { env::args() }",
            "std::env::var",
            false,
        ),
        (
            "use std::env as e; fn f() { e::var() }",
            "std::env::var",
            true,
        ),
        ("use core::time::Duration;", "::std::time", true),
        (
            "use anyhow::anyhow; type R = anyhow::Error;",
            "::anyhow::Error",
            true,
        ),
    ] {
        let domain = with_domain(code).module("domain");
        assert_eq!(depends(&domain, target), expected, "{code}");
    }
}

#[test]
fn a_target_may_be_an_item_or_its_re_export() {
    let domain = with_domain("use crate::infra::{Db, Mode::Fast};").module("domain");
    for target in [
        "crate::infra",
        "infra::Db",
        "facade::Handle",
        "infra::Mode::Fast",
    ] {
        assert!(depends(&domain, target), "{target}");
    }
    for target in ["infra::cache", "infra::connect", "shared::Db", "facade"] {
        assert!(!depends(&domain, target), "{target}");
    }
}

#[test]
fn an_item_depends_on_what_it_names_itself() {
    let source = with_domain(
        "use crate::infra::Db; use reqwest::*;
         fn uses(db: Db) { get(1) } fn plain(a: u8) -> Option<u8> { Some(a) }
         struct Later; struct Never(u8); impl self::Later { fn f() { Db::new() } }",
    );
    let functions = source.functions().in_module("domain");
    let types = source.types().in_module("domain");
    for target in ["infra", "::reqwest"] {
        assert!(depends(&functions[0], target) && !depends(&functions[1], target));
    }
    assert!(depends(&types[0], "infra") && !depends(&types[1], "infra"));
}

#[test]
fn both_modules_of_a_cfg_count() {
    let source = read("mod b {} #[cfg(unix)] mod a {} #[cfg(windows)] mod a { use crate::b; }");
    assert!(depends(&source.module("a"), "b"));
}

#[test]
fn tests_count_when_asked_for() {
    let code = "mod b {} mod a { #[cfg(test)] mod tests { use crate::b; } }";
    let source = Crate::read_with_tests(&Folder::with(&[("src/lib.rs", code)]).0).unwrap();
    assert!(depends(&source.module("a"), "b"));
}

#[test]
fn a_target_that_cannot_match_is_unusable() {
    let domain = with_domain("").module("domain");
    for target in [
        "infar",
        "infra::Bd",
        "infra::Db::nwe",
        "sqlx",
        "::a-b",
        "",
        "infra::*",
        "super",
    ] {
        assert!(
            domain.has_dependency_on(target).unwrap_err().is_unusable(),
            "{target}"
        );
    }
}

#[test]
fn a_dense_net_of_globs_ends() {
    let imports: String = (0..30)
        .map(|n| format!("pub use crate::m{n}::*;"))
        .collect();
    let module = |n| format!("mod m{n} {{ {imports} pub fn f{n}() {{ missing(); f29() }} }}");
    let source = read(&(0..30).map(module).collect::<String>());
    assert!(depends(&source.functions()[0], "m29::f29"));
    assert!(!depends(&source.module("crate"), "::other"));
}
