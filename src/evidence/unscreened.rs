//! Families that go to the checker untested, since their words may be too long to spell. Their
//! exponents are made of the language's constants, whatever the size of those.

use itertools::{Itertools, iproduct};

use super::blind::{LARGEST_MULTIPLE, with_exponents};
use super::candidates::MOST_SETS;
use super::family::Family;
use super::guided::guided_by;
use super::templates::{BlockExponent, Template, with_exponent};
use crate::notation::setbuilder::{Binary, Num, Piece, SetBuilder};

/// How many of the constants are used, the largest first.
const MOST_CONSTANTS: usize = 4;
/// From here on a constant is huge.
const CONSTANT_LIMIT: i64 = 1 << 40;

/// What a language has that calls for such families.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Obstacle {
    /// A constant too large for the screened templates.
    LargeConstant,
    /// A gcd, which is known of multiples of primes.
    Gcd,
    /// A root or a logarithm, which is known of powers.
    Inverse,
}

pub(crate) struct Unscreened<'a> {
    builder: &'a SetBuilder,
    obstacle: Obstacle,
    /// The largest first.
    constants: Vec<i64>,
    /// n + c, for each constant c that is too large to be among `constants`. Past a root or a
    /// logarithm, the powers of n that they undo.
    far_exponents: Vec<Num>,
}

impl<'a> Unscreened<'a> {
    /// `None` if the language has no such obstacle.
    pub fn new(builder: &'a SetBuilder, obstacle: Obstacle) -> Option<Self> {
        let constants = constants(builder);
        let huge = builder.huge_constants().into_iter().take(MOST_CONSTANTS);
        let far_exponents = match obstacle {
            Obstacle::Inverse => undone_powers(builder),
            _ => huge
                .map(|c| Num::Var(0).binary(Binary::Add, c))
                .collect_vec(),
        };
        let is_met = match obstacle {
            Obstacle::Inverse => !far_exponents.is_empty(),
            Obstacle::LargeConstant => {
                !far_exponents.is_empty() || constants.iter().any(|&c| c > LARGEST_MULTIPLE)
            }
            Obstacle::Gcd => {
                builder.has_test(&|test| test.numbers().any(|num| num.has_operator(Binary::Gcd)))
            }
        };
        is_met.then_some(Self {
            builder,
            obstacle,
            constants,
            far_exponents,
        })
    }

    /// The indices at which a family may begin, in order. The last is beyond all the constants.
    pub fn starts(&self) -> Vec<usize> {
        let mut starts = vec![0, 1, self.constants.iter().sum::<i64>() + 2];
        starts.extend(self.constants.iter().flat_map(|&c| [c, c + 1]));
        let starts = starts.into_iter().map(|start| start as usize);
        starts.sorted().dedup().collect()
    }

    /// The families, the likeliest first. Each begins at the last start, where it claims the least.
    pub fn families(&self) -> impl Iterator<Item = Family> {
        let from = self.starts().pop().unwrap_or(0);
        let over_primes = self.obstacle == Obstacle::Gcd;
        let each_claim = move |template: Template| {
            Family::with_each_claim(&template.prefix, &template.suffix, from)
        };
        let families = self.templates().flat_map(each_claim);
        families.map(move |family| Family {
            over_primes,
            ..family
        })
    }

    /// Guided and blind templates in turn, since either kind may be the only one that works.
    fn templates(&self) -> impl Iterator<Item = Template> {
        let symbols = self.builder.alphabet.len();
        let exponents = self.exponents();
        let mut guided = Vec::new();
        for set in self.builder.sets().into_iter().take(MOST_SETS) {
            guided.extend(guided_by(set, symbols, self.numbers(&exponents), &[0]));
        }
        guided.retain(|template| is_over_alphabet(template, symbols));
        guided.sort_by_key(Template::size);

        // One more letter is as unlikely as this many changes. A gcd needs one in each exponent.
        let per_letter = match self.obstacle {
            Obstacle::LargeConstant | Obstacle::Inverse => 1,
            Obstacle::Gcd => 4,
        };
        let plan = iproduct!(2..=4, exponents.clone(), exponents)
            .sorted_by_key(|&(letters, a, b)| per_letter * letters + changes(a) + changes(b));
        let blind = plan.flat_map(move |(letters, a, b)| with_exponents(symbols, letters, [a, b]));
        guided
            .into_iter()
            .interleave(self.shifted().interleave(blind))
    }

