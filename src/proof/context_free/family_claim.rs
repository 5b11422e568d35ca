//! Deciding a family's claim in any grammar, if the family's words are rows with linear counts.

use super::parikh::derives_row;
use crate::base::Budget;
use crate::evidence::{Claim, Family, Index};
use crate::notation::grammar::Grammar;
use crate::notation::setbuilder::{Num, Pattern, Piece};
use crate::presburger::{Formula, Linear, Var, simplify, solve};
use crate::proof::argument::{Argument, Checked, Established, Refusal, Sentence};
use crate::proof::row::Row;

/// The formulas' variables for the smaller index and the larger one.
const I: Var = 0;
const J: Var = 1;
const FIRST_BOUND: Var = 2;

/// For one claim. A search tries many, and most take far less.
const STEPS: u64 = 10_000_000;

/// Checks that for all i < j the grammar derives the one word of the claim, and not the other.
pub(in crate::proof) fn decide_claim(
    grammar: &Grammar,
    family: &Family,
    claim: &Claim,
    budget: &Budget,
) -> Checked {
    if family.over_primes {
        return Err(Refusal::Unproved);
    }
    let budget = &budget.share(STEPS);
    let mut are_defined = Vec::new();
    let mut is_derived = |member: Index| -> Checked<Formula> {
        let prefix = spell(&family.prefix, member.of(I, J), &mut are_defined);
        let suffix = spell(&claim.suffix, claim.taken_at.of(I, J), &mut are_defined);
        let (prefix, suffix) = prefix.zip(suffix).ok_or(Refusal::Unproved)?;
        let formula = derives_row(grammar, &prefix.then(&suffix), FIRST_BOUND, budget)?;
        Ok(simplify(&formula, budget)?)
    };
    let separates = is_derived(claim.accepted)?
        & !is_derived(claim.accepted.of(Index::Larger, Index::Smaller))?;
    let is_pair = Formula::at_least(Linear::var(I), family.from as i128)
        & Formula::less(Linear::var(I), Linear::var(J));
    let formula = is_pair.implies(Formula::all(are_defined) & separates);

    if let Some(values) = solve(&!formula.clone(), budget)? {
        let mut pair = [0; 2];
        for (var, value) in values {
            if let Some(index) = pair.get_mut(var) {
                *index = value;
            }
        }
        return Err(Refusal::FailsAt(pair));
    }
    let names = vec!["i".to_owned(), "j".to_owned()];
    Ok(Established {
        argument: Argument::Parikh(family.clone()),
        sentence: Some(Sentence { formula, names }),
    })
}

/// The pattern's row at `index`, if it has one. It is that word only where `conditions` hold, which
/// say that no exponent is negative.
fn spell(pattern: &Pattern, index: Var, conditions: &mut Vec<Formula>) -> Option<Row> {
    let mut row = Row::default();
    for piece in &pattern.0 {
        let next = match piece {
            Piece::Letters(word) => Row::letters(word),
            Piece::Variable(_) => return None,
            Piece::Power(body, exponent) => {
                let mut leaf = |leaf: &Num| (*leaf == Num::Var(0)).then(|| Linear::var(index));
                let count = exponent.linear(&mut leaf)?;
                conditions.push(Formula::non_negative(count.clone()));
                spell(body, index, conditions)?.repeated(count)?
            }
        };
        row = row.then(&next);
    }
    Some(row)
}
