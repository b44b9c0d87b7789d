//! Awkward traits whose mocks must compile, and raise no lint in a strict crate.

#![allow(dead_code)]
#![deny(warnings, clippy::pedantic, clippy::nursery)]
#![allow(
    elided_lifetimes_in_paths,
    mismatched_lifetime_syntaxes,
    clippy::future_not_send,
    clippy::ref_option,
    clippy::ref_option_ref,
    clippy::trivially_copy_pass_by_ref,
    clippy::type_complexity
)]

use std::any::Any;
use std::borrow::{Borrow, Cow};
use std::cell::{Cell, Ref};
use std::collections::HashMap;
use std::fmt::{self, Debug, Display};
use std::io;
use std::path::Path;
use std::pin::Pin;
use std::rc::Rc;
use std::sync::{Arc, MutexGuard};

use enjamb::{mock, mockable};

struct Plain;
struct Borrowing<'a>(&'a str);
type BoxFuture<'a, T> = Pin<Box<dyn Future<Output = T> + Send + 'a>>;

#[mockable]
trait Empty {}

#[mockable]
trait Receivers {
    fn shared(&self);
    fn exclusive(&mut self);
    fn owned(self) -> u8;
    fn boxed(self: Box<Self>);
    fn counted(self: Arc<Self>);
    fn pinned(self: Pin<&mut Self>);
    fn r#type(&self, r#fn: u8, _: u8, _unused: u8, unused: u8);
    fn loose(&self);
    fn never(&self) -> !;
    #[cfg(any())]
    fn absent(&self, missing: NoSuchType);
    #[deprecated]
    fn old(&self);
}

