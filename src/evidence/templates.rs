//! A *template* is a candidate for a family: a prefix and a suffix, with no claim yet about how the
//! suffix separates the members.
//!
//! The two together are a *row* of fixed letters and *blocks*. A block is a word that is *pumped*:
//! raised to a power that depends on the index n, which is variable 0.

use crate::automata::Symbol;
use crate::notation::setbuilder::{Num, Pattern, Piece, Set};

/// The most ways in which one shape is filled with letters, or one set's pattern with values.
pub(super) const MOST_FILLINGS: usize = 5000;
/// The size of a part that is not plain letters.
const COMPOUND_SIZE: usize = 9;

#[derive(Clone)]
pub(super) struct Template {
    pub prefix: Pattern,
    pub suffix: Pattern,
    /// The index near which it is expected to work.
    pub base: usize,
}

impl Template {
    /// How much there is to read. Smaller templates are tried first, for the simpler proof.
    pub fn size(&self) -> usize {
        let Pattern(prefix) = &self.prefix;
        let Pattern(suffix) = &self.suffix;
        let pieces: usize = prefix.iter().chain(suffix).map(piece_size).sum();
        let prefix_blocks = prefix.iter().filter(|piece| is_block(piece)).count();
        let extra_blocks = prefix_blocks.saturating_sub(1);
        pieces + 3 * extra_blocks + usize::from(self.base > 0)
    }
}

fn piece_size(piece: &Piece) -> usize {
    match piece {
        Piece::Letters(word) => word.len(),
        Piece::Variable(_) => COMPOUND_SIZE,
        Piece::Power(body, exponent) => {
            let body_size = body.as_letters().map_or(COMPOUND_SIZE, <[Symbol]>::len);
            let is_plain = *exponent == Num::Var(0);
            body_size + usize::from(!is_plain)
        }
    }
}

pub(super) fn is_block(piece: &Piece) -> bool {
    piece.vars() != 0
}

/// The exponent `times` · n + `plus`.
#[derive(Clone, Copy)]
pub(super) struct BlockExponent {
    pub times: i64,
    pub plus: i64,
}

impl BlockExponent {
    /// n itself.
    pub const N: Self = Self { times: 1, plus: 0 };
}

/// `word` to a power, written with the shortest base: (aa)ⁿ is a²ⁿ.
pub(super) fn pumped(word: &[Symbol], exponent: BlockExponent) -> Pattern {
    let is_period = |&period: &usize| word.chunks(period).all(|chunk| chunk == &word[..period]);
    let period = (1..word.len()).find(is_period).unwrap_or(word.len());
    let repeats = (word.len() / period.max(1)) as i64;
    let exponent = Num::affine(exponent.times * repeats, exponent.plus * repeats);
    Pattern::letters(&word[..period]).power(exponent)
}

/// The pattern with `exponent` on every power.
pub(super) fn with_exponent(Pattern(pieces): &Pattern, exponent: &Num) -> Pattern {
    let change = |piece: &Piece| match piece {
        Piece::Power(body, _) => Piece::Power(body.clone(), exponent.clone()),
        other => other.clone(),
    };
    Pattern(pieces.iter().map(change).collect())
}

/// The *curves* of a set: its rising terms such as n² or 2ⁿ, as functions of the index.
pub(super) fn curves(set: &Set) -> Vec<Num> {
    let mut curves = Vec::new();
    set.visit(&mut |num| {
        if let Some((curve, _)) = num.as_curve()
            && curve.at(4) < curve.at(5)
            && !curves.contains(&curve)
        {
            curves.push(curve);
        }
    });
    curves
}

/// The first `count` of the language's constants that are worth putting in a template. 0 and 1 are
/// tried anyway, and a large one makes words too long to test.
pub(super) fn usable_constants(constants: &[usize], count: usize) -> Vec<usize> {
    let usable = constants.iter().filter(|&c| (2..3000).contains(c));
    usable.copied().take(count).collect()
}

/// The bases worth trying: 0, and each constant that tests from 0 do not begin beyond.
pub(super) fn bases(constants: &[usize]) -> Vec<usize> {
    let mut bases = vec![0];
    bases.extend(constants.iter().filter(|&&constant| constant > 3));
    bases
}
