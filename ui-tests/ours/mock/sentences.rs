use enjamb::{check, mockable, recorded, stub};

#[mockable]
trait Calculator {
    fn add(&self, a: i32, b: i32) -> i32;
    fn clear(&self);
}

fn main() {
    let calc = MockCalculator::new();
    stub!(calc);
    stub!(calc.);
    stub!(calc.add returns 3);
    stub!(calc.add(1, 2));
    stub!(calc.add(1, 2) retruns 3);
    stub!(calc.add(1, 2) returns);
    stub!(calc.add(1, 2) returns 3 then);
    stub!(calc.add(1, 2) returns 3 times 2);
    stub!(calc.add(1, 2) panics "no");
    stub!(calc.add(..) returns 3);
    stub!(calc.add(_, _) answers mut async |a, b| a + b);
    check!(calc received);
    check!(calc received clear);
    check!(calc receives clear());
    check!(calc received add(?, _));
    check!(calc received add(_, _) times);
    check!(calc received add(_, _) times 1..3);
    check!(calc did not receive add(_, _) times 2);
    check!(calc did not received clear());
    check!(calc received in order []);
    check!(calc received in order clear());
    recorded!(calc.clear());
}
