//! Spelling a pattern at an index. That it has no word there is a fact about a user's claim; that
//! its word is too long to spell is not.

use crate::automata::Word;
use crate::base::{Budget, Limited};
use crate::notation::setbuilder::{Interval, Num, Pattern, Piece};

/// The steps for each part of an exponent.
const TERM_STEPS: usize = 100;
/// So many symbols are copied in one step.
const SYMBOLS_PER_STEP: usize = 4;

pub(super) enum Spelling {
    Word(Word),
    /// An exponent is negative or has no value.
    Undefined,
    /// There may be a word, but none of at most the length that was asked for.
    TooLong,
}

pub(super) fn spell(
    pattern: &Pattern,
    index: usize,
    longest: usize,
    budget: &Budget,
) -> Limited<Spelling> {
    let mut terms = 1;
    pattern.visit(&mut |_| terms += 1);
    budget.spend(terms * TERM_STEPS)?;
    let Ok(at) = i64::try_from(index) else {
        return Ok(Spelling::TooLong);
    };
    let Some(length) = length_at(pattern, at) else {
        return Ok(Spelling::Undefined);
    };
    if length > longest {
        return Ok(Spelling::TooLong);
    }
    budget.spend(length / SYMBOLS_PER_STEP)?;
    Ok(pattern.at(index).map_or(Spelling::TooLong, Spelling::Word))
}

/// `None` only if there surely is no word. A length that is not known counts as the largest.
fn length_at(Pattern(pieces): &Pattern, index: i64) -> Option<usize> {
    let mut length: usize = 0;
    for piece in pieces {
        let more = match piece {
            Piece::Letters(word) => word.len(),
            Piece::Variable(_) => usize::MAX,
            Piece::Power(body, exponent) => {
                length_at(body, index)?.saturating_mul(count_at(exponent, index)?)
            }
        };
        length = length.saturating_add(more);
    }
    Some(length)
}

/// The same for an exponent.
fn count_at(exponent: &Num, index: i64) -> Option<usize> {
    let mut leaves = |leaf: &Num| match leaf {
        Num::Var(_) => Some(Interval::point(index)),
        _ => Some(Interval::unknown()),
    };
    let count = exponent.range(&mut leaves)?.natural()?.as_small();
    let count = count.and_then(|count| usize::try_from(count).ok());
    Some(count.unwrap_or(usize::MAX))
}
