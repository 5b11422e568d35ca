//! Presburger arithmetic: first-order formulas about natural numbers with addition, decided by
//! automata.
//!
//! A formula is first simplified by eliminating the quantifiers that go cheaply. What remains is
//! decided by Büchi's method: the solutions of a formula, written in binary with one track for each
//! variable, are a regular language.
//!
//! No answer is approximate. Every step keeps a formula's meaning, and one that would cost too much
//! is either skipped or ends in an error.

mod eliminate;
mod formula;
mod linear;
mod relation;
mod smtlib;
#[cfg(test)]
mod tests;

pub(crate) use eliminate::simplify;
pub(crate) use formula::{Connective, Formula};
pub(crate) use linear::{Linear, Var};
pub(crate) use smtlib::smtlib;

use crate::base::{Budget, Exceeded, Limited};
use relation::Relation;

/// Values of the free variables that make `formula` true, if there are any. A variable that is left
/// out is 0. If a value needs more than 128 bits, the attempt ends as when it runs out of steps.
///
/// No variable may be both free and bound.
pub(crate) fn solve(formula: &Formula, budget: &Budget) -> Limited<Option<Vec<(Var, u128)>>> {
    let Some(solutions) = some_solutions(formula, budget)? else {
        return Ok(None);
    };
    solutions.solution().map(Some).ok_or(Exceeded::Steps)
}

/// Whether `formula` holds for all values of its free variables.
pub(crate) fn is_valid(formula: &Formula, budget: &Budget) -> Limited<bool> {
    let counterexamples = some_solutions(&!formula.clone(), budget)?;
    Ok(counterexamples.is_none())
}

/// The solutions of the first case of `formula` that has any.
fn some_solutions(formula: &Formula, budget: &Budget) -> Limited<Option<Relation>> {
    // The cases are solved one by one, which spares the product of their automata.
    let cases = match simplify(formula, budget)? {
        Formula::Or(cases) => cases,
        other => vec![other],
    };
    for case in &cases {
        let solutions = Relation::of(case, budget)?;
        if !solutions.is_empty() {
            return Ok(Some(solutions));
        }
    }
    Ok(None)
}
