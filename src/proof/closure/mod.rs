//! Regularity without the DFA, which may be far too large to build.
//!
//! Each operation on regular sets gives a regular set, so each is taken alone. Its conditions may
//! bound some variables by constants. If that fixes the whole pattern, the set is finite. Otherwise
//! it is a finite union, over the values of those variables, of sets in which they are constants.
//! Such a set is regular if each other variable spells one piece of the pattern, and `memory` finds
//! that a finite memory can check the conditions: it is then a finite union of concatenations of
//! regular languages.

mod memory;
#[cfg(test)]
pub(super) mod tests;

use num_bigint::BigInt;

use super::argument::{Argument, Checked, Refusal};
use super::certificate::SetClaim;
use crate::base::{Budget, Limited};
use crate::notation::setbuilder::{
    Ceilings, Condition, Expression, Num, Piece, Set, SetBuilder, Truth, Vars,
};
use memory::Scope;

/// Why each set of a language is regular, and how they are put together.
#[derive(Clone, Debug)]
pub(crate) struct ClosureArgument {
    pub sets: Vec<SetClaim>,
    pub has_star: bool,
    /// Whether there is a concatenation, an intersection or a complement.
    pub has_operation: bool,
}

impl ClosureArgument {
    /// A length that no word exceeds, if the argument shows one.
    pub fn longest(&self) -> Option<&BigInt> {
        let mut lengths = Vec::new();
        for claim in &self.sets {
            match claim {
                SetClaim::Finite { longest } if !self.has_star && !self.has_operation => {
                    lengths.push(longest)
                }
                _ => return None,
            }
        }
        lengths.into_iter().max()
    }
}

pub(super) fn check(builder: &SetBuilder, claims: &[SetClaim], budget: &Budget) -> Checked {
    let sets = builder.sets();
    if sets.len() != claims.len() || builder.has_grammar() {
        return Err(Refusal::Unproved);
    }
    for (set, claim) in sets.into_iter().zip(claims) {
        if why_regular(set, budget)?.as_ref() != Some(claim) {
            return Err(Refusal::Unproved);
        }
    }
    let argument = ClosureArgument {
        sets: claims.to_vec(),
        has_star: has_star(&builder.language),
        has_operation: builder.language.has_operation(&|_| true),
    };
    Ok(Argument::Closure(argument).into())
}

/// A reason why `set` is regular, if its form shows one.
pub(crate) fn why_regular(set: &Set, budget: &Budget) -> Limited<Option<SetClaim>> {
    let all = Condition::And(set.conditions.clone());
    let ceilings = Ceilings::default().extended(&all, Truth::False, budget)?;
    let length = Num::Length(set.pattern.clone());
    if let Some(longest) = ceilings.ends(&length, budget)?.most {
        return Ok(Some(SetClaim::Finite { longest }));
    }
    let scope = Scope::new(ceilings, budget);
    let outside_pattern = all.vars() & !set.pattern.vars() & !set.words;
    if !spells_each_once(set, scope.bounded)
        || !scope.can_check_exists(outside_pattern, &all.conjuncts())?
    {
        return Ok(None);
    }
    Ok(Some(SetClaim::FiniteMemory))
}

/// Whether each variable of the pattern that is not `bounded` stands in it once: as a piece, or as
/// the exponent of a piece that has only bounded variables.
fn spells_each_once(set: &Set, bounded: Vars) -> bool {
    let mut seen: Vars = 0;
    for piece in &set.pattern.0 {
        let free = piece.vars() & !bounded;
        let is_simple = match piece {
            Piece::Power(body, Num::Var(_)) => body.vars() & !bounded == 0,
            Piece::Power(..) => free == 0,
            Piece::Letters(_) | Piece::Variable(_) => true,
        };
        if !is_simple || seen & free != 0 {
            return false;
        }
        seen |= free;
    }
    true
}

fn has_star(expression: &Expression) -> bool {
    match expression {
        Expression::Set(_) => false,
        Expression::Union(parts) => parts.iter().any(has_star),
        Expression::Star(_) => true,
        Expression::Operation(operation) => operation.operands().iter().any(has_star),
    }
}
