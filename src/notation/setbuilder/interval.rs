//! Arithmetic on ranges of integers, and tests with three outcomes.
//!
//! One evaluator serves three needs: exact values are ranges of one number; a variable with no value yet is a wide range;
//! and a number too large to compute is a range without end, so `n < 9^9^9` is still answered exactly.

use std::ops::Not;

use super::integer::Int;
use super::{Binary, Num, Test, Unary};
use crate::base::limits::NUMBER_BITS;

/// Ordered so that "and" is the minimum and "or" the maximum.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Truth {
    False,
    Unknown,
    True,
}

impl From<bool> for Truth {
    fn from(truth: bool) -> Self {
        if truth { Self::True } else { Self::False }
    }
}

impl Not for Truth {
    type Output = Self;

    fn not(self) -> Self {
        if self == Self::Unknown {
            self
        } else {
            (self == Self::False).into()
        }
    }
}

impl Truth {
    fn given(surely: bool, surely_not: bool) -> Self {
        if surely || surely_not {
            surely.into()
        } else {
            Self::Unknown
        }
    }
}

/// The numbers from `low` to `high`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Interval {
    pub(super) low: Int,
    pub(super) high: Int,
    /// Whether there may be no value at all, as for `(n - 1)!` where n may be 0.
    pub(super) partial: bool,
}

