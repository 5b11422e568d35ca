//! Proving a family from another that has the same loop.
//!
//! A *lasso* is a pattern u vᵉ, for words u and v and any exponent e. If two of the words u vⁿ were
//! in one class, the classes would repeat from there on, and be finitely many. So once some of
//! these words are shown to be in infinitely many classes, all are pairwise distinguishable,
//! whichever of them an exponent picks.

use super::argument::{Argument, Checked, Established, Refusal};
use super::growth::is_unbounded;
use crate::automata::Symbol;
use crate::notation::setbuilder::{Num, Pattern, Piece};

/// The words u vⁿ for all n, where v is not empty.
#[derive(Clone, Copy)]
pub(crate) struct Lasso<'a> {
    u: &'a [Symbol],
    v: &'a [Symbol],
    exponent: &'a Num,
}

impl<'a> Lasso<'a> {
    pub fn of(Pattern(pieces): &'a Pattern) -> Option<Self> {
        let (u, body, exponent): (&[Symbol], _, _) = match &pieces[..] {
            [Piece::Power(body, exponent)] => (&[], body, exponent),
            [Piece::Letters(u), Piece::Power(body, exponent)] => (u, body, exponent),
            _ => return None,
        };
        let v = body.as_letters().filter(|v| !v.is_empty())?;
        Some(Self { u, v, exponent })
    }

    /// u vᵏⁿ, where k is `stride`.
    pub fn pattern(self, stride: i64) -> Pattern {
        let pumped = Pattern::letters(self.v).power(Num::affine(stride, 0));
        Pattern::letters(self.u).then(pumped)
    }

    /// Whether these are the words of `other` from some n on.
    pub fn is_tail_of(self, other: Lasso<'_>) -> bool {
        let Some(rest) = self.u.strip_prefix(other.u) else {
            return false;
        };
        self.v == other.v && rest.chunks(self.v.len()).all(|chunk| chunk == self.v)
    }
}

pub(super) fn check(prefix: &Pattern, basis: Established) -> Checked {
    // Each of these shows that the words of its pattern are in infinitely many classes.
    let spread = match &basis.argument {
        Argument::Family(family) | Argument::Parikh(family) | Argument::Pumping { family, .. } => {
            family.prefix.clone()
        }
        Argument::Gaps(gaps) => gaps.slice.prefix(),
        _ => return Err(Refusal::Unproved),
    };
    let (Some(own), Some(other)) = (Lasso::of(prefix), Lasso::of(&spread)) else {
        return Err(Refusal::Unproved);
    };
    // A fooling set must be infinite.
    if !own.is_tail_of(other) || !is_unbounded(own.exponent) {
        return Err(Refusal::Unproved);
    }
    Ok(Established {
        argument: Argument::Lasso {
            prefix: prefix.clone(),
            basis: Box::new(basis.argument),
        },
        sentence: basis.sentence,
    })
}
