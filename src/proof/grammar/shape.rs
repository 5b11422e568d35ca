//! Reading a family's words as x uⁱ z vʲ y, as in the pumping lemma for context-free languages.

use itertools::Itertools;

use crate::automata::Word;
use crate::notation::setbuilder::{Pattern, Piece};

/// The most by which an exponent may grow from one index to the next.
const LARGEST_STEP: usize = 16;
/// The most letters that the three parts of a prefix, or of a suffix, may have together.
const MOST_LETTERS: usize = 40;

/// The words x uⁱ z vʲ y.
pub(super) struct TwoBlocks {
    pub x: Word,
    pub u: Word,
    pub z: Word,
    pub v: Word,
    pub y: Word,
}

impl TwoBlocks {
    /// The shape of `prefix` at index `from` + i and then `suffix` at index `from` + j.
    pub fn new(prefix: &Pattern, suffix: &Pattern, from: usize) -> Option<Self> {
        let first = OneBlock::new(prefix, from)?;
        let second = OneBlock::new(suffix, from)?;
        Some(Self {
            x: first.before,
            u: first.pumped,
            z: [first.after, second.before].concat(),
            v: second.pumped,
            y: second.after,
        })
    }
}

/// The words `before` `pumped`ⁿ `after`.
struct OneBlock {
    before: Word,
    pumped: Word,
    after: Word,
}

impl OneBlock {
    /// The pattern at index `from` + n, if it has one pumped block and that grows evenly.
    fn new(pattern: &Pattern, from: usize) -> Option<Self> {
        let pieces = &pattern.0;
        let varying = pieces.iter().positions(|piece| piece.vars() != 0);
        let at = varying.exactly_one().ok()?;
        let Piece::Power(body, exponent) = &pieces[at] else {
            return None;
        };
        let step = usize::try_from(exponent.in_lengths()?.coefficient(0)).ok()?;
        if !(1..=LARGEST_STEP).contains(&step) {
            return None;
        }
        let before = Pattern(pieces[..=at].to_vec()).at(from)?;
        let pumped = body.as_letters()?.repeat(step);
        let after = Pattern(pieces[at + 1..].to_vec()).at(from)?;
        if before.len() + pumped.len() + after.len() > MOST_LETTERS {
            return None;
        }
        Some(Self {
            before,
            pumped,
            after,
        })
    }
}
