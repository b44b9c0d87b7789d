use enjamb::check;

use std::collections::HashMap;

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

fn cases(names: Vec<String>, prices: HashMap<String, u32>, order: Order) {
    check!(names is emtpy);
    check!(names is sortd);
    check!(names is uniqe);
    check!(names is subset_off(&names));
    check!(names has cuont 3);
    check!(names has frist_item "Ann");
    check!(prices has kye("pear"));
    check!(order is piad);
    check!(order has staus 200);
}

fn main() {}
