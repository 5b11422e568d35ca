//! Arithmetic on ranges of integers.
//!
//! Each operation gives a range that holds every result that numbers from its operands can give.
//! It may hold more, but on two *points*, which are ranges of one number, it is exact unless the
//! result is too large to compute. An operation gives `None` if there is surely no result.

use super::integer::Int;
use super::{Binary, Unary};
use crate::base::limits::NUMBER_BITS;

/// The numbers from `low` to `high`. Invariant: `low` is not +∞, and `high` is not −∞.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Interval {
    pub low: Int,
    pub(super) high: Int,
    /// Whether there may be no value at all, as for `(n - 1)!` where n may be 0.
    pub(super) partial: bool,
}

impl Interval {
    /// An end that is too large to compute with is moved outwards, so no number is lost.
    #[inline]
    pub(super) fn new(low: Int, high: Int) -> Self {
        let is_huge = |bound: &Int| bound.bits() > NUMBER_BITS;
        let low = match low {
            Int::Infinity => Int::largest(),
            _ if !is_huge(&low) => low,
            _ if low.sign() > 0 => Int::largest(),
            _ => Int::MinusInfinity,
        };
        let high = match high {
            Int::MinusInfinity => -&Int::largest(),
            _ if !is_huge(&high) => high,
            _ if high.sign() > 0 => Int::Infinity,
            _ => -&Int::largest(),
        };
        Self {
            low,
            high,
            partial: false,
        }
    }

    #[inline]
    pub fn point(value: i64) -> Self {
        Self {
            low: value.into(),
            high: value.into(),
            partial: false,
        }
    }

    /// The point `value`, or a range without end if that is too large.
    pub(super) fn exactly(value: Int) -> Self {
        Self::new(value.clone(), value)
    }

    /// An end that is `None` is open.
    pub fn between(low: Option<i64>, high: Option<i64>) -> Self {
        let low = low.map_or(Int::MinusInfinity, Int::Small);
        let high = high.map_or(Int::Infinity, Int::Small);
        Self::new(low, high)
    }

    pub fn at_least(low: i64) -> Self {
        Self::new(low.into(), Int::Infinity)
    }

    /// Any natural number, or none.
    pub fn unknown() -> Self {
        Self {
            partial: true,
            ..Self::at_least(0)
        }
    }

    fn all_integers() -> Self {
        Self::new(Int::MinusInfinity, Int::Infinity)
    }

    /// The only number in the range, though there may still be no value.
    #[inline]
    pub(super) fn as_point(&self) -> Option<&Int> {
        (self.low == self.high).then_some(&self.low)
    }

    /// The value, if there surely is one, it is known, and it fits.
    pub fn as_small(&self) -> Option<i64> {
        if self.partial {
            return None;
        }
        self.as_point()?.as_small()
    }

    /// The part that is not negative, if there is one.
    pub fn natural(self) -> Option<Self> {
        if self.high.sign() < 0 {
            return None;
        }
        Some(Self {
            partial: self.partial || self.low.sign() < 0,
            low: self.low.max(0.into()),
            high: self.high,
        })
    }

    pub(super) fn unary(self, operator: Unary) -> Option<Self> {
        match operator {
            Unary::Abs => Some(self.abs()),
            Unary::Factorial => Some(self.natural()?.under_rising(Int::factorial)),
            Unary::Fibonacci => Some(self.natural()?.under_rising(Int::fibonacci)),
        }
    }

    pub(super) fn abs(&self) -> Self {
        Self {
            low: self.low.clone().max(-&self.high).max(0.into()),
            high: self.high.clone().max(-&self.low),
            partial: self.partial,
        }
    }

    /// The image under a function that never falls.
    fn under_rising(&self, function: fn(&Int) -> Int) -> Self {
        let low = function(&self.low);
        let high = match self.as_point() {
            Some(_) => low.clone(),
            None => function(&self.high),
        };
        Self {
            partial: self.partial,
            ..Self::new(low, high)
        }
    }

    #[inline]
    pub(super) fn binary(self, operator: Binary, mut other: Self) -> Option<Self> {
        if operator == Binary::Power {
            // A power with a negative exponent has no value.
            other = other.natural()?;
        }
        // These take both operands to have values.
        let range = match operator {
            Binary::Add => Self::new(&self.low + &other.low, &self.high + &other.high),
            Binary::Subtract => Self::new(&self.low + &-&other.high, &self.high + &-&other.low),
            Binary::Multiply => self.product(&other),
            Binary::Remainder => self.remainder(&other),
            Binary::Gcd => self.gcd(&other),
            Binary::Power => self.power(&other),
            Binary::Lcm => self.lcm(&other),
            Binary::Min => Self::new(self.low.min(other.low), self.high.min(other.high)),
            Binary::Max => Self::new(self.low.max(other.low), self.high.max(other.high)),
            Binary::Choose => self.choose(&other),
            Binary::Divide(rounding) => self.quotient(&other, rounding)?,
            Binary::Root(rounding) => self.root(&other, rounding)?,
            Binary::Log(rounding) => self.logarithm(&other, rounding)?,
        };
        Some(Self {
            partial: self.partial || other.partial || range.partial,
            ..range
        })
    }

    #[inline]
    fn product(&self, other: &Self) -> Self {
        if let (Some(a), Some(b)) = (self.as_point(), other.as_point()) {
            return Self::exactly(a * b);
        }
        let mut corners = [
            &self.low * &other.low,
            &self.low * &other.high,
            &self.high * &other.low,
            &self.high * &other.high,
        ];
        corners.sort_unstable();
        let [least, _, _, greatest] = corners;
        Self::new(least, greatest)
    }

    #[inline]
    fn remainder(&self, modulus: &Self) -> Self {
        if let (Some(number), Some(modulus)) = (self.as_point(), modulus.as_point()) {
            return Self::exactly(number.remainder(modulus));
        }
        if self.low.sign() >= 0 && self.high < modulus.low {
            return self.clone();
        }
        if modulus.low.sign() > 0 {
            return Self::new(0.into(), &modulus.high + &Int::Small(-1));
        }
        Self::all_integers()
    }

    fn gcd(&self, other: &Self) -> Self {
        if let (Some(a), Some(b)) = (self.as_point(), other.as_point()) {
            return Self::exactly(a.gcd(b));
        }
        // No divisor of a positive number is larger than it.
        let mut high = Int::Infinity;
        for side in [self, other] {
            if side.low.sign() > 0 {
                high = high.min(side.high.clone());
            }
        }
        Self::new(0.into(), high)
    }

    /// Requires that `exponent` has no negative numbers.
    fn power(&self, exponent: &Self) -> Self {
        if self.low.sign() >= 0 {
            return self.natural_power(exponent);
        }
        if let (Some(base), Some(exponent)) = (self.as_point(), exponent.as_point()) {
            let size = (-base).power(exponent);
            let is_even = exponent.remainder(&2.into()).sign() == 0;
            return Self::exactly(if is_even { size } else { -&size });
        }
        if exponent.as_small().is_some_and(|value| value % 2 == 0) {
            return self.abs().natural_power(exponent);
        }
        Self::all_integers()
    }

    /// Requires that neither range has negative numbers.
    fn natural_power(&self, exponent: &Self) -> Self {
        // 0⁰ = 1 > 0¹: a base of 0 is the one case where a larger exponent gives less.
        let low = match self.low.sign() {
            0 => self.low.power(&exponent.high),
            _ => self.low.power(&exponent.low),
        };
        let high = match self.high.sign() {
            0 => self.high.power(&exponent.low),
            _ => self.high.power(&exponent.high),
        };
        Self::new(low, high)
    }
}
