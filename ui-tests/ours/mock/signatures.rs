use enjamb::{mock, mockable};

#[mockable]
struct NotATrait;

#[mockable]
unsafe trait Unsafe {}

#[mockable]
trait NoReceiver {
    fn create() -> u8;
}

#[mockable]
trait AnyResult {
    fn parse<T: Default>(&self, text: &str) -> Option<T>;
}

#[mockable]
trait UnknownResult {
    fn key(&self) -> impl Ord;
}

#[mockable]
trait Unset {
    const LIMIT: usize;
    type View<'a>;
}

#[mockable]
trait Conditional {
    fn log(&self, #[cfg(unix)] mode: u32);
}

macro_rules! items {
    () => {};
}

#[mockable]
trait Generated {
    items!();
}

#[mockable(type Iten = u8)]
trait Misspelt {
    type Item;
}

#[mockable(loose)]
trait UnknownOption {}

mock! {
    struct MockTwins;
    impl std::fmt::Display for MockTwins {
        fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result;
    }
    impl std::fmt::Binary for MockTwins {
        fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result;
    }
}

mock! {
    struct MockInherent;
    impl MockInherent {}
}

fn main() {}
