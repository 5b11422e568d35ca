//! Whether some values of number variables meet some conditions, when the word does not fix them.
//!
//! Those variables are the *unknowns*, and a *box* is a range for each of them. Boxes are halved
//! until the conditions are true or false throughout. That solves `k = n^2` or `val(w) = 2^n` in a
//! logarithmic number of steps, and never cuts the search off at a guessed bound.

use std::collections::VecDeque;

use super::integer::Int;
use super::values::Values;
use super::{Condition, Interval, Num, Truth, Var, Vars, members};
use crate::base::{Budget, Limited};
use crate::presburger::{self, Formula, Linear};

/// After this many boxes, linear conditions go to the Presburger procedure: halving never ends on
/// `2i - 2j = 1`.
const PATIENCE: usize = 64;
/// After this many, none is halved any more, and what is not settled stays unknown.
const MOST_BOXES: usize = 50_000;

/// The steps for each box, and for each range in it.
const BOX_STEPS: usize = 100;
const RANGE_STEPS: usize = 20;
/// The steps to turn one condition into a formula, without its parts.
const TRANSLATION_STEPS: usize = 200;

impl Values {
    /// Whether some values of `unknowns` meet all `conditions`. The unknowns are left open.
    pub(super) fn solve(
        &mut self,
        unknowns: Vars,
        conditions: &[&Condition],
        budget: &Budget,
    ) -> Limited<Truth> {
        let vars: Vec<Var> = members(unknowns).collect();
        // While an outer variable is open, halving these would settle nothing.
        let can_halve = self.are_others_fixed(unknowns, conditions);
        // Breadth first, so that a box without end cannot keep the others waiting.
        let mut pending = VecDeque::from([vec![Interval::at_least(0); vars.len()]]);
        let mut best = Truth::False;
        let mut boxes = 0;
        while best != Truth::True
            && let Some(ranges) = pending.pop_front()
        {
            self.work += BOX_STEPS + RANGE_STEPS * vars.len();
            self.charge(budget)?;
            boxes += 1;
            if boxes == PATIENCE
                && let Some(is_solvable) = self.solve_if_linear(unknowns, conditions, budget)
            {
                best = is_solvable.into();
                break;
            }
            for (&var, range) in vars.iter().zip(&ranges) {
                self.numbers[var] = range.clone();
            }
            let truth = Truth::all(conditions, |condition| self.truth(condition, budget))?;
            let should_halve = truth == Truth::Unknown && can_halve && boxes < MOST_BOXES;
            if should_halve && let Some(at) = range_to_halve(&ranges) {
                pending.extend(halves(ranges, at));
            } else {
                best = best.max(truth);
            }
        }
        for var in vars {
            self.numbers[var] = Interval::at_least(0);
        }
        Ok(best)
    }

    /// Whether each variable of `conditions` that is not among the `unknowns` has one value.
    fn are_others_fixed(&self, unknowns: Vars, conditions: &[&Condition]) -> bool {
        let mut vars = 0;
        for condition in conditions {
            vars |= condition.vars();
        }
        members(vars & !unknowns)
            .all(|var| self.words[var].is_some() || self.numbers[var].as_point().is_some())
    }

    /// The answer of the Presburger procedure, if the conditions are linear and it gets to one.
    fn solve_if_linear(
        &mut self,
        unknowns: Vars,
        conditions: &[&Condition],
        budget: &Budget,
    ) -> Option<bool> {
        let mut parts = Vec::new();
        for condition in conditions {
            parts.push(self.formula(condition, unknowns, budget)?);
        }
        let solution = presburger::solve(&Formula::all(parts), budget).ok()?;
        Some(solution.is_some())
    }

    /// The condition as a formula in `unknowns`, with the values of all else filled in. `None` if
    /// it is not linear, or the budget runs out.
    fn formula(
        &mut self,
        condition: &Condition,
        unknowns: Vars,
        budget: &Budget,
    ) -> Option<Formula> {
        budget.spend(TRANSLATION_STEPS).ok()?;
        if condition.vars() & unknowns == 0 {
            return match self.truth(condition, budget).ok()? {
                Truth::True => Some(true.into()),
                Truth::False => Some(false.into()),
                Truth::Unknown => None,
            };
        }
        match condition {
            Condition::Not(inner) => Some(!self.formula(inner, unknowns, budget)?),
            Condition::And(parts) => self.formulas(parts, unknowns, budget).map(Formula::all),
            Condition::Or(parts) => self.formulas(parts, unknowns, budget).map(Formula::any),
            Condition::Exists(var, body) => {
                let body = self.formula(body, unknowns | (1 << var), budget)?;
                Some(Formula::exists(*var, body))
            }
            Condition::Test(test) => match test.cases() {
                Some(cases) => self.formula(&cases, unknowns, budget),
                None => test.formula(&mut |term| self.linear_term(term, unknowns)),
            },
            Condition::Equal(..)
            | Condition::Has(..)
            | Condition::In(..)
            | Condition::SomePart { .. } => None,
        }
    }

    fn formulas(
        &mut self,
        conditions: &[Condition],
        unknowns: Vars,
        budget: &Budget,
    ) -> Option<Vec<Formula>> {
        let mut formulas = Vec::new();
        for condition in conditions {
            formulas.push(self.formula(condition, unknowns, budget)?);
        }
        Some(formulas)
    }

    /// A linear form for `term`, if it is an unknown or has a value that depends on none.
    fn linear_term(&mut self, term: &Num, unknowns: Vars) -> Option<Linear> {
        if term.vars() & unknowns == 0 {
            let value = term.range(self)?.as_small()?;
            return Some(i128::from(value).into());
        }
        match term {
            Num::Var(var) => Some(Linear::var(*var)),
            _ => None,
        }
    }
}

/// Of the ranges that are not points, the first that starts lowest, so that the unknowns take turns
/// to grow.
fn range_to_halve(ranges: &[Interval]) -> Option<usize> {
    let wide = (0..ranges.len()).filter(|&at| ranges[at].as_point().is_none());
    wide.min_by_key(|&at| &ranges[at].low)
}

/// The lower and the upper half of a box, cut in its range number `at`. A range without end is cut
/// at twice its start.
fn halves(ranges: Vec<Interval>, at: usize) -> [Vec<Interval>; 2] {
    let Interval { low, high, .. } = ranges[at].clone();
    let middle = if high == Int::Infinity {
        &low * &2.into()
    } else {
        low.midpoint(&high)
    };
    let mut lower = ranges.clone();
    let mut upper = ranges;
    upper[at] = Interval::new(&middle + &1.into(), high);
    lower[at].high = middle;
    [lower, upper]
}
