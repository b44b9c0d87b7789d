//! What the log keeps of each kind of argument.

use std::borrow::Cow;
use std::fmt::{self, Debug};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{self, Sender, TryRecvError};

use enjamb::mock::clear_calls;
use enjamb::{mockable, recorded, stub, try_check};

use crate::{Token, User, ann, message, panic_of};

struct Secret;

#[derive(Clone)]
struct Watched(Arc<AtomicUsize>);

impl Debug for Watched {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fetch_add(1, Ordering::Relaxed);
        formatter.write_str("Watched")
    }
}

#[mockable]
trait Sink {
    fn borrowed(&self, text: &str, bytes: &[u8], path: &Path, user: &User);
    fn nested(
        &self,
        name: Option<&str>,
        words: &[&str],
        pairs: Vec<(&str, u8)>,
        text: Cow<'_, str>,
    );
    fn fill(&self, buffer: &mut Vec<u8>);
    fn spend(&self, id: u8, token: Token);
    fn hide(&self, secret: &Secret, object: &dyn Debug, text: fmt::Arguments);
    fn watch(&self, watched: Watched);
    fn attach(&self, sender: Sender<u8>);
}

#[mockable]
trait Bus {
    fn subscribe(&self, topic: &str, handler: Box<dyn FnMut(u8) + Send>);
    fn share(&self, handler: Arc<dyn Fn(u8) -> u8 + Send + Sync>);
    fn listen(&self, handler: impl Fn() -> u8 + Send + 'static);
    fn each(&self, visit: &mut dyn FnMut(u8));
    fn retain(&self, keep: impl FnMut(u8) -> bool) -> usize;
}

#[test]
fn borrowed_arguments_outlive_the_caller() {
    let sink = MockSink::new();
    {
        let (text, user) = (String::from("a"), ann());
        sink.borrowed(&text, text.as_bytes(), Path::new(&text), &user);
        sink.nested(
            Some(&text),
            &[&text, "b"],
            vec![(&text, 1)],
            Cow::Borrowed(&text),
        );
    }
    assert!(try_check!(sink received borrowed("a", [97], Path::new("a"), ann())).is_ok());
    assert!(try_check!(sink received nested(Some("a"), ["a", "b"], [("a", 1)], "a")).is_ok());
    assert!(try_check!(sink did not receive nested(None, _, _, _)).is_ok());
}

#[test]
fn a_mutable_argument_is_recorded_as_it_came_in() {
    let sink = MockSink::new();
    stub!(sink.fill(_) answers |buffer| buffer.push(2));
    let mut buffer = vec![1];
    sink.fill(&mut buffer);
    assert_eq!(buffer, [1, 2]);
    assert_eq!(recorded!(sink.fill(_)), [[1]]);
}

#[test]
fn a_call_counts_even_if_an_argument_cannot_be_kept() {
    let sink = MockSink::new();
    sink.spend(1, Token(7));
    sink.hide(&Secret, &[1], format_args!("{}", ann().name));
    assert!(try_check!(sink received spend(1, _) once and received hide(_, _, _) once).is_ok());
    clear_calls(&sink);
    sink.hide(&Secret, &[1], format_args!("c"));
    assert_eq!(
        format!("{:?}", sink.has_unchecked_calls().unwrap()),
        "[hide(<Secret>, [1], c)]"
    );
}

#[test]
fn matching_on_what_was_not_kept_is_neither_a_match_nor_a_mismatch() {
    let sink = MockSink::new();
    sink.spend(1, Token(7));
    assert_eq!(
        message(try_check!(sink received spend(1, Token(7)))),
        "\
check failed: sink received spend(1, Token(7))

expected sink to have received spend(1, Token(7))
     but a call cannot be checked:
         spend(1, *Token(7)*)  token is not known to be Clone, so the mock has only its text: write _ for it"
    );
    assert!(
        try_check!(sink did not receive spend(1, Token(8)))
            .unwrap_err()
            .is_unusable()
    );
    assert!(
        try_check!(sink did not receive spend(2, Token(8)))
            .unwrap_err()
            .is_unusable()
    );
    assert!(try_check!(sink received spend(_, Token(7)) or received spend(_, _)).is_err());
}

#[test]
fn a_kept_argument_is_formatted_only_for_a_message() {
    let (sink, prints) = (MockSink::new(), Arc::new(AtomicUsize::new(0)));
    stub!(sink.watch(satisfies(|_| false)) returns ());
    sink.watch(Watched(Arc::clone(&prints)));
    assert!(
        try_check!(sink received watch(_) and did not receive watch(satisfies(|_| false))).is_ok()
    );
    assert_eq!(prints.load(Ordering::Relaxed), 0);
    assert!(message(try_check!(sink did not receive watch(_))).ends_with("watch(Watched)"));
}

#[test]
fn clear_calls_drops_the_copies() {
    let (sink, (sender, receiver)) = (MockSink::new(), mpsc::channel());
    sink.attach(sender);
    assert_eq!(receiver.try_recv(), Err(TryRecvError::Empty));
    clear_calls(&sink);
    assert_eq!(receiver.try_recv(), Err(TryRecvError::Disconnected));
}

#[test]
fn recorded_gives_the_arguments_of_the_matching_calls() {
    let sink = MockSink::new();
    sink.borrowed("a", &[1], Path::new("x"), &ann());
    sink.borrowed("b", &[2], Path::new("y"), &ann());
    assert_eq!(recorded!(sink.borrowed(?, _, _, _)), ["a", "b"]);
    assert_eq!(recorded!(sink.borrowed("b", ?, _, ?)), [(vec![2], ann())]);
    assert_eq!(
        recorded!(sink.borrowed("a", _, _, _)),
        [("a".into(), vec![1], "x".into(), ann())]
    );
}

#[test]
fn a_recorded_callback_raises_an_event() {
    let (bus, (sender, events)) = (MockBus::new(), mpsc::channel());
    bus.subscribe("other", Box::new(|_| unreachable!()));
    bus.subscribe("orders", Box::new(move |event| sender.send(event).unwrap()));
    bus.share(Arc::new(|n| n + 1));
    bus.listen(|| 3);
    recorded!(bus.subscribe("orders", ?))[0](7);
    assert_eq!(events.try_recv(), Ok(7));
    assert_eq!(
        [recorded!(bus.share(_))[0](1), recorded!(bus.share(_))[0](2)],
        [2, 3]
    );
    assert_eq!(recorded!(bus.listen(_))[0](), 3);
    assert_eq!(
        panic_of(|| recorded!(bus.subscribe("orders", ?))),
        "\
recorded! failed: MockBus::subscribe(\"orders\", ?)

expected the arguments of each call that matches
     but those of subscribe(\"orders\", *<Box<dyn FnMut(u8) + Send>>*) cannot be had:
         handler is not Clone, and an answer or an earlier recorded! has taken it"
    );
}

#[test]
fn an_answer_can_call_the_callback_that_it_is_given() {
    let bus = MockBus::new();
    stub!(bus.each(_) answers |visit| (1..=2).for_each(visit));
    stub!(bus.retain(_) answers |mut keep| (0..10).filter(|&n| keep(n)).count());
    let mut seen = Vec::new();
    bus.each(&mut |n| seen.push(n));
    assert_eq!(bus.retain(|n| seen.contains(&n)), 2);
    assert_eq!(seen, [1, 2]);
}
