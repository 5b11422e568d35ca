//! Narrowing a variable by the length of what is left to match, and by the linear conditions.
//!
//! The *size* of a variable is its value if it is a number, and its length if it is a word. A
//! *bound* is a linear form in the sizes that a condition keeps at 0 or above.

use std::ops::RangeInclusive;

use crate::base::width::saturated;
use crate::notation::setbuilder::values::Values;
use crate::notation::setbuilder::{Condition, Num, Piece, Test, Var};
use crate::presburger::Linear;

/// For the functions here that single out one variable, when none is to be.
pub(super) const NO_VARIABLE: Var = Var::MAX;

/// The bounds that together say the same as `condition`, or none if it is not linear in the sizes.
pub(super) fn bounds_of(condition: &Condition) -> Vec<Linear> {
    match condition {
        Condition::Test(Test::NonNegative(num)) => num.in_lengths().into_iter().collect(),
        Condition::Test(Test::Zero(num)) => match num.in_lengths() {
            Some(form) => vec![form.clone(), -form],
            None => Vec::new(),
        },
        _ => Vec::new(),
    }
}

/// The length of some pieces, as `fixed + factor · size` for the size of one open variable. The
/// arithmetic saturates, which does no harm, as no text is that long.
#[derive(Clone, Copy)]
pub(super) struct PatternLength {
    pub fixed: usize,
    factor: usize,
    /// Whether that is only a lower bound, to which other open variables or a square may add.
    pub may_be_more: bool,
}

impl PatternLength {
    const SIZE: Self = Self {
        factor: 1,
        ..Self::exactly(0)
    };
    const UNKNOWN: Self = Self {
        may_be_more: true,
        ..Self::exactly(0)
    };

    const fn exactly(fixed: usize) -> Self {
        Self {
            fixed,
            factor: 0,
            may_be_more: false,
        }
    }

    fn plus(self, other: Self) -> Self {
        Self {
            fixed: self.fixed.saturating_add(other.fixed),
            factor: self.factor.saturating_add(other.factor),
            may_be_more: self.may_be_more || other.may_be_more,
        }
    }

    /// (a + b·x)(c + d·x) = ac + (ad + bc)·x + bd·x², of which the last term is left out.
    fn times(self, other: Self) -> Self {
        let ad = self.fixed.saturating_mul(other.factor);
        let bc = self.factor.saturating_mul(other.fixed);
        let has_square = self.factor > 0 && other.factor > 0;
        Self {
            fixed: self.fixed.saturating_mul(other.fixed),
            factor: ad.saturating_add(bc),
            may_be_more: self.may_be_more || other.may_be_more || has_square,
        }
    }
}

/// The sizes from `low` to `high` that a variable may still have. `low` is never negative.
pub(super) struct SizeRange {
    low: i128,
    high: i128,
}

impl SizeRange {
    /// The sizes with which pieces of this `length` can fill `room` symbols.
    #[inline]
    pub fn filling(length: PatternLength, room: usize) -> Self {
        let spare = room as i128 - length.fixed as i128;
        let factor = length.factor as i128;
        let high = floor_div(spare, factor.max(1));
        if length.may_be_more || factor == 0 {
            return Self { low: 0, high };
        }
        // Nothing else can take up what is spare, so there is one size or none.
        let fits_exactly = high * factor == spare;
        let low = if fits_exactly { high } else { high + 1 };
        Self {
            low: low.max(0),
            high,
        }
    }

    /// Drops the sizes of `var` with which `bound` would surely be negative.
    #[inline]
    pub fn narrow(&mut self, var: Var, bound: &Linear, values: &Values) {
        let factor = bound.coefficient(var);
        if factor == 0 {
            return;
        }
        let Some(rest) = values.most(bound, var) else {
            return;
        };
        // This solves `factor · size + rest >= 0` for the size.
        if factor > 0 {
            self.low = self.low.max(-floor_div(rest, factor));
        } else {
            self.high = self.high.min(floor_div(rest, -factor));
        }
    }

    #[inline]
    pub fn sizes(self) -> RangeInclusive<usize> {
        if self.low > self.high {
            // This range is empty, and the ends themselves need not fit a `usize`.
            return RangeInclusive::new(1, 0);
        }
        self.low as usize..=self.high as usize
    }
}

/// Requires a positive `divisor`.
#[inline]
fn floor_div(number: i128, divisor: i128) -> i128 {
    // Dividing 128 bits is slow, and nearly all factors are 1.
    if divisor == 1 {
        number
    } else {
        number.div_euclid(divisor)
    }
}

impl Values {
    /// The size of `var`, unless it is open.
    #[inline]
    pub(super) fn size(&self, var: Var) -> Option<u64> {
        match &self.words[var] {
            Some(word) => Some(word.len() as u64),
            None => self.numbers[var].as_small().map(|value| value as u64),
        }
    }

    /// The length of `pieces` in terms of the size of `var`.
    pub(super) fn length(&self, pieces: &[Piece], var: Var) -> PatternLength {
        let size_of = |other: Var| match self.size(other) {
            Some(size) => PatternLength::exactly(saturated(size)),
            None if other == var => PatternLength::SIZE,
            None => PatternLength::UNKNOWN,
        };
        let mut sum = PatternLength::exactly(0);
        for piece in pieces {
            let length = match piece {
                Piece::Letters(word) => PatternLength::exactly(word.len()),
                Piece::Variable(used) => size_of(used.var),
                Piece::Power(body, exponent) => {
                    let count = if let Num::Var(count) = exponent {
                        size_of(*count)
                    } else if let Some(count) = exponent.as_constant() {
                        PatternLength::exactly(saturated(count.max(0)))
                    } else {
                        PatternLength::UNKNOWN
                    };
                    self.length(&body.0, var).times(count)
                }
            };
            sum = sum.plus(length);
        }
        sum
    }

    /// The most that `form` can be without its term in `var`, or `None` if there is no limit.
    pub(super) fn most(&self, form: &Linear, var: Var) -> Option<i128> {
        let mut sum = form.constant();
        for &(other, factor) in form.terms() {
            if other == var {
                continue;
            }
            match self.size(other) {
                Some(size) => sum += factor * i128::from(size),
                // An open variable that subtracts is at best 0.
                None if factor < 0 => {}
                None => return None,
            }
        }
        Some(sum)
    }
}
