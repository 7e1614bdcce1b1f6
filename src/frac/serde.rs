//! Serialization. The forms are stored by users, so they never change: the text `a/b` in a human-readable format, and
//! a pair of integers in any other.

use core::fmt;
use core::marker::PhantomData;

use serde::de::{self, Deserialize, Deserializer, Visitor};
use serde::ser::{self, Serialize, Serializer};

use super::text::with_bytes;
use super::{Frac, FracOperand};
use crate::{Allocator, Error, Int};

impl<A: Allocator> Serialize for Frac<A> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if !serializer.is_human_readable() {
            return (&self.numerator, &self.denominator).serialize(serializer);
        }
        let serialized = with_bytes(self.allocator(), self.text_length_bound(), |buffer| {
            let len = self.write_text(buffer)?;
            Ok(serializer.serialize_str(str::from_utf8(&buffer[..len]).map_err(|_| Error::Parse)?))
        });
        serialized.map_err(ser::Error::custom)?
    }
}

/// A human-readable format may give any text that [`Frac::set_str`] reads, or a plain integer. A pair is reduced.
impl<'de, A: Allocator + Clone + Default> Deserialize<'de> for Frac<A> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if deserializer.is_human_readable() {
            return deserializer.deserialize_any(FracVisitor(PhantomData));
        }
        let (numerator, denominator) = <(Int<A>, Int<A>)>::deserialize(deserializer)?;
        let mut value = Self::from(numerator);
        value.set_div(crate::Itself, denominator).map(|()| value).map_err(de::Error::custom)
    }
}

struct FracVisitor<A>(PhantomData<A>);

fn whole<A: Allocator + Clone + Default, E: de::Error>(value: impl FracOperand) -> Result<Frac<A>, E> {
    Frac::try_from_in(value, A::default()).map_err(E::custom)
}

macro_rules! visit_integers {
    ($($visit:ident $primitive:ty),+) => {$(
        fn $visit<E: de::Error>(self, value: $primitive) -> Result<Frac<A>, E> {
            whole(value)
        }
    )+};
}

impl<A: Allocator + Clone + Default> Visitor<'_> for FracVisitor<A> {
    type Value = Frac<A>;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an integer, or a string such as \"-3/4\" or \"0.1\"")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Frac<A>, E> {
        text.parse().map_err(E::custom)
    }

    visit_integers!(visit_i64 i64, visit_u64 u64, visit_i128 i128, visit_u128 u128);
}
