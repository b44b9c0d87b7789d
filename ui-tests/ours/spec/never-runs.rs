use enjamb::spec;

#[spec]
fn no_then() {
    given!("a cart", {
        assert!(true);
    });
}

#[spec]
fn late_when() {
    then!("it is paid", {});
    when!("it is sent", {});
}

#[spec]
fn below_the_steps() {
    then!("it is paid", {});
    close();
}

#[spec]
fn below_a_when() {
    when!("an item is added", { cart.add() });
    let count = cart.len();
    then!("it is empty", { assert_eq!(count, 0) });
}

#[spec]
fn late_after() {
    let server = start();
    assert!(server.is_up());
    after!({ server.stop() });
}

fn main() {}
