//! *Blind* templates: all rows of a given size, whatever the language's own patterns are.
//!
//! A row is a list of *stretches*: fixed, pumped, fixed, …, fixed. A fixed one may be empty. Its
//! *shape* is the list of their lengths, and its size is their sum. The first two stretches make
//! the prefix u vⁿ, and the rest the suffix.

use std::ops::Range;

use itertools::{Itertools, iproduct};

use super::templates::{
    BlockExponent, MOST_FILLINGS, Template, bases, curves, pumped, usable_constants, with_exponent,
};
use crate::automata::{Symbol, Word, words_of_length};
use crate::notation::setbuilder::{Pattern, Set};

/// A constant up to this may be a multiple of the index.
pub(super) const LARGEST_MULTIPLE: i64 = 60;

#[derive(Clone, Copy)]
pub(super) struct RowSize {
    letters: usize,
    blocks: usize,
}

impl RowSize {
    /// `letters` letters in all, among which `blocks` stretches are pumped.
    pub const fn new(letters: usize, blocks: usize) -> Self {
        Self { letters, blocks }
    }
}

struct BlindRow {
    stretches: Vec<Word>,
}

impl BlindRow {
    /// `word` cut to `shape`, unless another row spells the same words.
    fn cut(mut word: &[Symbol], shape: &[usize]) -> Option<Self> {
        let mut stretches = Vec::with_capacity(shape.len());
        for &length in shape {
            stretches.push(word.split_off(..length)?.to_vec());
        }
        // a(ba)ⁿ is (ab)ⁿa, which is tried too.
        if stretches[0].last() == stretches[1].last() {
            return None;
        }
        Some(Self { stretches })
    }

    fn prefix(&self, exponent: BlockExponent) -> Pattern {
        self.pattern(0..2, exponent)
    }

    fn suffix(&self, exponent: BlockExponent) -> Pattern {
        self.pattern(2..self.stretches.len(), exponent)
    }

    fn pattern(&self, places: Range<usize>, exponent: BlockExponent) -> Pattern {
        let mut pattern = Pattern::default();
        for place in places {
            let stretch = &self.stretches[place];
            let part = if is_pumped(place) {
                pumped(stretch, exponent)
            } else {
                Pattern::letters(stretch)
            };
            pattern = pattern.then(part);
        }
        pattern
    }
}

fn is_pumped(place: usize) -> bool {
    place % 2 == 1
}

/// The shapes of a size, the likeliest first.
fn shapes(size: RowSize) -> Vec<Vec<usize>> {
    let longest_block = if size.blocks > 2 { 1 } else { 4 };
    let lengths_at = |place| {
        if is_pumped(place) {
            1..=size.letters.min(longest_block)
        } else {
            0..=size.letters.saturating_sub(size.blocks)
        }
    };
    let mut shapes: Vec<Vec<usize>> = (0..=2 * size.blocks)
        .map(lengths_at)
        .multi_cartesian_product()
        .filter(|shape| shape.iter().sum::<usize>() == size.letters)
        .collect();
    // Fixed letters before the first block are the least likely to be needed.
    shapes.sort_by_key(|shape| {
        let pumped_letters: usize = shape.iter().skip(1).step_by(2).sum();
        (shape[0], pumped_letters)
    });
    shapes
}

fn rows(symbols: usize, size: RowSize) -> impl Iterator<Item = BlindRow> {
    // Over a large alphabet, the first few symbols must stand for all.
    let used = (1..=symbols)
        .take_while(|used| used.saturating_pow(size.letters as u32) <= MOST_FILLINGS)
        .last()
        .unwrap_or(0);
    shapes(size).into_iter().flat_map(move |shape| {
        words_of_length(used, size.letters).filter_map(move |word| BlindRow::cut(&word, &shape))
    })
}

/// For each size in turn, u vⁿ against p qⁿ r, or against a suffix with more blocks.
pub(super) fn blind(symbols: usize, sizes: &'static [RowSize]) -> impl Iterator<Item = Template> {
    let rows = sizes.iter().flat_map(move |&size| rows(symbols, size));
    rows.map(|row| Template {
        prefix: row.prefix(BlockExponent::N),
        suffix: row.suffix(BlockExponent::N),
        base: 0,
    })
}

