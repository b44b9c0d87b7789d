//! One argument or result: where its values come from, and how they are compared.

use std::any::{Any, type_name};
use std::fmt::{self, Debug};
use std::marker::PhantomData;
use std::sync::Arc;

use enjamb_runtime::value::Value;
use proptest::strategy::{BoxedStrategy, Just, Strategy};

const ONE_TYPE: &str = "a part has one type at both ends";

/// An argument or the result of a [`Method`](crate::Method). `T` is its owned type: `String` for
/// `&str`, `Vec<u8>` for `&[u8]`.
///
/// Values come from `T`'s [`Arbitrary`](proptest::arbitrary::Arbitrary) impl, if it has one, and
/// both ends must be equivalent.
pub struct Part<T> {
    pub(crate) rules: Rules,
    value: PhantomData<fn(T) -> T>,
}

/// A [`Part`] without its type.
#[doc(hidden)]
pub struct Rules {
    pub(crate) name: &'static str,
    pub(crate) type_name: &'static str,
    pub(crate) source: Option<Source>,
    pub(crate) transform: Option<View>,
    pub(crate) is_ignored: bool,
    pub(crate) ignored_paths: Vec<String>,
}

pub(crate) struct Source {
    pub(crate) strategy: BoxedStrategy<Sample>,
    pub(crate) plain_view: View,
}

/// Takes a snapshot of a value of the part's type, on either thread.
pub(crate) type View = Arc<dyn Fn(&dyn Any) -> Value + Send + Sync>;

/// A generated value.
pub(crate) struct Sample(pub(crate) Box<dyn Any + Send>);

impl Sample {
    pub(crate) fn into_value<T: 'static>(self) -> T {
        *self.0.downcast().expect(ONE_TYPE)
    }
}

impl Debug for Sample {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("Sample")
    }
}

impl<T: 'static> Part<T> {
    pub(crate) fn new(name: &'static str) -> Self {
        let rules = Rules {
            name,
            type_name: type_name::<T>(),
            source: None,
            transform: None,
            is_ignored: false,
            ignored_paths: Vec::new(),
        };
        Self {
            rules,
            value: PhantomData,
        }
    }

    /// Uses this value in every case. It is still compared.
    pub fn fix(&mut self, value: T) -> &mut Self
    where
        T: Clone + Debug + Send,
    {
        self.generate(Just(value))
    }

    /// Takes the values from a `proptest` strategy, such as `1..100u32` or `"[a-z]+"`.
    pub fn generate(&mut self, strategy: impl Strategy<Value = T> + 'static) -> &mut Self
    where
        T: Debug + Send,
    {
        self.rules.source = Some(Source {
            strategy: strategy.prop_map(|value| Sample(Box::new(value))).boxed(),
            plain_view: view(|value: &T| Value::of(value)),
        });
        self
    }

    /// Does not compare this part. It is still generated.
    pub fn ignore(&mut self) -> &mut Self {
        self.rules.is_ignored = true;
        self
    }

    /// Does not compare what is at `path`, such as `.id`, `[*].sku` or `..created_at`.
    ///
    /// The contract fails if the path is malformed, or matches nothing in any case.
    pub fn ignore_path(&mut self, path: &str) -> &mut Self {
        self.rules.ignored_paths.push(path.to_owned());
        self
    }

    /// Compares what `transform` makes of the value at each end, such as its lower case.
    pub fn transform<U: Debug>(
        &mut self,
        transform: impl Fn(&T) -> U + Send + Sync + 'static,
    ) -> &mut Self {
        self.rules.transform = Some(view(move |value| Value::of(&transform(value))));
        self
    }

    #[doc(hidden)]
    pub fn rules(&self) -> &Rules {
        &self.rules
    }
}

fn view<T: 'static>(show: impl Fn(&T) -> Value + Send + Sync + 'static) -> View {
    Arc::new(move |value| show(value.downcast_ref().expect(ONE_TYPE)))
}

impl<T> Debug for Part<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            formatter,
            "Part({}: {})",
            self.rules.name, self.rules.type_name
        )
    }
}
