//! Sentences about a type.

#[path = "../support/mod.rs"]
mod support;

use std::cell::Cell;
use std::fmt::{Debug, Display};
use std::num::NonZeroU64;
use std::rc::Rc;

use enjamb::{check, try_check};
use support::{assert_documented, assert_fails, assert_false, assert_passes};

#[test]
fn traits_are_found() {
    assert_passes(try_check!(type u8 implements Send + Sync + Clone));
    assert_passes(try_check!(type str implements Display + std::hash::Hash));
    assert_passes(try_check!(type dyn Debug + Send implements Send));
    assert_passes(try_check!(type String implements From<&str> + for<'a> PartialEq<&'a str>));
    assert_passes(try_check!(type Vec<u8> implements IntoIterator<Item = u8>));
    assert_passes(try_check!(type fn(&str) -> &str implements Fn(&str) -> &str + Copy));
    assert_passes(try_check!(type (u8, [u8; 2]) implements Copy, "for {}", "speed"));
}

#[test]
fn traits_are_missed() {
    assert_false(try_check!(type str implements Sized));
    assert_false(try_check!(type str implements Clone));
    assert_false(try_check!(type u8 implements From<&str>));
    assert_false(try_check!(type Vec<u8> implements IntoIterator<Item = u16>));
    assert_false(try_check!(type &mut u8 implements Copy));
    assert_false(try_check!(type u8 implements Copy + Iterator));
}

#[test]
fn a_failure_names_the_missing_traits() {
    let failure = try_check!(type Rc<u8> implements Send + Sync + Clone).unwrap_err();
    assert_documented(include_str!("../../docs/types.md"), &failure.to_string());
    assert_fails(
        try_check!(type Cell<u8> implements Send + Sync),
        "
        check failed: type Cell<u8> implements Send + Sync

        expected Cell<u8> to implement Send + Sync
             but it does not implement Sync
        ",
    );
}

#[test]
fn negation() {
    assert_passes(try_check!(type Rc<u8> does not implement Send));
    assert_passes(try_check!(type Cell<u8> not implements Send + Sync));
    assert_passes(try_check!(!(type u8 has size 2)));
    assert_passes(try_check!(type u8 does not have align 2));
    assert_false(try_check!(type u8 does not have size 1));
    assert_fails(
        try_check!(type u8 does not implement Send),
        "
        check failed: type u8 does not implement Send

        expected u8 not to implement Send
             but it does
        ",
    );
}

#[test]
fn layout() {
    assert_passes(try_check!(type Option<NonZeroU64> has size 8 and has align <= 8));
    assert_passes(try_check!(type [u16; 3] has size in 4..8 and has align 2));
    assert_fails(
        try_check!(type [u16; 3] has size 4 and has align > 2),
        "
        check failed: type [u16; 3] has size 4 and has align > 2

        expected [u16; 3] to have size 4
             but it has size 6

        expected [u16; 3] to have align > 2
             but it has align 2
        ",
    );
}

#[test]
fn alternatives_and_conditions() {
    assert_passes(try_check!(type Rc<u8> implements Send or (implements Clone and has size > 0)));
    assert_passes(try_check!(type u8 has size 2 || type u8 implements Eq && 1 < 2));
    assert_false(try_check!(type u8 has size 2 || type f32 implements Eq));
    assert_fails(
        try_check!(type Rc<u8> implements Send or implements Copy),
        "
        check failed: type Rc<u8> implements Send or implements Copy

        expected Rc<u8> to implement Send
              or to implement Copy
             but it does not implement Copy
        ",
    );
}

#[test]
fn a_parameter_has_its_declared_bounds_and_its_real_size() {
    fn of<T: Clone>() {
        check!(type Vec<T> implements Clone);
        check!(type T does not implement Send and has size 4);
    }
    of::<u32>();
}

#[test]
fn a_macro_may_pass_the_type_and_the_trait() {
    macro_rules! implements {
        ($type:ty, $trait:path) => { try_check!(type $type implements $trait) };
    }
    assert_passes(implements!(Vec<u8>, From<String>));
    assert_false(implements!(Rc<u8>, Send));
}
