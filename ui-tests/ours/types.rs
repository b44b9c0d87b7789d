use enjamb::check;

fn main() {
    check!(type);
    check!(type u8);
    check!(type u8 implements);
    check!(type u8 implements Send +);
    check!(type u8 implement Send);
    check!(type u8 is Send);
    check!(type u8 does not implement Send + Iterator);
    check!(type u8 implements 'static);
    check!(type str implements ?Sized);
    check!(type u8 has szie 1);
    check!(type u8 has count 1);
    check!(type u8 has size);
}
