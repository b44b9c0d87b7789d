fn main() {
    enjamb::check!();
}
