//! Elementary functions of a fraction, to any accuracy.
//!
//! # Why a result is right
//!
//! 1. A [`Function`] first names its value exactly if that is rational. By the theorems of Lindemann and of Gelfond
//!    and Schneider, and by unique factorization for roots, the few cases that it looks for are all there are.
//! 2. Otherwise it encloses the value in a [`Ball`]: a midpoint and a radius that is a proven bound. Every rounding
//!    and every tail of a series is added to the radius, either by the ball's own arithmetic or by an argument written
//!    beside the code. The choice of precision, of algorithm and of thresholds affects only how small the ball is.
//! 3. `rounding` accepts a ball only when all of it rounds to one point of the grid asked for, and else raises the
//!    precision (Ziv's strategy). An irrational value is on no boundary, so that ends. The answer is then the true
//!    value's own rounding, which depends on neither target nor features.
//!
//! # How it is fast
//!
//! | precision | argument | method |
//! |---|---|---|
//! | up to 4,160 bits, with `tables` | any | `tabled`: reduction by shifts and adds, then a short `series` |
//! | higher, with `fft` | short | `splitting`: the series summed exactly by binary splitting |
//! | higher | any | `doubling`: halve the argument, sum a `series`, double back |
//! | very high, with `fft` | any | the same after the leading bits are split off in growing chunks (bit-burst) |
//!
//! Beyond the tables, the logarithm and the arc tangent invert the exponential and the rotation (`inverse`).

mod arc;
mod ball;
mod constants;
mod costs;
mod doubling;
mod exp;
mod fixed;
mod interval;
mod inverse;
mod log;
mod methods;
mod root;
mod rounding;
mod series;
mod splitting;
#[cfg(feature = "tables")]
mod tabled;
#[cfg(feature = "tables")]
mod tables;
#[cfg(test)]
mod tests;
mod trig;

use ball::Ball;

use crate::frac::operand::Ratio;
use crate::int::Temp;
use crate::limbs::BITS;
use crate::memory::MemoryRef;
use crate::{Error, MAX_BITS};

/// The highest working precision. Intermediate numbers are several times as long.
const MAX_PRECISION: u64 = MAX_BITS / 16;

/// A real function of a fraction.
trait Function {
    /// Refuses an `x` outside the domain. Sets `value`, which starts as 0/1, and says so if the result is rational.
    fn exact(&self, x: Ratio, value: &mut [Temp; 2]) -> Result<bool, Error>;

    /// Encloses an irrational result, with a radius of not much more than `2^-work.bits` if it can.
    fn enclose<'a>(&self, x: Ratio, work: Work<'a>) -> Outcome<Ball<'a>>;
}

/// Why there is no ball.
#[derive(Clone, Copy, Debug)]
enum Stop {
    Failed(Error),
    /// The precision is too low to go on, as when a divisor's ball holds zero.
    Imprecise,
    /// The value is positive and below `2^-bits`, perhaps by more than any precision could show.
    Vanishing,
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

type Outcome<T> = Result<T, Stop>;

/// The precision to work at, and where memory comes from.
#[derive(Clone, Copy)]
struct Work<'a> {
    bits: u64,
    memory: MemoryRef<'a>,
}

impl<'a> Work<'a> {
    fn at(self, bits: u64) -> Self {
        Self { bits, ..self }
    }

    fn more(self, bits: u64) -> Self {
        self.at(self.bits + bits)
    }

    /// With room for what a long chain of ball operations loses.
    fn guarded(self) -> Self {
        self.more(32)
    }

    fn checked(self) -> Result<Self, Error> {
        if self.bits <= MAX_PRECISION { Ok(self) } else { Err(Error::TooLarge) }
    }

    /// The limbs after the point of a fixed-point number.
    fn limbs(self) -> usize {
        self.bits.div_ceil(BITS.into()) as usize
    }

    #[cfg_attr(compact, inline(never))]
    fn temp(self) -> Temp<'a> {
        Temp::new_in(self.memory)
    }
}

/// The number of bits in `value`.
fn width(value: u64) -> u64 {
    (u64::BITS - value.leading_zeros()).into()
}
