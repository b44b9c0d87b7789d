use std::cell::RefCell;
use std::num::Wrapping;
use std::rc::Rc;
use std::sync::Mutex;
use std::time::{Duration, Instant};

use enjamb::{check_all, check_change};

use crate::support::panic_message;
use crate::{assert_documented, assert_panics, assert_panics_here, later, on_every_executor};

#[derive(Debug, PartialEq)]
enum State {
    Ready,
    Broken,
}

#[derive(Debug)]
struct Driver {
    name: &'static str,
    shifts: u8,
}

struct Bus {
    flat: Vec<bool>,
    state: State,
    spares: u8,
    log: Vec<&'static str>,
    driver: Driver,
}

fn bus() -> Bus {
    let driver = Driver {
        name: "Ann",
        shifts: 3,
    };
    Bus {
        flat: vec![false; 2],
        state: State::Ready,
        spares: 2,
        log: Vec::new(),
        driver,
    }
}

impl Bus {
    fn can_drive(&self) -> bool {
        self.state == State::Ready
    }

    fn hit_nails(&mut self) -> &'static str {
        (self.flat[0], self.state, self.spares) = (true, State::Broken, self.spares - 1);
        self.log.push("nails");
        "bang"
    }

    fn park(&mut self) {
        self.driver.shifts += 1;
        self.flat.pop();
    }
}

#[test]
fn every_form_passes() {
    let mut bus = bus();
    let noise = check_change! {
        bus.flat always has count 2;
        bus.flat none(|flat| *flat) and later at_least(1, |flat| *flat);
        bus.spares == 2 and later < 2 and > 0;
        bus.log later contains "nails";
        bus.can_drive() changes to false;
        bus.log changes to is not empty;
        bus.state changes from State::Ready to State::Broken;
        bus.spares changes from > 1 to 1;
        bus.spares changes by -1;
        bus.log.len() changes by 1;
        bus.log changes;
        bus.driver stays the same;
        when bus.hit_nails()
    };
    assert_eq!((noise, bus.driver.name), ("bang", "Ann"));
}

#[test]
fn reports_every_unmet_line() {
    let mut bus = bus();
    assert_documented(&assert_panics(
        || {
            check_change! {
                bus.flat always has count 2;
                bus.can_drive() changes to false;
                bus.spares changes by -1;
                bus.log changes;
                bus.driver stays the same;
                when bus.park()
            }
        },
        "
        check failed: when bus.park()

        expected bus.flat to have count 2
             but it has count 1: [false]
           where bus.flat went from [false, false] to [false]

        expected bus.can_drive() to equal false
             but it is true
           where bus.can_drive() was true before, too

        expected bus.spares to change by -1
             but it does not
           where bus.spares was 2 before, too

        expected bus.log to change
             but it is still []

        expected bus.driver to stay the same
             but it differs in 1 place:
                 .shifts  is 4, expected 3
        ",
    ));
}

#[test]
fn false_preconditions_stop_the_action_even_in_a_soft_scope() {
    let mut bus = bus();
    assert_panics(
        || {
            check_all! {
                check_change! {
                    bus.can_drive() changes to true;
                    bus.state changes from State::Broken to State::Ready;
                    when bus.hit_nails();
                }
            }
        },
        "
        check failed: a precondition of bus.hit_nails(), which was not run

        expected bus.can_drive() not to equal true
             but it is true

        expected bus.state to equal State::Broken
             but it is Ready
        ",
    );
    assert_eq!(bus.spares, 2);
}

#[test]
fn steps_of_every_kind() {
    let (mut wide, mut price, mut time, mut laps) = (-100_i8, 0.3, Instant::now(), Wrapping(0_u8));
    let (locked, back) = (Mutex::new(5), -2);
    check_change! {
        wide changes by 127;
        price changes by -0.1;
        time changes by 2s;
        laps changes by -Wrapping(1);
        locked.lock().unwrap() changes by back;
        when {
            wide += 127;
            price -= 0.1;
            time += Duration::from_secs(2);
            laps -= 1;
            *locked.lock().unwrap() -= 2;
        }
    }
}

#[test]
fn a_step_that_wraps_or_is_lost_fails() {
    let (mut count, huge) = (0_u8, 1e300);
    let message = panic_message(|| check_change! { count changes by -1; when count = 255 });
    assert!(message.ends_with("count went from 0 to 255"), "{message}");
    let message = panic_message(|| check_change! { huge changes by 1.0; when () });
    assert!(message.contains("to change by 1.0"), "{message}");
}

#[test]
fn equivalence_options_apply() {
    let mut bus = bus();
    check_change! { bus.driver stays the same ignoring .shifts; when bus.park() };
    let message =
        panic_message(|| check_change! { bus.driver changes only .name; when bus.park() });
    assert!(
        message.contains("expected bus.driver to change only .name\n"),
        "{message}"
    );
}

#[test]
fn sees_through_shared_cells() {
    let shared = Rc::new(RefCell::new(1));
    check_change! { shared changes; when shared.replace(2) };
    panic_message(|| check_change! { shared stays the same; when shared.replace(3) });
}

#[test]
fn hidden_fields_never_stay_the_same() {
    struct Token;
    impl std::fmt::Debug for Token {
        fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            formatter.debug_struct("Token").finish_non_exhaustive()
        }
    }
    let message = panic_message(|| check_change! { Token stays the same; when () });
    assert!(message.contains("hides"), "{message}");
}

#[test]
fn the_action_may_await_and_leave() {
    async fn add(text: &str) -> Result<u8, std::num::ParseIntError> {
        let mut total = 0_u8;
        check_change! {
            later(total).await changes by 2;
            total changes;
            total always < later(9).await;
            when total += later(text).await.parse::<u8>()?
        }
        Ok(total)
    }
    on_every_executor(|| async {
        assert_eq!(add("2").await, Ok(2));
        assert!(add("two").await.is_err());
    });
}

#[test]
fn panics_at_the_users_line() {
    assert_panics_here(|| check_change! { 1 changes; when () });
    assert_panics_here(|| check_change! { 1 always > 2; when () });
}
