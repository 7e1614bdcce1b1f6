//! The answer to one record.

use std::cmp::Ordering;

use abak::{DivAlgorithm, Int, Itself, MulAlgorithm};

use crate::fault::Fault;
use crate::{Options, decimal, overflow};

#[derive(Clone, Copy, Debug)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Compare(Ordering),
}

impl Operator {
    pub fn parse(token: &[u8]) -> Option<Self> {
        Some(match token {
            b"+" => Self::Add,
            b"-" => Self::Subtract,
            b"*" => Self::Multiply,
            b"/" => Self::Divide,
            b"^" => Self::Power,
            b">" => Self::Compare(Ordering::Greater),
            b"<" => Self::Compare(Ordering::Less),
            b"=" => Self::Compare(Ordering::Equal),
            _ => return None,
        })
    }
}

/// Keeps its numbers and its text from record to record, so that they seldom allocate.
#[derive(Default)]
pub struct Evaluator {
    options: Options,
    left: Int,
    right: Int,
    result: Int,
    text: Vec<u8>,
}

impl Evaluator {
    pub fn new(options: Options) -> Self {
        Self { options, ..Self::default() }
    }

    /// The text to print.
    pub fn evaluate(&mut self, a: &[u8], b: &[u8], operator: Operator) -> Result<&[u8], Fault> {
        let max_digits = self.options.max_digits;
        let digits = match operator {
            Operator::Compare(order) => return Ok(if decimal::compare(a, b) == order { b"true" } else { b"false" }),
            Operator::Add => decimal::add(&mut self.text, a, b)?,
            Operator::Subtract if decimal::compare(a, b).is_lt() => return Err(Fault::NegativeDifference),
            Operator::Subtract => decimal::sub(&mut self.text, a, b)?,
            Operator::Multiply => self.multiply(a, b)?,
            Operator::Divide => self.divide(a, b)?,
            Operator::Power => self.power(a, b)?,
        };
        if digits.len() > max_digits {
            return Err(Fault::ResultOverflow);
        }
        Ok(if digits.is_empty() { b"0" } else { digits })
    }

    fn multiply(&mut self, a: &[u8], b: &[u8]) -> Result<&[u8], Fault> {
        if a.is_empty() || b.is_empty() {
            return Ok(b"");
        }
        overflow::check_product(a, b, self.options.max_digits)?;
        self.load(a, b)?;
        self.result.set_mul_with(&self.left, &self.right, self.options.mul)?;
        self.print()
    }

    fn divide(&mut self, a: &[u8], b: &[u8]) -> Result<&[u8], Fault> {
        if b.is_empty() {
            return Err(Fault::DivisionByZero);
        }
        if a.len() < b.len() {
            return Ok(b"");
        }
        self.load(a, b)?;
        match self.options.div {
            DivAlgorithm::Auto => self.result.set_div(&self.left, &self.right)?,
            forced => self.result.set_div_rem_with(&mut Int::new(), &self.left, &self.right, forced)?,
        }
        self.print()
    }

    fn power(&mut self, base: &[u8], exponent: &[u8]) -> Result<&[u8], Fault> {
        match (base, exponent) {
            (b"", b"") => return Err(Fault::ZeroToTheZero),
            (b"", _) => return Ok(b""),
            (b"1", _) | (_, b"") => return Ok(b"1"),
            _ => {}
        }
        let exponent = exponent
            .iter()
            .try_fold(0u64, |value, digit| value.checked_mul(10)?.checked_add(u64::from(digit - b'0')))
            .ok_or(Fault::ResultOverflow)?;
        overflow::check_power(base, exponent, self.options.max_digits)?;
        self.left.set_str(base, 10)?;
        match self.options.mul {
            MulAlgorithm::Auto => self.result.set_pow(&self.left, exponent)?,
            forced => {
                self.result.set(&self.left)?;
                for bit in (0..exponent.ilog2()).rev() {
                    self.result.set_mul_with(Itself, Itself, forced)?;
                    if exponent >> bit & 1 == 1 {
                        self.result.set_mul_with(Itself, &self.left, forced)?;
                    }
                }
            }
        }
        self.print()
    }

    fn load(&mut self, a: &[u8], b: &[u8]) -> Result<(), Fault> {
        self.left.set_str(a, 10)?;
        Ok(self.right.set_str(b, 10)?)
    }

    fn print(&mut self) -> Result<&[u8], Fault> {
        let text = decimal::room(&mut self.text, self.result.text_length_bound(10)?)?;
        let len = self.result.write_text(text, 10)?;
        Ok(&text[..len])
    }
}
