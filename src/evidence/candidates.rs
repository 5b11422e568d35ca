//! Searching for a family, the simplest first.

use itertools::Itertools;

use super::blind::{RowSize, SMALLEST, blind, curved, short_prefixes, varied};
use super::family::Family;
use super::far::Horizon;
use super::guided::guided;
use super::probe::Probe;
use super::screen::{IndexRange, screen};
use super::spelled_out::Evidence;
use super::templates::{Template, with_exponent};
use crate::automata::{Symbol, Word, shortlex, words};
use crate::base::Result;
use crate::notation::setbuilder::{Num, Pattern, Piece, Set};

/// How many of a definition's sets are used to make templates.
pub(super) const MOST_SETS: usize = 8;
/// How many templates are made from the curves of one set.
const MOST_CURVED: usize = 2000;
/// How many templates of a tier lend their suffixes to a given prefix.
const MOST_BORROWED: usize = 3000;
/// Without a claim, this many members must differ before a family counts as evidence.
const OPEN_MEMBERS: usize = 20;

const SMALL: &[RowSize] = &[RowSize::new(2, 2), RowSize::new(3, 2), RowSize::new(3, 3)];
const MEDIUM: &[RowSize] = &[RowSize::new(4, 2), RowSize::new(4, 3)];
const LARGE: &[RowSize] = &[
    RowSize::new(5, 2),
    RowSize::new(4, 4),
    RowSize::new(5, 3),
    RowSize::new(6, 2),
    RowSize::new(6, 3),
    RowSize::new(7, 2),
    RowSize::new(8, 2),
    RowSize::new(9, 2),
];

/// The kinds of templates, in the order in which they are worth trying.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tier {
    /// Small blind ones, and those from the language's own patterns.
    Simple,
    /// Small ones with the language's constants and nonlinear terms in them.
    Varied,
    /// Small ones over prime indices.
    Primes,
    Large,
}

impl Tier {
    fn templates(
        self,
        sets: &[&Set],
        symbols: usize,
        constants: &[usize],
    ) -> Box<dyn Iterator<Item = Template>> {
        let sets = &sets[..sets.len().min(MOST_SETS)];
        let mut first = Vec::new();
        match self {
            Self::Simple => {
                for set in sets {
                    first.extend(guided(set, symbols, constants));
                }
                first.retain(|template| is_over_alphabet(template, symbols));
                first.extend(blind(symbols, SMALL));
                first.sort_by_key(Template::size);
                Box::new(first.into_iter().chain(blind(symbols, MEDIUM)))
            }
            Self::Varied => {
                for set in sets {
                    first.extend(curved(set, symbols).take(MOST_CURVED));
                }
                Box::new(first.into_iter().chain(varied(symbols, constants)))
            }
            Self::Primes => Box::new(blind(symbols, SMALLEST)),
            Self::Large => Box::new(blind(symbols, LARGE)),
        }
    }

    fn index_range(self) -> IndexRange {
        match self {
            Self::Primes => IndexRange::Primes,
            Self::Simple | Self::Varied | Self::Large => IndexRange::Naturals,
        }
    }
}

/// A set's pattern may have symbols that the alphabet lacks. They show in the word at an index
/// where no block is likely to be empty.
fn is_over_alphabet(template: &Template, symbols: usize) -> bool {
    [&template.prefix, &template.suffix].iter().all(|part| {
        let word = part.at(9).unwrap_or_default();
        word.iter().all(|&symbol| (symbol as usize) < symbols)
    })
}

/// What a caller makes of a family that has passed its tests.
pub(crate) enum FamilyChoice<T> {
    /// End the search with this.
    Take(T),
    /// Look for another.
    Next,
    /// End the search with nothing.
    GiveUp,
}

/// Shows `choose` each family of a tier that passes its tests, until it ends the search or `steps`
/// are used up.
pub(crate) fn find_family<T>(
    probe: &mut Probe<'_>,
    sets: &[&Set],
    tier: Tier,
    steps: u64,
    mut choose: impl FnMut(Family) -> FamilyChoice<T>,
) -> Result<Option<T>> {
    let mut templates = tier.templates(sets, probe.symbols, &probe.constants);
    probe.find_within(steps, |probe| {
        first_chosen(&mut templates, tier.index_range(), &mut choose, probe)
    })
}

/// The same for the families with a given prefix.
pub(crate) fn find_suffix<T>(
    probe: &mut Probe<'_>,
    sets: &[&Set],
    prefix: &Pattern,
    steps: u64,
    mut choose: impl FnMut(Family) -> FamilyChoice<T>,
) -> Result<Option<T>> {
    let constants = probe.constants.clone();
    let mut templates = templates_for(prefix, sets, probe.symbols, &constants);
    probe.find_within(steps, |probe| {
        first_chosen(&mut templates, IndexRange::Naturals, &mut choose, probe)
    })
}

fn first_chosen<T>(
    templates: &mut dyn Iterator<Item = Template>,
    range: IndexRange,
    choose: &mut dyn FnMut(Family) -> FamilyChoice<T>,
    probe: &mut Probe<'_>,
) -> Result<Option<T>> {
    for template in templates {
        let family = match screen(&template, range, probe) {
            Ok(Some(family)) => family,
            Ok(None) => continue,
            // One word that cannot be decided rules out only its own template.
            Err(error) if error.is_undecided() && probe.budget.steps_left() > 0 => continue,
            Err(error) => return Err(error),
        };
        match choose(family) {
            FamilyChoice::Take(chosen) => return Ok(Some(chosen)),
            FamilyChoice::Next => {}
            FamilyChoice::GiveUp => break,
        }
    }
    Ok(None)
}

