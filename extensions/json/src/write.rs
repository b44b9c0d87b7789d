//! A `Serialize` value as JSON text, within the limits, so that a cycle is an error and no crash.

use std::io::{self, Write};

use enjamb_decode::{MAX_DEPTH, ReadError, check_size};
use serde::Serialize;
use serde_json::ser::{Formatter, Serializer};

pub(crate) fn to_text<T: Serialize + ?Sized>(value: &T) -> Result<String, ReadError> {
    let mut sink = Sink(Vec::new());
    let written = value.serialize(&mut Serializer::with_formatter(&mut sink, Depth(0)));
    match written {
        Ok(()) => String::from_utf8(sink.0).map_err(|error| ReadError::new(error.to_string())),
        Err(error) if error.is_io() => {
            let limit = io::Error::from(error).downcast::<ReadError>();
            Err(limit.unwrap_or_else(|other| ReadError::new(other.to_string())))
        }
        Err(error) => Err(ReadError::new(error.to_string())),
    }
}

struct Sink(Vec<u8>);

impl Write for Sink {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.write_all(bytes).map(|()| bytes.len())
    }

    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        check_size(self.0.len() + bytes.len()).map_err(io::Error::other)?;
        self.0.extend_from_slice(bytes);
        Ok(())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

struct Depth(usize);

impl Depth {
    fn open<W: Write + ?Sized>(&mut self, writer: &mut W, bracket: &[u8]) -> io::Result<()> {
        self.0 += 1;
        if self.0 > MAX_DEPTH {
            return Err(io::Error::other(ReadError::too_deep()));
        }
        writer.write_all(bracket)
    }

    fn close<W: Write + ?Sized>(&mut self, writer: &mut W, bracket: &[u8]) -> io::Result<()> {
        self.0 -= 1;
        writer.write_all(bracket)
    }
}

impl Formatter for Depth {
    fn begin_array<W: Write + ?Sized>(&mut self, writer: &mut W) -> io::Result<()> {
        self.open(writer, b"[")
    }

    fn end_array<W: Write + ?Sized>(&mut self, writer: &mut W) -> io::Result<()> {
        self.close(writer, b"]")
    }

    fn begin_object<W: Write + ?Sized>(&mut self, writer: &mut W) -> io::Result<()> {
        self.open(writer, b"{")
    }

    fn end_object<W: Write + ?Sized>(&mut self, writer: &mut W) -> io::Result<()> {
        self.close(writer, b"}")
    }
}
