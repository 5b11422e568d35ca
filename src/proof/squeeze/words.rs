//! Tests on words, over tagged letters.
//!
//! Membership in a regular language is exact. Comparing two words that both vary is not regular, so
//! it is exact only up to a *depth*, and longer words are compared by their ends and their lengths.

use super::bounds::Bounds;
use super::tagged::Tagged;
use super::values::{View, alone, covers, fixed_word};
use crate::automata::{DEAD, Dfa, StateId, Stepper, Symbol, Word, words, words_of_length};
use crate::base::{Budget, Limited};
use crate::minimize::{Minimal, canonical};
use crate::notation::setbuilder::{Num, Part, Pattern, Piece, Test};
use crate::presburger::Connective;

/// The depth is the greatest at which there are at most this many words of that length.
const MOST_CASES: usize = 64;

/// A minimal DFA starts here.
const START: StateId = 0;

/// Where one word is to be found in another.
#[derive(Clone, Copy, PartialEq)]
enum Placement {
    /// The two are equal.
    Whole,
    Part(Part),
}

/// The tagged words on which the pieces read so far lead a DFA to `state`.
struct Arrival {
    state: StateId,
    words: Minimal,
}

/// The words that have a word of `parts` as such a part.
pub(super) fn with_part(kind: Part, parts: &Minimal, budget: &Budget) -> Limited<Minimal> {
    match kind {
        Part::Substring => after_anything(&Part::Prefix.wholes(parts, budget)?, budget),
        _ => kind.wholes(parts, budget),
    }
}

/// Σ*·`found`, where `found` accepts every extension of a word that it accepts. This is the subset
/// construction, with a new run begun at each letter.
fn after_anything(found: &Minimal, budget: &Budget) -> Limited<Minimal> {
    let mut stepper = Stepper::new(found);
    let step = |runs: &Vec<StateId>, symbol: Symbol| {
        let with_new_run = [runs, &[START][..]].concat();
        let next = stepper.step(&with_new_run, symbol);
        // A run that has accepted always will, so the subsets need not tell the others apart.
        match next.iter().find(|&&state| found.is_accepting(state)) {
            Some(&accepting) => Some(vec![accepting]),
            None => Some(next),
        }
    };
    let accepts = |runs: &Vec<StateId>| found.any_accepting(runs);
    let (dfa, _) = Dfa::explore(found.symbols(), vec![START], step, accepts, budget)?;
    canonical(&dfa, budget)
}

/// One arrival for each live state, in order.
fn merge_by_state(mut arrivals: Vec<Arrival>, budget: &Budget) -> Limited<Vec<Arrival>> {
    arrivals.retain(|arrival| arrival.state != DEAD && !arrival.words.is_empty());
    arrivals.sort_by_key(|arrival| arrival.state);
    let mut merged: Vec<Arrival> = Vec::new();
    for arrival in arrivals {
        match merged.last_mut() {
            Some(last) if last.state == arrival.state => {
                last.words = last.words.or(&arrival.words, budget)?;
            }
            _ => merged.push(arrival),
        }
    }
    Ok(merged)
}

