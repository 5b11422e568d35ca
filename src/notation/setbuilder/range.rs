//! The range of a number and the truth of a test, from the ranges of their leaves.
//!
//! One evaluator serves three needs: exact values are ranges of one number; a variable with no
//! value yet is a wide range; and a number too large to compute is a range without end, so
//! `n < 9^9^9` is still answered exactly.

use super::integer::{Int, MILLER_RABIN_MOST_BITS};
use super::{Binary, Interval, Num, Test, Truth};
use crate::base::Budget;
use crate::base::limits::NUMBER_BITS;

/// Up to here, testing for a prime costs no more than any other operation.
const CHEAP_PRIME_LIMIT: i64 = 0xffff;
/// Testing a larger number that fits a machine word counts as arithmetic on this many bits.
const SMALL_PRIME_TEST_BITS: u64 = 2_000;
/// The same for a number that does not fit.
const BIG_PRIME_TEST_BITS: u64 = 20_000;
/// Or as this many for each bit of the number, if that is more.
const PRIME_TEST_BITS_PER_BIT: u64 = 100;
/// A gcd takes as long as a product of numbers that are this many times as long.
const GCD_BITS_PER_BIT: u64 = 8;
/// The steps for an operation on small numbers.
const OPERATION_STEPS: usize = 12;

/// The steps for an operation on numbers of so many bits.
#[inline]
pub(super) fn steps_for(bits: u64) -> usize {
    // Multiplying takes time that is quadratic in the number of 64-bit words.
    OPERATION_STEPS + (bits + bits * bits / (64 * 64)) as usize
}

/// Gives the range of a variable, a length, a count or a value; `None` if it has no value.
pub(crate) trait Leaves {
    fn leaf(&mut self, num: &Num) -> Option<Interval>;

    /// Hears of each operation and the size of its result, as large numbers take time.
    fn worked(&mut self, _bits: u64) {}
}

impl<F: FnMut(&Num) -> Option<Interval>> Leaves for F {
    fn leaf(&mut self, num: &Num) -> Option<Interval> {
        self(num)
    }
}

/// Leaves that count the steps of the arithmetic on them.
struct Metered<F> {
    leaves: F,
    steps: usize,
}

impl<F: Leaves> Leaves for Metered<F> {
    fn leaf(&mut self, num: &Num) -> Option<Interval> {
        self.leaves.leaf(num)
    }

    fn worked(&mut self, bits: u64) {
        self.steps = self.steps.saturating_add(steps_for(bits));
    }
}

impl Num {
    /// A range that holds the value, whichever values in their ranges the leaves take. `None` if
    /// there is surely no value.
    pub fn range(&self, leaves: &mut impl Leaves) -> Option<Interval> {
        let range = match self {
            Self::Constant(Int::Small(value)) => return Some(Interval::point(*value)),
            Self::Constant(value) => Interval::exactly(value.clone()),
            Self::Unary(operator, inner) => inner.range(leaves)?.unary(*operator)?,
            Self::Binary(operator, left, right) => {
                let left = left.range(leaves)?;
                let right = right.range(leaves)?;
                let hidden = hidden_bits(*operator, &left, &right);
                if hidden > 0 {
                    leaves.worked(hidden);
                }
                let mut range = left.binary(*operator, right)?;
                if *operator == Binary::Subtract
                    && range.low.sign() < 0
                    && range.low != range.high
                    && let Some(least) = self.least_of_difference(leaves)
                {
                    range.low = least;
                }
                range
            }
            leaf => leaves.leaf(leaf)?,
        };
        leaves.worked(range.low.bits().max(range.high.bits()));
        Some(range)
    }

    /// Whether it has no value for some values of its variables, as far as its shape shows.
    pub(super) fn may_lack_value(&self) -> bool {
        let mut any_natural = |leaf: &Self| {
            Some(Interval {
                partial: leaf_may_lack_value(leaf),
                ..Interval::at_least(0)
            })
        };
        self.range(&mut any_natural)
            .is_none_or(|range| range.partial)
    }

    /// The value when every variable is `value`, if it is known exactly and fits.
    pub fn at(&self, value: i64) -> Option<i64> {
        let mut leaves = |leaf: &Self| match leaf {
            Self::Var(_) => Some(Interval::point(value)),
            _ => None,
        };
        self.range(&mut leaves)?.as_small()
    }
}

