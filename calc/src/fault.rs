//! Why a record's answer is `Error`.

use std::collections::TryReserveError;
use std::fmt;

use crate::Status;

#[derive(Clone, Debug)]
pub enum Fault {
    NegativeDifference,
    DivisionByZero,
    ZeroToTheZero,
    OperandOverflow,
    ResultOverflow,
    MalformedNumber(Excerpt),
    UnknownOperator(Excerpt),
    Incomplete,
    Library(abak::Error),
}

impl Fault {
    pub fn status(&self) -> Status {
        match self {
            Self::MalformedNumber(_) | Self::UnknownOperator(_) | Self::Incomplete => Status::Malformed,
            Self::Library(_) => Status::Failed,
            _ => Status::WellFormed,
        }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::NegativeDifference => f.write_str("the difference is negative"),
            Self::DivisionByZero => f.write_str("division by zero"),
            Self::ZeroToTheZero => f.write_str("0 to the power 0 is undefined"),
            Self::OperandOverflow => f.write_str("overflow: an operand has more digits than --max-digits allows"),
            Self::ResultOverflow => f.write_str("overflow: the result has more digits than --max-digits allows"),
            Self::MalformedNumber(token) => write!(f, "malformed number {token}: expected only the digits 0 to 9"),
            Self::UnknownOperator(token) => write!(f, "unknown operator {token}: expected one of + - * / ^ > < ="),
            Self::Incomplete => f.write_str("incomplete record: expected two numbers and an operator"),
            Self::Library(error) => error.fmt(f),
        }
    }
}

impl From<abak::Error> for Fault {
    fn from(error: abak::Error) -> Self {
        Self::Library(error)
    }
}

impl From<abak::ParseError> for Fault {
    fn from(error: abak::ParseError) -> Self {
        Self::Library(error.kind())
    }
}

impl From<TryReserveError> for Fault {
    fn from(_: TryReserveError) -> Self {
        Self::Library(abak::Error::OutOfMemory)
    }
}

/// The start of a token of any length, to quote in a message.
#[derive(Clone, Debug, Default)]
pub struct Excerpt {
    bytes: [u8; 30],
    len: u8,
    cut: bool,
}

impl Excerpt {
    pub fn extend(&mut self, bytes: impl IntoIterator<Item = u8>) {
        for byte in bytes {
            let Some(place) = self.bytes.get_mut(usize::from(self.len)) else {
                self.cut = true;
                return;
            };
            *place = byte;
            self.len += 1;
        }
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes[..self.len.into()]
    }
}

/// Quoted, with control characters escaped.
impl fmt::Display for Excerpt {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{:?}{}", String::from_utf8_lossy(self.bytes()), if self.cut { "..." } else { "" })
    }
}
