use itertools::Itertools;
use quickcheck::{Arbitrary, Gen};

use super::*;
use crate::testing::{below, budget, check, pick};

/// Every variable is kept below this, so that trying all values decides a sentence.
const BOUND: i128 = 6;

/// A formula in the free variables 0 and 1.
#[derive(Clone, Debug)]
struct Bounded(Formula);

fn formula(g: &mut Gen, vars: usize, depth: usize) -> Formula {
    let form = (0..vars)
        .map(|var| Linear::var(var) * pick(g, &[0, 0, 1, 1, -1, -1, 2, -2, 3]))
        .sum::<Linear>()
        + (below(g, 13) as i128 - 6);
    match below(g, if depth == 0 { 3 } else { 9 }) {
        0 => Formula::zero(form),
        1 => Formula::non_negative(form),
        2 => Formula::divides(2 + below(g, 5) as i128, form),
        3 => !formula(g, vars, depth - 1),
        4 | 5 => formula(g, vars, depth - 1) & formula(g, vars, depth - 1),
        6 => formula(g, vars, depth - 1) | formula(g, vars, depth - 1),
        _ => Formula::exists(
            vars,
            Formula::less(Linear::var(vars), BOUND) & formula(g, vars + 1, depth - 1),
        ),
    }
}

impl Arbitrary for Bounded {
    fn arbitrary(g: &mut Gen) -> Self {
        Self(formula(g, 2, 4))
    }
}

fn holds(formula: &Formula, values: &mut [i128; 8]) -> bool {
    let value = |form: &Linear| {
        form.constant()
            + form
                .terms()
                .iter()
                .map(|&(var, factor)| factor * values[var])
                .sum::<i128>()
    };
    match formula {
        Formula::Zero(form) => value(form) == 0,
        Formula::NonNegative(form) => value(form) >= 0,
        Formula::Divides(modulus, form) => value(form) % modulus == 0,
        Formula::Not(inner) => !holds(inner, values),
        Formula::And(parts) => parts.iter().all(|part| holds(part, values)),
        Formula::Or(parts) => parts.iter().any(|part| holds(part, values)),
        Formula::Exists(var, body) => (0..BOUND).any(|value| {
            values[*var] = value;
            holds(body, values)
        }),
    }
}

#[test]
fn automata_and_elimination_each_agree_with_trying_all_values() {
    fn property(Bounded(formula): Bounded) -> bool {
        let at = |x: i128, y: i128| {
            formula.clone() & Formula::equal(Linear::var(0), x) & Formula::equal(Linear::var(1), y)
        };
        [0, 1, 4]
            .into_iter()
            .cartesian_product([0, 2, 9])
            .all(|(x, y)| {
                let expected = holds(&formula, &mut [x, y, 0, 0, 0, 0, 0, 0]);
                let by_automata = Relation::of(&at(x, y), &budget())
                    .unwrap()
                    .solution()
                    .is_some();
                by_automata == expected
                    && solve(&at(x, y), &budget()).unwrap().is_some() == expected
            })
    }
    check(300, property as fn(_) -> _);
}

#[test]
fn a_solution_makes_the_formula_true() {
    fn property(Bounded(formula): Bounded) -> bool {
        solve(&formula, &budget()).unwrap().is_none_or(|solution| {
            let mut values = [0; 8];
            solution
                .into_iter()
                .for_each(|(var, value)| values[var] = value as i128);
            holds(&formula, &mut values)
        })
    }
    check(500, property as fn(_) -> _);
}

#[test]
fn unbounded_sentences_are_decided() {
    let [x, y, z] = [0, 1, 2].map(Linear::var);
    let payable = Formula::exists(
        1,
        Formula::exists(2, Formula::equal(y.clone() * 3 + z * 5, x.clone())),
    );
    assert!(
        is_valid(
            &Formula::at_least(x.clone(), 8).implies(payable.clone()),
            &budget()
        )
        .unwrap()
    );
    assert_eq!(
        solve(&(Formula::at_least(x.clone(), 5) & !payable), &budget()).unwrap(),
        Some(vec![(0, 7)])
    );
    assert!(
        is_valid(
            &Formula::exists(1, Formula::less(x, y.clone()) & Formula::divides(1000, y)),
            &budget()
        )
        .unwrap()
    );
}

#[test]
fn running_out_of_steps_is_no_answer() {
    let formula = Formula::divides(10_007, Linear::var(0) + Linear::var(1) * 2 + 1);
    assert!(solve(&formula, &budget().share(1000)).is_err());
}
