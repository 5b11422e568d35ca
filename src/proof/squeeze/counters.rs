//! Counter machines over tagged words.
//!
//! A *register* follows a linear form in the features: modulo a number, or as a range that is exact
//! until it passes a bound. Either way the machine has finitely many states. A range is only ever
//! widened, so it always holds the true value, and the machine never claims too much.

use itertools::Itertools;

use super::bounds::Bounds;
use super::tagged::Tagged;
use super::values::{Feature, FeatureKind, covers};
use crate::automata::{DEAD, Dfa, StateId, Symbol};
use crate::base::{Budget, Limited};
use crate::minimize::{Minimal, canonical};
use crate::notation::setbuilder::{Interval, Truth};
use crate::presburger::{Linear, Var};
use crate::proof::row::find;

/// Charged for each move of a machine, on top of what exploring any DFA costs.
pub(super) const STEPS_PER_MOVE: usize = 60;
/// After this many moves a machine has outgrown the processor's caches, and each costs more.
const CACHED_MOVES: usize = 200_000;
const STEPS_PER_UNCACHED_MOVE: usize = 150;

/// This and its negative mark the open ends of a range.
const INFINITY: i128 = i64::MAX as i128;

/// What a register keeps of its value.
#[derive(Clone, Copy)]
pub(super) enum Memory {
    /// The remainder. It is sound only for a test that remainders decide.
    Modulo(i128),
    /// A range that is exact within this distance of 0. Any distance is sound.
    Within(i128),
}

/// The least and the most that a form may be, without its constant; or its remainder, twice.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Register {
    low: i128,
    high: i128,
}

/// What one letter does to a number: x becomes `scale` · x + `gain`. The scale is 1 for a count and
/// the base for a numeral (Horner's rule), so it is never negative.
#[derive(Clone, Copy)]
struct Affine {
    scale: i128,
    gain: i128,
}

impl Register {
    /// As `change` is monotone, the images of the ends enclose the image of the true value.
    fn after(self, change: Affine, memory: Memory) -> Self {
        let apply = |end: i128| {
            if end.abs() == INFINITY {
                end
            } else {
                end * change.scale + change.gain
            }
        };
        let low = apply(self.low);
        let high = apply(self.high);
        match memory {
            Memory::Modulo(modulus) => {
                let remainder = low.rem_euclid(modulus);
                Self {
                    low: remainder,
                    high: remainder,
                }
            }
            // To take finitely many values, `low` is only ever rounded down, and `high` only up.
            Memory::Within(bound) => Self {
                low: if low < -bound {
                    -INFINITY
                } else {
                    low.min(bound + 1)
                },
                high: if high > bound {
                    INFINITY
                } else {
                    high.max(-bound - 1)
                },
            },
        }
    }

    fn plus(self, constant: i128) -> Interval {
        let shifted = |end: i128| (end.abs() != INFINITY).then(|| (end + constant) as i64);
        Interval::between(shifted(self.low), shifted(self.high))
    }
}

/// A state of a [`CounterMachine`].
#[derive(Clone, PartialEq, Eq, Hash)]
struct Configuration {
    /// The state of the shape.
    place: StateId,
    registers: Vec<Register>,
    /// For each feature in use, how much of the word that it counts has just been read.
    progress: Vec<StateId>,
}

/// The way in which a machine reads the tagged word.
#[derive(Clone, Copy, PartialEq)]
enum Scan {
    Forwards,
    Backwards,
}

struct CounterMachine<'a> {
    scan: Scan,
    /// The shape and the features, as they appear in the order of the scan.
    shape: Minimal,
    features: Vec<Feature>,
    /// The features that the forms mention.
    used: Vec<Var>,
    /// The form that each register follows, and what it keeps.
    forms: &'a [(Linear, Memory)],
    letters: usize,
    plain_tags: usize,
    budget: &'a Budget,
}

