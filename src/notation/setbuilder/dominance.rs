//! A lower bound for a difference such as 3ⁿ − 2ⁿ, of which its sides' ranges say nothing.
//!
//! If each step multiplies a by at least r ≥ 1 and b by at most r, then a′ − b′ ≥ r·(a − b). So
//! once a − b is not negative, it never falls.

use super::integer::Int;
use super::range::Leaves;
use super::{Binary, Interval, Num, Unary, members};

/// Factors are counted in thousandths.
const ONE: u128 = 1000;
/// A bound that holds from here on holds from any later point too, and is cheap to compute.
const LATEST_START: i64 = 256;

/// From some point on, a number is not negative, and each step multiplies it by a factor from
/// `least` to `most`. It never falls: `least` is at least 1.
#[derive(Clone, Copy)]
struct StepFactors {
    least: u128,
    most: Option<u128>,
}

impl StepFactors {
    const CONSTANT: Self = Self {
        least: ONE,
        most: Some(ONE),
    };

    /// From F(2) on, each Fibonacci number is from 3/2 to 2 times the one before.
    const FIBONACCI: Self = Self {
        least: 3 * ONE / 2,
        most: Some(2 * ONE),
    };

    fn exactly(factor: u128) -> Self {
        Self {
            least: factor * ONE,
            most: Some(factor * ONE),
        }
    }

    fn times(self, other: Self) -> Option<Self> {
        let most = self
            .most
            .zip(other.most)
            .and_then(|(a, b)| a.checked_mul(b));
        Some(Self {
            least: self.least.checked_mul(other.least)? / ONE,
            most: most.map(|most| most.div_ceil(ONE)),
        })
    }

    /// That of a power, which fails rather than take long.
    fn power(self, exponent: i64) -> Option<Self> {
        if !(0..64).contains(&exponent) {
            return None;
        }
        (0..exponent).try_fold(Self::CONSTANT, |power, _| power.times(self))
    }
}

impl Num {
    /// The least value of a difference in one variable, if it never falls in that variable's range.
    pub(super) fn least_of_difference(&self, leaves: &mut impl Leaves) -> Option<Int> {
        let vars = self.vars();
        if vars.count_ones() != 1 || !self.has_variables_alone() || self.is_polynomial() {
            return None;
        }
        let range = leaves.leaf(&Self::Var(members(vars).next()?))?;
        if range.low.sign() <= 0 || range.as_small().is_some() {
            return None;
        }
        let from = range
            .low
            .as_small()
            .unwrap_or(LATEST_START)
            .min(LATEST_START);
        self.step_factors(from)?;
        let least = self.least_at(from)?;
        leaves.worked(least.bits());
        Some(least)
    }

    /// Whether it has no length, count or value of a word.
    fn has_variables_alone(&self) -> bool {
        match self {
            Self::Constant(_) | Self::Var(_) => true,
            Self::Unary(_, inner) => inner.has_variables_alone(),
            Self::Binary(_, a, b) => a.has_variables_alone() && b.has_variables_alone(),
            _ => false,
        }
    }

    fn least_at(&self, value: i64) -> Option<Int> {
        Some(
            self.range(&mut |_: &Self| Some(Interval::point(value)))?
                .low,
        )
    }

    /// The factors of the steps from `from` on, which is positive.
    fn step_factors(&self, from: i64) -> Option<StepFactors> {
        match self {
            Self::Constant(value) => (value.sign() >= 0).then_some(StepFactors::CONSTANT),
            Self::Var(_) => Some(StepFactors {
                least: ONE,
                most: Some(ONE + ONE.div_ceil(from as u128)),
            }),
            Self::Unary(Unary::Factorial, index) => {
                index.stride(from)?;
                let least = ONE * (u128::try_from(index.at(from)?).ok()? + 1);
                Some(StepFactors { least, most: None })
            }
            Self::Unary(Unary::Fibonacci, index) if index.at(from)? >= 2 => {
                StepFactors::FIBONACCI.power(index.stride(from)?)
            }
            Self::Binary(Binary::Power, base, exponent) => match exponent.as_constant() {
                Some(count) => base.step_factors(from)?.power(count),
                None => {
                    let base = base.as_constant().filter(|&base| base >= 1)?;
                    StepFactors::exactly(base as u128).power(exponent.stride(from)?)
                }
            },
            Self::Binary(operator, a, b) => {
                let a = a.step_factors(from)?;
                let b = b.step_factors(from)?;
                match operator {
                    Binary::Multiply => a.times(b),
                    Binary::Add => Some(StepFactors {
                        least: a.least.min(b.least),
                        most: a.most.zip(b.most).map(|(a, b)| a.max(b)),
                    }),
                    Binary::Subtract if a.least >= b.most? && self.least_at(from)?.sign() >= 0 => {
                        Some(StepFactors { most: None, ..a })
                    }
                    _ => None,
                }
            }
            _ => None,
        }
    }

    /// By how much each step raises it, if it is linear, rises, and is not negative at `from`.
    fn stride(&self, from: i64) -> Option<i64> {
        let form = self.in_lengths()?;
        let &[(_, stride @ 1..)] = form.terms() else {
            return None;
        };
        (self.at(from)? >= 0).then_some(stride as i64)
    }
}
