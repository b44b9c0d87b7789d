use enjamb::check;

fn work() -> u8 {
    1
}

fn main() {
    check!((|| work()) panics);
    check!(|| work() does not panic);
    check!(work does not panic);
    check!(async { work() } completes within 1s);
    check!(work() completes);
    check!(work() completes in 1s);
    check!(work() panics with);
    check!(work() completes within 1s and == 1);
    check!(work() completes within 1s or completes within 2s);
    check!(work() does not panic which is empty);
    check!(Some(work) is some which panics);
    check!(work() panic);
}
