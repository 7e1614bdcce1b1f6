//! What a caller hands to a logger.

use core::fmt;

use super::Severity;

/// Receives bytes, piece by piece.
pub type Emit<'a> = dyn FnMut(&[u8]) + 'a;

/// Bytes that may have to be produced. Producing them behind a closure keeps `core::fmt` out of programs that never
/// format.
#[derive(Clone, Copy)]
pub enum Text<'a> {
    Bytes(&'a [u8]),
    Produced(&'a dyn Fn(&mut Emit<'_>)),
}

/// Formats `arguments` into `emit`. A `Display` that fails ends the text there.
pub fn write_pieces(arguments: fmt::Arguments<'_>, emit: &mut Emit<'_>) {
    struct Adapter<'a, 'b>(&'a mut Emit<'b>);
    impl fmt::Write for Adapter<'_, '_> {
        fn write_str(&mut self, piece: &str) -> fmt::Result {
            self.0(piece.as_bytes());
            Ok(())
        }
    }
    let _ = fmt::write(&mut Adapter(emit), arguments);
}

#[derive(Clone, Copy)]
pub enum Value<'a> {
    Text(Text<'a>),
    Integer {
        negative: bool,
        magnitude: u64,
    },
    Boolean(bool),
    /// With its printer, so that only a program that logs one links it.
    Float(f64, fn(f64, &mut Emit<'_>)),
}

/// A key and a value that go with a message.
#[derive(Clone, Copy)]
pub struct Field<'a> {
    pub(super) key: &'a [u8],
    pub(super) value: Value<'a>,
}

impl<'a> Field<'a> {
    /// A string, which need not be UTF-8.
    pub fn text(key: &'a (impl AsRef<[u8]> + ?Sized), value: &'a (impl AsRef<[u8]> + ?Sized)) -> Self {
        Self { key: key.as_ref(), value: Value::Text(Text::Bytes(value.as_ref())) }
    }

    /// A signed integer.
    pub fn signed(key: &'a (impl AsRef<[u8]> + ?Sized), value: i64) -> Self {
        Self { key: key.as_ref(), value: Value::Integer { negative: value < 0, magnitude: value.unsigned_abs() } }
    }

    /// An unsigned integer.
    pub fn unsigned(key: &'a (impl AsRef<[u8]> + ?Sized), value: u64) -> Self {
        Self { key: key.as_ref(), value: Value::Integer { negative: false, magnitude: value } }
    }

    /// `true` or `false`.
    pub fn boolean(key: &'a (impl AsRef<[u8]> + ?Sized), value: bool) -> Self {
        Self { key: key.as_ref(), value: Value::Boolean(value) }
    }

    /// A floating-point number. JSON has no NaN or infinity, so they become strings there.
    pub fn float(key: &'a (impl AsRef<[u8]> + ?Sized), value: f64) -> Self {
        Self {
            key: key.as_ref(),
            value: Value::Float(value, |value, emit| write_pieces(format_args!("{value:?}"), emit)),
        }
    }
}

impl fmt::Debug for Field<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Field").field("key", &format_args!("{}", self.key.escape_ascii())).finish_non_exhaustive()
    }
}

/// Shows each field to a visitor, as often as asked.
pub type Fields<'a> = &'a dyn Fn(&mut dyn FnMut(Field<'_>));

pub struct Record<'a> {
    pub severity: Severity,
    pub category: &'a [u8],
    pub message: Text<'a>,
    pub fields: Option<Fields<'a>>,
}