/// A template without its prefix.
struct SuffixGuess {
    suffix: Pattern,
    base: usize,
}

/// The templates with this prefix: suffixes made from it, and then those of other templates.
fn templates_for(
    prefix: &Pattern,
    sets: &[&Set],
    symbols: usize,
    constants: &[usize],
) -> impl Iterator<Item = Template> {
    let exponents = likely_exponents(prefix);
    let borrowed = [Tier::Simple, Tier::Varied]
        .into_iter()
        .flat_map(move |tier| tier.templates(sets, symbols, constants).take(MOST_BORROWED))
        .flat_map(move |template| borrowed_suffixes(template, &exponents));
    mirrors_and_copies(prefix, symbols)
        .into_iter()
        .chain(borrowed)
        // Two suffixes that spell one word at a typical index are taken to be the same.
        .unique_by(|guess| (guess.suffix.at(5), guess.base))
        .map(|guess| Template {
            prefix: prefix.clone(),
            suffix: guess.suffix,
            base: guess.base,
        })
}

/// The exponents that a suffix may need in order to match `prefix`.
fn likely_exponents(Pattern(prefix): &Pattern) -> Vec<Num> {
    let mut exponents = Vec::new();
    for piece in prefix {
        if let Piece::Power(_, exponent) = piece {
            exponents.push(exponent.clone());
        }
    }
    // A prefix that ends in fixed letters, as aⁿb does, needs that many fewer in its suffix.
    exponents.extend([Num::affine(1, -1), Num::affine(1, -2)]);
    exponents
}

/// The template's suffix with each of `exponents`, and then as it is.
fn borrowed_suffixes(template: Template, exponents: &[Num]) -> Vec<SuffixGuess> {
    let Template { suffix, base, .. } = template;
    let mut guesses = Vec::new();
    for exponent in exponents {
        let suffix = with_exponent(&suffix, exponent);
        guesses.push(SuffixGuess { suffix, base });
    }
    guesses.push(SuffixGuess { suffix, base });
    guesses
}

/// The suffixes that complete a prefix x to x m xᴿ and to x m x m, for each short mark m.
fn mirrors_and_copies(prefix: &Pattern, symbols: usize) -> Vec<SuffixGuess> {
    let mut guesses = Vec::new();
    for mark in words(symbols.min(4), 2) {
        let mark = Pattern::letters(&mark);
        let mirror = mark.clone().then(prefix.clone().reversed());
        let copy = mark.clone().then(prefix.clone()).then(mark);
        for suffix in [mirror, copy] {
            guesses.push(SuffixGuess { suffix, base: 0 });
        }
    }
    guesses
}

/// The evidence for `prefix` with a separator from `pool` for each pair, if there are such.
pub(crate) fn open_family(
    prefix: Pattern,
    pool: &[Word],
    probe: &mut Probe<'_>,
) -> Result<Option<Evidence>> {
    let family = Family {
        prefix,
        claim: None,
        from: 0,
        over_primes: false,
    };
    Evidence::of(family, pool, probe)
}

/// A family u vⁿ whose members are distinguishable, each pair by a suffix of its own, as aⁿ is for
/// the primes. That is tested on the first members, and beyond the horizon.
pub(crate) fn find_open_family(
    probe: &mut Probe<'_>,
    horizon: Horizon,
    steps: u64,
) -> Result<Option<Evidence>> {
    let pool = short_words_and_runs(probe.symbols);
    probe.find_within(steps, |probe| {
        for prefix in short_prefixes(probe.symbols) {
            if are_first_members_separated(&prefix, &pool, probe)?
                && are_far_members_separated(&prefix, horizon, &pool, probe)?
            {
                return open_family(prefix, &pool, probe);
            }
        }
        Ok(None)
    })
}

/// In shortlex order.
fn short_words_and_runs(symbols: usize) -> Vec<Word> {
    let mut pool: Vec<Word> = words(symbols, 12).take(600).collect();
    for symbol in 0..symbols.min(4) as Symbol {
        for length in 1..=130 {
            pool.push(vec![symbol; length]);
        }
    }
    pool.sort_unstable_by(|x, y| shortlex(x, y));
    pool.dedup();
    pool
}

fn are_far_members_separated(
    prefix: &Pattern,
    horizon: Horizon,
    pool: &[Word],
    probe: &mut Probe<'_>,
) -> Result<bool> {
    for [i, j] in horizon.pairs() {
        let (Some(x), Some(y)) = (prefix.at(i), prefix.at(j)) else {
            return Ok(false);
        };
        if probe.separator(&x, &y, pool)?.is_none() {
            return Ok(false);
        }
    }
    Ok(true)
}

fn are_first_members_separated(
    prefix: &Pattern,
    pool: &[Word],
    probe: &mut Probe<'_>,
) -> Result<bool> {
    let members: Vec<Word> = (0..OPEN_MEMBERS)
        .filter_map(|index| prefix.at(index))
        .collect();
    // The longest first, as those are the likeliest to be in one class.
    for [x, y] in members.iter().rev().array_combinations() {
        if probe.separator(x, y, pool)?.is_none() {
            return Ok(false);
        }
    }
    Ok(true)
}
