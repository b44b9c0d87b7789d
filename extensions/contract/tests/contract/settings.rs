//! Each setting, against a client with the one fault that it is for.

use std::cell::RefCell;

use enjamb::contract::Contract;
use enjamb::contract::proptest::prelude::*;
use enjamb::{Failure, mockable, recorded};

use crate::assert_fails;

#[derive(Clone, Debug)]
struct Order {
    id: u8,
    lines: Vec<Line>,
}

#[derive(Clone, Debug)]
struct Line {
    sku: String,
    qty: u8,
}

impl Arbitrary for Order {
    type Parameters = ();
    type Strategy = BoxedStrategy<Self>;

    fn arbitrary_with((): ()) -> Self::Strategy {
        let line = ("[a-c]", any::<u8>()).prop_map(|(sku, qty)| Line { sku, qty });
        let parts = (any::<u8>(), prop::collection::vec(line, 0..3));
        parts.prop_map(|(id, lines)| Self { id, lines }).boxed()
    }
}

#[mockable(contract)]
trait Shop {
    fn save(&self, order: &Order) -> Result<Order, u8>;
    fn ping(&self, times: u8);
}

type Save = fn(&MockShop, Order) -> Result<Order, u8>;

/// Saves as a test says, and pings faithfully.
struct Client(MockShop, Save);

impl Shop for Client {
    fn save(&self, order: &Order) -> Result<Order, u8> {
        self.1(&self.0, order.clone())
    }

    fn ping(&self, times: u8) {
        self.0.ping(times);
    }
}

const FAITHFUL: Save = |shop, order| shop.save(&order);
const ABSENT: Save = |_, _| Err(0);
const LOSES_SENT_ID: Save = |shop, order| shop.save(&Order { id: 0, ..order });
const LOSES_RETURNED_ID: Save =
    |shop, order| shop.save(&order).map(|saved| Order { id: 0, ..saved });
const SHOUTS: Save = |shop, mut order| {
    order
        .lines
        .iter_mut()
        .for_each(|line| line.sku.make_ascii_uppercase());
    shop.save(&order)
};

fn contract() -> Contract<MockShop> {
    let mut contract = Contract::<MockShop>::new();
    contract.seed(7);
    contract
}

fn verify(contract: &Contract<MockShop>, save: Save) -> Result<(), Failure> {
    contract.try_verify(|shop| Client(shop, save))
}

#[track_caller]
fn assert_breach(outcome: Result<(), Failure>, breach: &str) {
    let heading = "contract failed: 1 of 2 methods of Shop\n           seed: 7, which `contract.seed(7)` repeats";
    assert_fails(outcome, &format!("{heading}\n{breach}"));
}

/// The arguments of every `ping` that the contract makes.
fn pings(contract: &Contract<MockShop>) -> Vec<u8> {
    let mocks = RefCell::new(Vec::new());
    contract.verify(|shop: MockShop| {
        mocks.borrow_mut().push(shop.clone());
        Client(shop, FAITHFUL)
    });
    mocks
        .take()
        .iter()
        .flat_map(|shop| recorded!(shop.ping(?)))
        .collect()
}

#[test]
fn a_difference_is_named_by_its_path_in_the_simplest_case() {
    assert_breach(
        verify(&contract(), SHOUTS),
        r#"
expected the mock to receive save(order: Order { id: 0, lines: [Line { sku: "a", qty: 0 }] })
     but it received other arguments:
         order.lines[0].sku  is "A", expected "a": only letter case differs, first at line 1, column 1"#,
    );
    assert_breach(
        verify(&contract(), LOSES_RETURNED_ID),
        "
expected save(order: Order { id: 0, lines: [] }) to return the mock's answer, Ok(Order { id: 1, lines: [] })
     but the client returned something else:
         result.id  is 0, expected 1",
    );
}

#[test]
#[should_panic(expected = "order.id  is 0, expected 1")]
fn verify_panics_with_the_message() {
    contract().verify(|shop| Client(shop, LOSES_SENT_ID));
}

#[test]
fn a_method_can_be_skipped_or_selected() {
    let mut skipping = contract();
    skipping.save.skip();
    assert!(verify(&skipping, ABSENT).is_ok());

    let mut selecting = contract();
    selecting.ping.only();
    assert!(verify(&selecting, ABSENT).is_ok());
    selecting.save.only();
    assert!(verify(&selecting, ABSENT).is_err());
}

#[test]
fn a_contract_that_would_verify_nothing_fails() {
    let mut contract = contract();
    assert_fails(
        contract.try_verify(|shop| shop),
        "contract failed: Shop needs a client of a server, but the function returned the mock itself",
    );
    contract.save.skip();
    contract.ping.skip();
    assert_fails(
        verify(&contract, FAITHFUL),
        "contract failed: Shop has no method left to verify",
    );
}

#[test]
#[should_panic(expected = "a contract with 0 cases would verify nothing")]
fn zero_cases_are_refused() {
    contract().cases(0);
}

#[test]
fn a_value_can_be_fixed_or_drawn_from_a_strategy() {
    let mut contract = contract();
    contract.cases(5).ping.times.fix(9);
    assert_eq!(pings(&contract), [9; 5]);
    contract.cases(40).ping.times.generate(3..5u8);
    let mut seen = pings(&contract);
    seen.sort_unstable();
    seen.dedup();
    assert_eq!(seen, [3, 4]);
}

#[test]
fn a_fixed_value_is_still_compared() {
    let mut contract = contract();
    contract.save.order.fix(Order {
        id: 5,
        lines: vec![],
    });
    assert!(verify(&contract, LOSES_SENT_ID).is_err());
}

