use enjamb::check;

fn main() {
    check!(result is not ok which > 0);
    check!(result not is ok which > 0);
    check!(prices has no key("pear") which > 0);
    check!(names contains "Ann" which is blank);
    check!(name starts with "a" and ends with "n" ignoring case);
    check!(total > 3 ignoring case);
    check!(total matches expected);
    check!(total matches _);
    check!(pair matches (a, b));
    check!(total matches 1 | other);
    check!(let expected = total);
    check!(let Some(n) = first || total > 0);
}
