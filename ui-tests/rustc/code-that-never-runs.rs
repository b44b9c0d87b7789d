use enjamb::{check, check_change, eventually};

async fn fetch() {}

fn job() -> fn() {
    || ()
}

struct Secret;

fn main() {
    check!(fetch() completes within 1s);
    check!(job() does not panic);
    eventually!({ Some(1) });
    check_change! { Secret stays the same; when () };
}
