//! Proving a family's claim for a grammar.

use super::pumping::pumping_variable;
use super::shape::TwoBlocks;
use super::surplus::{Ahead, may_have_surplus};
use crate::base::text::printable;
use crate::base::{Budget, Limited};
use crate::evidence::{Family, Index};
use crate::notation::grammar::Grammar;

/// Why the family's claim holds, if its words are x uⁱ z vʲ y, a variable pumps u and v together,
/// and no derivation gives one of the two the surplus that the word outside has.
pub(in crate::proof) fn prove_claim(
    grammar: &Grammar,
    family: &Family,
    budget: &Budget,
) -> Limited<Option<String>> {
    let Some(claim) = &family.claim else {
        return Ok(None);
    };
    // The word inside must repeat both blocks equally often.
    if claim.accepted != claim.taken_at || family.over_primes {
        return Ok(None);
    }
    let Some(shape) = TwoBlocks::new(&family.prefix, &claim.suffix, family.from) else {
        return Ok(None);
    };
    let Some(variable) = pumping_variable(grammar, &shape, budget)? else {
        return Ok(None);
    };
    // The member outside has the larger index where the suffix has the smaller, and the other way
    // round.
    let ahead = match claim.taken_at {
        Index::Smaller => Ahead::First,
        Index::Larger => Ahead::Second,
    };
    if may_have_surplus(grammar, &shape, ahead, budget)? {
        return Ok(None);
    }
    Ok(Some(explain(grammar, &shape, variable, ahead)))
}

fn explain(grammar: &Grammar, shape: &TwoBlocks, variable: usize, ahead: Ahead) -> String {
    let variable = printable(&grammar.variables[variable]);
    let u = grammar.alphabet.show(&shape.u);
    let v = grammar.alphabet.show(&shape.v);
    let (more, fewer) = match ahead {
        Ahead::First => ("first", "second"),
        Ahead::Second => ("second", "first"),
    };
    format!(
        "The one is derived by repeating a derivation of {variable} from itself that adds {u} to \
         the first block and {v} to the second. The other is not derived: by induction on the \
         rules, no word of this shape repeats its {more} block more often than its {fewer}."
    )
}
