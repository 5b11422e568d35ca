//! Lengths, counts and values in the exponents of a user's pattern, as in b^(|aⁿ|).
//!
//! A family is shifted, spelled and printed by arithmetic on its index alone, so each such *measure*
//! is turned into that first.

use crate::automata::Symbol;
use crate::notation::setbuilder::{Num, Pattern, Piece};
use crate::presburger::Linear;

/// The same pattern without measures, unless one of them is not plainly linear in the index.
pub(super) fn without_measures(pattern: &Pattern) -> Option<Pattern> {
    let mut pieces = Vec::new();
    for piece in &pattern.0 {
        pieces.push(match piece {
            Piece::Power(body, exponent) => {
                Piece::Power(without_measures(body)?, exponent.replace(&as_arithmetic))
            }
            other => other.clone(),
        });
    }
    let plain = Pattern(pieces);
    let mut has_measure = false;
    plain.visit(&mut |num| {
        has_measure |= matches!(
            num,
            Num::Length(_) | Num::Count(..) | Num::Runs(..) | Num::Value { .. }
        );
    });
    (!has_measure).then_some(plain)
}

fn as_arithmetic(measure: &Num) -> Option<Num> {
    match measure {
        Num::Length(of) => affine_weight(of, None),
        Num::Count(needle, of) if let [letter] = needle[..] => affine_weight(of, Some(letter)),
        _ => None,
    }
}

/// The length of `pattern`, or its count of `letter`, in the form a · n + b that families have.
fn affine_weight(pattern: &Pattern, letter: Option<Symbol>) -> Option<Num> {
    // Where an exponent is negative the measure has no value, which a linear form cannot say.
    let mut never_negative = |exponent: &Num| {
        let is_natural = |form: &Linear| form.coefficient(0) >= 0 && form.constant() >= 0;
        exponent.in_lengths().filter(is_natural)
    };
    let form = pattern.weight(letter, &mut |_| None, &mut never_negative)?;
    let times = i64::try_from(form.coefficient(0)).ok()?;
    let plus = i64::try_from(form.constant()).ok()?;
    Some(Num::affine(times, plus))
}
