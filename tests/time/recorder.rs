use std::thread;

use enjamb::{Recorder, eventually, try_check};

use crate::support::{assert_fails, assert_passes};

#[derive(Clone, Debug, PartialEq)]
enum Event {
    Opened,
    Read(u8),
    Closed,
}
use Event::{Closed, Opened, Read};

#[test]
fn is_a_collection_that_other_threads_fill() {
    let events = Recorder::<Event>::new();
    assert_passes(try_check!(events is empty));
    let sink: Box<dyn Fn(Event) + Send + Sync> = Box::new(events.sink());
    thread::spawn(move || [Opened, Read(1), Closed].map(sink));
    eventually!(within 1min, events contains in order [Opened, Closed]);
    assert_passes(try_check!(events has count 3 and any(matches Read(1)) and has last_item Closed));
    assert_fails(
        try_check!(events has count 2),
        "
        check failed: events has count 2

        expected events to have count 2
             but it has count 3: [Opened, Read(1), Closed]
        ",
    );
}

#[test]
fn events_may_be_references() {
    let (names, pairs) = (
        Recorder::<&'static str>::new(),
        Recorder::<(&'static str, &'static u8)>::new(),
    );
    names.record("opened");
    pairs.record(("read", &1));
    assert_passes(try_check!(names contains "opened" && &names all(starts with "o")));
    assert_passes(try_check!("opened" is in names && pairs contains ("read", &1)));
    assert_passes(try_check!(names is like ["opened"] and is equivalent to ["opened"]));
}

#[test]
fn clones_share_one_log() {
    let events = Recorder::default();
    thread::scope(|threads| {
        for _ in 0..4 {
            let events = events.clone();
            threads.spawn(move || (0..100).for_each(|event| events.record(event)));
        }
    });
    assert_eq!((events.len(), events.to_vec().iter().sum()), (400, 19_800));
}

#[cfg(feature = "mock")]
#[test]
fn a_mock_can_be_waited_for_too() {
    #[enjamb::mockable]
    trait Mailer {
        fn send(&self, to: &str);
    }
    let mailer = MockMailer::new();
    enjamb::stub!(mailer.send(_) returns ());
    let theirs = mailer.clone();
    thread::spawn(move || theirs.send("ann"));
    eventually!(within 1min, mailer received send(_));
    enjamb::consistently!(for 2ms, mailer did not receive send("bo"));
}