impl Tagged<'_> {
    /// Whether one register can follow `form`. Each letter must scale all of its terms alike, so it
    /// has counts only, or only numerals with the same tag, base and direction.
    pub(super) fn fits_one_register(&self, form: &Linear) -> bool {
        let numeral = |&(feature, _): &(Var, i128)| {
            let Feature { tag, kind, .. } = &self.features[feature];
            match kind {
                FeatureKind::Count(_) | FeatureKind::Runs(_) => None,
                FeatureKind::Value { .. } => Some((tag, kind)),
            }
        };
        form.terms().iter().map(numeral).all_equal()
    }

    /// Follows `forms`, each of which fits one register, and asks `judge` about their ranges at the
    /// end of the word. Where it cannot tell, the word is in the upper bound only.
    pub(super) fn run_registers(
        &self,
        forms: &[(Linear, Memory)],
        judge: &dyn Fn(&[Interval]) -> Truth,
    ) -> Limited<Bounds> {
        let Some(machine) = self.machine(forms)? else {
            return Ok(self.unknown());
        };
        let (dfa, configurations) = machine.explore()?;
        let truths: Vec<Truth> = configurations
            .iter()
            .map(|configuration| machine.truth(configuration, judge))
            .collect();
        let lower = machine.words_at_least(Truth::True, &dfa, &truths)?;
        if !truths.contains(&Truth::Unknown) {
            return Ok(Bounds::exact(lower));
        }
        let reaches = forms.iter().filter_map(|&(_, memory)| match memory {
            Memory::Within(bound) => Some(bound),
            Memory::Modulo(_) => None,
        });
        match reaches.max() {
            None => self.note(|loose| loose.ignores_a_part = true),
            reach => self.note(|loose| loose.counts_up_to = loose.counts_up_to.max(reach)),
        }
        let upper = machine.words_at_least(Truth::Unknown, &dfa, &truths)?;
        Ok(Bounds { lower, upper })
    }

    /// The machine for `forms`, unless their numerals run in opposite directions.
    fn machine<'m>(&'m self, forms: &'m [(Linear, Memory)]) -> Limited<Option<CounterMachine<'m>>> {
        let terms = forms.iter().flat_map(|(form, _)| form.terms());
        let used: Vec<Var> = terms.map(|&(feature, _)| feature).unique().collect();
        let Some(scan) = self.scan_for(&used) else {
            return Ok(None);
        };
        let shape = match scan {
            Scan::Forwards => self.shape.clone(),
            Scan::Backwards => self.shape.mirrored(self.budget)?,
        };
        let mut features = self.features.clone();
        if scan == Scan::Backwards {
            for feature in &mut features {
                if let FeatureKind::Count(needle) = &mut feature.kind {
                    needle.reverse();
                }
            }
        }
        Ok(Some(CounterMachine {
            scan,
            shape,
            features,
            used,
            forms,
            letters: self.letters(),
            plain_tags: self.plain_tags,
            budget: self.budget,
        }))
    }

    /// A numeral is followed from its most significant digit, so val(wᴿ) is read from the right.
    fn scan_for(&self, used: &[Var]) -> Option<Scan> {
        let has_numeral = |sought: bool| {
            used.iter().any(|&feature| {
                let kind = &self.features[feature].kind;
                matches!(kind, FeatureKind::Value { reversed, .. } if *reversed == sought)
            })
        };
        let has_plain = has_numeral(false);
        let has_reversed = has_numeral(true);
        match (has_plain, has_reversed) {
            (true, true) => None,
            (false, true) => Some(Scan::Backwards),
            (_, false) => Some(Scan::Forwards),
        }
    }
}