impl Interval {
    #[inline]
    pub(super) fn new(low: Int, high: Int) -> Self {
        let is_huge = |bound: &Int| bound.bits() > NUMBER_BITS;
        let low = match low {
            Int::Infinity => Int::largest(),
            _ if is_huge(&low) => {
                [Int::MinusInfinity, Int::largest()][usize::from(low.sign() > 0)].clone()
            }
            _ => low,
        };
        let high = match high {
            Int::MinusInfinity => -&Int::largest(),
            _ if is_huge(&high) => {
                [-&Int::largest(), Int::Infinity][usize::from(high.sign() > 0)].clone()
            }
            _ => high,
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

    pub(super) fn exactly(value: Int) -> Self {
        Self::new(value.clone(), value)
    }

    /// An end that is `None` is open.
    pub fn between(low: Option<i64>, high: Option<i64>) -> Self {
        Self::new(
            low.map_or(Int::MinusInfinity, Int::Small),
            high.map_or(Int::Infinity, Int::Small),
        )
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

    #[inline]
    pub(super) fn as_point(&self) -> Option<&Int> {
        (self.low == self.high).then_some(&self.low)
    }

    pub fn as_small(&self) -> Option<i64> {
        self.as_point().filter(|_| !self.partial)?.as_small()
    }

    /// The part that is not negative, if there is one.
    pub(super) fn natural(self) -> Option<Self> {
        let partial = self.partial || self.low.sign() < 0;
        (self.high.sign() >= 0).then(|| Self {
            low: self.low.max(0.into()),
            high: self.high,
            partial,
        })
    }

    fn unary(self, operator: Unary) -> Option<Self> {
        let rising = |range: Self, f: fn(&Int) -> Int| Self {
            partial: range.partial,
            ..Self::new(f(&range.low), f(&range.high))
        };
        Some(match operator {
            Unary::Abs => {
                let low = self.low.clone().max(-&self.high).max(0.into());
                Self {
                    low,
                    high: self.high.max(-&self.low),
                    partial: self.partial,
                }
            }
            Unary::Factorial => rising(self.natural()?, Int::factorial),
            Unary::Fibonacci => rising(self.natural()?, Int::fibonacci),
        })
    }

    #[inline]
    pub(super) fn binary(self, operator: Binary, other: Self) -> Option<Self> {
        let other = if operator == Binary::Power {
            other.natural()?
        } else {
            other
        };
        let points = self.as_point().zip(other.as_point());
        let range = match (operator, points) {
            (Binary::Add, _) => Self::new(&self.low + &other.low, &self.high + &other.high),
            (Binary::Subtract, _) => {
                Self::new(&self.low + &-&other.high, &self.high + &-&other.low)
            }
            (Binary::Multiply, Some((a, b))) => Self::exactly(a * b),
            (Binary::Multiply, None) => {
                let [a, b] = [&self.low, &self.high]
                    .map(|factor| [factor * &other.low, factor * &other.high]);
                let mut corners = [a, b].concat();
                corners.sort_unstable();
                Self::new(corners[0].clone(), corners[3].clone())
            }
            (Binary::Remainder, Some((a, m))) => Self::exactly(a.remainder(m)),
            (Binary::Remainder, None) if self.low.sign() >= 0 && self.high < other.low => {
                self.clone()
            }
            (Binary::Remainder, None) if other.low.sign() > 0 => {
                Self::new(0.into(), &other.high + &(-1).into())
            }
            (Binary::Gcd, Some((a, b))) => Self::exactly(a.gcd(b)),
            (Binary::Gcd, None) => {
                let bounds = [&self, &other]
                    .into_iter()
                    .filter(|side| side.low.sign() > 0)
                    .map(|side| side.high.clone());
                Self::new(0.into(), bounds.min().unwrap_or(Int::Infinity))
            }
            (Binary::Power, _) if self.low.sign() >= 0 => {
                // 0⁰ = 1 > 0¹: a base of 0 is the one case where a larger exponent gives less.
                let power = |base: &Int, exponents: [&Int; 2]| {
                    base.power(exponents[usize::from(base.sign() == 0)])
                };
                Self::new(
                    power(&self.low, [&other.low, &other.high]),
                    power(&self.high, [&other.high, &other.low]),
                )
            }
            (Binary::Power, Some((base, exponent))) => {
                let size = (-base).power(exponent);
                Self::exactly(if exponent.remainder(&2.into()).sign() == 0 {
                    size
                } else {
                    -&size
                })
            }
            (Binary::Power, None) if other.as_small().is_some_and(|exponent| exponent % 2 == 0) => {
                self.clone()
                    .unary(Unary::Abs)?
                    .binary(operator, other.clone())?
            }
            (Binary::Power | Binary::Remainder, None) => {
                Self::new(Int::MinusInfinity, Int::Infinity)
            }
        };
        Some(Self {
            partial: self.partial || other.partial,
            ..range
        })
    }
}

/// Gives the range of a variable, a length, a count or a value; `None` if it has no value.
pub(crate) trait Leaves {
    fn leaf(&mut self, num: &Num) -> Option<Interval>;

    /// Hears of arithmetic on large numbers, which takes time.
    fn worked(&mut self, _bits: u64) {}
}

impl<F: FnMut(&Num) -> Option<Interval>> Leaves for F {
    fn leaf(&mut self, num: &Num) -> Option<Interval> {
        self(num)
    }
}

impl Num {
    /// A range that holds the value, whichever values in their ranges the leaves take.
    pub fn range(&self, leaves: &mut impl Leaves) -> Option<Interval> {
        let range = match self {
            Self::Constant(Int::Small(value)) => return Some(Interval::point(*value)),
            Self::Constant(value) => Interval::exactly(value.clone()),
            Self::Unary(operator, inner) => inner.range(leaves)?.unary(*operator)?,
            Self::Binary(operator, a, b) => a.range(leaves)?.binary(*operator, b.range(leaves)?)?,
            leaf => leaves.leaf(leaf)?,
        };
        leaves.worked(range.low.bits().max(range.high.bits()));
        Some(range)
    }

    /// Whether it has no value for some values of its variables, as far as its shape shows.
    pub(super) fn may_lack_value(&self) -> bool {
        let mut leaf = |leaf: &Self| {
            let mut partial = matches!(leaf, Self::Value { digits, .. } if digits.contains(&None));
            leaf.visit(&mut |part| {
                partial |= matches!(part, Self::Binary(Binary::Subtract, ..))
                    || part.as_constant().is_some_and(i64::is_negative)
            });
            Some(Interval {
                partial,
                ..Interval::at_least(0)
            })
        };
        self.range(&mut leaf).is_none_or(|range| range.partial)
    }

    /// The value when every variable is `value`, if it is known exactly and fits.
    pub fn at(&self, value: i64) -> Option<i64> {
        self.range(&mut |leaf: &Self| matches!(leaf, Self::Var(_)).then(|| Interval::point(value)))?
            .as_small()
    }
}

impl Test {
    pub fn truth(&self, leaves: &mut impl Leaves) -> Truth {
        let (Self::Zero(num) | Self::NonNegative(num) | Self::Prime(num) | Self::Divides(_, num)) =
            self;
        let Some(Interval {
            low,
            high,
            mut partial,
        }) = num.range(leaves)
        else {
            return Truth::False;
        };
        let is_zero = low.sign() == 0 && high.sign() == 0;
        let truth = match self {
            Self::Zero(_) => Truth::given(is_zero, low.sign() > 0 || high.sign() < 0),
            Self::NonNegative(_) => Truth::given(low.sign() >= 0, high.sign() < 0),
            Self::Prime(_) if low == high => {
                leaves.worked(
                    low.as_small()
                        .map_or(20_000, |value| if value > 0xffff { 2_000 } else { 0 }),
                );
                low.is_prime().map_or(Truth::Unknown, Truth::from)
            }
            Self::Prime(_) => Truth::given(false, high < 2.into()),
            Self::Divides(divisor, _) => {
                let Some(divisor) = divisor.range(leaves) else {
                    return Truth::False;
                };
                partial |= divisor.partial;
                match divisor.as_point() {
                    Some(Int::Small(1)) => Truth::True,
                    Some(divisor) if low == high => (low.remainder(divisor).sign() == 0).into(),
                    _ => Truth::given(
                        is_zero,
                        low.sign() > 0 && divisor.low > high
                            || high.sign() < 0 && divisor.low > -&low,
                    ),
                }
            }
        };
        if partial {
            truth.min(Truth::Unknown)
        } else {
            truth
        }
    }
}
