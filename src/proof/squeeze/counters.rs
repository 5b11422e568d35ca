//! Counter machines over tagged words. A register holds a linear form in lengths, counts and values: modulo a number, or
//! as a range that is exact until it passes a bound. So the machine has finitely many states, and never claims too much.

use itertools::Itertools;

use super::{Bounds, Tag, Tagged};
use crate::automata::{DEAD, Dfa, StateId, Symbol};
use crate::base::Limited;
use crate::minimize::canonical;
use crate::notation::setbuilder::{Interval, Truth};
use crate::presburger::Linear;
use crate::proof::row::find;

/// A number that is read off the letters with one tag.
#[derive(Clone, PartialEq)]
pub(super) struct Feature {
    pub tag: Tag,
    /// What each letter stands for: its image in a count, or its digit in a value.
    pub map: Vec<Symbol>,
    pub kind: Kind,
}

#[derive(Clone, PartialEq)]
pub(super) enum Kind {
    /// The occurrences of a word, in the order of the tagged word.
    Count(Vec<Symbol>),
    Value {
        base: i128,
        reversed: bool,
    },
}

impl Feature {
    pub fn length(tag: Tag, letters: usize) -> Self {
        Self {
            tag,
            map: vec![0; letters],
            kind: Kind::Count(vec![0]),
        }
    }
}

#[derive(Clone, Copy)]
pub(super) enum Memory {
    Modulo(i128),
    /// Exact within this distance of 0.
    Within(i128),
}

const INFINITY: i128 = i64::MAX as i128;

#[derive(Clone, PartialEq, Eq, Hash)]
struct State {
    place: StateId,
    /// The least and the most that each register may hold, without its constant.
    ranges: Vec<[i128; 2]>,
    /// For each feature, how much of its word has just been read.
    progress: Vec<StateId>,
}

impl Tagged<'_> {
    /// A variable for `feature` in linear forms.
    pub(super) fn feature(&mut self, feature: Feature) -> Linear {
        let at = self
            .features
            .iter()
            .position(|known| *known == feature)
            .unwrap_or(self.features.len());
        self.features
            .extend((at == self.features.len()).then_some(feature));
        Linear::var(at)
    }

    /// Whether one register can hold `form`: it has no values, or only values of the same letters in the same base.
    pub(super) fn fits_one_register(&self, form: &Linear) -> bool {
        let features = form.terms().iter().map(|term| &self.features[term.0]);
        features
            .map(|feature| {
                matches!(feature.kind, Kind::Value { .. }).then_some((feature.tag, &feature.kind))
            })
            .all_equal()
    }

    /// Runs the registers over the tagged words, and asks `judge` about their ranges at the end.
    pub(super) fn machine(
        &self,
        registers: &[Linear],
        memory: Memory,
        judge: impl Fn(&[Interval]) -> Truth,
    ) -> Limited<Bounds> {
        let used = registers
            .iter()
            .flat_map(Linear::terms)
            .map(|term| term.0)
            .unique()
            .collect_vec();
        let directions = used.iter().filter_map(|&at| {
            if let Kind::Value { reversed, .. } = self.features[at].kind {
                Some(reversed)
            } else {
                None
            }
        });
        // A value is followed from its first digit, so for val(wᴿ) the machine reads from the right.
        let Ok(backwards) = directions
            .dedup()
            .at_most_one()
            .map(|direction| direction == Some(true))
        else {
            return Ok(self.unknown());
        };
        let shape = if backwards {
            self.shape.mirrored(self.budget)?
        } else {
            self.shape.clone()
        };
        let mut features = self.features.clone();
        for feature in features.iter_mut().filter(|_| backwards) {
            if let Kind::Count(needle) = &mut feature.kind {
                needle.reverse();
            }
        }

        let letters = self.letters();
        let step = |state: &State, symbol: Symbol| {
            let place = Some(shape.step(state.place, symbol)).filter(|&place| place != DEAD)?;
            // If this empties the budget, exploring stops at its own next charge.
            let _ = self.budget.spend(60);
            let (mut next, mut gains) = (
                State {
                    place,
                    ..state.clone()
                },
                vec![None; features.len()],
            );
            for (&at, progress) in used.iter().zip(&mut next.progress) {
                let Feature { tag, map, kind } = &features[at];
                let image =
                    (*tag == symbol as usize / letters).then(|| map[symbol as usize % letters]);
                (*progress, gains[at]) = match (kind, image) {
                    (Kind::Count(needle), Some(image)) => (
                        find(needle, *progress, image).0,
                        Some((1, find(needle, *progress, image).1.into())),
                    ),
                    (Kind::Value { base, .. }, Some(digit)) => {
                        (0, Some((*base, i128::from(digit))))
                    }
                    (_, None) => (0, None),
                };
            }
            for (form, range) in registers.iter().zip(&mut next.ranges) {
                let terms = form.terms().iter().filter_map(|&(at, factor)| {
                    gains[at].map(|(times, gain)| (times, factor * gain))
                });
                let (times, gain) =
                    terms.fold((1, 0), |(_, sum), (times, gain)| (times, sum + gain));
                let [low, high] = range.map(|end| {
                    if end.abs() == INFINITY {
                        end
                    } else {
                        end * times + gain
                    }
                });
                *range = match memory {
                    Memory::Modulo(modulus) => [low.rem_euclid(modulus); 2],
                    Memory::Within(bound) => [
                        if low < -bound {
                            -INFINITY
                        } else {
                            low.min(bound + 1)
                        },
                        if high > bound {
                            INFINITY
                        } else {
                            high.max(-bound - 1)
                        },
                    ],
                };
            }
            Some(next)
        };
        let start = State {
            place: 0,
            ranges: vec![[0, 0]; registers.len()],
            progress: vec![0; used.len()],
        };
        let (dfa, states) = Dfa::explore(shape.symbols(), start, step, |_| false, self.budget)?;
        let truth = |state: &State| {
            let end = |end: i128, form: &Linear| {
                (end.abs() != INFINITY).then(|| (end + form.constant()) as i64)
            };
            let ranges = state
                .ranges
                .iter()
                .zip(registers)
                .map(|(&[low, high], form)| Interval::between(end(low, form), end(high, form)));
            if shape.is_accepting(state.place) {
                judge(&ranges.collect_vec())
            } else {
                Truth::False
            }
        };
        let truths = states.iter().map(truth).collect_vec();
        let language = |least: Truth| {
            let minimal = canonical(
                &dfa.accepting_where(|state| truths[state as usize] >= least),
                self.budget,
            )?;
            if backwards {
                minimal.mirrored(self.budget)
            } else {
                Ok(minimal)
            }
        };
        let lower = language(Truth::True)?;
        Ok(if truths.contains(&Truth::Unknown) {
            Bounds {
                lower,
                upper: language(Truth::Unknown)?,
            }
        } else {
            Bounds::exact(lower)
        })
    }
}
