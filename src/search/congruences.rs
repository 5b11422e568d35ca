//! Solving a formula with many congruences. The solver's automaton would have a state for each
//! combination of remainders, so a congruence in one variable is solved by hand first.

use num_integer::Integer;

use crate::base::Budget;
use crate::presburger::{Formula, Linear, Var, simplify, solve};

/// How many congruences are solved by hand.
const MOST_CONGRUENCES: usize = 8;
/// Up to this modulus, the remainder is found by trying each.
const LARGEST_MODULUS: i128 = 1000;

/// The numbers `step` · k + `first`.
#[derive(Clone, Copy)]
struct Progression {
    step: i128,
    first: i128,
}

impl Progression {
    fn at(self, k: i128) -> Option<i128> {
        self.step.checked_mul(k)?.checked_add(self.first)
    }
}

/// Values of the variables below `vars` that make `formula` true, if some are found.
pub(super) fn solve_by_residues(
    formula: &Formula,
    vars: usize,
    budget: &Budget,
) -> Option<Vec<i128>> {
    let mut formula = simplify(formula, budget).ok()?;
    let mut changes = Vec::new();
    while changes.len() < MOST_CONGRUENCES
        && let Some((var, progression)) = required_progression(&formula)
    {
        let value = Linear::var(var) * progression.step + progression.first;
        formula = formula.substitute(var, &value, 1);
        changes.push((var, progression));
    }
    // The solver leaves out the variables that are 0.
    let mut values = vec![0; vars];
    for (var, value) in solve(&formula, budget).ok()?? {
        *values.get_mut(var)? = i128::try_from(value).ok()?;
    }
    for (var, progression) in changes.into_iter().rev() {
        let value = values.get_mut(var)?;
        *value = progression.at(*value)?;
    }
    Some(values)
}

/// A variable, and a progression in which one of the formula's congruences requires it to lie.
fn required_progression(formula: &Formula) -> Option<(Var, Progression)> {
    match formula {
        Formula::And(parts) => parts.iter().find_map(required_progression),
        Formula::Divides(modulus @ 2..=LARGEST_MODULUS, form) => {
            let &[(var, coefficient)] = form.terms() else {
                return None;
            };
            let times = coefficient % modulus;
            let plus = form.constant() % modulus;
            let first = (0..*modulus).find(|value| (times * value + plus) % modulus == 0)?;
            let step = modulus / times.gcd(modulus);
            (step > 1).then_some((var, Progression { step, first }))
        }
        _ => None,
    }
}
