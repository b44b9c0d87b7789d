//! `wire`.

use std::rc::Rc;
use std::sync::Arc;

use enjamb::mock::wire;
use enjamb::{mockable, stub, try_check};

use crate::{Calculator, MockCalculator};

#[mockable]
trait Source<T> {
    type Error;
    fn next(&self) -> Result<T, Self::Error>;
}

trait Named {}

#[mockable(wire)]
trait Bell: Named {
    fn ring(&self);
}

impl Named for MockBell {}

struct Till {
    calc: Box<dyn Calculator>,
    prices: Arc<dyn Source<i32, Error = ()> + Send + Sync>,
    bell: Rc<dyn Bell>,
}

impl Till {
    fn new(
        calc: Box<dyn Calculator>,
        prices: Arc<dyn Source<i32, Error = ()> + Send + Sync>,
        bell: Rc<dyn Bell>,
    ) -> Self {
        Self { calc, prices, bell }
    }
}

#[test]
fn each_kind_of_pointer_gets_a_mock_whose_handle_is_returned() {
    let (till, (calc, prices, bell)) = wire(Till::new);
    stub!(prices.next() returns Ok(2));
    stub!(calc.add(2, 1) returns 3);
    till.bell.ring();
    assert_eq!(till.calc.add(till.prices.next().unwrap(), 1), 3);
    assert!(try_check!(bell received ring()).is_ok());
}

#[test]
fn eight_arguments_of_one_trait_get_eight_mocks() {
    type C = Box<dyn Calculator>;
    let (all, mocks) =
        wire(|a: C, b: C, c: C, d: C, e: C, f: C, g: C, h: C| [a, b, c, d, e, f, g, h]);
    all[7].clear();
    let called = <[MockCalculator; 8]>::from(mocks).map(|it| it.has_unchecked_calls().is_some());
    assert_eq!(
        called,
        [false, false, false, false, false, false, false, true]
    );
}

#[test]
fn a_generic_subject_is_given_the_mock_itself() {
    struct Generic<C>(C);
    let (subject, (calc,)) = wire(Generic::<MockCalculator>);
    subject.0.clear();
    assert!(try_check!(calc received clear()).is_ok());
}
