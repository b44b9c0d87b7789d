//! Every way to declare an async method, and answers that wait.

use std::pin::{Pin, pin};
use std::sync::Arc;
use std::task::{Context, Waker};

use enjamb::{mockable, stub, try_check};
use tokio::sync::Notify;

type BoxFuture<'a, T> = Pin<Box<dyn Future<Output = T> + Send + 'a>>;

#[mockable]
trait Native {
    async fn load(&self, key: &str, into: &mut Vec<u8>) -> usize;
    async fn ping(&self);
    async fn typed<T: Send + 'static>(&self, key: &str) -> T;
    async fn twice(&self, key: &str) -> usize {
        self.load(key, &mut Vec::new()).await * 2
    }
    fn anonymous(&self, key: &str) -> impl Future<Output = usize> + Send;
    fn boxed<'a>(&'a self, key: &'a str) -> BoxFuture<'a, usize>;
    fn detached(&self, key: &str) -> BoxFuture<'static, usize>;
}

#[mockable]
#[async_trait::async_trait]
trait Outer: Send + Sync {
    async fn load(&self, key: &str) -> usize;
    async fn fixed(&self) -> u8 {
        7
    }
}

#[async_trait::async_trait]
#[mockable]
trait Inner: Send + Sync {
    async fn load(&self, key: &str) -> usize;
    async fn fixed(&self) -> u8 {
        7
    }
}

fn is_pending(future: Pin<&mut impl Future>) -> bool {
    future
        .poll(&mut Context::from_waker(Waker::noop()))
        .is_pending()
}

#[tokio::test]
async fn a_stub_gives_the_output_of_the_future() {
    let mock = MockNative::new();
    stub!(mock.load(_, _) answers |key, _| key.len());
    stub!(mock.anonymous("a") returns 1);
    stub!(mock.boxed("a") returns 2);
    stub!(mock.detached(_) answers |key| key.len());
    stub!(mock.typed::<u8>(_) returns 4);
    mock.ping().await;
    assert_eq!(mock.twice("abc").await, 6);
    assert_eq!(
        [
            mock.anonymous("a").await,
            mock.boxed("a").await,
            mock.detached("abc").await
        ],
        [1, 2, 3]
    );
    assert_eq!(mock.typed::<u8>("a").await, 4);
    assert!(try_check!(mock received in order [ping(), twice("abc"), load("abc", _)]).is_ok());
}

#[tokio::test]
async fn async_trait_works_on_either_side_of_mockable() {
    let (outer, inner) = (MockOuter::new(), MockInner::new());
    stub!(outer.load(_) answers async |key| key.len());
    stub!(inner.load(_) answers async |key| key.len());
    let objects: (Arc<dyn Outer>, Arc<dyn Inner>) = (Arc::new(outer), Arc::new(inner));
    let task = tokio::spawn(async move {
        let (outer, inner) = objects;
        (
            outer.load("a").await,
            inner.load("ab").await,
            outer.fixed().await,
            inner.fixed().await,
        )
    });
    assert_eq!(task.await.unwrap(), (1, 2, 7, 7));
}

#[test]
fn a_future_that_is_never_awaited_makes_no_call() {
    let (mock, inner) = (MockNative::new(), MockInner::new());
    drop((mock.ping(), mock.anonymous("a"), inner.load("a")));
    assert!(mock.has_unchecked_calls().is_none() && inner.has_unchecked_calls().is_none());
}

#[tokio::test]
async fn an_answer_can_wait_while_it_borrows_the_arguments() {
    let (mock, gate) = (MockNative::new(), Arc::new(Notify::new()));
    let opened = Arc::clone(&gate);
    stub!(mock.load(_, _) answers async move |key, into| {
        opened.notified().await;
        into.extend(key.bytes());
        into.len()
    });
    let mut bytes = Vec::new();
    for expected in [2, 4] {
        let mut load = pin!(mock.load("ab", &mut bytes));
        assert!(is_pending(load.as_mut()));
        assert!(try_check!(mock received load("ab", _) times expected / 2).is_ok());
        gate.notify_one();
        assert_eq!(load.await, expected);
    }
}

#[tokio::test]
async fn an_answer_can_be_a_closure_that_returns_an_async_block() {
    let mock = MockNative::new();
    stub!(mock.boxed(_) answers |key| async move { key.len() });
    stub!(mock.detached(_) answers |key| {
        let key = key.to_owned();
        async move { key.len() }
    });
    stub!(mock.typed::<String>(_) answers async |key| key.to_uppercase());
    assert_eq!([mock.boxed("a").await, mock.detached("ab").await], [1, 2]);
    assert_eq!(mock.typed::<String>("a").await, "A");
}

#[tokio::test]
async fn a_call_can_stay_pending() {
    let mock = MockNative::new();
    stub!(mock.anonymous(_) stays pending then returns 1);
    stub!(mock.detached(_) stays pending);
    assert!(is_pending(pin!(mock.anonymous("a"))));
    assert!(is_pending(pin!(mock.detached("a"))));
    assert_eq!(mock.anonymous("a").await, 1);
    assert!(try_check!(mock received anonymous("a") twice).is_ok());
}

#[tokio::test]
async fn a_test_that_stubs_and_checks_is_a_future_that_can_be_sent() {
    let task = tokio::spawn(async {
        let mock = MockNative::new();
        stub!(mock.load("a", _) returns 1);
        mock.load("a", &mut Vec::new()).await;
        try_check!(mock received load(async { "a" }.await, _) times async { 1 }.await)
    });
    assert!(task.await.unwrap().is_ok());
}
