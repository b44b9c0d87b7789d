use enjamb::check;

#[derive(Debug)]
struct Order {
    id: u32,
    note: String,
}

impl Order {
    fn is_paid(&self) -> bool {
        true
    }

    fn status(&self) -> u16 {
        200
    }
}

fn cases(order: Order) {
    check!(order is like { noet: "gift" });
    check!(order is like { stauts(): 200 });
    check!(order is like { note: 7 });
    check!(order is like Order { id: 7, noet: "gift" });
    check!(order is like Order { id: 7 });
}

fn main() {}
