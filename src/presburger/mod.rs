//! Presburger arithmetic: first-order formulas about natural numbers with addition, decided by automata.
//!
//! A formula is first simplified by eliminating the quantifiers that go cheaply. What remains is decided by Büchi's
//! method: the solutions of a formula, written in binary with one track for each variable, are a regular language.

mod eliminate;
mod formula;
mod linear;
mod relation;
mod smtlib;
#[cfg(test)]
mod tests;

pub(crate) use eliminate::simplify;
pub(crate) use formula::Formula;
pub(crate) use linear::Linear;
pub(crate) use smtlib::smtlib;

use crate::base::{Budget, Limited};
use relation::Relation;

/// A variable. It ranges over 0, 1, 2, …
pub(crate) type Var = usize;

/// Values of the free variables that make `formula` true, if there are any. A variable that is left out is 0.
///
/// No variable may be both free and bound.
pub(crate) fn solve(formula: &Formula, budget: &Budget) -> Limited<Option<Vec<(Var, u128)>>> {
    let cases = match simplify(formula, budget)? {
        Formula::Or(cases) => cases,
        other => vec![other],
    };
    for case in &cases {
        if let Some(values) = Relation::of(case, budget)?.solution() {
            return Ok(Some(values));
        }
    }
    Ok(None)
}

/// Whether `formula` holds for all values of its free variables.
pub(crate) fn is_valid(formula: &Formula, budget: &Budget) -> Limited<bool> {
    Ok(solve(&!formula.clone(), budget)?.is_none())
}
