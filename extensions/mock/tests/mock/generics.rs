//! Generic traits and methods, and associated types and constants.

use std::fmt::{Debug, Display};
use std::io::Write;
use std::path::Path;

use enjamb::{mockable, recorded, stub, try_check};

use crate::{Token, User, ann, message, refusal};

#[mockable]
trait Repository<K: ?Sized, V> {
    fn find(&self, key: &K) -> Option<V>;
    fn save(&self, key: &K, value: V);
}

#[mockable(where T: Debug)]
trait Queue<T> {
    fn push(&self, item: T) -> bool;
}

#[mockable(type Key = u8, const LIMIT = 3, fn open() -> Self { Self::loose() })]
trait Table {
    type Key;
    type Row;
    const LIMIT: usize;
    fn open() -> Self;
    fn row(&self, key: Self::Key) -> Option<Self::Row>;
}

#[mockable]
trait Log {
    fn put<D: Display>(&self, d: D);
    fn any<T: Debug>(&self, level: u8, value: &T) -> String;
    fn file(&self, path: impl AsRef<Path>, owner: impl Into<String>);
    fn dump(&self, out: &mut impl Write, items: impl IntoIterator<Item = u8>);
}

#[mockable]
trait Settings {
    fn get<T: 'static>(&self, key: &str) -> Option<T>;
    fn set<T: Clone + Debug + 'static>(&self, key: &str, value: T);
    fn block<const N: usize>(&self) -> [u8; N];
}

#[test]
fn a_generic_trait_has_a_generic_mock() {
    let users = MockRepository::<str, User>::new();
    stub!(users.find("ann") returns Some(ann()));
    assert_eq!(
        [users.find("ann"), users.find("ann")],
        [Some(ann()), Some(ann())]
    );
    users.save("ann", ann());
    assert!(try_check!(users received save("ann", { age: 30 })).is_ok());
}

#[test]
fn given_bounds_replace_the_assumed_ones() {
    let queue = MockQueue::<Token>::new();
    stub!(queue.push(Token(1)) returns true);
    assert!(queue.push(Token(1)));
    assert!(message(try_check!(queue did not receive push(_))).ends_with("push(Token(1))"));
}

#[test]
fn associated_items_are_given_or_become_parameters() {
    let table = MockTable::<User>::open();
    stub!(table.row(1) returns Some(ann()));
    assert_eq!([table.row(1), table.row(2)], [Some(ann()), None]);
    assert_eq!(MockTable::<User>::LIMIT, 3);
}

#[test]
fn a_generic_method_takes_a_borrowed_local() {
    let log = MockLog::new();
    {
        let local = String::from("hello");
        log.put(&local);
    }
    log.put(5);
    assert!(try_check!(log received put(_) times 2).is_ok());
    assert_eq!(recorded!(log.put(_)), ["hello", "5"]);
}

#[test]
fn a_bound_gives_a_generic_argument_a_stand_in() {
    let log = MockLog::new();
    stub!(log.any(1, _) answers |_, value| format!("{value:?}"));
    stub!(log.dump(_, _) answers |mut out, items| out.write_all(&items.collect::<Vec<_>>()).unwrap());
    log.file("a.txt", "Ann");
    let mut out = Vec::new();
    log.dump(&mut out, 1..3);
    assert_eq!(
        (log.any(1, &Token(2)), out),
        ("Token(2)".into(), vec![1, 2])
    );
    assert!(try_check!(log received file(Path::new("a.txt"), "Ann")).is_ok());
}

#[test]
fn a_static_parameter_is_stubbed_for_each_type() {
    let settings = MockSettings::new();
    stub!(settings.get::<u16>("port") returns Some(80));
    stub!(settings.get::<String>(_) answers |key| Some(key.to_uppercase()));
    stub!(settings.block::<1>() returns [1]);
    stub!(settings.block::<2>() returns [2, 2]);
    assert_eq!(settings.get::<u16>("port"), Some(80));
    assert_eq!(settings.get::<String>("port").unwrap(), "PORT");
    assert_eq!((settings.block(), settings.block()), ([1], [2, 2]));
    assert!(refusal(&settings, || settings.get::<bool>("port")).contains("get::<bool>(\"port\")"));
}

#[test]
fn without_type_arguments_a_method_stands_for_all_its_types() {
    let settings = MockSettings::new();
    settings.set("port", 80_u16);
    settings.set("host", "localhost");
    assert!(
        try_check!(settings received set(_, _) twice and received set::<u16>(_, 80) once).is_ok()
    );
    assert!(try_check!(settings did not receive set::<u32>(_, _)).is_ok());
    assert!(
        message(try_check!(settings received set::<u32>(_, 80)))
            .contains("set::<u16>(\"port\", 80)")
    );
    stub!(settings.set("port", _) answers |key, value| panic!("{key} = {value:?}"));
    assert_eq!(crate::panic_of(|| settings.set("port", 'x')), "port = 'x'");
}
