//! Comparing the values of pumped numerals, as in val(1ʲ) = val(1ⁱ) + val(0).
//!
//! Such a value is a sum of a few terms c·Bᵉ with linear exponents. The term with the largest
//! exponent decides the sign unless another is within a few digits of it, and then the two merge.
//! So the sign is a formula about the exponents. The *gap* from one term to another is the first
//! one's exponent less the second's.

use crate::automata::Symbol;
use crate::base::{Budget, Exceeded, Limited};
use crate::presburger::{Formula, Linear};
use crate::proof::row::Row;

/// What is asked of a sum.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum SoughtSign {
    Zero,
    NonNegative,
}

impl SoughtSign {
    fn allows(self, number: i128) -> bool {
        match self {
            Self::Zero => number == 0,
            Self::NonNegative => number >= 0,
        }
    }
}

/// `coefficient`·B^`exponent`, in the base B of its sum.
#[derive(Clone)]
struct PowerTerm {
    coefficient: i128,
    exponent: Linear,
}

/// The terms add up to `scale` times the number that the sum stands for. The scale clears the
/// fractions, and it is positive, so it leaves the sign alone.
#[derive(Clone)]
pub(super) struct Sum {
    base: i128,
    scale: i128,
    terms: Vec<PowerTerm>,
}

impl Sum {
    pub fn new(base: u32, constant: i128) -> Self {
        let term = PowerTerm {
            coefficient: constant,
            exponent: Linear::default(),
        };
        Self {
            base: base.into(),
            scale: 1,
            terms: vec![term],
        }
    }

    /// Adds `factor` times the value of `row`. A letter that is no digit counts as 0. `None` if the
    /// numbers get too large.
    pub fn add_numeral(&mut self, factor: i128, row: &Row, digits: &[Option<u32>]) -> Option<()> {
        // A block v stands between the places `low` and `high`, counted from the right. As a
        // geometric series, it is worth val(v)·(B^high − B^low) / (B^|v| − 1).
        let mut low = Linear::default();
        for block in row.blocks.iter().rev() {
            let high = low.clone() + block.length();
            let value = self.value(&block.word, digits)?;
            let divisor = self.base.checked_pow(block.word.len() as u32)? - 1;
            if value != 0 && self.scale % divisor != 0 {
                self.rescale(divisor)?;
            }
            let multiple = factor.checked_mul(value)?;
            let coefficient = multiple.checked_mul(self.scale / divisor)?;
            self.terms.push(PowerTerm {
                coefficient,
                exponent: high.clone(),
            });
            self.terms.push(PowerTerm {
                coefficient: coefficient.checked_neg()?,
                exponent: low,
            });
            low = high;
        }
        Some(())
    }

    fn value(&self, word: &[Symbol], digits: &[Option<u32>]) -> Option<i128> {
        let mut value: i128 = 0;
        for &symbol in word {
            let digit = digits[symbol as usize].unwrap_or(0);
            value = value.checked_mul(self.base)?.checked_add(digit.into())?;
        }
        Some(value)
    }

    fn rescale(&mut self, factor: i128) -> Option<()> {
        self.scale = self.scale.checked_mul(factor)?;
        for term in &mut self.terms {
            term.coefficient = term.coefficient.checked_mul(factor)?;
        }
        Some(())
    }

    /// The indices of the terms other than `own`.
    fn others(&self, own: usize) -> impl Iterator<Item = usize> + use<> {
        (0..self.terms.len()).filter(move |&other| other != own)
    }

    fn gap(&self, high: usize, low: usize) -> Linear {
        self.terms[high].exponent.clone() - self.terms[low].exponent.clone()
    }

    /// The gap from term `high` to every other is at least `gap`.
    fn leads_by(&self, high: usize, gap: u32) -> Formula {
        let leads = |low| Formula::at_least(self.gap(high, low), i128::from(gap));
        Formula::all(self.others(high).map(leads))
    }

    /// A gap beyond which the leading term outweighs all the others together: B to any higher power
    /// exceeds the sizes of all the coefficients. Some coefficient must not be 0.
    fn widest_close_gap(&self) -> Option<u32> {
        let mut total: i128 = 0;
        for term in &self.terms {
            total = total.checked_add(term.coefficient.checked_abs()?)?;
        }
        Some(total.ilog(self.base))
    }

    /// The sum with term `high` folded into term `low`, whose exponent is `gap` less.
    fn merged(&self, high: usize, low: usize, gap: u32) -> Option<Self> {
        let shift = self.base.checked_pow(gap)?;
        let shifted = self.terms[high].coefficient.checked_mul(shift)?;
        let mut sum = self.clone();
        sum.terms[low].coefficient = shifted.checked_add(self.terms[low].coefficient)?;
        sum.terms.remove(high);
        Some(sum)
    }
}

/// The sum has the sign `sign`. An overflow ends the attempt, as running out of steps does.
pub(super) fn has_sign(sum: &Sum, sign: SoughtSign, budget: &Budget) -> Limited<Formula> {
    let mut sum = sum.clone();
    sum.terms.retain(|term| term.coefficient != 0);
    let count = sum.terms.len();
    budget.spend(200)?;
    budget.spend_product([200, count, count])?;

    // Terms of one sign cannot cancel.
    let first = sum.terms.first().map_or(0, |term| term.coefficient);
    let is_like_first = |term: &PowerTerm| term.coefficient.signum() == first.signum();
    if sum.terms.iter().all(is_like_first) {
        return Ok(Formula::from(sign.allows(first)));
    }
    // Two terms with a constant gap merge without a case distinction.
    for high in 0..count {
        for low in sum.others(high) {
            if let Some(gap) = sum.gap(high, low).as_constant()
                && let Ok(gap) = u32::try_from(gap)
            {
                let merged = sum.merged(high, low, gap).ok_or(Exceeded::Steps)?;
                return has_sign(&merged, sign, budget);
            }
        }
    }
    by_leading_term(&sum, sign, budget)
}

/// Cases on which term has the largest exponent, and on which comes next if that is close behind.
fn by_leading_term(sum: &Sum, sign: SoughtSign, budget: &Budget) -> Limited<Formula> {
    let close = sum.widest_close_gap().ok_or(Exceeded::Steps)?;
    let mut cases = Vec::new();
    for (high, term) in sum.terms.iter().enumerate() {
        let decides = sum.leads_by(high, close + 1);
        cases.push(decides & Formula::from(sign.allows(term.coefficient)));
        for low in sum.others(high) {
            for gap in 0..=close {
                let has_gap = Formula::equal(sum.gap(high, low), i128::from(gap));
                let comes_next = sum.leads_by(high, gap) & has_gap;
                if !comes_next.is(false) {
                    let merged = sum.merged(high, low, gap).ok_or(Exceeded::Steps)?;
                    cases.push(comes_next & has_sign(&merged, sign, budget)?);
                }
            }
        }
    }
    Ok(Formula::any(cases))
}
