//! Candidates for a family: a prefix and a suffix, each a row of letters and pumped blocks.
//!
//! Blind candidates are all rows of a given size. Guided ones come from a set-builder's own pattern, with the index or a
//! small value for each variable, which reaches rows far too long to be found blindly.

use itertools::{Itertools, iproduct};

use crate::automata::{Symbol, words_of_length};
use crate::notation::setbuilder::{Num, Pattern, Piece, Set, members};

/// The most fillings of one shape, or of one set's pattern.
const MOST_FILLINGS: usize = 5000;
/// No proof could be made of a longer row.
const MOST_PIECES: usize = 10;

#[derive(Clone)]
pub(super) struct Template {
    pub prefix: Pattern,
    pub suffix: Pattern,
    /// The index near which it is expected to work.
    pub base: usize,
}

impl Template {
    /// How much there is to read.
    pub fn size(&self) -> usize {
        let size = |piece: &Piece| match piece {
            Piece::Power(body, exponent) => {
                body.as_letters().map_or(9, <[Symbol]>::len) + usize::from(*exponent != Num::Var(0))
            }
            Piece::Letters(word) => word.len(),
            Piece::Variable(_) => 9,
        };
        let is_pumped = |piece: &&Piece| piece.vars() != 0;
        let pumped_twice = 3 * self
            .prefix
            .0
            .iter()
            .filter(is_pumped)
            .count()
            .saturating_sub(1);
        self.prefix
            .0
            .iter()
            .chain(&self.suffix.0)
            .map(size)
            .sum::<usize>()
            + pumped_twice
            + usize::from(self.base > 0)
    }
}

/// `word` to the power `times · n + plus`, written with the shortest base: (aa)ⁿ is a²ⁿ.
pub(super) fn pumped(word: &[Symbol], times: i64, plus: i64) -> Pattern {
    let period = (1..word.len())
        .find(|&period| word.chunks(period).all(|chunk| chunk == &word[..period]))
        .unwrap_or(word.len());
    let repeats = (word.len() / period.max(1)) as i64;
    Pattern::letters(&word[..period]).power(Num::affine(times * repeats, plus * repeats))
}

/// The rows of `size` letters in which `blocks` stretches are pumped, as lists of stretches: fixed, pumped, fixed, …
pub(super) fn rows(
    symbols: usize,
    size: usize,
    blocks: usize,
) -> impl Iterator<Item = Vec<Vec<Symbol>>> {
    // Over a large alphabet, the first few letters must stand for all.
    let letters = (1..=symbols)
        .take_while(|letters| letters.saturating_pow(size as u32) <= MOST_FILLINGS)
        .last()
        .unwrap_or(0);
    let longest_pumped = if blocks > 2 { 1 } else { 4 };
    let lengths = (0..=2 * blocks).map(|at| {
        if at % 2 == 1 {
            1..=longest_pumped.min(size)
        } else {
            0..=size.saturating_sub(blocks)
        }
    });
    let shapes = lengths
        .multi_cartesian_product()
        .filter(move |shape| shape.iter().sum::<usize>() == size);
    // Fixed letters before the first block are the least likely to be needed.
    shapes
        .sorted_by_key(|shape| (shape[0], shape.iter().skip(1).step_by(2).sum::<usize>()))
        .flat_map(move |shape| {
            words_of_length(letters, size).filter_map(move |word| {
                let mut rest = &word[..];
                let row = shape
                    .iter()
                    .filter_map(|&length| rest.split_off(..length).map(<[Symbol]>::to_vec))
                    .collect_vec();
                // a(ba)ⁿ is (ab)ⁿa, which is tried too.
                (row[0].last() != row[1].last()).then_some(row)
            })
        })
}

/// The stretches of a row as a pattern; `exponent` gives the multiple and the offset of the pumped one at a place.
pub(super) fn pattern(
    row: &[Vec<Symbol>],
    places: std::ops::Range<usize>,
    exponent: impl Fn(usize) -> (i64, i64),
) -> Pattern {
    let part = |at: usize| {
        if at % 2 == 1 {
            pumped(&row[at], exponent(at).0, exponent(at).1)
        } else {
            Pattern::letters(&row[at])
        }
    };
    places.map(part).fold(Pattern::default(), Pattern::then)
}

