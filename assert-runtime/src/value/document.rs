//! Types that make their own tree, instead of having it read from `Debug`.

use std::collections::{BTreeMap, HashMap};
use std::fmt::Display;
use std::rc::Rc;
use std::sync::Arc;

use super::{Builder, Value};

/// A type that `is equivalent to` compares by a tree of its own making, and not by its `Debug`.
///
/// Lists and maps of documents are documents too: a `BTreeMap<String, Table>` compares as an object
/// with a table under each name.
///
/// ```
/// use enjamb_runtime::equivalence::{Options, Verdict, compare};
/// use enjamb_runtime::value::{Builder, Document, Value};
///
/// struct Settings(&'static str);
///
/// impl Document for Settings {
///     fn to_value(&self) -> Value {
///         let mut builder = Builder::new();
///         builder.begin_object();
///         for line in self.0.lines() {
///             let Some((key, text)) = line.split_once('=') else {
///                 return Value::unusable(format!("there is no = in {line:?}"));
///             };
///             builder.key(key);
///             builder.cell(text);
///         }
///         builder.end();
///         builder.finish()
///     }
/// }
///
/// let (saved, wanted) = (Settings("a=1\nb=2").to_value(), Settings("b=2\na=1").to_value());
/// assert_eq!(compare(&saved, &wanted, &Options::new()), Verdict::Equivalent);
/// ```
pub trait Document {
    /// The document's tree, from a [`Builder`], or [`Value::unusable`] if it does not parse.
    fn to_value(&self) -> Value;
}

impl Document for Value {
    fn to_value(&self) -> Value {
        self.clone()
    }
}

macro_rules! through {
    ($($pointer:ty),*) => {$(
        impl<D: Document + ?Sized> Document for $pointer {
            fn to_value(&self) -> Value {
                D::to_value(self)
            }
        }
    )*};
}

through!(&D, &mut D, Box<D>, Rc<D>, Arc<D>);

impl<D: Document> Document for [D] {
    fn to_value(&self) -> Value {
        let mut builder = Builder::new();
        builder.begin_list();
        for item in self {
            builder.value(&item.to_value());
        }
        builder.end();
        builder.finish()
    }
}

impl<D: Document, const N: usize> Document for [D; N] {
    fn to_value(&self) -> Value {
        self[..].to_value()
    }
}

impl<D: Document> Document for Vec<D> {
    fn to_value(&self) -> Value {
        self[..].to_value()
    }
}

impl<K: Display, D: Document> Document for BTreeMap<K, D> {
    fn to_value(&self) -> Value {
        named(
            self.iter()
                .map(|(name, part)| (name.to_string(), part.to_value()))
                .collect(),
        )
    }
}

impl<K: Display, D: Document, S> Document for HashMap<K, D, S> {
    fn to_value(&self) -> Value {
        named(
            self.iter()
                .map(|(name, part)| (name.to_string(), part.to_value()))
                .collect(),
        )
    }
}

fn named(parts: Vec<(String, Value)>) -> Value {
    let mut builder = Builder::new();
    builder.begin_object();
    for index in crate::sorting::order(parts.len(), &|one, other| parts[one].0 < parts[other].0) {
        builder.key(&parts[index].0);
        builder.value(&parts[index].1);
    }
    builder.end();
    builder.finish()
}
