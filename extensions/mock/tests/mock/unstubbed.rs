//! What a call does when no stub matches.

use enjamb::{mockable, stub, try_check};

use crate::{Calculator, MockCalculator, Token, refusal};

#[mockable]
trait Greeter {
    fn name(&self) -> String;
    fn token(&self) -> Token;
    fn greet(&self, mut greeting: String) -> String {
        if greeting.is_empty() {
            return "...".into();
        }
        greeting.push(' ');
        greeting + &self.name()
    }
}

#[test]
fn a_default_body_runs_and_its_calls_are_recorded() {
    let greeter = MockGreeter::new();
    stub!(greeter.name() returns "Ann");
    stub!(greeter.greet("Bye") returns "Farewell");
    let greetings = ["Hi", "", "Bye"].map(|it| greeter.greet(it.into()));
    assert_eq!(greetings, ["Hi Ann", "...", "Farewell"]);
    assert!(
        try_check!(greeter received in order [greet("Hi"), name(), greet(""), greet("Bye")])
            .is_ok()
    );
}

#[test]
fn a_method_that_returns_nothing_is_only_recorded() {
    let calc = MockCalculator::new();
    stub!(calc.store("pi", _) panics with "reserved");
    calc.store("x", 1);
    assert!(try_check!(calc received store("x", 1)).is_ok());
}

#[test]
fn any_other_call_fails_and_still_counts() {
    let calc = MockCalculator::new();
    assert_eq!(
        refusal(&calc, || calc.add(1, 5)),
        "\
unexpected call: MockCalculator::add(1, 5)

expected a stub to answer it
     but add has no stub"
    );
    assert!(try_check!(calc received add(1, 5)).is_ok());
}

#[test]
fn the_closest_stub_is_shown_with_how_it_differs() {
    let calc = MockCalculator::new();
    stub!(calc.add(1, 2) returns 3);
    assert_eq!(
        refusal(&calc, || calc.add(4, 5)),
        "\
unexpected call: MockCalculator::add(*4*, *5*)

expected a stub to answer it
     but the only stub of add is add(1, 2) at PLACE:
         a is 4, expected 1
         b is 5, expected 2"
    );
    stub!(calc.add(7, 8) returns 15);
    assert_eq!(
        refusal(&calc, || calc.add(1, 5)),
        "\
unexpected call: MockCalculator::add(1, *5*)

expected a stub to answer it
     but the closest of 2 stubs is add(1, 2) at PLACE:
         b is 5, expected 2"
    );
}

#[test]
fn a_loose_mock_returns_defaults_where_there_are_any() {
    let greeter = MockGreeter::loose();
    assert_eq!([greeter.name(), greeter.greet("Hi".into())], ["", "Hi "]);
    assert!(refusal(&greeter, || greeter.token()).ends_with("token has no stub"));
}
