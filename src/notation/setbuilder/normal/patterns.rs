//! Tidying a pattern: aⁿaᵐ is aⁿ⁺ᵐ, (aⁿ)ᵐ is aⁿᵐ, and a small constant power is written out.
//!
//! A negative exponent spells no word, so these laws hold only for exponents that are natural.

use crate::base::{Budget, Limited};
use crate::notation::setbuilder::{Binary, Num, Pattern, Piece};

/// A power is written out if that takes at most this many letters or pieces.
const WRITTEN_OUT: usize = 16;
/// An exponent is not made of more parts than this, which keeps its nesting shallow.
const LARGEST_EXPONENT: usize = 40;
const STEPS_PER_PIECE: usize = 200;

pub(super) fn tidied(pattern: &Pattern, budget: &Budget) -> Limited<Pattern> {
    let mut result = Pattern::default();
    for piece in &pattern.0 {
        budget.spend(STEPS_PER_PIECE)?;
        let next = match piece {
            Piece::Power(body, exponent) => power(tidied(body, budget)?, exponent),
            other => Pattern(vec![other.clone()]),
        };
        for piece in next.0 {
            result = appended(result, piece);
        }
    }
    Ok(result)
}

fn power(body: Pattern, exponent: &Num) -> Pattern {
    if body.0.is_empty() && exponent.is_always_natural() {
        return body;
    }
    let size = body
        .as_letters()
        .map_or_else(|| body.piece_count(), <[_]>::len);
    match exponent.as_constant().map(usize::try_from) {
        // A word variable must not leave the pattern, and only these have a length without one.
        Some(Ok(0)) if body.length_by_exponents().is_some() => return Pattern::default(),
        Some(Ok(count @ 1..)) if count == 1 || count.saturating_mul(size) <= WRITTEN_OUT => {
            let copies = std::iter::repeat_n(body, count);
            return copies.fold(Pattern::default(), Pattern::then);
        }
        _ => {}
    }
    if let [Piece::Power(letters, inner)] = &body.0[..]
        && letters.as_letters().is_some()
        && let Some(product) = joined(inner, Binary::Multiply, exponent)
    {
        return letters.clone().power(product);
    }
    body.power(exponent.clone())
}

fn appended(mut pattern: Pattern, piece: Piece) -> Pattern {
    if let Some(Piece::Power(last_body, last_exponent)) = pattern.0.last_mut()
        && let Piece::Power(body, exponent) = &piece
        && body == last_body
        && body.as_letters().is_some()
        && let Some(sum) = joined(last_exponent, Binary::Add, exponent)
    {
        *last_exponent = sum;
        return pattern;
    }
    pattern.then(Pattern(vec![piece]))
}

/// The sum or the product of two exponents, if it can stand for both.
fn joined(left: &Num, operator: Binary, right: &Num) -> Option<Num> {
    let result = left.clone().binary(operator, right.clone());
    let mut parts = 0;
    result.visit(&mut |_| parts += 1);
    (parts <= LARGEST_EXPONENT && left.is_always_natural() && right.is_always_natural())
        .then_some(result)
}
