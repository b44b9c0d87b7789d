use enjamb::check;

fn main() {
    check!(name matches regex "(a");
    check!(name matches regex r"\p{Klingon}");
    check!(name does not match regex "a{2,1}");
    check!(name matches regex "a" ignoring case);
}