#[test]
fn a_seed_repeats_the_cases_of_a_method_whatever_else_runs() {
    let (mut contract, first) = (contract(), pings(&contract()));
    assert_eq!(first.len(), 64);
    contract.save.skip();
    assert_eq!(pings(&contract), first);
    assert_ne!(pings(contract.seed(8)), first);
    assert_ne!(pings(&Contract::new()), pings(&Contract::new()));
}

#[test]
fn the_seed_in_a_failure_repeats_it() {
    // A panic is not simplified, so its message depends on the seed.
    let panics: Save = |_, order| panic!("{order:?}");
    let message = verify(&Contract::new(), panics).unwrap_err().to_string();
    let seed = message
        .split_once("seed: ")
        .unwrap()
        .1
        .split_once(',')
        .unwrap()
        .0;
    assert_fails(
        verify(contract().seed(seed.parse().unwrap()), panics),
        &message,
    );
}

#[test]
fn an_ignored_part_excuses_only_itself() {
    let mut argument = contract();
    argument.save.order.ignore();
    assert!(verify(&argument, LOSES_SENT_ID).is_ok());
    assert!(verify(&argument, LOSES_RETURNED_ID).is_err());

    let mut both = argument;
    both.save.result().ignore();
    assert!(verify(&both, LOSES_RETURNED_ID).is_ok());
    assert!(verify(&both, ABSENT).is_err());
}

#[test]
fn an_ignored_path_excuses_only_itself_and_may_be_missing_from_an_error() {
    let mut contract = contract();
    contract.save.order.ignore_path(".id");
    contract.save.result().ignore_path(".id");
    verify(&contract, LOSES_SENT_ID).unwrap();
    verify(&contract, LOSES_RETURNED_ID).unwrap();
    assert!(verify(&contract, SHOUTS).is_err());
    assert!(verify(&contract, |shop, order| shop.save(&order).map_err(|_| 0)).is_err());
}

#[test]
fn a_misspelt_or_malformed_path_fails() {
    let mut misspelt = contract();
    misspelt.save.order.ignore_path(".line");
    assert_breach(
        verify(&misspelt, FAITHFUL),
        "
expected to verify save
     but an ignored path was in none of the cases:
         order  the path .line matches nothing: there is no field `line`; did you mean `lines`?",
    );
    let mut malformed = contract();
    malformed.save.order.ignore_path("id");
    let message = verify(&malformed, FAITHFUL).unwrap_err().to_string();
    assert!(
        message.contains(r#"order  "id" is not a path"#),
        "{message}"
    );
}

#[test]
fn a_transform_applies_to_both_ends() {
    let mut contract = contract();
    contract.save.order.transform(|order| {
        let lines = order
            .lines
            .iter()
            .map(|line| (line.sku.to_lowercase(), line.qty));
        (order.id, lines.collect::<Vec<_>>())
    });
    contract.save.result().transform(Result::is_ok);
    verify(&contract, SHOUTS).unwrap();
    verify(&contract, LOSES_RETURNED_ID).unwrap();
    assert_breach(
        verify(&contract, LOSES_SENT_ID),
        "
expected the mock to receive save(order: Order { id: 1, lines: [] })
     but it received other arguments:
         transform(order).0  is 0, expected 1",
    );
}

#[test]
fn a_repeated_call_fails_unless_retries_are_allowed() {
    let retries: Save = |shop, order| shop.save(&order).or_else(|_| shop.save(&order));
    let mut contract = contract();
    contract.save.order.fix(Order {
        id: 1,
        lines: vec![],
    });
    assert_breach(
        verify(&contract, retries),
        "
expected the mock to receive save(order: Order { id: 1, lines: [] })
     but the call reached it 2 times
         if the client retries, call `contract.save.allow_retries(n)`",
    );
    contract.save.allow_retries(1);
    verify(&contract, retries).unwrap();
    let changes_its_mind: Save =
        |shop, order| shop.save(&order).or_else(|_| LOSES_SENT_ID(shop, order));
    assert!(verify(&contract, changes_its_mind).is_err());
}

#[test]
fn a_panic_in_the_client_is_a_failure_of_that_method() {
    let mut contract = contract();
    contract.save.order.fix(Order {
        id: 1,
        lines: vec![],
    });
    contract.save.result().fix(Err(4));
    assert_breach(
        verify(&contract, |shop, order| {
            Ok(shop.save(&order).expect("status 200"))
        }),
        "
expected save(order: Order { id: 1, lines: [] }) to return the mock's answer, Err(4)
     but the client panicked:
         status 200: 4",
    );
}

#[test]
fn a_strategy_that_gives_up_fails() {
    let mut contract = contract();
    contract
        .ping
        .times
        .generate(any::<u8>().prop_filter("too picky", |_| false));
    assert_breach(
        verify(&contract, FAITHFUL),
        "
expected to verify ping
     but the strategy of times gave up: Too many local rejects",
    );
}

#[mockable(contract)]
trait Counter {
    fn up(&self) -> u8;
    fn down(&self) -> u8;
}

/// Its server sends both calls to `up`, and turns a panic into a value.
struct Misrouted(MockCounter);

impl Counter for Misrouted {
    fn up(&self) -> u8 {
        std::thread::scope(|scope| scope.spawn(|| self.0.up()).join().unwrap_or(0))
    }

    fn down(&self) -> u8 {
        self.up()
    }
}

#[test]
fn a_call_that_reaches_another_method_is_shown() {
    let outcome = Contract::<MockCounter>::new().seed(7).try_verify(Misrouted);
    assert_fails(
        outcome,
        "
contract failed: 1 of 2 methods of Counter
           seed: 7, which `contract.seed(7)` repeats

expected the mock to receive down()
     but it got a call that it could not answer:
         unexpected call: MockCounter::up()
         expected a stub to answer it
              but up has no stub",
    );
}