impl Tagged<'_> {
    /// The word that `pattern` spells is in `language`. This is exact if each piece is a fixed word
    /// or a variable with a value. If any other piece has to be read, it claims nothing.
    pub(super) fn is_in(&self, pattern: &Pattern, language: &Minimal) -> Limited<Bounds> {
        let Pattern(pieces) = pattern;
        let mut arrivals = vec![Arrival {
            state: START,
            words: self.shape.clone(),
        }];
        for (at, piece) in pieces.iter().enumerate() {
            if arrivals.is_empty() {
                // Every word is rejected already, whatever the other pieces spell.
                break;
            }
            if let Piece::Variable(used) = piece
                && let Some(view) = self.view(used)
            {
                arrivals = if at + 1 == pieces.len() {
                    self.read_last_view(&arrivals, &view, language)?
                } else {
                    self.read_view(&arrivals, &view, language)?
                };
            } else if let Some(word) = fixed_word(&alone(piece)) {
                for arrival in &mut arrivals {
                    arrival.state = language.walk(arrival.state, &word);
                }
            } else {
                return Ok(self.unknown());
            }
            arrivals = merge_by_state(arrivals, self.budget)?;
        }
        let mut accepted = self.no_words();
        for arrival in &arrivals {
            if language.is_accepting(arrival.state) {
                accepted = accepted.or(&arrival.words, self.budget)?;
            }
        }
        Ok(Bounds::exact(accepted))
    }

    /// Splits the words of each arrival by the state to which `view` then leads `dfa`.
    fn read_view(&self, arrivals: &[Arrival], view: &View, dfa: &Dfa) -> Limited<Vec<Arrival>> {
        let mut next = Vec::new();
        for arrival in arrivals {
            for target in dfa.states() {
                let to_target = dfa.at(arrival.state).accepting_where(|end| end == target);
                let leading_there = self.lift(view, &to_target)?;
                next.push(Arrival {
                    state: target,
                    words: arrival.words.and(&leading_there, self.budget)?,
                });
            }
        }
        Ok(next)
    }

    /// After the last piece only acceptance matters, so one accepting state stands for them all.
    fn read_last_view(
        &self,
        arrivals: &[Arrival],
        view: &View,
        dfa: &Dfa,
    ) -> Limited<Vec<Arrival>> {
        let Some(accepting) = dfa.accepting_states().next() else {
            return Ok(Vec::new());
        };
        let mut next = Vec::new();
        for arrival in arrivals {
            let accepted = self.lift(view, &dfa.at(arrival.state))?;
            next.push(Arrival {
                state: accepting,
                words: arrival.words.and(&accepted, self.budget)?,
            });
        }
        Ok(next)
    }

    /// Exactly the tagged words in which `view` reads a word of `dfa`. This is the product of the
    /// shape with `dfa`, which stands still on letters with other tags.
    fn lift(&self, view: &View, dfa: &Dfa) -> Limited<Minimal> {
        let mirrored;
        let dfa: &Dfa = if view.reversed {
            mirrored = canonical(&dfa.reversed(), self.budget)?;
            &mirrored
        } else {
            dfa
        };
        let letters = self.letters();
        let step = |&[place, state]: &[StateId; 2], symbol: Symbol| {
            let next_place = self.shape.step(place, symbol);
            let next_state = if covers(view.tag, symbol as usize / letters, self.plain_tags) {
                dfa.step(state, view.map[symbol as usize % letters])
            } else {
                state
            };
            let is_live = next_place != DEAD && next_state != DEAD;
            is_live.then_some([next_place, next_state])
        };
        let accepts = |&[place, state]: &[StateId; 2]| {
            self.shape.is_accepting(place) && dfa.is_accepting(state)
        };
        let start = [START, dfa.start()];
        let (product, _) = Dfa::explore(self.shape.symbols(), start, step, accepts, self.budget)?;
        canonical(&product, self.budget)
    }

    pub(super) fn equal(&mut self, a: &Pattern, b: &Pattern) -> Limited<Bounds> {
        let mut bounds = self.compare(a, Placement::Whole, b)?;
        if !bounds.is_exact() && a.clone().reversed() == *b {
            self.note(|loose| loose.knows_mirrored_runs = true);
            bounds.lower = bounds.lower.or(&self.is_mirrored_run(a)?, self.budget)?;
        }
        Ok(bounds)
    }

    pub(super) fn has_part(
        &mut self,
        whole: &Pattern,
        kind: Part,
        part: &Pattern,
    ) -> Limited<Bounds> {
        self.compare(whole, Placement::Part(kind), part)
    }

    /// `part` is found in `whole` at `placement`.
    ///
    /// The lower bound has only words whose `part` is short, as those are compared in full. The
    /// upper bound adds those that pass three tests, each of which a true match of a longer `part`
    /// must pass: its first letters are in `whole`, so are its last ones, and its length fits.
    fn compare(
        &mut self,
        whole: &Pattern,
        placement: Placement,
        part: &Pattern,
    ) -> Limited<Bounds> {
        if let Some(word) = fixed_word(part) {
            return self.has_word(whole, placement, &word);
        }
        if placement == Placement::Whole
            && let Some(word) = fixed_word(whole)
        {
            return self.has_word(part, Placement::Whole, &word);
        }
        self.note(|loose| loose.words_up_to = Some(self.depth()));
        let mut short_words = words(self.letters(), self.depth());
        let short =
            self.share_a_word(&mut short_words, part, Placement::Whole, whole, placement)?;
        let first_letters = self.end_is_found(Part::Prefix, whole, placement, part)?;
        let last_letters = self.end_is_found(Part::Suffix, whole, placement, part)?;
        let ends = first_letters.and(&last_letters, self.budget)?;
        let spare = Num::Length(whole.clone()).minus(Num::Length(part.clone()));
        let length_fits = self.test(&match placement {
            Placement::Whole => Test::Zero(spare),
            Placement::Part(_) => Test::NonNegative(spare),
        })?;
        let long_upper = ends.upper.and(&length_fits.upper, self.budget)?;
        Ok(Bounds {
            lower: short.lower,
            upper: long_upper.or(&short.upper, self.budget)?,
        })
    }

    /// How many letters of two words are compared. Any depth is sound; a greater one is tighter.
    pub(super) fn depth(&self) -> usize {
        (1..=self.precision.min(MOST_CASES))
            .take_while(|&depth| self.letters().saturating_pow(depth as u32) <= MOST_CASES)
            .last()
            .unwrap_or(1)
    }

    /// The `depth` letters at one `end` of `part` are in `whole`, as they must be if `part` is at
    /// `placement`: at the same end if the two share that end, and else anywhere.
    fn end_is_found(
        &mut self,
        end: Part,
        whole: &Pattern,
        placement: Placement,
        part: &Pattern,
    ) -> Limited<Bounds> {
        let at_end = Placement::Part(end);
        let in_whole = if placement == Placement::Whole || placement == at_end {
            at_end
        } else if placement == Placement::Part(Part::Subsequence) {
            placement
        } else {
            Placement::Part(Part::Substring)
        };
        let mut candidates = words_of_length(self.letters(), self.depth());
        self.share_a_word(&mut candidates, part, at_end, whole, in_whole)
    }

    /// One of `candidates` is both in `part` and in `whole`, each at its placement.
    fn share_a_word(
        &mut self,
        candidates: &mut dyn Iterator<Item = Word>,
        part: &Pattern,
        in_part: Placement,
        whole: &Pattern,
        in_whole: Placement,
    ) -> Limited<Bounds> {
        self.by_itself(|this| {
            this.join(Connective::Or, candidates, |this, word| {
                let part_has_it = this.has_word(part, in_part, &word)?;
                let whole_has_it = this.has_word(whole, in_whole, &word)?;
                part_has_it.and(&whole_has_it, this.budget)
            })
        })
    }

    fn has_word(&self, whole: &Pattern, placement: Placement, word: &[Symbol]) -> Limited<Bounds> {
        let word = Minimal::word(self.letters(), word);
        let language = match placement {
            Placement::Whole => word,
            Placement::Part(kind) => with_part(kind, &word, self.budget)?,
        };
        self.is_in(whole, &language)
    }
}