/// The work of an operation that its result does not show: a gcd is small, and a power that turns
/// out too large is dropped.
#[inline]
fn hidden_bits(operator: Binary, left: &Interval, right: &Interval) -> u64 {
    match (operator, &left.high, &right.high) {
        (Binary::Gcd | Binary::Lcm, a, b) => GCD_BITS_PER_BIT * a.bits().min(b.bits()),
        (Binary::Divide(_) | Binary::Root(_) | Binary::Log(_), a, _) => {
            a.bits().max(left.low.bits())
        }
        (Binary::Power, Int::Small(base @ 2..), Int::Small(exponent @ 0..)) => {
            let least_bits = u64::from(base.ilog2()).saturating_mul(*exponent as u64);
            let may_be_dropped = (NUMBER_BITS / 2..=NUMBER_BITS).contains(&least_bits);
            if may_be_dropped { least_bits } else { 0 }
        }
        _ => 0,
    }
}

/// Whether the leaf's word may have a letter that is no digit, or an exponent that is negative.
fn leaf_may_lack_value(leaf: &Num) -> bool {
    let mut has_non_digit = false;
    let mut has_negative_constant = false;
    let mut may_be_no_integer = false;
    leaf.visit(&mut |part| {
        has_non_digit |= matches!(part, Num::Value { digits, .. } if digits.contains(&None));
        has_negative_constant |= part.as_constant().is_some_and(i64::is_negative);
        may_be_no_integer |= matches!(part, Num::Binary(op, ..) if op.rounding().is_some());
    });
    has_non_digit
        || has_negative_constant
        || may_be_no_integer
        || leaf.has_operator(Binary::Subtract)
}

impl Test {
    /// [`Self::truth`], with the arithmetic charged to `budget`. Once that is used up, nothing is
    /// computed and nothing is known.
    pub fn charged_truth(&self, budget: &Budget, leaves: impl Leaves) -> Truth {
        if budget.steps_left() == 0 {
            return Truth::Unknown;
        }
        let mut metered = Metered { leaves, steps: 0 };
        let truth = self.truth(&mut metered);
        budget
            .spend(metered.steps)
            .map_or(Truth::Unknown, |()| truth)
    }

    /// True or false if the test is so whichever values in their ranges the leaves take.
    pub fn truth(&self, leaves: &mut impl Leaves) -> Truth {
        let (Self::Zero(num) | Self::NonNegative(num) | Self::Prime(num) | Self::Divides(_, num)) =
            self;
        let Some(range) = num.range(leaves) else {
            return Truth::False;
        };
        let mut partial = range.partial;
        let truth = match self {
            Self::Zero(_) => is_zero(&range),
            Self::NonNegative(_) => is_non_negative(&range),
            Self::Prime(_) => match range.as_point() {
                Some(value) => {
                    leaves.worked(prime_test_bits(value));
                    value.is_prime().map_or(Truth::Unknown, Truth::from)
                }
                None if range.high < 2.into() => Truth::False,
                None => Truth::Unknown,
            },
            Self::Divides(divisor, _) => {
                let Some(divisor) = divisor.range(leaves) else {
                    return Truth::False;
                };
                partial |= divisor.partial;
                divides(&divisor, &range)
            }
        };
        // The test fails where a number has no value, so then it is not surely true.
        if partial {
            truth.min(Truth::Unknown)
        } else {
            truth
        }
    }
}

#[inline]
fn is_zero(range: &Interval) -> Truth {
    if range.low.sign() == 0 && range.high.sign() == 0 {
        Truth::True
    } else if range.low.sign() > 0 || range.high.sign() < 0 {
        Truth::False
    } else {
        Truth::Unknown
    }
}

#[inline]
fn is_non_negative(range: &Interval) -> Truth {
    if range.low.sign() >= 0 {
        Truth::True
    } else if range.high.sign() < 0 {
        Truth::False
    } else {
        Truth::Unknown
    }
}

#[inline]
fn divides(divisor: &Interval, range: &Interval) -> Truth {
    match (divisor.as_point(), range.as_point()) {
        (Some(Int::Small(1)), _) => return Truth::True,
        (Some(divisor), Some(value)) => return (value.remainder(divisor).sign() == 0).into(),
        _ => {}
    }
    if is_zero(range) == Truth::True {
        return Truth::True;
    }
    // No multiple but 0 is nearer to 0 than the divisor is.
    let is_too_small = (range.low.sign() > 0 && divisor.low > range.high)
        || (range.high.sign() < 0 && divisor.low > -&range.low);
    if is_too_small {
        Truth::False
    } else {
        Truth::Unknown
    }
}

fn prime_test_bits(value: &Int) -> u64 {
    match value.as_small() {
        Some(..=CHEAP_PRIME_LIMIT) => 0,
        Some(_) => SMALL_PRIME_TEST_BITS,
        None => BIG_PRIME_TEST_BITS
            .max(PRIME_TEST_BITS_PER_BIT * value.bits().min(MILLER_RABIN_MOST_BITS)),
    }
}
