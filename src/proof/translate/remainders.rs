//! Remainders by a constant of any size, without a case for each remainder.

use super::atoms::Case;
use super::{Bias, Translator, Values};
use crate::automata::{DEAD, StateId, Symbol};
use crate::base::Limited;
use crate::notation::setbuilder::{Binary, Num, Test};
use crate::presburger::{Formula, Linear};

/// The steps for following the remainder of one numeral. Beyond them it stays unknown, and the
/// proof may still do without it.
const STEPS_PER_NUMERAL: u64 = 5_000_000;

/// `term` is the remainder of `dividend` by `modulus`, which is positive.
pub(super) struct Division<'n> {
    term: &'n Num,
    dividend: Linear,
    modulus: i128,
}

impl Translator<'_> {
    pub(super) fn division<'n>(&self, term: &'n Num, values: &Values) -> Option<Division<'n>> {
        let Num::Binary(Binary::Remainder, dividend, modulus) = term else {
            return None;
        };
        let modulus = self.linear(modulus, values)?.as_constant()?;
        let dividend = self.linear(dividend, values)?;
        (modulus > 0).then_some(Division {
            term,
            dividend,
            modulus,
        })
    }

    /// `test` holds of the one number below the modulus that is congruent to the dividend.
    pub(super) fn by_remainder(
        &mut self,
        test: &Test,
        division: Division<'_>,
        values: &Values,
        bias: Bias,
    ) -> Limited<Formula> {
        let var = self.fresh();
        let remainder = Linear::var(var);
        let is_below = Formula::less(remainder.clone(), division.modulus);
        let is_congruent =
            Formula::divides(division.modulus, division.dividend - remainder.clone());
        let holds = self.test(test, &values.with_settled(division.term, remainder), bias)?;
        Ok(Formula::exists(var, is_below & is_congruent & holds))
    }

    /// If `numeral` is a `val`: the remainders by `modulus` that it really takes, by Horner's rule.
    pub(super) fn remainder_cases(
        &self,
        numeral: &Num,
        modulus: &Num,
        values: &Values,
    ) -> Option<Vec<Case>> {
        let Num::Value { digits, base, of } = numeral else {
            return None;
        };
        // Each remainder is a state, so none may be taken for the dead one.
        let modulus = StateId::try_from(modulus.as_constant()?).ok()?;
        if !(1..DEAD).contains(&modulus) {
            return None;
        }
        let step = |remainder: StateId, symbol: Symbol| match digits[symbol as usize] {
            Some(digit) if remainder != DEAD => {
                let value = u64::from(remainder) * u64::from(*base) + u64::from(digit);
                ((value % u64::from(modulus)) as StateId, false)
            }
            _ => (DEAD, false),
        };
        let budget = self.budget.share(STEPS_PER_NUMERAL);
        let mut cases = Vec::new();
        for ending in self.row(of, values)?.run(0, step, &budget).ok()? {
            let remainder = Linear::from(i128::from(ending.state));
            cases.push(Case::known(ending.guard, remainder));
        }
        Some(cases)
    }
}
