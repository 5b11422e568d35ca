//! Whether some values of number variables meet some conditions, when the word does not fix them.
//!
//! The variables' ranges are halved until the conditions are true or false throughout. That solves `k = n^2` or
//! `val(w) = 2^n` in a logarithmic number of steps, and never cuts the search off at a guessed bound.

use std::collections::VecDeque;

use super::evaluate::Values;
use super::integer::Int;
use super::{Condition, Interval, Num, Truth, Var, Vars, members};
use crate::base::{Budget, Limited};
use crate::presburger::{self, Formula, Linear};

/// After this many ranges, linear conditions go to the Presburger procedure: halving never ends on `2i - 2j = 1`.
const PATIENCE: usize = 64;
/// After this many, the answer is that there is none to be had.
const MOST_RANGES: usize = 50_000;

impl Values {
    pub(super) fn solve(
        &mut self,
        unknowns: Vars,
        conditions: &[&Condition],
        budget: &Budget,
    ) -> Limited<Truth> {
        let vars: Vec<Var> = members(unknowns).collect();
        let outer = conditions
            .iter()
            .fold(0, |outer, condition| outer | condition.vars())
            & !unknowns;
        // While an outer variable is open, halving these would settle nothing.
        let can_halve = members(outer)
            .all(|var| self.words[var].is_some() || self.numbers[var].as_point().is_some());
        let mut pending = VecDeque::from([vec![Interval::at_least(0); vars.len()]]);
        let (mut best, mut count) = (Truth::False, 0);
        while let Some(mut ranges) = pending.pop_front().filter(|_| best != Truth::True) {
            self.work += 100 + 20 * vars.len();
            self.charge(budget)?;
            count += 1;
            if count == PATIENCE
                && let Some(formula) = self.all_linear(conditions, unknowns, budget)
                && let Ok(solution) = presburger::solve(&formula, budget)
            {
                best = solution.is_some().into();
                break;
            }
            vars.iter()
                .zip(&ranges)
                .for_each(|(&var, range)| self.numbers[var] = range.clone());
            let truth = !Self::any(conditions, |condition| Ok(!self.truth(condition, budget)?))?;
            let open = (0..vars.len()).filter(|&at| ranges[at].as_point().is_none());
            match open.min_by_key(|&at| &ranges[at].low) {
                Some(at) if truth == Truth::Unknown && can_halve && count < MOST_RANGES => {
                    let Interval { low, high, .. } = ranges[at].clone();
                    let middle = if high == Int::Infinity {
                        &low * &2.into()
                    } else {
                        low.midpoint(&high)
                    };
                    ranges[at].high = middle.clone();
                    pending.push_back(ranges.clone());
                    ranges[at] = Interval::new(&middle + &1.into(), high);
                    pending.push_back(ranges);
                }
                _ => best = best.max(truth),
            }
        }
        vars.iter()
            .for_each(|&var| self.numbers[var] = Interval::at_least(0));
        Ok(best)
    }

    fn all_linear(
        &mut self,
        conditions: &[&Condition],
        unknowns: Vars,
        budget: &Budget,
    ) -> Option<Formula> {
        let parts = conditions
            .iter()
            .map(|condition| self.linear(condition, unknowns, budget));
        parts.collect::<Option<Vec<_>>>().map(Formula::all)
    }

    /// The condition as a formula in `unknowns`, with the values of all else filled in.
    fn linear(
        &mut self,
        condition: &Condition,
        unknowns: Vars,
        budget: &Budget,
    ) -> Option<Formula> {
        budget.spend(200).ok()?;
        if condition.vars() & unknowns == 0 {
            let truth = self
                .truth(condition, budget)
                .ok()
                .filter(|&truth| truth != Truth::Unknown)?;
            return Some((truth == Truth::True).into());
        }
        let mut each = |parts: &[Condition]| {
            parts
                .iter()
                .map(|part| self.linear(part, unknowns, budget))
                .collect::<Option<Vec<_>>>()
        };
        match condition {
            Condition::Not(inner) => Some(!self.linear(inner, unknowns, budget)?),
            Condition::And(parts) => each(parts).map(Formula::all),
            Condition::Or(parts) => each(parts).map(Formula::any),
            Condition::Exists(var, body) => Some(Formula::exists(
                *var,
                self.linear(body, unknowns | 1 << var, budget)?,
            )),
            Condition::Test(test) => match test.cases() {
                Some(cases) => self.linear(&cases, unknowns, budget),
                None => test.formula(&mut |leaf| match leaf {
                    Num::Var(var) if unknowns >> var & 1 == 1 => Some(Linear::var(*var)),
                    _ if leaf.vars() & unknowns == 0 => {
                        Some(i128::from(leaf.range(self)?.as_small()?).into())
                    }
                    _ => None,
                }),
            },
            _ => None,
        }
    }
}
