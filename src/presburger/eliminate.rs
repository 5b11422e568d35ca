//! Pushing quantifiers inward, and removing those that go cheaply. Each one that stays doubles an
//! automaton's alphabet.
//!
//! Every rule here is an equivalence. Where one would be inexact or might overflow, the quantifier
//! stays.

use super::formula::Formula;
use super::linear::{Linear, Var};
use crate::base::{Budget, Limited};

/// The most comparisons that may replace one quantifier.
const MOST_PAIRS: usize = 16;

/// Charged for each atom under a quantifier.
const STEPS_PER_ATOM: usize = 20;

/// An equivalent formula with fewer and narrower quantifiers.
pub(crate) fn simplify(formula: &Formula, budget: &Budget) -> Limited<Formula> {
    Ok(match formula {
        Formula::Not(inner) => !simplify(inner, budget)?,
        Formula::And(parts) => Formula::all(simplify_each(parts, budget)?),
        Formula::Or(parts) => Formula::any(simplify_each(parts, budget)?),
        Formula::Exists(var, body) => exists(*var, simplify(body, budget)?, budget)?,
        atom => atom.clone(),
    })
}

fn simplify_each(parts: &[Formula], budget: &Budget) -> Limited<Vec<Formula>> {
    parts.iter().map(|part| simplify(part, budget)).collect()
}

/// ∃`var`. `body`, where the body is simplified already.
fn exists(var: Var, body: Formula, budget: &Budget) -> Limited<Formula> {
    budget.spend(STEPS_PER_ATOM * body.size())?;
    let parts = match body {
        Formula::Or(cases) => return exists_in_some_case(var, cases, budget),
        Formula::And(parts) => parts,
        other => vec![other],
    };
    // ∃x. φ ∧ ψ(x) is φ ∧ ∃x. ψ(x).
    let (inside, outside): (Vec<_>, Vec<_>) =
        parts.into_iter().partition(|part| part.mentions(var));
    let quantified = match eliminate(var, &inside) {
        Some(eliminated) => eliminated,
        None => Formula::exists(var, Formula::all(inside)),
    };
    Ok(Formula::all(outside) & quantified)
}

/// ∃x. φ ∨ ψ is (∃x. φ) ∨ (∃x. ψ).
fn exists_in_some_case(var: Var, cases: Vec<Formula>, budget: &Budget) -> Limited<Formula> {
    let mut quantified = Vec::new();
    for case in cases {
        let case = exists(var, case, budget)?;
        if case.is(true) {
            return Ok(case);
        }
        quantified.push(case);
    }
    Ok(Formula::any(quantified))
}

/// A formula without `var` that says that some value of it meets all `parts`. Each mentions it.
fn eliminate(var: Var, parts: &[Formula]) -> Option<Formula> {
    // Both rules multiply one form's numbers by another's.
    let is_modest = |part: &Formula| part.all_forms(&mut Linear::is_modest);
    if !parts.iter().all(is_modest) {
        return None;
    }
    by_equation(var, parts).or_else(|| by_bounds(var, parts))
}

/// Uses an equation that fixes the variable: ∃x. 3x = t ∧ φ(x) is t ≥ 0 ∧ 3 | t ∧ φ(t/3).
fn by_equation(var: Var, parts: &[Formula]) -> Option<Formula> {
    let equations = parts.iter().filter_map(|part| match part {
        Formula::Zero(form) => Some(form),
        _ => None,
    });
    // Any would do, but the least coefficient keeps the numbers small.
    let equation = equations.min_by_key(|form| form.coefficient(var).abs())?;
    let coefficient = equation.coefficient(var);
    // The equation says that `divisor · var = multiple`.
    let divisor = coefficient.abs();
    let multiple = (Linear::var(var) * coefficient - equation.clone()) * coefficient.signum();
    let substitute = |part: &Formula| part.substitute(var, &multiple, divisor);
    let substituted = Formula::all(parts.iter().map(substitute));
    let is_natural = Formula::non_negative(multiple.clone()) & Formula::divides(divisor, multiple);
    Some(is_natural & substituted)
}

/// Fourier and Motzkin: a value exists when no lower bound exceeds an upper bound. Over the
/// integers that is exact only if in each pair of bounds one has the coefficient 1 (Pugh, "The
/// Omega test", 1991), so any other pair makes this give up.
fn by_bounds(var: Var, parts: &[Formula]) -> Option<Formula> {
    // Each bound is a form that is at least 0, as the variable itself is.
    let variable = Linear::var(var);
    let mut lower = vec![&variable];
    let mut upper = Vec::new();
    for part in parts {
        let Formula::NonNegative(form) = part else {
            return None;
        };
        if form.coefficient(var) > 0 {
            lower.push(form);
        } else {
            upper.push(form);
        }
    }
    if lower.len().saturating_mul(upper.len()) > MOST_PAIRS {
        return None;
    }
    let mut comparisons = Vec::new();
    for &low in &lower {
        for &high in &upper {
            let in_low = low.coefficient(var);
            let in_high = -high.coefficient(var);
            if in_low != 1 && in_high != 1 {
                return None;
            }
            let without_var = low.clone() * in_high + high.clone() * in_low;
            comparisons.push(Formula::non_negative(without_var));
        }
    }
    Some(Formula::all(comparisons))
}
