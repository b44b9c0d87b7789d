use enjamb::check;

fn cases(total: u32, name: String, lines: std::vec::Drain<String>) {
    check!(total has count 3);
    check!(total contains 3);
    check!(total all(> 0));
    check!(total is like [1, 2]);
    check!(name has count 3);
    check!(name all(== 'a'));
    check!(lines has count 3);
    check!(lines any(is blank));
}

fn main() {}
