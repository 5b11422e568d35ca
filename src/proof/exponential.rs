//! Comparing the values of pumped numerals, as in val(1ʲ) = val(1ⁱ) + val(0).
//!
//! Such a value is a sum of a few terms c·Bᵉ with linear exponents. The term with the largest exponent decides the sign
//! unless another is within a few digits of it, and then the two merge. So the sign is a formula about the exponents.

use super::row::Row;
use crate::base::{Budget, Exceeded, Limited};
use crate::presburger::{Formula, Linear};

/// `Σ c·baseᵉ` over the terms `(c, e)`: a positive multiple, `scale`, of the number that it stands for.
#[derive(Clone)]
pub(super) struct Sum {
    base: i128,
    scale: i128,
    terms: Vec<(i128, Linear)>,
}

impl Sum {
    pub fn new(base: u32, constant: i128) -> Self {
        Self {
            base: base.into(),
            scale: 1,
            terms: vec![(constant, Linear::default())],
        }
    }

    /// Adds `factor` times the value of `row`. A letter that is no digit counts as 0. `None` if the numbers get too large.
    pub fn add_numeral(&mut self, factor: i128, row: &Row, digits: &[Option<u32>]) -> Option<()> {
        let mut after = Linear::default();
        for block in row.0.iter().rev() {
            let digit = |symbol: &u32| i128::from(digits[*symbol as usize].unwrap_or(0));
            let value = block.word.iter().try_fold(0i128, |value, symbol| {
                value.checked_mul(self.base)?.checked_add(digit(symbol))
            })?;
            let before = after.clone() + block.count.clone() * block.word.len() as i128;
            // A geometric series: v repeated is worth val(v)·(B^before − B^after) / (B^|v| − 1).
            let divisor = self.base.checked_pow(block.word.len() as u32)? - 1;
            if value != 0 && self.scale % divisor != 0 {
                self.scale = self.scale.checked_mul(divisor)?;
                self.terms.iter_mut().try_for_each(|term| {
                    term.0.checked_mul(divisor).map(|scaled| term.0 = scaled)
                })?;
            }
            let coefficient = factor
                .checked_mul(value)?
                .checked_mul(self.scale / divisor)?;
            self.terms
                .extend([(coefficient, before.clone()), (-coefficient, after)]);
            after = before;
        }
        Some(())
    }

    /// The sum with term `high` folded into term `low`, whose exponent is `gap` less.
    fn merged(&self, high: usize, low: usize, gap: u32) -> Option<Self> {
        let mut sum = self.clone();
        sum.terms[low].0 = self.terms[high]
            .0
            .checked_mul(self.base.checked_pow(gap)?)?
            .checked_add(self.terms[low].0)?;
        sum.terms.remove(high);
        Some(sum)
    }
}

/// The sum is zero, or if `or_positive` is set, zero or more.
pub(super) fn has_sign(sum: &Sum, or_positive: bool, budget: &Budget) -> Limited<Formula> {
    let mut sum = sum.clone();
    sum.terms.retain(|term| term.0 != 0);
    let terms = &sum.terms;
    budget.spend(200 * (1 + terms.len() * terms.len()))?;
    if terms.iter().all(|term| term.0 > 0) || terms.iter().all(|term| term.0 < 0) {
        return Ok(terms
            .first()
            .is_none_or(|term| or_positive && term.0 > 0)
            .into());
    }
    let gap = |high: usize, low: usize| terms[high].1.clone() - terms[low].1.clone();
    let merged = |high: usize, low: usize, gap: u32| {
        has_sign(
            &sum.merged(high, low, gap).ok_or(Exceeded::Steps)?,
            or_positive,
            budget,
        )
    };
    let pairs =
        itertools::iproduct!(0..terms.len(), 0..terms.len()).filter(|(high, low)| high != low);
    if let Some((high, low, gap)) = pairs.clone().find_map(|(high, low)| {
        Some((
            high,
            low,
            u32::try_from(gap(high, low).as_constant()?).ok()?,
        ))
    }) {
        return merged(high, low, gap);
    }
    let total = terms
        .iter()
        .try_fold(0i128, |total, term| {
            total.checked_add(term.0.checked_abs()?)
        })
        .ok_or(Exceeded::Steps)?;
    let near = total.ilog(sum.base);
    let mut cases = Vec::new();
    for high in 0..terms.len() {
        let others = || (0..terms.len()).filter(move |&low| low != high);
        let exceeds = |by: u32| {
            Formula::all(others().map(|low| Formula::at_least(gap(high, low), i128::from(by))))
        };
        cases.push(exceeds(near + 1) & (or_positive && terms[high].0 > 0).into());
        for (low, by) in itertools::iproduct!(others(), 0..=near) {
            let guard = exceeds(by) & Formula::equal(gap(high, low), i128::from(by));
            if !guard.is(false) {
                cases.push(guard & merged(high, low, by)?);
            }
        }
    }
    Ok(Formula::any(cases))
}