#[mockable]
trait Arguments: Send + Sync {
    fn sizeless(&self, text: &str, bytes: &[u8], path: &Path, out: &mut [u8]);
    fn objects(
        &self,
        a: &dyn Debug,
        b: &mut dyn io::Write,
        c: &(dyn Any + Send),
        d: Box<dyn Fn() + '_>,
    );
    fn hidden(&self, a: &mut fmt::Formatter, b: fmt::Arguments, c: Cow<str>, d: Borrowing);
    fn nested(&self, a: Option<&str>, b: &[&str], c: Vec<(&str, u8)>, d: &&str, e: &Option<&Plain>);
    fn stubborn(
        &self,
        a: Option<&dyn Debug>,
        b: Option<&mut u8>,
        c: Option<&Borrowing>,
        d: &[&[&str]],
    );
    fn named<'a, 'b: 'a>(&self, a: &'a Borrowing<'b>, b: Cell<&'a str>, c: HashMap<&'b str, u8>);
    fn unsendable(&self, a: Rc<u8>, b: *const u8, c: &Cell<u8>) -> Rc<u8>;
    fn pointers(&self, a: fn(&str) -> &str, b: &'static str, c: &dyn for<'x> Fn(&'x u8) -> &'x u8);
    fn patterns(&self, (a, b): (u8, u8), mut c: u8) -> u8 {
        c += a;
        b + c
    }
    fn shadows(&self, call: u8, value: u8, fallback: u8) -> u8 {
        call + value + fallback
    }
}

#[mockable]
trait Results {
    fn text(&self) -> &str;
    fn optional(&self, key: &str) -> Option<&Plain>;
    fn chosen<'a>(&self, a: &'a str, b: &str) -> &'a str;
    fn hidden(&self, key: &str) -> Cow<str>;
    fn guards(&self) -> (Ref<u8>, MutexGuard<'_, u8>);
    fn slice(&mut self) -> &mut [u8];
    fn object(&mut self) -> &mut dyn io::Write;
    fn shared_object(&self) -> &dyn Debug;
    fn maybe_mut(&mut self) -> Option<&mut u8>;
    fn items(&self) -> Box<dyn Iterator<Item = &str> + '_>;
    fn anonymous(&self) -> impl Iterator<Item = &str> + Clone;
    fn fallible(&self) -> io::Result<impl Iterator<Item = u8>>;
    fn label(&self) -> impl Display;
    fn reader(&self) -> impl io::Read + Send;
    fn closure(&self) -> impl Fn(u8) -> u8;
    fn builder(&mut self) -> &mut Self;
    fn merge(&self, other: &Self) -> Self;
    fn defaulted(&self) -> impl Iterator<Item = u8> {
        0..
    }
    fn unjoinable(&self) -> impl io::Read {
        io::empty()
    }
    fn create() -> u8 {
        0
    }
}

#[mockable]
trait GenericMethods {
    fn shown<D: Display + ?Sized>(&self, a: &D, b: impl Display, c: impl std::error::Error);
    fn converted(&self, a: impl Into<String>, b: impl AsRef<Path>, c: &impl Borrow<str>);
    fn opaque<T>(&self, a: T, b: &[T], c: Option<impl Debug>);
    fn callbacks<F>(
        &self,
        a: F,
        b: &impl Fn(),
        c: &mut impl FnMut(&str),
        d: impl FnOnce() + Send + 'static,
    ) where
        F: FnMut(u8) -> bool;
    fn streams<W: io::Write + ?Sized>(
        &self,
        a: &mut W,
        b: impl io::Read,
        c: impl IntoIterator<Item = u8>,
    );
    fn typed<T: Any + Clone, const N: usize>(&self, a: T, b: [u8; N], c: u8) -> Option<T>;
    fn run<R: 'static>(&self, work: impl FnOnce() -> R) -> R;
    fn projected<I: Iterator + 'static>(&self, a: u8) -> I::Item;
    fn unnameable<R>(&self, work: impl FnOnce() -> R) -> R {
        work()
    }
    fn kept_for_default(&self, name: impl Into<String>) -> String {
        name.into()
    }
}

#[mockable]
trait Generic<K: ?Sized, V = u8, const N: usize = 2>: Clone + Debug
where
    V: PartialEq,
{
    fn get(&self, key: &K) -> [V; N];
    fn put(&mut self, key: &K, value: V) -> &mut V;
}

#[mockable]
trait Parser<'a, T: 'a> {
    fn parse(&self, text: &'a str) -> Option<(T, &'a str)>;
    fn rest(&self) -> &'a str;
}

#[mockable(type Key = String, type View<'a> = &'a str, const LIMIT: usize = 3, name = Fake)]
trait Associated {
    type Key: Debug;
    type Error;
    type View<'a>
    where
        Self: 'a;
    const LIMIT: usize;
    const NAME: &'static str = "store";
    fn view(&self, key: &Self::Key) -> Result<Self::View<'_>, <Self as Associated>::Error>;
}

#[mockable]
trait Waiting: Send + Sync {
    async fn native(&self, a: &str, b: &mut Vec<u8>, c: Borrowing<'_>) -> &str;
    async fn generic<T: Send + 'static>(&self, a: impl Display) -> T;
    async fn defaulted(&mut self, a: u8) -> io::Result<u8> {
        self.native("", &mut Vec::new(), Borrowing("")).await;
        Ok(a)
    }
    fn anonymous(&self, a: &str, b: &[u8]) -> impl Future<Output = Option<&str>> + Send;
    fn eager(&self, a: impl Into<String>, b: &dyn Debug) -> impl Future<Output = u8> + Send;
    fn detached(&self, a: &str) -> impl Future<Output = u8> + Send + 'static;
    fn typed<T: Send + 'static>(&self) -> impl Future<Output = T> + Send;
    fn boxed<'a>(&'a self, a: &'a str) -> BoxFuture<'a, &'a str>;
    fn elided(&self, a: &str) -> Pin<Box<dyn Future<Output = ()> + '_>>;
    fn lazy_default(&self, a: u8) -> impl Future<Output = u8> + Send {
        async move { a }
    }
    fn eager_default(&self, a: u8) -> impl Future<Output = u8> + Send + 'static {
        async move { a }
    }
    fn boxed_default(&self, a: u8) -> BoxFuture<'static, u8> {
        Box::pin(async move { a })
    }
}

#[async_trait::async_trait]
#[mockable]
trait ExpandedFirst: Send + Sync {
    async fn load(&self, a: &str, b: Option<&Plain>) -> Option<&str>;
    async fn defaulted(&self, a: u8) -> u8 {
        a
    }
}

#[mockable]
#[async_trait::async_trait]
trait ExpandedLast: Send + Sync {
    async fn load(&self, a: &str, b: impl Display + Send, c: impl Fn(u8) + Send) -> Option<&str>;
    async fn defaulted(&self, a: u8) -> u8 {
        a
    }
}

#[mockable]
#[async_trait::async_trait(?Send)]
trait OneThread {
    async fn load(&self, a: &Cell<u8>) -> u8;
}

macro_rules! declare {
    ($name:ident, $argument:ty, $result:ty) => {
        #[mockable]
        trait $name {
            fn get(&self, argument: $argument) -> $result;
        }
    };
}

declare!(FromMacro, &str, Option<&u8>);

mock! {
    struct MockSource<T>;
    impl<T: Ord> Iterator for MockSource<T> {
        type Item = T;
        fn next(&mut self) -> Option<Self::Item>;
    }
    impl<T> Debug for MockSource<T> {
        fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result;
    }
}

mod hygiene {
    #![no_implicit_prelude]
    #![allow(non_camel_case_types)]

    struct Option;
    struct Some;
    struct Box;
    struct bool;

    #[::enjamb::mockable]
    trait Bare {
        fn get(&self, a: &[&str], b: Box) -> Option;
        async fn wait(&self, a: u8);
    }
}