impl CounterMachine<'_> {
    /// The machine's moves, with no accepting state yet, and the configuration of each state.
    fn explore(&self) -> Limited<(Dfa, Vec<Configuration>)> {
        let start = Configuration {
            place: self.shape.start(),
            registers: vec![Register { low: 0, high: 0 }; self.forms.len()],
            progress: vec![0; self.used.len()],
        };
        let mut moves = 0;
        let step = |from: &Configuration, symbol: Symbol| {
            moves += 1;
            if moves > CACHED_MOVES {
                let _ = self.budget.spend(STEPS_PER_UNCACHED_MOVE);
            }
            self.step(from, symbol)
        };
        Dfa::explore(self.shape.symbols(), start, step, |_| false, self.budget)
    }

    fn step(&self, from: &Configuration, symbol: Symbol) -> Option<Configuration> {
        let place = self.shape.step(from.place, symbol);
        if place == DEAD {
            return None;
        }
        // If this empties the budget, exploring stops at its own next charge.
        let _ = self.budget.spend(STEPS_PER_MOVE);
        let mut next = Configuration {
            place,
            ..from.clone()
        };
        let changes = self.read(symbol, &mut next.progress);
        for ((form, memory), register) in self.forms.iter().zip(&mut next.registers) {
            *register = register.after(change_of_form(form, &changes), *memory);
        }
        Some(next)
    }

    /// Advances `progress` by `symbol`, and gives the change of each used feature with its tag.
    fn read(&self, symbol: Symbol, progress: &mut [StateId]) -> Vec<Option<Affine>> {
        let tag = symbol as usize / self.letters;
        let letter = symbol as usize % self.letters;
        let mut changes = vec![None; self.features.len()];
        for (&at, matched) in self.used.iter().zip(progress) {
            let feature = &self.features[at];
            if !covers(feature.tag, tag, self.plain_tags) {
                // A variable's letters stand together, so no occurrence goes on past this one.
                *matched = 0;
                continue;
            }
            let image = feature.map[letter];
            changes[at] = Some(match &feature.kind {
                FeatureKind::Count(needle) => {
                    let (now_matched, is_found) = find(needle, *matched, image);
                    *matched = now_matched;
                    Affine {
                        scale: 1,
                        gain: is_found.into(),
                    }
                }
                // The last run counts as if the word ended here, so the next letter may take it back.
                FeatureKind::Runs(counted) => {
                    let taken_back = i128::from(counted.counts_last_run(*matched));
                    let (next, has_ended) = counted.step(*matched, image);
                    *matched = next;
                    let last = i128::from(counted.counts_last_run(next));
                    Affine {
                        scale: 1,
                        gain: i128::from(has_ended) + last - taken_back,
                    }
                }
                FeatureKind::Value { base, .. } => Affine {
                    scale: *base,
                    gain: image.into(),
                },
            });
        }
        changes
    }

    /// Whether the words that end in `configuration` have the shape and pass `judge`.
    fn truth(&self, configuration: &Configuration, judge: &dyn Fn(&[Interval]) -> Truth) -> Truth {
        if !self.shape.is_accepting(configuration.place) {
            return Truth::False;
        }
        let registers = configuration.registers.iter().zip(self.forms);
        let ranges: Vec<Interval> = registers
            .map(|(register, (form, _))| register.plus(form.constant()))
            .collect();
        judge(&ranges)
    }

    /// The tagged words, from left to right, that lead `dfa` to a truth of at least `least`.
    fn words_at_least(&self, least: Truth, dfa: &Dfa, truths: &[Truth]) -> Limited<Minimal> {
        let accepting = dfa.accepting_where(|state| truths[state as usize] >= least);
        let scanned = canonical(&accepting, self.budget)?;
        match self.scan {
            Scan::Forwards => Ok(scanned),
            Scan::Backwards => scanned.mirrored(self.budget),
        }
    }
}

/// The change of a form that fits one register, from the changes of the features.
fn change_of_form(form: &Linear, changes: &[Option<Affine>]) -> Affine {
    let mut total = Affine { scale: 1, gain: 0 };
    for &(feature, coefficient) in form.terms() {
        if let Some(change) = changes[feature] {
            total.scale = change.scale;
            total.gain += coefficient * change.gain;
        }
    }
    total
}
