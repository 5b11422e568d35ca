//! The solver against trying all values. Running out of budget fails a property here.

use std::sync::atomic::{AtomicUsize, Ordering};

use itertools::iproduct;
use quickcheck::{Arbitrary, Gen, TestResult};

use super::*;
use crate::testing::{below, budget, check, pick};

/// Every quantified variable is kept below this, so that trying all values decides a sentence.
const BOUND: i128 = 6;

const FREE_VARIABLES: usize = 2;

/// How deep a random formula nests. Each level binds at most one more variable.
const DEPTH: usize = 4;

type Valuation = [i128; FREE_VARIABLES + DEPTH];

/// A formula in the free variables 0 and 1.
#[derive(Clone, Debug)]
struct Bounded(Formula);

impl Arbitrary for Bounded {
    fn arbitrary(g: &mut Gen) -> Self {
        Self(random_formula(g, FREE_VARIABLES, DEPTH))
    }
}

/// A form in the variables below `vars`, with a constant from -6 to 6.
fn random_form(g: &mut Gen, vars: usize) -> Linear {
    let mut form = Linear::default();
    for var in 0..vars {
        let coefficient = pick(g, &[0, 0, 1, 1, -1, -1, 2, -2, 3]);
        form = form + Linear::var(var) * coefficient;
    }
    form + (below(g, 13) as i128 - 6)
}

fn random_formula(g: &mut Gen, vars: usize, depth: usize) -> Formula {
    let form = random_form(g, vars);
    // The first three kinds are atoms.
    let kinds = if depth == 0 { 3 } else { 9 };
    match below(g, kinds) {
        0 => Formula::zero(form),
        1 => Formula::non_negative(form),
        2 => Formula::divides(2 + below(g, 5) as i128, form),
        3 => !random_formula(g, vars, depth - 1),
        4 | 5 => random_formula(g, vars, depth - 1) & random_formula(g, vars, depth - 1),
        6 => random_formula(g, vars, depth - 1) | random_formula(g, vars, depth - 1),
        _ => {
            let new_var = vars;
            let is_small = Formula::less(Linear::var(new_var), BOUND);
            let body = random_formula(g, vars + 1, depth - 1);
            Formula::exists(new_var, is_small & body)
        }
    }
}

fn value_of(form: &Linear, values: &Valuation) -> i128 {
    let mut value = form.constant();
    for &(var, coefficient) in form.terms() {
        value += coefficient * values[var];
    }
    value
}

/// Truth by the definition.
fn holds(formula: &Formula, values: &Valuation) -> bool {
    match formula {
        Formula::Zero(form) => value_of(form, values) == 0,
        Formula::NonNegative(form) => value_of(form, values) >= 0,
        Formula::Divides(modulus, form) => value_of(form, values) % modulus == 0,
        Formula::Not(inner) => !holds(inner, values),
        Formula::And(parts) => parts.iter().all(|part| holds(part, values)),
        Formula::Or(parts) => parts.iter().any(|part| holds(part, values)),
        Formula::Exists(var, body) => (0..BOUND).any(|value| {
            let mut values = *values;
            values[*var] = value;
            holds(body, &values)
        }),
    }
}

/// Whether the constructors have settled the formula, and left the solver nothing to do.
fn is_constant(formula: &Formula) -> bool {
    formula.is(true) || formula.is(false)
}

#[test]
fn automata_and_elimination_each_agree_with_trying_all_values() {
    static TRUE_CASES: AtomicUsize = AtomicUsize::new(0);
    static FALSE_CASES: AtomicUsize = AtomicUsize::new(0);

    fn property(Bounded(formula): Bounded) -> TestResult {
        if is_constant(&formula) {
            return TestResult::discard();
        }
        for (x, y) in iproduct!([0, 1, 4], [0, 2, 9]) {
            let expected = holds(&formula, &[x, y, 0, 0, 0, 0]);
            let fixes_x = Formula::equal(Linear::var(0), x);
            let fixes_y = Formula::equal(Linear::var(1), y);
            let at_point = formula.clone() & fixes_x & fixes_y;
            let by_automata = Relation::of(&at_point, &budget()).unwrap().solution();
            let by_elimination = solve(&at_point, &budget()).unwrap();
            if by_automata.is_some() != expected || by_elimination.is_some() != expected {
                return TestResult::failed();
            }
            let cases = if expected { &TRUE_CASES } else { &FALSE_CASES };
            cases.fetch_add(1, Ordering::Relaxed);
        }
        TestResult::passed()
    }

    check(300, property as fn(_) -> _);
    assert!(TRUE_CASES.load(Ordering::Relaxed) >= 500);
    assert!(FALSE_CASES.load(Ordering::Relaxed) >= 500);
}

#[test]
fn a_solution_makes_the_formula_true() {
    static NONZERO_SOLUTIONS: AtomicUsize = AtomicUsize::new(0);

    fn property(Bounded(formula): Bounded) -> TestResult {
        let Some(solution) = solve(&formula, &budget()).unwrap() else {
            return TestResult::discard();
        };
        let mut values = Valuation::default();
        for (var, value) in solution {
            values[var] = value as i128;
        }
        if values != Valuation::default() {
            NONZERO_SOLUTIONS.fetch_add(1, Ordering::Relaxed);
        }
        TestResult::from_bool(holds(&formula, &values))
    }

    check(500, property as fn(_) -> _);
    // All zeros often do, and they say little about how digits are read off a word.
    assert!(NONZERO_SOLUTIONS.load(Ordering::Relaxed) >= 100);
}

#[test]
fn unbounded_sentences_are_decided() {
    let [x, y, z] = [0, 1, 2].map(Linear::var);

    // With coins of 3 and 5, the largest amount that cannot be paid is 7.
    let pays_x = Formula::equal(y.clone() * 3 + z * 5, x.clone());
    let payable = Formula::exists(1, Formula::exists(2, pays_x));
    let payable_from_8 = Formula::at_least(x.clone(), 8).implies(payable.clone());
    assert!(is_valid(&payable_from_8, &budget()).unwrap());
    let unpayable_from_5 = Formula::at_least(x.clone(), 5) & !payable;
    let solution = solve(&unpayable_from_5, &budget()).unwrap();
    assert_eq!(solution, Some(vec![(0, 7)]));

    // The witness y may need more digits than x has.
    let is_larger_multiple = Formula::less(x, y.clone()) & Formula::divides(1000, y);
    assert!(is_valid(&Formula::exists(1, is_larger_multiple), &budget()).unwrap());
}

#[test]
fn a_solution_too_large_to_give_is_not_replaced_by_another_number() {
    let at_least_power = |doublings: usize| {
        let doubles = |var| Formula::at_least(Linear::var(var + 1), Linear::var(var) * 2);
        let start = Formula::at_least(Linear::var(0), 1_i128 << 125);
        start & Formula::all((0..doublings).map(doubles))
    };
    assert!(solve(&at_least_power(2), &budget()).unwrap().is_some());
    assert!(solve(&at_least_power(3), &budget()).is_err());
    assert!(!is_valid(&!at_least_power(3), &budget()).unwrap());
}

#[test]
fn running_out_of_steps_is_no_answer() {
    let formula = Formula::divides(10_007, Linear::var(0) + Linear::var(1) * 2 + 1);
    assert!(solve(&formula, &budget().share(1000)).is_err());
}
