//! Serialization. The forms are stored by users, so they never change: a decimal string in a human-readable format,
//! and the shortest little-endian two's complement bytes in any other.

use core::fmt;
use core::marker::PhantomData;

use allocator_api2::vec::Vec;
use serde::de::{self, Deserialize, Deserializer, SeqAccess, Visitor};
use serde::ser::{self, Serialize, Serializer};

use super::{ByteOrder, Int, Operand};
use crate::{Allocator, Error};

impl<A: Allocator> Serialize for Int<A> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let readable = serializer.is_human_readable();
        let len =
            if readable { self.text_length_bound(10).map_err(ser::Error::custom)? } else { self.signed_byte_length() };
        let mut buffer = Vec::new_in(self.allocator());
        buffer.try_reserve_exact(len).map_err(|_| ser::Error::custom(Error::OutOfMemory))?;
        buffer.resize(len, 0);
        if readable {
            let len = self.write_text(&mut buffer, 10).map_err(ser::Error::custom)?;
            return serializer.serialize_str(str::from_utf8(&buffer[..len]).map_err(ser::Error::custom)?);
        }
        self.write_signed_bytes(&mut buffer, ByteOrder::LittleEndian).map_err(ser::Error::custom)?;
        serializer.serialize_bytes(&buffer)
    }
}

/// A human-readable format may also give a plain integer.
impl<'de, A: Allocator + Default> Deserialize<'de> for Int<A> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let readable = deserializer.is_human_readable();
        let visitor = IntVisitor { readable, allocator: PhantomData };
        if readable { deserializer.deserialize_any(visitor) } else { deserializer.deserialize_bytes(visitor) }
    }
}

struct IntVisitor<A> {
    readable: bool,
    allocator: PhantomData<A>,
}

fn from_primitive<A: Allocator + Default, E: de::Error>(value: impl Operand) -> Result<Int<A>, E> {
    Int::try_from_in(value, A::default()).map_err(E::custom)
}

impl<'de, A: Allocator + Default> Visitor<'de> for IntVisitor<A> {
    type Value = Int<A>;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(if self.readable { "an integer, or its digits in a string" } else { "the bytes of an integer" })
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Int<A>, E> {
        text.parse().map_err(E::custom)
    }

    fn visit_bytes<E: de::Error>(self, bytes: &[u8]) -> Result<Int<A>, E> {
        let mut value = Int::default();
        value.set_signed_bytes(bytes, ByteOrder::LittleEndian).map(|()| value).map_err(E::custom)
    }

    /// Some binary formats have no type for bytes.
    fn visit_seq<S: SeqAccess<'de>>(self, mut sequence: S) -> Result<Int<A>, S::Error> {
        if self.readable {
            return Err(de::Error::invalid_type(de::Unexpected::Seq, &self));
        }
        let mut bytes = Vec::new_in(A::default());
        while let Some(byte) = sequence.next_element()? {
            bytes.try_reserve(1).map_err(|_| de::Error::custom(Error::OutOfMemory))?;
            bytes.push(byte);
        }
        self.visit_bytes(&bytes)
    }

    fn visit_i64<E: de::Error>(self, value: i64) -> Result<Int<A>, E> {
        from_primitive(value)
    }

    fn visit_u64<E: de::Error>(self, value: u64) -> Result<Int<A>, E> {
        from_primitive(value)
    }

    fn visit_i128<E: de::Error>(self, value: i128) -> Result<Int<A>, E> {
        from_primitive(value)
    }

    fn visit_u128<E: de::Error>(self, value: u128) -> Result<Int<A>, E> {
        from_primitive(value)
    }
}
