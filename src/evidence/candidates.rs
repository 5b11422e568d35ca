//! Searching for a family, the simplest first.

use itertools::Itertools;

use super::templates::{self, Template};
use super::{Evidence, Family, Probe};
use crate::automata::{Symbol, Word, shortlex, words};
use crate::base::Result;
use crate::notation::setbuilder::{Num, Pattern, Piece, Set};

/// Without a closed suffix, this many members must differ before a family counts as evidence.
const OPEN_MEMBERS: usize = 20;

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
        let blind = move |(size, blocks)| templates::blind(symbols, size, blocks);
        match self {
            Self::Simple => {
                let guided = sets
                    .iter()
                    .take(8)
                    .flat_map(|set| templates::guided(set, symbols, constants));
                let is_spelled = |template: &Template| {
                    [&template.prefix, &template.suffix].iter().all(|part| {
                        part.at(9).is_none_or(|word| {
                            word.iter().all(|&symbol| (symbol as usize) < symbols)
                        })
                    })
                };
                let small = [(2, 2), (3, 2), (3, 3)].into_iter().flat_map(blind);
                Box::new(
                    guided
                        .filter(is_spelled)
                        .chain(small)
                        .sorted_by_key(Template::size)
                        .chain([(4, 2), (4, 3)].into_iter().flat_map(blind)),
                )
            }
            Self::Varied => {
                let curved = sets
                    .iter()
                    .take(8)
                    .flat_map(|set| templates::curved(set, symbols).take(2000))
                    .collect_vec();
                Box::new(
                    curved
                        .into_iter()
                        .chain(templates::varied(symbols, constants)),
                )
            }
            Self::Primes => Box::new([(2, 2), (3, 2)].into_iter().flat_map(blind)),
            Self::Large => Box::new(
                [
                    (5, 2),
                    (4, 4),
                    (5, 3),
                    (6, 2),
                    (6, 3),
                    (7, 2),
                    (8, 2),
                    (9, 2),
                ]
                .into_iter()
                .flat_map(blind),
            ),
        }
    }
}

/// Shows `choose` each family of a stage that passes its tests, until it makes something of one or `steps` are used up.
pub(crate) fn find_family<T>(
    probe: &mut Probe<'_>,
    sets: &[&Set],
    stage: Tier,
    steps: u64,
    choose: impl FnMut(Family) -> Option<T>,
) -> Result<Option<T>> {
    let templates = stage.templates(sets, probe.symbols, &probe.constants);
    first_chosen(probe, templates, stage == Tier::Primes, steps, choose)
}

/// The same for a given prefix.
pub(crate) fn find_suffix<T>(
    probe: &mut Probe<'_>,
    sets: &[&Set],
    prefix: &Pattern,
    steps: u64,
    choose: impl FnMut(Family) -> Option<T>,
) -> Result<Option<T>> {
    let (symbols, constants) = (probe.symbols, probe.constants.clone());
    let exponents = prefix.0.iter().filter_map(|piece| {
        if let Piece::Power(_, exponent) = piece {
            Some(exponent.clone())
        } else {
            None
        }
    });
    // A prefix that ends in fixed letters, as aⁿb does, needs that many fewer in its suffix.
    let exponents = exponents.chain([Num::affine(1, -1), Num::affine(1, -2)]);
    let known = [Tier::Simple, Tier::Varied]
        .into_iter()
        .flat_map(|stage| stage.templates(sets, symbols, &constants).take(3000));
    let suffixes = known.flat_map(|template| {
        let alike = exponents
            .clone()
            .map(|exponent| templates::with_exponent(&template.suffix, &exponent))
            .collect_vec();
        alike
            .into_iter()
            .chain([template.suffix])
            .map(move |suffix| (suffix, template.base))
    });
    // The mirror image and the copy of the prefix complete palindromes and squares.
    let marks = words(symbols.min(4), 2).map(|mark| Pattern::letters(&mark));
    let own = marks.flat_map(|mark| {
        [
            mark.clone().then(prefix.clone().reversed()),
            mark.clone().then(prefix.clone()).then(mark),
        ]
        .map(|suffix| (suffix, 0))
    });
    let templates = own
        .chain(suffixes)
        .unique_by(|(suffix, base)| (suffix.at(5), *base));
    first_chosen(
        probe,
        templates.map(|(suffix, base)| Template {
            prefix: prefix.clone(),
            suffix,
            base,
        }),
        false,
        steps,
        choose,
    )
}

fn first_chosen<T>(
    probe: &mut Probe<'_>,
    templates: impl Iterator<Item = Template>,
    over_primes: bool,
    steps: u64,
    mut choose: impl FnMut(Family) -> Option<T>,
) -> Result<Option<T>> {
    let chosen = probe.within(steps, |probe| {
        for Template {
            prefix,
            suffix,
            base,
        } in templates
        {
            let tested = match Family::test(&prefix, &suffix, base, over_primes, probe) {
                // One word that cannot be decided rules out only its own template.
                Err(error) if error.is_undecided() && probe.budget.steps_left() > 0 => None,
                outcome => outcome?,
            };
            if let Some(chosen) = tested.and_then(&mut choose) {
                return Ok(Some(chosen));
            }
        }
        Ok(None)
    })?;
    Ok(chosen.flatten())
}

/// The evidence for `prefix` with a separator from `pool` for each pair, if there are such.
pub(crate) fn open_family(
    prefix: Pattern,
    pool: &[Word],
    probe: &mut Probe<'_>,
) -> Result<Option<Evidence>> {
    Family {
        prefix,
        claim: None,
        from: 0,
        over_primes: false,
    }
    .evidence(pool, probe)
}

/// A family u vⁿ whose first members are all distinguishable, each pair by a suffix of its own, as aⁿ is for the primes.
pub(crate) fn find_open_family(probe: &mut Probe<'_>, steps: u64) -> Result<Option<Evidence>> {
    let symbols = probe.symbols;
    let runs = (0..symbols.min(4) as Symbol)
        .flat_map(|symbol| (1..=130).map(move |length| vec![symbol; length]));
    let pool = words(symbols, 12)
        .take(600)
        .chain(runs)
        .sorted_unstable_by(|x, y| shortlex(x, y))
        .dedup()
        .collect_vec();
    let rows = (1..=3)
        .flat_map(|size| templates::rows(symbols, size, 1))
        .filter(|row| row[2].is_empty());
    let found = probe.within(steps, |probe| {
        'prefixes: for prefix in rows.map(|row| templates::pattern(&row, 0..2, |_| (1, 0))) {
            let members = (0..OPEN_MEMBERS)
                .filter_map(|index| prefix.at(index))
                .collect_vec();
            for [x, y] in members.iter().rev().array_combinations() {
                if probe.separator(x, y, &pool)?.is_none() {
                    continue 'prefixes;
                }
            }
            return open_family(prefix, &pool, probe);
        }
        Ok(None)
    })?;
    Ok(found.flatten())
}
