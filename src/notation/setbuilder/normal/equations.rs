//! Equations between words: what both sides begin or end with is cancelled, and x u = v x for fixed
//! words u and v becomes a regular condition on x.

use std::sync::Arc;

use super::Context;
use super::logic::constant;
use crate::automata::Symbol;
use crate::base::Limited;
use crate::minimize::Minimal;
use crate::notation::setbuilder::{Condition, Pattern, Piece};

/// A condition that says `left = right`.
pub(super) fn solved(left: Pattern, right: Pattern, context: Context<'_>) -> Limited<Condition> {
    if !left.always_spells() || !right.always_spells() {
        return Ok(Condition::Equal(left, right));
    }
    let (left, right) = without_common_start(&left, &right);
    let (left, right) = without_common_start(&left.reversed(), &right.reversed());
    let left = left.reversed();
    let right = right.reversed();
    if let (Some(left), Some(right)) = (left.as_letters(), right.as_letters()) {
        return Ok(constant(left == right));
    }
    for (first, second) in [(&left, &right), (&right, &left)] {
        if let [x @ Piece::Variable(_), Piece::Letters(u)] = &first.0[..]
            && let [Piece::Letters(v), same] = &second.0[..]
            && x == same
        {
            let solutions = conjugators(u, v, context)?;
            return Ok(Condition::In(Pattern(vec![x.clone()]), Arc::new(solutions)));
        }
    }
    Ok(Condition::Equal(left, right))
}

fn without_common_start(left: &Pattern, right: &Pattern) -> (Pattern, Pattern) {
    let pairs = left.0.iter().zip(&right.0);
    let common = pairs.take_while(|(a, b)| a == b).count();
    let rest = |pattern: &Pattern| Pattern(pattern.0[common..].to_vec());
    (rest(left), rest(right))
}

/// The x with x u = v x, where v is not empty. By Lyndon and Schützenberger, they are the words
/// vᵏ p for which v = p q and u = q p.
fn conjugators(u: &[Symbol], v: &[Symbol], context: Context<'_>) -> Limited<Minimal> {
    let budget = context.budget;
    let symbols = context.builder.letters.len();
    let mut endings = Minimal::nothing(symbols);
    for cut in 0..v.len() {
        budget.spend(v.len())?;
        let (p, q) = v.split_at(cut);
        if [q, p].concat() == u {
            endings = endings.or(&Minimal::word(symbols, p), budget)?;
        }
    }
    let repeats = Minimal::word(symbols, v).star(budget)?;
    repeats.then(&endings, budget)
}
