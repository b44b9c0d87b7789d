use enjamb::{check, mockable, recorded, stub};

struct Token;

#[mockable]
trait Port {
    fn add(&self, a: i32, b: i32) -> i32;
    fn any<T>(&self, value: T);
    fn format(&self, text: std::fmt::Arguments);
    fn spend(&self, token: Token);
    fn get<T: 'static>(&self) -> T;
}

fn name(port: MockPort) {
    stub!(port.ad(1, 2) returns 3);
}

fn count(port: MockPort) {
    check!(port received add(1));
}

fn argument(port: MockPort) {
    stub!(port.spend({ value: 1 }) returns ());
}

fn result(port: MockPort) {
    stub!(port.add(_, _) returns true);
}

fn generic(port: MockPort) {
    check!(port received any(1));
}

fn generic_stub(port: MockPort) {
    stub!(port.any(1) returns ());
}

fn borrowed(port: MockPort) {
    check!(port received format(has display "a"));
}

fn not_clone(port: MockPort) {
    recorded!(port.spend(_));
}

fn unnamed_type(port: MockPort) {
    stub!(port.get() returns true);
}

fn not_async(port: MockPort) {
    stub!(port.add(_, _) answers async |a, b| a + b);
}

fn not_wired() {
    enjamb::mock::wire(|_: Box<dyn Port2>, _: u8| ());
}

#[mockable]
trait Port2 {}

fn main() {}