/// The sizes of aⁿ against bⁿ, and of that with one more letter.
pub(super) const SMALLEST: &[RowSize] = &[RowSize::new(2, 2), RowSize::new(3, 2)];

/// The prefixes u vⁿ of up to three letters.
pub(super) fn short_prefixes(symbols: usize) -> impl Iterator<Item = Pattern> {
    (1..=3)
        .flat_map(move |letters| rows(symbols, RowSize::new(letters, 1)))
        .filter(|row| row.stretches[2].is_empty())
        .map(|row| row.prefix(BlockExponent::N))
}

/// The smallest blind templates, with one of a set's curves as an exponent on either side.
pub(super) fn curved(set: &Set, symbols: usize) -> impl Iterator<Item = Template> + use<> {
    iproduct!(blind(symbols, SMALLEST), curves(set)).flat_map(|(template, curve)| {
        let in_suffix = Template {
            suffix: with_exponent(&template.suffix, &curve),
            ..template.clone()
        };
        let in_prefix = Template {
            prefix: with_exponent(&template.prefix, &curve),
            ..template
        };
        [in_suffix, in_prefix]
    })
}

/// Small blind templates, with multiples, offsets and bases taken from the language's constants.
pub(super) fn varied(
    symbols: usize,
    constants: &[usize],
) -> impl Iterator<Item = Template> + use<> {
    // One more letter is as unlikely as two more changes.
    let plan = iproduct!(2..=4, variations(constants))
        .sorted_by_key(|(letters, variation)| 2 * letters + variation.changes());
    plan.flat_map(move |(letters, variation)| {
        rows(symbols, RowSize::new(letters, 2)).map(move |row| Template {
            prefix: row.prefix(variation.prefix),
            suffix: row.suffix(variation.suffix),
            base: variation.base,
        })
    })
}

/// The templates of `letters` letters with two blocks, which have these exponents.
pub(super) fn with_exponents(
    symbols: usize,
    letters: usize,
    [prefix, suffix]: [BlockExponent; 2],
) -> impl Iterator<Item = Template> {
    rows(symbols, RowSize::new(letters, 2)).map(move |row| Template {
        prefix: row.prefix(prefix),
        suffix: row.suffix(suffix),
        base: 0,
    })
}

/// The exponents and the base of a template with two blocks.
#[derive(Clone, Copy)]
struct Variation {
    prefix: BlockExponent,
    suffix: BlockExponent,
    base: usize,
}

impl Variation {
    /// In how many ways it differs from the plain template.
    fn changes(&self) -> usize {
        usize::from(self.prefix.times != 1)
            + usize::from(self.suffix.times != 1)
            + usize::from(self.prefix.plus != 0 || self.suffix.plus != 0)
            + usize::from(self.base != 0)
    }
}

fn variations(constants: &[usize]) -> Vec<Variation> {
    let constants = usable_constants(constants, 5);
    let bases = bases(&constants);
    let mut multiples = vec![1];
    // What is added in the prefix, and what in the suffix.
    let mut offsets = vec![[0, 0]];
    for &constant in &constants {
        let c = constant as i64;
        if c <= LARGEST_MULTIPLE {
            multiples.push(c);
        }
        offsets.extend([[c, 0], [0, c], [c + 1, 0], [0, c + 1]]);
    }
    let mut variations = Vec::new();
    for (&prefix_times, &suffix_times) in iproduct!(&multiples, &multiples) {
        for (&[prefix_plus, suffix_plus], &base) in iproduct!(&offsets, &bases) {
            let prefix = BlockExponent {
                times: prefix_times,
                plus: prefix_plus,
            };
            let suffix = BlockExponent {
                times: suffix_times,
                plus: suffix_plus,
            };
            variations.push(Variation {
                prefix,
                suffix,
                base,
            });
        }
    }
    variations.retain(|variation| variation.changes() > 0);
    variations
}
