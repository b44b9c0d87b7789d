use enjamb::spec;

#[spec]
#[case(1, 2, 3)]
#[case(1, 2)]
fn too_few(a: u8, b: u8, sum: u8) {}

#[spec]
#[case::twice(1)]
#[case::twice(2)]
fn same_name(a: u8) {}

#[spec]
#[case = 1]
fn no_parentheses(a: u8) {}

#[spec]
fn no_rows(a: u8) {}

fn main() {}
