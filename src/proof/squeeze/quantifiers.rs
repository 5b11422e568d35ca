//! Number variables that the pattern does not fix, and so no tagged word gives a value.
//!
//! Four ways are tried in turn. Eliminating the quantifiers, taking the words that a pattern spells
//! as a set, and recognizing the powers of a numeral's base, each replace the condition by an
//! equivalent one. Trying values approximates.

use super::bounds::Bounds;
use super::powers::PowerCondition;
use super::tagged::Tagged;
use super::values::Value;
use crate::base::Limited;
use crate::notation::setbuilder::{Condition, Interval, Var};
use crate::presburger::{Connective, Formula, Linear, simplify};

/// In a formula, variables from here on are quantified numbers, and those below are features.
const QUANTIFIED: Var = 1 << 20;

/// Charged for each condition that is turned into a formula.
const STEPS_PER_CONDITION: usize = 1000;

impl Tagged<'_> {
    /// Some values of `vars` meet all of `conditions`.
    pub(super) fn exists(&mut self, vars: &[Var], conditions: &[&Condition]) -> Limited<Bounds> {
        let is_involved = |condition: &&Condition| {
            let mentioned = condition.vars();
            vars.iter().any(|var| mentioned >> var & 1 == 1)
        };
        // ∃n. φ ∧ ψ(n) is φ ∧ ∃n. ψ(n).
        let (involved, others): (Vec<&Condition>, Vec<&Condition>) =
            conditions.iter().copied().partition(is_involved);
        let outside = self.join(Connective::And, others, Self::condition)?;
        let Some((&first, rest)) = vars.split_first() else {
            return Ok(outside);
        };
        if outside.upper.is_empty() {
            self.note(|loose| loose.ignores_a_part = true);
            return Ok(outside);
        }
        let inside = if let Some(formula) = self.eliminate(vars, &involved)? {
            self.formula(&formula)?
        } else if let Some(bounds) = self.by_spelled_set(vars, &involved)? {
            bounds
        } else if let Some(powers) = PowerCondition::recognize(vars, &involved, self.budget)
            && let Some(numerals) = powers.solutions(self.budget)?
        {
            self.is_in(powers.numeral, &numerals)?
        } else {
            self.try_values(first, rest, &involved)?
        };
        outside.and(&inside, self.budget)
    }

    /// A case for each value of `var` up to the precision, and one case for all larger values.
    ///
    /// The cases cover every number, so the upper bound misses nothing. The last case puts a word
    /// into the lower bound only if every larger value would do, and then some value does.
    fn try_values(&mut self, var: Var, rest: &[Var], conditions: &[&Condition]) -> Limited<Bounds> {
        self.note(|loose| loose.values_up_to = Some(self.precision));
        let small = (0..=self.precision as i128).map(|value| Value::Number(value.into()));
        let large = Value::Beyond(Interval::at_least(self.precision as i64 + 1));
        self.join(Connective::Or, small.chain([large]), |this, value| {
            this.values[var] = Some(value);
            let bounds = this.exists(rest, conditions);
            this.values[var] = None;
            bounds
        })
    }

    /// A formula without `vars` that says that some values of them meet `conditions`, if those are
    /// linear and the quantifiers go cheaply.
    fn eliminate(&mut self, vars: &[Var], conditions: &[&Condition]) -> Limited<Option<Formula>> {
        let Some(quantified) = self.quantified(vars, conditions) else {
            return Ok(None);
        };
        let formula = simplify(&quantified, self.budget)?;
        if vars.iter().any(|var| formula.mentions(QUANTIFIED + var)) {
            return Ok(None);
        }
        Ok(Some(formula))
    }

    /// ∃`vars`. `conditions`, as a formula.
    fn quantified(&mut self, vars: &[Var], conditions: &[&Condition]) -> Option<Formula> {
        for &var in vars {
            self.values[var] = Some(Value::Number(Linear::var(QUANTIFIED + var)));
        }
        let parts = self.as_formulas(&mut conditions.iter().copied());
        for &var in vars {
            self.values[var] = None;
        }
        let mut formula = Formula::all(parts?);
        for var in vars {
            formula = Formula::exists(QUANTIFIED + var, formula);
        }
        Some(formula)
    }

    /// An equivalent formula in the features and the quantified variables, if `condition` is
    /// linear. Reaching a limit also gives `None`, which only sends the caller on to another way.
    fn as_formula(&mut self, condition: &Condition) -> Option<Formula> {
        self.budget.spend(STEPS_PER_CONDITION).ok()?;
        match condition {
            Condition::Not(inner) => Some(!self.as_formula(inner)?),
            Condition::And(parts) => self.as_formulas(&mut parts.iter()).map(Formula::all),
            Condition::Or(parts) => self.as_formulas(&mut parts.iter()).map(Formula::any),
            Condition::Exists(var, body) => self.quantified(&[*var], &[body]),
            Condition::Test(test) => {
                // A formula cannot say that a numeral has no value, so each must surely have one.
                if self.has_digits(test).ok()?.lower != self.shape {
                    return None;
                }
                match test.cases() {
                    Some(cases) => self.as_formula(&cases),
                    None => test.formula(&mut |leaf| self.leaf(leaf)),
                }
            }
            _ => None,
        }
    }

    fn as_formulas(
        &mut self,
        conditions: &mut dyn Iterator<Item = &Condition>,
    ) -> Option<Vec<Formula>> {
        conditions.map(|part| self.as_formula(part)).collect()
    }
}
