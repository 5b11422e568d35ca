//! Reading the family that a user claims, and spelling its members.

use itertools::Itertools;

use crate::automata::{Alphabet, Word};
use crate::base::{Budget, Error, Result};
use crate::notation::setbuilder::{Num, Pattern, Piece, parse_pumped};
use crate::proof::is_unbounded;

/// A longer member is passed over.
const LONGEST_MEMBER: usize = 20_000;
/// How many indices may be passed over, for spelling no word, a long one, or an earlier one again.
const SPARE_INDICES: usize = 64;

/// Both patterns have variable 0 as the index, which begins at 0.
#[derive(Clone, Debug)]
pub(crate) struct UserFamily {
    pub prefix: Pattern,
    pub suffix: Option<Pattern>,
}

pub(super) struct FamilyMember {
    pub index: usize,
    pub word: Word,
}

impl UserFamily {
    /// From the two patterns as [`Self::pattern`] reads them. They share one index, so both are
    /// shifted by the first index of the prefix.
    pub fn new((prefix, first): (Pattern, usize), suffix: Option<(Pattern, usize)>) -> Self {
        Self {
            prefix: shifted(prefix, first),
            suffix: suffix.map(|(suffix, _)| shifted(suffix, first)),
        }
    }

    /// Reads one of the two patterns, and its first index. A prefix must have infinitely many
    /// words.
    pub fn pattern(
        text: &str,
        is_prefix: bool,
        alphabet: &Alphabet,
        budget: &Budget,
    ) -> Result<(Pattern, usize)> {
        let (pattern, first) = parse_pumped(text, alphabet, budget)?;
        let Pattern(pieces) = &pattern;
        if is_prefix && !pieces.iter().any(grows) {
            let message = "a family needs an exponent that grows with its index";
            return Err(Error::at(0..text.len(), message).help("write it as a^n, or a^n b"));
        }
        Ok((pattern, first))
    }

    /// Up to `count` of the first members, all different, in the order of their indices.
    pub(super) fn members(&self, count: usize) -> impl Iterator<Item = FamilyMember> {
        (0..count + SPARE_INDICES)
            .filter_map(|index| self.member(index))
            .filter(|member| member.word.len() <= LONGEST_MEMBER)
            .unique_by(|member| member.word.clone())
            .take(count)
    }

    fn member(&self, index: usize) -> Option<FamilyMember> {
        let word = self.prefix.at(index)?;
        Some(FamilyMember { index, word })
    }
}

/// Whether the piece is a nonempty word to a power that tends to infinity.
fn grows(piece: &Piece) -> bool {
    let Piece::Power(body, exponent) = piece else {
        return false;
    };
    body.at(1).is_some_and(|word| !word.is_empty()) && is_unbounded(exponent)
}

/// The pattern with n + `by` in place of its index n.
fn shifted(Pattern(pieces): Pattern, by: usize) -> Pattern {
    let shift_index = |part: &Num| match part {
        Num::Var(0) => Some(Num::affine(1, by as i64)),
        _ => None,
    };
    let shift = |piece| match piece {
        Piece::Power(body, exponent) => {
            Piece::Power(shifted(body, by), exponent.replace(&shift_index))
        }
        other => other,
    };
    Pattern(pieces.into_iter().map(shift).collect())
}
