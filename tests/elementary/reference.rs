//! The functions by the plainest series on num-bigint, with far more bits than they could lose.

use abak::{Frac, Int};
use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

/// Arithmetic with this many bits after the point.
#[derive(Clone, Copy)]
struct Fixed(u64);

impl Fixed {
    fn one(self) -> BigInt {
        BigInt::one() << self.0
    }

    fn mul(self, a: &BigInt, b: &BigInt) -> BigInt {
        BigInt::from_biguint(a.sign() * b.sign(), (a.magnitude() * b.magnitude()) >> self.0)
    }

    fn div(self, a: &BigInt, b: &BigInt) -> BigInt {
        (a << self.0) / b
    }

    fn sqrt(self, a: &BigInt) -> BigInt {
        (a << self.0).sqrt()
    }

    /// `x^k / k!`, summed apart for each `k` modulo 4, after dividing `x` by a power of two, which is also returned.
    fn taylor(self, x: &BigInt) -> ([BigInt; 4], u64) {
        let halvings = (x.bits() + 30).saturating_sub(self.0);
        let (x, mut sums, mut term, mut k) = (x >> halvings, [BigInt::ZERO; 4], self.one(), 0);
        while !term.is_zero() {
            sums[k % 4] += &term;
            k += 1;
            term = self.mul(&term, &x) / k;
        }
        (sums, halvings)
    }

    fn exp(self, x: &BigInt) -> BigInt {
        let (sums, halvings) = self.taylor(x);
        (0..halvings).fold(sums.iter().sum(), |y, _| self.mul(&y, &y))
    }

    fn cos_sin(self, x: &BigInt) -> (BigInt, BigInt) {
        let ([a, b, c, d], halvings) = self.taylor(x);
        (0..halvings).fold((a - c, b - d), |(c, s), _| (self.mul(&(&c + &s), &(&c - &s)), self.mul(&c, &s) * 2))
    }

    /// `t + sign·t³/3 + t⁵/5 + …`.
    fn odd_series(self, mut t: BigInt, sign: i32) -> BigInt {
        let (step, mut sum, mut k) = (self.mul(&t, &t) * sign, BigInt::ZERO, 1u32);
        while !t.is_zero() {
            sum += &t / k;
            (t, k) = (self.mul(&t, &step), k + 2);
        }
        sum
    }

    fn ln(self, x: &BigInt) -> BigInt {
        let root = (0..24).fold(x.clone(), |x, _| self.sqrt(&x));
        self.odd_series(self.div(&(&root - self.one()), &(root + self.one())), 1) << 25
    }

    /// The angle of `(x, y)`, by bisecting it. One in the second quadrant is first turned by a right angle.
    fn angle(self, x: &BigInt, y: &BigInt) -> BigInt {
        if x.is_negative() {
            return self.angle(&BigInt::ZERO, &self.one()) + self.angle(y, &-x);
        }
        let x = (0..16).fold(x.clone(), |x, _| (&x * &x + y * y).sqrt() + x);
        self.odd_series(self.div(y, &x), -1) << 16
    }
}

/// The value to many more than `bits` places, and a bound on its error; `None` outside the domain.
pub fn evaluate(name: &str, x: &Frac, bits: u64) -> Option<(Frac, Frac)> {
    let [num, den] = [x.numerator(), x.denominator()].map(|part| part.to_string().parse::<BigInt>().unwrap());
    let height = num.bits().max(den.bits());
    let growth = if name == "exp" { 2 * x.abs().to_f64().unwrap() as u64 } else { 0 };
    let trusted = bits + height + 200;
    let fixed = Fixed(trusted + 2 * height + growth + 100);
    let (one, inverted) = (fixed.one(), matches!(name, "asec" | "acsc"));
    if num.is_zero() && (inverted || matches!(name, "cot" | "csc")) {
        return None;
    }
    let x = if inverted { fixed.div(&den, &num) } else { fixed.div(&num, &den) };
    let other_leg = || (x.abs() <= one).then(|| (&one * &one - &x * &x).sqrt());
    let ln = || x.is_positive().then(|| fixed.ln(&x));
    let value = match name {
        "sin" | "cos" | "tan" | "cot" | "sec" | "csc" => {
            let (cos, sin) = fixed.cos_sin(&x);
            match name {
                "sin" => sin,
                "cos" => cos,
                "tan" => fixed.div(&sin, &cos),
                "cot" => fixed.div(&cos, &sin),
                "sec" => fixed.div(&one, &cos),
                _ => fixed.div(&one, &sin),
            }
        }
        "asin" | "acsc" => fixed.angle(&other_leg()?, &x),
        "acos" | "asec" => fixed.angle(&x, &other_leg()?),
        "atan" => fixed.angle(&one, &x),
        "acot" => fixed.angle(&x, &one),
        "ln" => ln()?,
        "log2" | "log10" => fixed.div(&ln()?, &fixed.ln(&(&one * name[3..].parse::<u8>().unwrap()))),
        "exp" => fixed.exp(&x),
        _ => match name.strip_prefix("root").map_or(2, |degree| degree.parse::<u32>().unwrap()) {
            _ if x.is_zero() => x,
            degree if degree % 2 == 0 => fixed.exp(&(ln()? / degree)),
            degree => fixed.exp(&(fixed.ln(&x.abs()) / degree)) * x.signum(),
        },
    };
    let value: Int = value.to_string().parse().unwrap();
    Some((Frac::ratio(value, Int::from(1) << fixed.0), Frac::from(2).pow(-(trusted as i64))))
}
