//! Receivers, references and `impl Trait` in results, and the traits of other crates.

use std::fmt::Display;
use std::io::{self, Read, Write};

use enjamb::{mock, mockable, stub, try_check};

use crate::{User, ann, panic_of};

#[mockable]
trait Session {
    fn touch(&mut self) -> u8;
    fn close(self) -> u8;
    fn discard(self: Box<Self>);
    fn fork(&self) -> Self;
    fn abort(&self) -> !;
}

#[mockable]
trait Profile {
    fn name(&self) -> &str;
    fn user(&self) -> &User;
    fn scores(&self) -> &[u8];
    fn nickname(&self) -> Option<&str>;
    fn longer<'a>(&self, a: &'a str, b: &'a str) -> &'a str;
    fn tags_mut(&mut self) -> &mut Vec<u8>;
}

#[mockable(fn session -> MockSession)]
trait Catalogue {
    fn names(&self) -> impl Iterator<Item = &str>;
    fn title(&self) -> impl Display;
    fn session(&self) -> impl Session;
    fn ids(&self, from: u8) -> impl Iterator<Item = u8> {
        from..
    }
}

mock! {
    /// Two traits of another crate at once.
    struct MockFile;
    impl Read for MockFile {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize>;
    }
    impl Write for MockFile {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize>;
        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }
}

#[test]
fn every_receiver_reaches_the_same_log() {
    let mut session = MockSession::loose();
    stub!(session.close() returns 1);
    stub!(session.fork() returns session.clone());
    stub!(session.abort() panics with "aborted");
    assert_eq!((session.touch(), session.fork().close()), (0, 1));
    Box::new(session.clone()).discard();
    assert_eq!(panic_of(|| session.abort()), "aborted");
    assert!(
        try_check!(session received in order [touch(), fork(), close(), discard(), abort()])
            .is_ok()
    );
}

#[test]
fn a_reference_is_returned_from_a_value_or_a_reference() {
    let profile = MockProfile::new();
    stub!(profile.name() returns "Ann" then ann().name + "e");
    stub!(profile.user() returns ann());
    stub!(profile.scores() returns vec![1] then [2] then &[3]);
    stub!(profile.nickname() returns Some("Annie"));
    stub!(profile.longer(_, _) answers |a, b| if a.len() > b.len() { a } else { b });
    assert_eq!(
        [profile.name(), profile.name(), profile.name()],
        ["Ann", "Anne", "Anne"]
    );
    assert_eq!(
        (profile.user(), profile.nickname()),
        (&ann(), Some("Annie"))
    );
    assert_eq!(
        [profile.scores(), profile.scores(), profile.scores()],
        [[1], [2], [3]]
    );
    assert_eq!(profile.longer(&ann().name, "Bo"), "Ann");
}

#[test]
fn changes_through_a_mutable_reference_last() {
    let mut profile = MockProfile::loose();
    profile.tags_mut().push(9);
    assert_eq!(*profile.tags_mut(), [9]);
    stub!(profile.tags_mut() returns vec![1]);
    profile.tags_mut().push(2);
    assert_eq!(*profile.tags_mut(), [1, 2]);
    assert!(try_check!(profile received tags_mut() times 4).is_ok());
}

#[test]
fn impl_trait_is_returned_from_a_plain_value() {
    let (catalogue, session) = (MockCatalogue::new(), MockSession::new());
    stub!(session.close() returns 5);
    stub!(catalogue.names() returns vec!["a", "b"]);
    stub!(catalogue.title() returns "Spring");
    stub!(catalogue.session() returns session);
    stub!(catalogue.ids(0) returns vec![7]);
    assert_eq!(
        catalogue
            .names()
            .chain(catalogue.names())
            .collect::<String>(),
        "abab"
    );
    assert_eq!(
        (catalogue.title().to_string(), catalogue.session().close()),
        ("Spring".into(), 5)
    );
    assert_eq!(
        catalogue
            .ids(0)
            .chain(catalogue.ids(1).take(2))
            .collect::<Vec<_>>(),
        [7, 1, 2]
    );
}

#[test]
fn one_mock_has_several_traits_of_another_crate() {
    let mut file = MockFile::new();
    stub!(file.read(_) answers |buffer| (&b"hi"[..]).read(buffer) then returns Ok(0));
    stub!(file.write(_) returns Ok(1));
    assert_eq!(io::read_to_string(&mut file).unwrap(), "hi");
    file.write_all(b"ok").unwrap();
    file.flush().unwrap();
    assert!(
        try_check!(file received in order [read(_), write(b"ok"), write(b"k"), flush()]).is_ok()
    );
}