    /// Blind templates with one of `far_exponents` in one place, or in both.
    fn shifted(&self) -> impl Iterator<Item = Template> {
        let symbols = self.builder.alphabet.len();
        let plain = move |letters| with_exponents(symbols, letters, [BlockExponent::N; 2]);
        iproduct!((2..=4).flat_map(plain), &self.far_exponents).flat_map(|(template, exponent)| {
            let prefix = with_exponent(&template.prefix, exponent);
            let suffix = with_exponent(&template.suffix, exponent);
            let sides = [
                (prefix.clone(), suffix.clone()),
                (prefix, template.suffix),
                (template.prefix, suffix),
            ];
            sides.map(|(prefix, suffix)| Template {
                prefix,
                suffix,
                base: 0,
            })
        })
    }

    /// The exponents of blocks, the likeliest first.
    fn exponents(&self) -> Vec<BlockExponent> {
        let mut multiples = vec![1];
        let mut offsets = vec![0];
        multiples.extend(&self.constants);
        let pairs = self.constants.iter().array_combinations();
        match self.obstacle {
            Obstacle::LargeConstant => {
                offsets.extend(self.constants.iter().flat_map(|&c| [c, c + 1]));
                offsets.extend(pairs.flat_map(|[c, d]| [c - d, c + d]));
                offsets.push(1);
            }
            Obstacle::Inverse => multiples.truncate(1),
            // Where an argument is 2n or n + 1, these make it a chosen multiple of a prime.
            Obstacle::Gcd => {
                multiples.extend(pairs.filter(|&[c, d]| c % d == 0).map(|[c, d]| c / d));
                offsets.extend([-1, 1]);
                offsets.extend(self.constants.iter().flat_map(|&c| [-c, c]));
            }
        }
        iproduct!(multiples, offsets)
            .unique()
            .map(|(times, plus)| BlockExponent { times, plus })
            .sorted_by_key(|&exponent| changes(exponent))
            .collect()
    }

    /// The values for the variables of a pattern, the likeliest first.
    fn numbers(&self, exponents: &[BlockExponent]) -> Vec<Num> {
        let mut numbers = vec![Num::Var(0), Num::from(0), Num::from(1)];
        numbers.extend(self.far_exponents.iter().cloned());
        let blocks = exponents.iter().skip(1);
        let blocks = blocks.map(|exponent| Num::affine(exponent.times, exponent.plus));
        let fixed = self.constants.iter().flat_map(|&c| [c, c + 1]);
        numbers.extend(blocks.interleave(fixed.map(Num::from)));
        numbers
    }
}

/// The powers that the roots and logarithms undo, each once.
fn undone_powers(builder: &SetBuilder) -> Vec<Num> {
    let mut powers = Vec::new();
    builder.visit(&mut |num| {
        if let Some((power, _)) = num.undone_power()
            && powers.len() < MOST_CONSTANTS
            && !powers.contains(&power)
        {
            powers.push(power);
        }
    });
    powers
}

/// In how many ways it differs from n.
fn changes(exponent: BlockExponent) -> usize {
    usize::from(exponent.times != 1) + usize::from(exponent.plus != 0)
}

/// The sizes of the largest parts of numbers that have no variable, such as 3·10⁶.
fn constants(builder: &SetBuilder) -> Vec<i64> {
    let mut constants = Vec::new();
    builder.visit(&mut |num| {
        if num.vars() == 0 {
            constants.extend(num.at(0).and_then(i64::checked_abs));
        }
    });
    constants.retain(|c| (2..CONSTANT_LIMIT).contains(c));
    let largest_first = constants.into_iter().sorted().rev().dedup();
    largest_first.take(MOST_CONSTANTS).collect()
}

/// A set's pattern may have symbols that the alphabet lacks.
fn is_over_alphabet(template: &Template, symbols: usize) -> bool {
    let mut pieces = template.prefix.0.iter().chain(&template.suffix.0);
    pieces.all(|piece| {
        let letters = match piece {
            Piece::Letters(word) => Some(&word[..]),
            Piece::Power(body, _) => body.as_letters(),
            Piece::Variable(_) => None,
        };
        letters.is_some_and(|word| word.iter().all(|&symbol| (symbol as usize) < symbols))
    })
}
