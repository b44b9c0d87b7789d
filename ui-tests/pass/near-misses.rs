//! The valid twin of each mistake that the other folders refuse.
#![deny(warnings)]

use enjamb::check;

fn main() {
    let (total, name, first) = (3_u32, String::from("Ann"), Some(1_u8));
    let expected = 3;
    check!(total == 3 && expected == 3);
    check!(total (> 0 and < 2) or == expected);
    check!(first matches Some(n) if n > 0);
    check!(first is some which > 0);
    check!(first not (is some which == 2));
    check!(name.chars() has count 3);
    check!(name (starts with "a" and ends with "N") ignoring case);
    check!(0.5 is close to 0.5 within 0.1, "total is {total}");
    check!(vec![1].drain(..).collect::<Vec<_>>() has count 1);
}
