//! Reading the family that a user claims, and spelling its members.

use super::measures::without_measures;
use super::spelling::{Spelling, spell};
use crate::automata::{Alphabet, Word};
use crate::base::limits::WORD_LENGTH;
use crate::base::{Budget, Error, Limited, Result};
use crate::formats::yaml::{FamilyPart, FamilyParts};
use crate::notation::setbuilder::{Binary, Num, Pattern, Piece, Unary, parse_pumped};
use crate::proof::is_unbounded;

/// How many of the first members are compared pair by pair.
pub(super) const TESTED: usize = 8;
/// After the first two members, one that is so much longer than they are is passed over.
const MOST_GROWTH: usize = 20_000;
/// How many indices may be passed over, for spelling no word, a long one, or an earlier one again.
pub(super) const SPARE_INDICES: usize = 64;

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

/// One of the two patterns as it was written, with the lower bound of its index.
pub(crate) struct WrittenPattern {
    pattern: Pattern,
    first_index: u64,
}

/// The first members of a family.
pub(super) struct FirstMembers {
    /// All different, in the order of their indices.
    pub members: Vec<FamilyMember>,
    /// No index before this one spells a word.
    pub from: usize,
    /// The greater length of the first two. It says what is long for this family.
    pub scale: usize,
}

impl UserFamily {
    /// The two patterns share one index, so both are shifted by the first index of the members.
    pub fn new(FamilyParts { members, suffix }: FamilyParts<WrittenPattern>) -> Self {
        Self {
            prefix: shifted(members.pattern, members.first_index),
            suffix: suffix.map(|suffix| shifted(suffix.pattern, members.first_index)),
        }
    }

    /// Reads one of the two patterns. There must be infinitely many members.
    pub fn pattern(
        text: &str,
        part: FamilyPart,
        alphabet: &Alphabet,
        budget: &Budget,
    ) -> Result<WrittenPattern> {
        let (pattern, first_index) = parse_pumped(text, alphabet, budget)?;
        let Some(pattern) = without_measures(&pattern) else {
            let message = "an exponent of a family cannot measure this word";
            let help = "write it as arithmetic on the index, as in a^(2n+1)";
            return Err(Error::at(0..text.len(), message).help(help));
        };
        let Pattern(pieces) = &pattern;
        if part == FamilyPart::Members && !pieces.iter().any(grows) {
            let message = "a family needs an exponent that grows with its index";
            return Err(Error::at(0..text.len(), message).help("write it as a^n, or a^n b"));
        }
        Ok(WrittenPattern {
            pattern,
            first_index,
        })
    }
}

impl FirstMembers {
    pub fn of(prefix: &Pattern, budget: &Budget) -> Limited<Self> {
        let mut members: Vec<FamilyMember> = Vec::new();
        let mut from = 0;
        let mut scale = 0;
        for index in 0..TESTED + SPARE_INDICES {
            let sets_scale = members.len() < 2;
            let longest = if sets_scale {
                WORD_LENGTH
            } else {
                scale + MOST_GROWTH
            };
            match spell(prefix, index, longest, budget)? {
                Spelling::Undefined if index == from => from += 1,
                Spelling::Word(word) if members.iter().all(|member| member.word != word) => {
                    if sets_scale {
                        scale = scale.max(word.len());
                    }
                    members.push(FamilyMember { index, word });
                }
                _ => {}
            }
            if members.len() == TESTED {
                break;
            }
        }
        Ok(Self {
            members,
            from,
            scale,
        })
    }
}

/// Whether the piece is a nonempty word to a power that grows. This only catches slips: a proof
/// shows for itself that the members are infinitely many.
fn grows(piece: &Piece) -> bool {
    let Piece::Power(body, exponent) = piece else {
        return false;
    };
    body.at(1).is_some_and(|word| !word.is_empty()) && is_unbounded(&smoothed(exponent))
}

/// A number that grows if `num` does, with 1 for each term that a constant bounds, and a square for
/// each absolute value.
fn smoothed(num: &Num) -> Num {
    num.replace(&|part| match part {
        Num::Binary(Binary::Remainder, _, modulus) if modulus.vars() == 0 => Some(1.into()),
        Num::Binary(Binary::Gcd, a, b) if a.vars() == 0 || b.vars() == 0 => Some(1.into()),
        Num::Unary(Unary::Abs, inner) => Some(smoothed(inner).binary(Binary::Power, 2)),
        _ => None,
    })
}

/// The pattern with n + `by` in place of its index n.
fn shifted(Pattern(pieces): Pattern, by: u64) -> Pattern {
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