/// u vⁿ against p qⁿ r, or against a suffix with more pumped blocks.
pub(super) fn blind(symbols: usize, size: usize, blocks: usize) -> impl Iterator<Item = Template> {
    rows(symbols, size, blocks).map(|row| Template {
        prefix: pattern(&row, 0..2, |_| (1, 0)),
        suffix: pattern(&row, 2..row.len(), |_| (1, 0)),
        base: 0,
    })
}

/// The smallest blind templates, with multiples, offsets and starting points taken from the language's constants.
pub(super) fn varied(
    symbols: usize,
    constants: &[usize],
) -> impl Iterator<Item = Template> + use<> {
    let constants = constants
        .iter()
        .filter(|&&constant| (2..3000).contains(&constant))
        .take(5)
        .map(|&constant| constant as i64)
        .collect_vec();
    let times = [1]
        .into_iter()
        .chain(constants.iter().copied().filter(|&constant| constant <= 60))
        .collect_vec();
    let shifts = constants
        .iter()
        .flat_map(|&constant| [constant, constant + 1])
        .flat_map(|shift| [[shift, 0], [0, shift]]);
    let bases = [0]
        .into_iter()
        .chain(constants.iter().copied().filter(|&constant| constant > 3));
    let changes = |&(a, b, plus, base): &(i64, i64, [i64; 2], i64)| {
        [a != 1, b != 1, plus != [0, 0], base != 0]
            .into_iter()
            .filter(|&is| is)
            .count()
    };
    let variations = iproduct!(
        times.clone(),
        times,
        [[0, 0]].into_iter().chain(shifts),
        bases
    )
    .filter(|variation| changes(variation) > 0)
    .collect_vec();
    let plan = iproduct!(2..=4, variations)
        .sorted_by_key(|(size, variation)| 2 * size + changes(variation));
    plan.flat_map(move |(size, (a, b, plus, base))| {
        rows(symbols, size, 2).map(move |row| Template {
            prefix: pattern(&row, 0..2, |_| (a, plus[0])),
            suffix: pattern(&row, 2..5, |_| (b, plus[1])),
            base: base as usize,
        })
    })
}

#[derive(Clone)]
enum Value {
    Number(Num),
    Word(Pattern),
}

/// The rows that a set's pattern spells for simple values of its variables, cut after a pumped block.
pub(super) fn guided(set: &Set, symbols: usize, constants: &[usize]) -> Vec<Template> {
    let large = constants
        .iter()
        .copied()
        .filter(|constant| (2..3000).contains(constant))
        .take(4)
        .collect_vec();
    let mut numbers = vec![Num::Var(0), 0.into(), 1.into()];
    numbers.extend(curves(set));
    numbers.extend(
        large
            .iter()
            .flat_map(|&constant| [constant as i64, constant as i64 + 1])
            .map(Num::from),
    );
    numbers.extend([Num::affine(1, 1), Num::affine(2, 0), 2.into()]);
    let letters = (0..symbols.min(4) as Symbol).collect_vec();
    let runs = letters
        .iter()
        .flat_map(|&a| [pumped(&[a], 1, 0), Pattern::letters(&[a])]);
    let marked = letters
        .iter()
        .permutations(2)
        .map(|pair| pumped(&[*pair[0]], 1, 0).then(Pattern::letters(&[*pair[1]])));
    let words = [Pattern::default()]
        .into_iter()
        .chain(runs)
        .chain(marked)
        .map(Value::Word)
        .collect_vec();
    let numbers = numbers.into_iter().map(Value::Number).collect_vec();

    let vars = members(set.written.vars()).collect_vec();
    let each = (2..=24)
        .take_while(|each: &usize| each.saturating_pow(vars.len() as u32) <= MOST_FILLINGS)
        .last()
        .unwrap_or(2);
    let choices = vars.iter().map(|&var| {
        if set.is_word(var) { &words } else { &numbers }
            .iter()
            .take(each)
    });
    let mut templates = Vec::new();
    for choice in choices.multi_cartesian_product().take(MOST_FILLINGS) {
        let Some(Pattern(row)) = fill(&set.written, &|var| {
            vars.iter()
                .position(|&other| other == var)
                .map(|at| choice[at])
        }) else {
            continue;
        };
        let cuts = row
            .iter()
            .positions(|piece| piece.vars() != 0)
            .collect_vec();
        if row.len() > MOST_PIECES {
            continue;
        }
        for (&cut, &base) in iproduct!(
            &cuts[..cuts.len().saturating_sub(1)],
            [0].iter().chain(large.iter().filter(|&&base| base > 3))
        ) {
            templates.push(Template {
                prefix: Pattern(row[..=cut].to_vec()),
                suffix: Pattern(row[cut + 1..].to_vec()),
                base,
            });
        }
    }
    templates
}

