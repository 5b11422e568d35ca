//! Showing that a grammar derives x uⁱ z vⁱ y for every i.
//!
//! A parser for words can parse a sentential form with one variable A in it, if A is written as a
//! *hole*: a new letter, which only A derives.

use super::shape::TwoBlocks;
use crate::automata::Symbol;
use crate::base::{Budget, Limited};
use crate::notation::Membership;
use crate::notation::grammar::{Earley, Element, Grammar, Rule};

/// A variable that pumps u and v together. That covers every i ≥ 1; i = 0 is parsed on its own.
pub(super) fn pumping_variable(
    grammar: &Grammar,
    shape: &TwoBlocks,
    budget: &Budget,
) -> Limited<Option<usize>> {
    let unpumped = [&shape.x[..], &shape.z, &shape.y].concat();
    if !derives(&mut Earley::new(grammar), &unpumped, budget) {
        return Ok(None);
    }
    for variable in 0..grammar.variables.len() {
        budget.spend(100 * grammar.rules.len())?;
        if pumps(grammar, variable, shape, budget) {
            return Ok(Some(variable));
        }
    }
    Ok(None)
}

/// Whether the variable A has A ⇒* u′Av′, A ⇒* γ and S ⇒* αAβ, where αγβ is x u z v y, γ begins
/// within u and ends within v, and u′ and v′ are u and v rotated to begin at those two places.
fn pumps(grammar: &Grammar, variable: usize, shape: &TwoBlocks, budget: &Budget) -> bool {
    let TwoBlocks { x, u, z, v, y } = shape;
    let hole = grammar.alphabet.len() as Symbol;
    let with_hole = with_hole(grammar, variable, hole);
    let mut from_start = Earley::new(&with_hole);
    let mut from_variable = Earley::new(&with_hole).starting_at(variable);
    for u_cut in 0..=u.len() {
        let (u_outer, u_inner) = u.split_at(u_cut);
        for v_cut in 0..=v.len() {
            let (v_inner, v_outer) = v.split_at(v_cut);
            let cycle = [u_inner, u_outer, &[hole], v_outer, v_inner].concat();
            let core = [u_inner, z, v_inner].concat();
            let context = [x, u_outer, &[hole], v_outer, y].concat();
            if derives(&mut from_variable, &cycle, budget)
                && derives(&mut from_variable, &core, budget)
                && derives(&mut from_start, &context, budget)
            {
                return true;
            }
        }
    }
    false
}

/// The grammar with the rule `variable` → `hole` added.
fn with_hole(grammar: &Grammar, variable: usize, hole: Symbol) -> Grammar {
    let mut rules = grammar.rules.clone();
    rules.push(Rule {
        head: variable,
        body: vec![Element::Terminal(hole)],
    });
    Grammar {
        alphabet: grammar.alphabet.clone(),
        variables: grammar.variables.clone(),
        rules,
    }
}

/// Only a yes is ever relied on, so a parse that runs out of budget can count as a no.
fn derives(parser: &mut Earley, word: &[Symbol], budget: &Budget) -> bool {
    parser.contains(word, budget).unwrap_or(false)
}
