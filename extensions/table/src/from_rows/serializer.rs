//! A value as one cell, or as one row of named cells.

use std::error::Error;
use std::fmt;

use serde::ser::{self, Impossible, Serialize, Serializer};

pub(super) enum Flat {
    Cell(String),
    Row(Vec<(String, String)>),
}

pub(super) fn flatten(row: &impl Serialize) -> Result<Flat, Refusal> {
    row.serialize(Level::Row)
}

#[derive(Debug)]
pub(super) struct Refusal(pub(super) String);

impl fmt::Display for Refusal {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl Error for Refusal {}

impl ser::Error for Refusal {
    fn custom<T: fmt::Display>(message: T) -> Self {
        Self(message.to_string())
    }
}

#[derive(Clone, Copy)]
enum Level {
    Row,
    Cell,
}

impl Level {
    fn open(self, what: &str) -> Result<RowParts, Refusal> {
        match self {
            Self::Row => Ok(RowParts::default()),
            Self::Cell => Err(does_not_fit(what)),
        }
    }
}

fn does_not_fit(what: &str) -> Refusal {
    Refusal(format!("{what} does not fit in a cell"))
}

fn text_of<T: Serialize + ?Sized>(value: &T) -> Result<String, Refusal> {
    match value.serialize(Level::Cell)? {
        Flat::Cell(text) => Ok(text),
        Flat::Row(_) => Err(does_not_fit("a row")),
    }
}

macro_rules! cells {
    ($format:literal: $($method:ident($type:ty))*) => {$(
        fn $method(self, value: $type) -> Result<Flat, Refusal> {
            Ok(Flat::Cell(format!($format, value)))
        }
    )*};
}

impl Serializer for Level {
    type Ok = Flat;
    type Error = Refusal;
    type SerializeSeq = RowParts;
    type SerializeTuple = RowParts;
    type SerializeTupleStruct = RowParts;
    type SerializeMap = RowParts;
    type SerializeStruct = RowParts;
    type SerializeTupleVariant = Impossible<Flat, Refusal>;
    type SerializeStructVariant = Impossible<Flat, Refusal>;

    cells! { "{}":
        serialize_bool(bool) serialize_char(char) serialize_str(&str)
        serialize_i8(i8) serialize_i16(i16) serialize_i32(i32) serialize_i64(i64)
        serialize_u8(u8) serialize_u16(u16) serialize_u32(u32) serialize_u64(u64)
        serialize_i128(i128) serialize_u128(u128)
    }
    cells! { "{:?}": serialize_f32(f32) serialize_f64(f64) }

    fn serialize_bytes(self, bytes: &[u8]) -> Result<Flat, Refusal> {
        let text = str::from_utf8(bytes).map_err(|_| does_not_fit("binary data"))?;
        self.serialize_str(text)
    }

    fn serialize_none(self) -> Result<Flat, Refusal> {
        self.serialize_str("")
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result<Flat, Refusal> {
        value.serialize(self)
    }

    fn serialize_unit(self) -> Result<Flat, Refusal> {
        self.serialize_str("")
    }

    fn serialize_unit_struct(self, name: &str) -> Result<Flat, Refusal> {
        self.serialize_str(name)
    }

    fn serialize_unit_variant(self, _: &str, _: u32, variant: &str) -> Result<Flat, Refusal> {
        self.serialize_str(variant)
    }

    fn serialize_newtype_struct<T>(self, _: &str, value: &T) -> Result<Flat, Refusal>
    where
        T: Serialize + ?Sized,
    {
        value.serialize(self)
    }

    fn serialize_newtype_variant<T>(
        self,
        name: &str,
        _: u32,
        variant: &str,
        _: &T,
    ) -> Result<Flat, Refusal>
    where
        T: Serialize + ?Sized,
    {
        Err(has_fields(name, variant))
    }

    fn serialize_tuple_variant(
        self,
        name: &str,
        _: u32,
        variant: &str,
        _: usize,
    ) -> Result<Self::SerializeTupleVariant, Refusal> {
        Err(has_fields(name, variant))
    }

    fn serialize_struct_variant(
        self,
        name: &str,
        _: u32,
        variant: &str,
        _: usize,
    ) -> Result<Self::SerializeStructVariant, Refusal> {
        Err(has_fields(name, variant))
    }

    fn serialize_seq(self, _: Option<usize>) -> Result<RowParts, Refusal> {
        self.open("a list")
    }

    fn serialize_tuple(self, _: usize) -> Result<RowParts, Refusal> {
        self.open("a tuple")
    }

    fn serialize_tuple_struct(self, name: &str, _: usize) -> Result<RowParts, Refusal> {
        self.open(name)
    }

    fn serialize_struct(self, name: &str, _: usize) -> Result<RowParts, Refusal> {
        self.open(name)
    }

    fn serialize_map(self, length: Option<usize>) -> Result<RowParts, Refusal> {
        // A struct with a flattened field comes as a map of unknown length, and keeps its order.
        let is_sorted = length.is_some();
        Ok(RowParts {
            is_sorted,
            ..self.open("a map")?
        })
    }
}

/// Writing the fields alone would lose the variant's name.
fn has_fields(name: &str, variant: &str) -> Refusal {
    Refusal(format!(
        "{name}::{variant} has fields, so its enum needs #[serde(untagged)], or a tag if it is the row"
    ))
}

#[derive(Default)]
struct RowParts {
    cells: Vec<(String, String)>,
    key: String,
    /// A hash map's order would change the table from run to run.
    is_sorted: bool,
}

impl RowParts {
    fn add<T: Serialize + ?Sized>(&mut self, name: String, value: &T) -> Result<(), Refusal> {
        let text = text_of(value).map_err(|cause| Refusal(format!("column {name:?}: {cause}")))?;
        self.cells.push((name, text));
        Ok(())
    }

    fn finish(mut self) -> Result<Flat, Refusal> {
        if self.is_sorted {
            self.cells.sort();
        }
        Ok(Flat::Row(self.cells))
    }
}

macro_rules! named_by_position {
    ($($compound:ident::$method:ident)*) => {$(
        impl ser::$compound for RowParts {
            type Ok = Flat;
            type Error = Refusal;

            fn $method<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<(), Refusal> {
                self.add(self.cells.len().to_string(), value)
            }

            fn end(self) -> Result<Flat, Refusal> {
                self.finish()
            }
        }
    )*};
}

named_by_position! {
    SerializeSeq::serialize_element
    SerializeTuple::serialize_element
    SerializeTupleStruct::serialize_field
}

impl ser::SerializeStruct for RowParts {
    type Ok = Flat;
    type Error = Refusal;

    fn serialize_field<T>(&mut self, name: &'static str, value: &T) -> Result<(), Refusal>
    where
        T: Serialize + ?Sized,
    {
        self.add(name.to_owned(), value)
    }

    fn skip_field(&mut self, name: &'static str) -> Result<(), Refusal> {
        self.add(name.to_owned(), "")
    }

    fn end(self) -> Result<Flat, Refusal> {
        self.finish()
    }
}

impl ser::SerializeMap for RowParts {
    type Ok = Flat;
    type Error = Refusal;

    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<(), Refusal> {
        self.key = text_of(key).map_err(|cause| Refusal(format!("a column's name: {cause}")))?;
        Ok(())
    }

    fn serialize_value<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<(), Refusal> {
        let name = std::mem::take(&mut self.key);
        self.add(name, value)
    }

    fn end(self) -> Result<Flat, Refusal> {
        self.finish()
    }
}
