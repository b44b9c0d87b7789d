use enjamb::check;

fn main() {
    check!(name matches regex "a+");
}
