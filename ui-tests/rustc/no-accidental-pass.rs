use enjamb::check;

fn cases(first: Option<u8>, result: Result<u8, ()>) {
    check!(first has count 1);
    check!(first all(> 0));
    check!(first contains 3);
    check!(first is empty);
    check!(first has first_item 3);
    check!(first is unique);
    check!(result none(== 0));
    check!(3 is in first);
}

fn main() {}
