//! A grammar's *Parikh image*: for each of its words, the vector of the counts of its letters.
//!
//! The images of the variables are the least solution of the rules, read as equations between
//! semilinear sets. Newton's method finds it, one component at a time. A round follows one path
//! down a derivation, and takes what hangs off the path from the round before, so its equations
//! are linear. For n variables, n rounds after the first are enough (Esparza, Kiefer and
//! Luttenberger, "Newtonian program analysis", 2010).

use std::collections::{BTreeMap, BTreeSet};
use std::mem::take;

use super::rule_set::{RuleSet, START};
use super::semilinear::Semilinear;
use crate::base::{Budget, Limited};
use crate::notation::grammar::{Element, Rule};

/// The image of trimmed rules, whose terminals are less than `symbols`.
pub(super) fn parikh_image(
    rules: &RuleSet,
    symbols: usize,
    budget: &Budget,
) -> Limited<Semilinear> {
    rules.charge(budget)?;
    budget.hold(0, rules.variables.saturating_mul(2 * symbols))?;
    let mut solver = ImageSolver {
        by_head: rules.by_head(),
        images: vec![Semilinear::default(); rules.variables],
        symbols,
        budget,
    };
    for component in rules.components() {
        solver.solve(&component)?;
    }
    Ok(take(&mut solver.images[START]))
}

struct ImageSolver<'a> {
    by_head: Vec<Vec<&'a Rule>>,
    /// For each variable, as much of its image as is known.
    images: Vec<Semilinear>,
    symbols: usize,
    budget: &'a Budget,
}

/// An unknown set is the union of `constant` and of each term: a known set plus an unknown. The
/// unknowns are numbered by their places in the component.
#[derive(Default)]
struct SetEquation {
    constant: Semilinear,
    terms: BTreeMap<usize, Semilinear>,
}

impl ImageSolver<'_> {
    fn solve(&mut self, component: &[usize]) -> Limited<()> {
        // Without a rule that branches within the component, no round depends on the one before.
        let is_inner = |variable: &usize| component.binary_search(variable).is_ok();
        let mut rules = component.iter().flat_map(|&head| &self.by_head[head]);
        let branches = rules.any(|rule| rule.variables().filter(is_inner).count() > 1);
        let more_rounds = if branches { component.len() } else { 0 };
        for _ in 0..=more_rounds {
            let equations = component.iter().map(|&head| self.equation(head, component));
            let solution = solve_linear(equations.collect::<Limited<_>>()?, self.budget)?;
            let mut has_changed = false;
            for (&variable, found) in component.iter().zip(solution) {
                let before = self.images[variable].clone();
                self.images[variable].include(found, self.budget)?;
                has_changed |= self.images[variable] != before;
            }
            if !has_changed {
                break;
            }
        }
        Ok(())
    }

    fn equation(&self, head: usize, component: &[usize]) -> Limited<SetEquation> {
        let mut equation = SetEquation::default();
        for rule in &self.by_head[head] {
            let mut ends_path = true;
            for (at, variable) in rule.variables().enumerate() {
                if let Ok(unknown) = component.binary_search(&variable) {
                    ends_path = false;
                    let rest = self.image_of(rule, Some(at))?;
                    equation.add_term(unknown, rest, self.budget)?;
                }
            }
            if ends_path {
                let whole = self.image_of(rule, None)?;
                equation.constant.include(whole, self.budget)?;
            }
        }
        Ok(equation)
    }

    /// What is known of the image of a body, without its variable number `skipped`.
    fn image_of(&self, rule: &Rule, skipped: Option<usize>) -> Limited<Semilinear> {
        self.budget.spend(20 + self.symbols + rule.body.len())?;
        let mut letters = vec![0; self.symbols];
        for element in &rule.body {
            if let Element::Terminal(symbol) = *element {
                letters[symbol as usize] += 1;
            }
        }
        let mut image = Semilinear::point(letters);
        for (at, variable) in rule.variables().enumerate() {
            if skipped != Some(at) {
                image = image.plus(&self.images[variable], self.budget)?;
            }
        }
        Ok(image)
    }
}

impl SetEquation {
    fn add_term(&mut self, unknown: usize, known: Semilinear, budget: &Budget) -> Limited<()> {
        if known.is_empty() {
            return Ok(());
        }
        let term = self.terms.entry(unknown).or_default();
        term.include(known, budget)
    }

    /// Arden's rule: the least X with X = (A + X) ∪ B is B plus any number of A.
    fn solve_for(&mut self, own: usize, budget: &Budget) -> Limited<()> {
        if let Some(repeated) = self.terms.remove(&own) {
            for known in self.terms.values_mut().chain([&mut self.constant]) {
                *known = known.plus_any(&repeated, budget)?;
            }
        }
        Ok(())
    }

    fn substitute(&mut self, unknown: usize, value: &Self, budget: &Budget) -> Limited<()> {
        let Some(added) = self.terms.remove(&unknown) else {
            return Ok(());
        };
        for (&other, known) in &value.terms {
            self.add_term(other, added.plus(known, budget)?, budget)?;
        }
        let constant = added.plus(&value.constant, budget)?;
        self.constant.include(constant, budget)
    }
}

/// The least solution, by Gaussian elimination.
fn solve_linear(mut equations: Vec<SetEquation>, budget: &Budget) -> Limited<Vec<Semilinear>> {
    let mut open: BTreeSet<usize> = (0..equations.len()).collect();
    let mut eliminated = Vec::new();
    // Any order is right. Short equations first make few new terms, and loops last few parts.
    let cost = |equations: &[SetEquation], unknown: usize| {
        let terms = &equations[unknown].terms;
        (terms.contains_key(&unknown), terms.len())
    };
    while let Some(&unknown) = open.iter().min_by_key(|&&at| cost(&equations, at)) {
        budget.spend(10 * open.len())?;
        open.remove(&unknown);
        let mut equation = take(&mut equations[unknown]);
        equation.solve_for(unknown, budget)?;
        for &other in &open {
            equations[other].substitute(unknown, &equation, budget)?;
        }
        eliminated.push((unknown, equation));
    }
    // Each equation now mentions only unknowns that were eliminated after its own.
    let mut solution = vec![Semilinear::default(); equations.len()];
    for (unknown, equation) in eliminated.into_iter().rev() {
        let mut value = equation.constant;
        for (other, known) in equation.terms {
            value.include(known.plus(&solution[other], budget)?, budget)?;
        }
        solution[unknown] = value;
    }
    Ok(solution)
}
