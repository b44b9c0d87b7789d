#![no_implicit_prelude]
#![allow(dead_code, unused_macros)]

struct Result;
struct Some;
struct None;
struct Ok;
struct Option;
struct String;
mod std {}
mod core {}
mod enjamb {}

macro_rules! format {
    () => {};
}

macro_rules! panic {
    () => {};
}

struct Line {
    qty: u8,
}

#[::std::prelude::v1::test]
fn the_expansion_needs_no_name_from_the_users_scope() {
    let (list, __v1, __outcome) = ([1, 2], 1, 2);
    ::enjamb::check!(list has count 2 and contains 1 and is unique and all(|n| *n > 0), "{}", 1);
    ::enjamb::check!(list is like [_, > 1] in any order && (__v1 == 0 || __v1 + 1 == __outcome));
    ::enjamb::check!(let [first, _] = list && first is in 1..2 and is close to 2 within 1);
    ::std::assert!(::enjamb::try_check!(list has first_item 2).is_err());
}

#[::std::prelude::v1::test]
fn a_value_in_a_shape_is_never_a_binding() {
    let qty = 9;
    ::std::assert!(::enjamb::try_check!(Line { qty: 2 } is like { qty: qty }).is_err());
    ::std::assert!(::enjamb::try_check!(Line { qty: 2 } is like Line { qty }).is_err());
    ::std::assert!(::enjamb::try_check!(Line { qty: 9 } is like Line { qty }).is_ok());
}
