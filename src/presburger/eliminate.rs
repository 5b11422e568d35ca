//! Pushing quantifiers inward, and removing those that go cheaply. Each one that stays doubles an automaton's alphabet.

use itertools::Itertools;

use super::{Formula, Linear, Var};
use crate::base::{Budget, Limited};

/// The most comparisons that may replace one quantifier.
const MOST_PAIRS: usize = 16;

/// An equivalent formula with fewer and narrower quantifiers.
pub(crate) fn simplify(formula: &Formula, budget: &Budget) -> Limited<Formula> {
    let each = |parts: &[Formula]| {
        parts
            .iter()
            .map(|part| simplify(part, budget))
            .collect::<Limited<Vec<_>>>()
    };
    Ok(match formula {
        Formula::Not(inner) => !simplify(inner, budget)?,
        Formula::And(parts) => Formula::all(each(parts)?),
        Formula::Or(parts) => Formula::any(each(parts)?),
        Formula::Exists(var, body) => exists(*var, simplify(body, budget)?, budget)?,
        atom => atom.clone(),
    })
}

fn exists(var: Var, body: Formula, budget: &Budget) -> Limited<Formula> {
    budget.spend(20 * body.size())?;
    let parts = match body {
        Formula::Or(cases) => {
            return cases
                .into_iter()
                .map(|case| exists(var, case, budget))
                .process_results(|cases| Formula::any(cases));
        }
        Formula::And(parts) => parts,
        other => vec![other],
    };
    let (inside, outside): (Vec<_>, Vec<_>) =
        parts.into_iter().partition(|part| part.mentions(var));
    let is_modest = inside
        .iter()
        .all(|part| part.all_forms(&mut Linear::is_modest));
    let eliminated = is_modest
        .then(|| by_equation(var, &inside).or_else(|| by_bounds(var, &inside)))
        .flatten();
    Ok(Formula::all(outside)
        & eliminated.unwrap_or_else(|| Formula::exists(var, Formula::all(inside))))
}

/// Uses an equation that fixes the variable, as in `∃x. 3x = t ∧ φ`.
fn by_equation(var: Var, parts: &[Formula]) -> Option<Formula> {
    let equations = parts.iter().filter_map(|part| {
        if let Formula::Zero(form) = part {
            Some(form)
        } else {
            None
        }
    });
    let form = equations.min_by_key(|form| form.coefficient(var).abs())?;
    let factor = form.coefficient(var);
    let multiple = (Linear::var(var) * factor - form.clone()) * factor.signum();
    let rest = Formula::all(
        parts
            .iter()
            .map(|part| part.substitute(var, &multiple, factor.abs())),
    );
    Some(Formula::non_negative(multiple.clone()) & Formula::divides(factor, multiple) & rest)
}

/// Fourier and Motzkin: a value exists when no lower bound exceeds an upper bound. Over the integers that is exact only if
/// in each pair of bounds one has the coefficient 1.
fn by_bounds(var: Var, parts: &[Formula]) -> Option<Formula> {
    let (mut lower, mut upper) = (vec![Linear::var(var)], Vec::new());
    for part in parts {
        let Formula::NonNegative(form) = part else {
            return None;
        };
        if form.coefficient(var) > 0 {
            &mut lower
        } else {
            &mut upper
        }
        .push(form.clone());
    }
    if lower.len() * upper.len() > MOST_PAIRS {
        return None;
    }
    let pairs = lower.iter().cartesian_product(&upper).map(|(low, high)| {
        let (a, b) = (low.coefficient(var), -high.coefficient(var));
        (a == 1 || b == 1).then(|| Formula::non_negative(low.clone() * b + high.clone() * a))
    });
    pairs.collect::<Option<Vec<_>>>().map(Formula::all)
}
