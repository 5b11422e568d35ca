//! Quotients, roots, logarithms, binomials and least common multiples, of ranges of integers.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};

use super::integer::Int;
use super::{Interval, Rounding};
use crate::base::limits::NUMBER_BITS;

impl Interval {
    pub(super) fn quotient(&self, divisor: &Self, rounding: Rounding) -> Option<Self> {
        if divisor.low.sign() < 0 {
            if divisor.high.sign() <= 0 {
                return self.negated().quotient(&divisor.negated(), rounding);
            }
            return Some(Self::between(None, None).perhaps_none());
        }
        if divisor.high.sign() == 0 {
            return None;
        }
        let least = divisor.low.clone().max(1.into());
        let most = &divisor.high;
        let for_low = if self.low.sign() >= 0 { most } else { &least };
        let for_high = if self.high.sign() >= 0 { &least } else { most };
        let range = Self::rounded(
            rounding,
            |way| divide(&self.low, for_low, way),
            |way| divide(&self.high, for_high, way),
        )?;
        let are_points = self.as_point().is_some() && divisor.as_point().is_some();
        let may_not_divide = rounding == Rounding::Exact && !are_points;
        Some(Self {
            partial: may_not_divide || divisor.low.sign() == 0,
            ..range
        })
    }

    pub(super) fn root(&self, index: &Self, rounding: Rounding) -> Option<Self> {
        let index = u32::try_from(index.as_small()?).ok().filter(|&k| k >= 1)?;
        self.under_inverse(0, rounding, |number| {
            let root = number.nth_root(index);
            let is_exact = root.pow(index) == *number;
            (root, is_exact)
        })
    }

    pub(super) fn logarithm(&self, base: &Self, rounding: Rounding) -> Option<Self> {
        let base = BigInt::from(base.as_small().filter(|&base| base >= 2)?);
        self.under_inverse(1, rounding, |number| {
            let exponent = floor_log(number, &base);
            (exponent.into(), base.pow(exponent) == *number)
        })
    }

    /// The image under a rising function that is defined from `first` on. `floor` gives its value
    /// rounded down, and whether that lost nothing.
    fn under_inverse(
        &self,
        first: i64,
        rounding: Rounding,
        floor: impl Fn(&BigInt) -> (BigInt, bool),
    ) -> Option<Self> {
        let first = Int::from(first);
        if self.high < first {
            return None;
        }
        let at = |number: &Int, way: Rounding| match number.as_big().as_ref().map(&floor) {
            Some((value, false)) if way == Rounding::Up => Int::from(value + 1),
            Some((value, _)) => value.into(),
            None => Int::Infinity,
        };
        let low = self.low.clone().max(first.clone());
        let range = Self::rounded(rounding, |way| at(&low, way), |way| at(&self.high, way))?;
        let may_not_be_whole = rounding == Rounding::Exact && self.as_point().is_none();
        Some(Self {
            partial: may_not_be_whole || self.low < first,
            ..range
        })
    }

    /// The integers that `rounding` makes of the real numbers between two ends.
    fn rounded(
        rounding: Rounding,
        low: impl Fn(Rounding) -> Int,
        high: impl Fn(Rounding) -> Int,
    ) -> Option<Self> {
        let (low, high) = match rounding {
            Rounding::Exact => (low(Rounding::Up), high(Rounding::Down)),
            _ => (low(rounding), high(rounding)),
        };
        (low <= high).then(|| Self::new(low, high))
    }

    pub(super) fn lcm(&self, other: &Self) -> Self {
        let a = self.abs();
        let b = other.abs();
        if let (Some(a), Some(b)) = (a.as_point(), b.as_point())
            && let (Some(a), Some(b)) = (a.as_big(), b.as_big())
        {
            return Self::exactly(a.lcm(&b).into());
        }
        let high = &a.high * &b.high;
        let may_be_zero = a.low.sign() == 0 || b.low.sign() == 0;
        let low = if may_be_zero {
            0.into()
        } else {
            a.low.max(b.low)
        };
        Self::new(low, high)
    }

    /// It never falls as either operand rises.
    pub(super) fn choose(&self, other: &Self) -> Self {
        let low = choose(&self.low, &other.low);
        if self.as_point().is_some() && other.as_point().is_some() {
            return Self::exactly(low);
        }
        Self::new(low, choose(&self.high, &other.high))
    }

    fn negated(&self) -> Self {
        Self::new(-&self.high, -&self.low)
    }

    fn perhaps_none(self) -> Self {
        Self {
            partial: true,
            ..self
        }
    }
}

/// `number` over a positive `divisor`, rounded up or else down. At most one of them is infinite.
fn divide(number: &Int, divisor: &Int, way: Rounding) -> Int {
    if way == Rounding::Up {
        return -&divide(&-number, divisor, Rounding::Down);
    }
    if let (Int::Small(a), Int::Small(b)) = (number, divisor) {
        return a.div_euclid(*b).into();
    }
    match (number.as_big(), divisor.as_big()) {
        (Some(a), Some(b)) => a.div_floor(&b).into(),
        (Some(a), None) => (-i64::from(a.is_negative())).into(),
        (None, _) => number.clone(),
    }
}

/// The greatest exponent whose power of `base` is at most `number`, which is positive.
fn floor_log(number: &BigInt, base: &BigInt) -> u32 {
    let mut fits = ((number.bits() - 1) / base.bits()) as u32;
    let mut too_large = ((number.bits() - 1) / (base.bits() - 1)) as u32 + 1;
    if base.magnitude().count_ones() == 1 {
        return too_large - 1;
    }
    while too_large - fits > 1 {
        let middle = fits.midpoint(too_large);
        if base.pow(middle) <= *number {
            fits = middle;
        } else {
            too_large = middle;
        }
    }
    fits
}

/// (a + b)! / (a! b!), or 0 if either is negative. It is infinity if it is too large to compute.
fn choose(a: &Int, b: &Int) -> Int {
    let fewer = a.min(b);
    let more = a.max(b);
    if fewer.sign() < 0 {
        return 0.into();
    }
    if fewer.sign() == 0 {
        return 1.into();
    }
    // Each of the factors below is at least 2.
    let count = fewer
        .as_small()
        .filter(|&count| count as u64 <= NUMBER_BITS);
    let (Some(count), Some(more)) = (count, more.as_big()) else {
        return Int::Infinity;
    };
    let mut ways = BigInt::one();
    for taken in 1..=count {
        ways = ways * (&more + taken) / taken;
        if ways.bits() > NUMBER_BITS {
            return Int::Infinity;
        }
    }
    ways.into()
}
