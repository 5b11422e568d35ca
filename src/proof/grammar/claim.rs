//! Proving a family's claim for a grammar.

use super::pumping::pumping_variable;
use super::shape::TwoBlocks;
use super::surplus::{Ahead, may_have_surplus};
use crate::automata::Word;
use crate::base::{Budget, Limited};
use crate::evidence::{Family, Index};
use crate::notation::grammar::Grammar;

/// Why a family's claim holds in a grammar.
#[derive(Clone, Debug)]
pub(crate) struct Pumping {
    /// The variable that derives itself with one more `u` before it and one more `v` after it.
    pub variable: String,
    pub u: Word,
    pub v: Word,
    /// The block that no derived word of the shape repeats more often than the other.
    pub ahead: Ahead,
}

/// Why the family's claim holds, if its words are x uⁱ z vʲ y, a variable pumps u and v together,
/// and no derivation gives one of the two the surplus that the word outside has.
pub(in crate::proof) fn prove_claim(
    grammar: &Grammar,
    family: &Family,
    budget: &Budget,
) -> Limited<Option<Pumping>> {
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
    Ok(Some(Pumping {
        variable: grammar.variables[variable].clone(),
        u: shape.u,
        v: shape.v,
        ahead,
    }))
}
