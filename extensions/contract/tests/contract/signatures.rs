//! Which methods can be verified, and what is said of the others.

use std::fmt::{self, Debug, Display};
use std::io;
use std::path::Path;
use std::pin::Pin;

use enjamb::contract::Contract;
use enjamb::contract::proptest::prelude::*;
use enjamb::mockable;

use crate::assert_fails;

struct Forward<M>(M);

#[mockable(contract, type Key = u16)]
trait Plain {
    type Key;
    fn nothing(&mut self);
    fn borrowed<'a>(&'a self, text: &'a str, bytes: &[u8], path: &Path, number: &f64) -> f64;
    fn nested(&self, note: Option<&str>, tags: &[&str], ids: Vec<&u8>) -> Option<Self::Key>;
    // These are also the names of a contract's own methods and fields.
    fn verify(&self, result: bool, settings: u8, r#type: i8) -> io::Result<()>;
    fn seed(&self, _: Self::Key) -> bool {
        false
    }
    #[cfg(any())]
    fn absent(&self, missing: Missing);
}

impl Plain for Forward<MockPlain> {
    type Key = u16;
    fn nothing(&mut self) {
        self.0.nothing();
    }
    fn borrowed(&self, text: &str, bytes: &[u8], path: &Path, number: &f64) -> f64 {
        self.0.borrowed(text, bytes, path, number)
    }
    fn nested(&self, note: Option<&str>, tags: &[&str], ids: Vec<&u8>) -> Option<u16> {
        self.0.nested(note, &tags[..tags.len().min(3)], ids)
    }
    fn verify(&self, result: bool, settings: u8, r#type: i8) -> io::Result<()> {
        self.0.verify(result, settings, r#type)
    }
    fn seed(&self, key: u16) -> bool {
        self.0.seed(key)
    }
}

#[test]
fn borrowed_arguments_are_generated_as_their_owners() {
    let mut contract = Contract::<MockPlain>::new();
    contract.seed(7).cases(16);
    contract.verify.result.fix(true);
    contract.verify.r#type.fix(-1);
    contract.verify.settings.fix(2);
    contract.seed.argument_1.fix(3);
    contract
        .borrowed
        .number
        .generate(prop_oneof![Just(f64::NAN), any::<f64>()]);
    contract
        .nested
        .tags
        .generate(prop::collection::vec("[ab]", 0..=3));
    contract.verify(Forward);

    contract
        .nested
        .tags
        .fix(["a", "b", "c", "d"].map(String::from).into());
    let message = contract.try_verify(Forward).unwrap_err().to_string();
    assert!(
        message.ends_with(r#"tags[3]  is missing: "d""#),
        "{message}"
    );
}

#[mockable(contract)]
trait Futures {
    fn anonymous(&self, id: u8) -> impl Future<Output = u8> + Send;
    fn boxed<'a>(&'a self, name: &'a str) -> Pin<Box<dyn Future<Output = u8> + Send + 'a>>;
    fn blocking(&self) -> u8;
}

impl Futures for Forward<MockFutures> {
    async fn anonymous(&self, id: u8) -> u8 {
        self.0.anonymous(id).await
    }
    fn boxed<'a>(&'a self, name: &'a str) -> Pin<Box<dyn Future<Output = u8> + Send + 'a>> {
        self.0.boxed(name)
    }
    fn blocking(&self) -> u8 {
        self.0.blocking()
    }
}

#[tokio::test]
async fn every_kind_of_future_is_awaited() {
    Contract::<MockFutures>::new()
        .seed(7)
        .verify_async(async |mock| Forward(mock))
        .await;
}

/// Neither `Debug` nor `Clone`.
struct Handle;

#[derive(Clone)]
struct Secret(u8);

impl Debug for Secret {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Secret").finish_non_exhaustive()
    }
}

#[mockable(contract)]
#[allow(dead_code)]
trait Odd {
    fn generic(&self, _text: impl Display) {}
    fn consume(self: Box<Self>) {}
    fn fill(&self, _buffer: &mut Vec<u8>) {}
    fn name(&self) -> &str {
        ""
    }
    fn open(&self) -> Handle {
        Handle
    }
    fn log_in(&self, secret: Secret);
}

impl Odd for Forward<MockOdd> {
    fn log_in(&self, secret: Secret) {
        self.0.log_in(Secret(secret.0 & 0x7F));
    }
}

#[test]
fn a_method_that_cannot_be_generated_fails_until_it_is_skipped() {
    assert_fails(
        Contract::<MockOdd>::new().try_verify(Forward),
        "
contract failed: Odd cannot be verified as it is set up

expected to verify generic
     but it is generic
         call `contract.generic.skip()`

expected to verify consume
     but it takes neither `&self` nor `&mut self`
         call `contract.consume.skip()`

expected to verify fill
     but its argument buffer borrows in a way that cannot be generated
         call `contract.fill.skip()`

expected to verify name
     but its result is not an owned value of a named type
         call `contract.name.skip()`

expected to verify open
     but result cannot be generated: contract::signatures::Handle is not `Arbitrary + Send`
         call `generate` or `fix` on `contract.open.result()`, or call `contract.open.skip()`

expected to verify log_in
     but secret cannot be generated: contract::signatures::Secret is not `Arbitrary + Send`
         call `generate` or `fix` on `contract.log_in.secret`, or call `contract.log_in.skip()`",
    );
}

#[test]
fn a_value_that_hides_its_fields_fails_until_a_transform_shows_them() {
    let mut contract = Contract::<MockOdd>::new();
    contract.seed(7).log_in.only().secret.fix(Secret(1));
    assert_fails(
        contract.try_verify(Forward),
        "
contract failed: 1 of 1 method of Odd
           seed: 7, which `contract.seed(7)` repeats

expected the mock to receive log_in(secret: Secret { .. })
     but the two ends cannot be compared:
         secret  the value hides fields from Debug: Secret { .. }
         use `ignore`, `ignore_path` or `transform` on it",
    );
    contract.log_in.secret.transform(|secret| secret.0);
    contract.verify(Forward);
    contract.log_in.secret.fix(Secret(0x80));
    assert!(contract.try_verify(Forward).is_err());
}