/// The rising terms such as n² or 2ⁿ in a set's conditions, as functions of the index.
fn curves(set: &Set) -> Vec<Num> {
    let mut curves = Vec::new();
    set.visit(&mut |num| {
        curves.extend(
            num.as_curve()
                .map(|(curve, _)| curve)
                .filter(|curve| curve.at(4) < curve.at(5) && !curves.contains(curve)),
        )
    });
    curves
}

/// The smallest blind templates, with one of a set's curves as an exponent.
pub(super) fn curved(set: &Set, symbols: usize) -> impl Iterator<Item = Template> + use<> {
    let plain = (2..=3)
        .flat_map(|size| blind(symbols, size, 2))
        .collect_vec();
    iproduct!(plain, curves(set)).flat_map(|(template, curve)| {
        let (prefix, suffix) = (
            with_exponent(&template.prefix, &curve),
            with_exponent(&template.suffix, &curve),
        );
        [
            Template {
                suffix,
                ..template.clone()
            },
            Template { prefix, ..template },
        ]
    })
}

/// The pattern with `exponent` on every power.
pub(super) fn with_exponent(pattern: &Pattern, exponent: &Num) -> Pattern {
    let change = |piece: &Piece| {
        if let Piece::Power(body, _) = piece {
            Piece::Power(body.clone(), exponent.clone())
        } else {
            piece.clone()
        }
    };
    Pattern(pattern.0.iter().map(change).collect())
}

fn fill<'v>(pattern: &Pattern, value: &dyn Fn(usize) -> Option<&'v Value>) -> Option<Pattern> {
    pattern.0.iter().try_fold(Pattern::default(), |row, piece| {
        Some(row.then(match piece {
            Piece::Letters(word) => Pattern::letters(word),
            Piece::Variable(used) => {
                let Value::Word(word) = value(used.var)?.clone() else {
                    return None;
                };
                let word = used.map.iter().fold(word, |word, map| word.mapped(map));
                if used.reversed { word.reversed() } else { word }
            }
            Piece::Power(body, exponent) => {
                let number = |var| {
                    if let Some(Value::Number(number)) = value(var) {
                        Some(number.clone())
                    } else {
                        None
                    }
                };
                members(exponent.vars()).try_for_each(|var| number(var).map(drop))?;
                let exponent = exponent.replace(&|part| {
                    if let Num::Var(var) = part {
                        number(*var)
                    } else {
                        None
                    }
                });
                let (body, form) = (fill(body, value)?, exponent.in_lengths());
                match (exponent.vars(), body.as_letters()) {
                    (_, Some([])) => body,
                    (0, _) => match exponent.at(0).filter(|&count| count >= 0)? {
                        count @ ..=3 => std::iter::repeat_n(body, count as usize)
                            .fold(Pattern::default(), Pattern::then),
                        count => body.as_letters().map(Pattern::letters)?.power(count.into()),
                    },
                    (_, letters) => {
                        Pattern::letters(letters?).power(form.map_or(exponent, |form| {
                            Num::affine(form.coefficient(0) as i64, form.constant() as i64)
                        }))
                    }
                }
            }
        }))
    })
}
