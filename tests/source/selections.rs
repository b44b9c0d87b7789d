use enjamb::source::Visibility;

use crate::fixture::{panic_of, paths, read, shop};

#[test]
fn collections() {
    let source = read(
        "struct A { x: u8 } mod m { enum B { C(u8), D { y: u8 } } union U { z: u8 } }
         trait T { fn t(); } impl A { fn new() {} #[cfg(test)] fn fake() {} }
         fn outer() { fn inner() {} }",
    );
    assert_eq!(paths(&source.modules()), "crate m");
    assert_eq!(paths(&source.types()), "A m::B m::U");
    assert_eq!(paths(&source.types().structs()), "A");
    assert_eq!(
        paths(&source.types().enums().fields()),
        "m::B::C::0 m::B::D::y"
    );
    assert_eq!(
        paths(&source.fields()),
        "A::x m::B::C::0 m::B::D::y m::U::z"
    );
    assert_eq!(paths(&source.traits()), "T");
    assert_eq!(paths(&source.methods()), "T::t A::new");
    assert_eq!(paths(&source.functions()), "outer inner");
    assert_eq!(
        paths(&source.functions().filter(|f| f.name() == "inner")),
        "inner"
    );
}

#[test]
fn by_module() {
    let source = read("mod a { fn f() {} mod b { fn g() {} } } mod ab { fn h() {} }");
    assert_eq!(paths(&source.functions().in_module("a")), "a::f a::b::g");
    assert_eq!(
        paths(&source.functions().in_module("crate::a::b")),
        "a::b::g"
    );
    assert_eq!(paths(&source.functions().outside_module("a")), "ab::h");
    assert_eq!(paths(&source.modules().in_module("a")), "a a::b");
}

#[test]
fn by_visibility() {
    let source = read(
        "pub fn a() {} pub(crate) fn b() {} pub(super) fn c() {} fn d() {} pub(self) fn e() {}
         pub enum E { V(u8) } pub struct S(u8, pub u8);
         pub trait T { fn t(); } trait P { fn p(); } impl P for S { fn p() {} } impl S { fn s() {} }",
    );
    let with = |visibility| paths(&source.functions().with_visibility(visibility));
    assert_eq!(paths(&source.functions().public()), "a");
    assert_eq!(with(Visibility::Crate), "b");
    assert_eq!(with(Visibility::Restricted), "c");
    assert_eq!(with(Visibility::Private), "d e");
    assert_eq!(paths(&source.fields().public()), "E::V::0 S::1");
    assert_eq!(paths(&source.methods().public()), "T::t S::p");
}

#[test]
fn by_attribute() {
    let source = read(
        r#"use tracing::{instrument, instrument as traced};
        #[instrument] fn a() {}
        #[traced(skip(db, key), name = "x y")] fn b() {}
        #[cfg_attr(unix, inline, tracing::instrument(skip_all))] fn c() {}
        #[other::instrument] fn d() {}
        #[instrumented] #[unsafe(no_mangle)] fn e() {}
        #[cfg_attr(test, instrument)] #[export_name = "g"] fn f() {}
        mod m { #![forbid(unsafe_code)] }"#,
    );
    let with = |attribute| paths(&source.functions().with_attribute(attribute));
    assert_eq!(with("instrument"), "a b c d");
    assert_eq!(with("tracing::instrument"), "a b c");
    assert_eq!(with("instrument(skip)"), "b");
    assert_eq!(with(r#"instrument(name="x y", skip(db,key))"#), "b");
    assert_eq!(with("no_mangle"), "e");
    assert_eq!(with(r#"export_name = "g""#), "f");
    assert_eq!(
        paths(&source.functions().without_attribute("instrument")),
        "e f"
    );
    assert_eq!(
        paths(&source.modules().with_attribute("forbid(unsafe_code)")),
        "m"
    );
}

#[test]
fn by_derive_and_trait() {
    let source = read(
        "use core::fmt::{self, Display as Show};
         #[derive(Debug, serde::Serialize)] struct A;
         #[cfg_attr(feature = \"x\", derive(Serialize))] struct B<T>(T);
         #[derive(other::Serialize)] struct C;
         mod m { struct A; impl<T> std::fmt::Debug for super::B<T> { fn fmt() {} } }
         impl Show for A { fn fmt() {} } impl fmt::Display for &C {} impl !Send for C {}
         impl A { fn new() {} }",
    );
    let types = source.types();
    assert_eq!(paths(&types.deriving("Serialize")), "A B C");
    assert_eq!(paths(&types.deriving("serde::Serialize")), "A B");
    assert_eq!(paths(&types.deriving("Debug")), "A");
    assert_eq!(paths(&types.implementing("std::fmt::Debug")), "A B");
    assert_eq!(paths(&types.implementing("fmt::Debug")), "A B");
    assert_eq!(paths(&types.implementing("fmt::Display")), "A");
    assert!(types[2].has_impl("Send").is_err());
    assert_eq!(paths(&types.methods()), "m::B::fmt A::fmt A::new");
    assert_eq!(paths(&types.methods().implementing("Display")), "A::fmt");
    assert_eq!(paths(&source.methods().inherent()), "A::new");
}

#[test]
fn by_type() {
    let source = read(
        "mod m { pub struct Order { next: Option<Box<Self>>, id: u8 } }
         use m::Order as Renamed; use std::io;
         type ApiResult<T> = Result<T, Oops>; type Orders = Vec<m::Order>;
         fn a() -> Renamed {} fn b() -> io::Result<Option<Vec<m::Order>>> {}
         fn c() -> ApiResult<&'static [Renamed]> {} fn d() -> Result<u8, Oops> {}
         fn e() -> OrderId {} fn f() -> impl Iterator<Item = Renamed> {} fn g(order: Renamed) {}
         fn h() -> Orders {}
         impl Renamed { fn new() -> Option<Self> {} fn id() -> u8 {} }",
    );
    let returning = |name| paths(&source.functions().returning(name));
    assert_eq!(returning("Order"), "a b c h");
    assert_eq!(returning("Result"), "b c d");
    assert_eq!(returning("io::Result"), "b");
    assert_eq!(returning("ApiResult"), "c");
    assert_eq!(returning("Oops"), "c d");
    assert_eq!(returning("Iterator"), "f");
    assert_eq!(paths(&source.methods().returning("Order")), "Renamed::new");
    assert_eq!(paths(&source.fields().of_type("Order")), "m::Order::next");
}

#[test]
fn an_empty_selection_panics_and_shows_what_was_there() {
    assert_eq!(
        panic_of(|| shop().functions().in_module("api").returning("Invoice")),
        r#"unusable rule: functions().in_module("api").returning("Invoice") selects nothing
before .returning("Invoice") it held:
    fn api::list (examples/shop/src/api.rs:7)
    fn api::show (examples/shop/src/api.rs:12)
    fn api::health (examples/shop/src/api.rs:16)
    fn api::status (examples/shop/src/api.rs:20)"#
    );
    assert_eq!(
        panic_of(|| shop().traits()),
        "unusable rule: traits() selects nothing\nthe crate at examples/shop/src/lib.rs has none"
    );
}

#[test]
fn a_renamed_module_switches_no_rule_off() {
    let expected = "unusable rule: there is no module `handlers`; the modules in `crate` are api, domain, infra";
    assert_eq!(panic_of(|| shop().module("handlers")), expected);
    assert_eq!(
        panic_of(|| shop().functions().in_module("handlers")),
        expected
    );
    assert_eq!(
        panic_of(|| shop().functions().outside_module("handlers")),
        expected
    );
}

#[test]
fn a_name_that_could_never_match_is_refused() {
    assert_eq!(
        panic_of(|| shop().functions().without_attribute("#[inline]")),
        r##"unusable rule: "#[inline]" is not an attribute: write one like "inline" or "serde(default)", without `#[ ]`"##
    );
    let function = &shop().functions()[0];
    for name in ["Vec<Order>", "", "&str", "A, B"] {
        assert!(
            function.has_return_type(name).unwrap_err().is_unusable(),
            "{name}"
        );
    }
    for attribute in ["a(", "a =", "a(b) c"] {
        assert!(
            function.has_attribute(attribute).unwrap_err().is_unusable(),
            "{attribute}"
        );
    }
}
