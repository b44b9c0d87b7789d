use enjamb::spec;

#[spec]
fn in_a_loop() {
    for _ in 0..2 {
        then!("it holds", {});
    }
}

#[spec]
fn in_a_then() {
    then!("it holds", {
        and!("so does this", {});
    });
}

#[spec]
fn given_in_a_when() {
    when!("it is sent", {
        given!("a cart", {
            then!("it holds", {});
        });
    });
}

#[spec]
fn same_title() {
    then!("it holds", {});
    then!("it holds", {});
}

#[spec]
fn no_title() {
    then!({});
}

#[spec]
fn no_block() {
    then!("it holds", assert!(true));
}

#[spec]
fn ignored_action() {
    #[ignore]
    when!("it is sent", {});
    then!("it holds", {});
}

fn main() {}
