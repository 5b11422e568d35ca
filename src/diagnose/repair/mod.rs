//! Mending a wrong automaton with a few changes, fewest first.
//!
//! The search is guided by witnesses. Some change must bear on the run of a wrong word, so only
//! those are tried, and the last change must bear on all wrong words at once. Every witness that is
//! found is kept, since running a few words refutes most attempts without a full comparison.

mod changes;
mod draft;

use hashbrown::HashSet;

use super::Case;
use crate::automata::{Automaton, Dfa, EPSILON, Symbol, Word, WordTree};
use crate::base::{Budget, Limited};
use crate::operand::Form;
use changes::Footprint;
pub(super) use draft::{Change, Fact};
use draft::{Draft, MOST_STATES};

/// The steps for a repair of one change, of two and of three. The first two searches seldom need
/// theirs, while most answers that come to the third are beyond repair and would use any amount.
const STEPS: [u64; 3] = [5_000_000, 20_000_000, 1_500_000];
/// The most witnesses that are kept.
const MOST_KEPT: usize = 48;
/// The most witnesses that one comparison looks for.
const WITNESSES_AT_ONCE: usize = 4;
/// The last change is checked against the runs of so many wrong words before it is tried.
const MOST_FOOTPRINTS: usize = 4;
const STEPS_PER_PAIR: usize = 16;

/// What a mended automaton must be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    /// A DFA that loses no move.
    Complete,
    Deterministic,
    Nondeterministic,
}

impl Shape {
    fn allows(self, label: Symbol) -> bool {
        label != EPSILON || self == Self::Nondeterministic
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Repair {
    pub(super) changes: Vec<Change>,
    /// With the student's own names.
    pub automaton: Automaton,
}

impl Repair {
    pub fn change_count(&self) -> usize {
        self.changes.len()
    }
}

/// A repair of a drawn automaton, if one is found. `wanted` binds only an answer that is a DFA.
pub(crate) fn repair(case: &Case<'_>, wanted: Shape) -> Option<Repair> {
    let nfa = &case.automaton.nfa;
    if case.operand.form != Form::Automaton || nfa.len() > MOST_STATES {
        return None;
    }
    let cells = nfa.len().saturating_mul(nfa.symbols() + 1);
    case.budget.hold(0, cells.saturating_mul(4)).ok()?;

    let mut shapes = match (nfa.as_dfa(), wanted) {
        (None, _) => vec![Shape::Nondeterministic],
        (Some(_), Shape::Nondeterministic) => vec![Shape::Deterministic, wanted],
        (Some(_), _) => vec![wanted],
    };
    // No change adds a state, and no DFA is smaller than the minimal one.
    if nfa.len() < case.reference.len() {
        shapes.retain(|&shape| shape == Shape::Nondeterministic);
    }

    let mut kept = Vec::new();
    for (steps, count) in STEPS.into_iter().zip(1..) {
        for &shape in &shapes {
            let mut search = Search {
                draft: Draft::new(nfa),
                reference: case.reference,
                shape,
                made: Vec::new(),
                kept: &mut kept,
                last_refuter: 0,
                work: cells,
                budget: case.budget.share(steps),
            };
            if search.mend(count) == Ok(true) {
                let automaton = Automaton {
                    nfa: search.draft.to_nfa(),
                    ..case.automaton.clone()
                };
                let changes = search.made;
                return (!changes.is_empty()).then_some(Repair { changes, automaton });
            }
        }
    }
    None
}

/// A word that some draft got wrong.
struct Witness {
    word: Word,
    is_member: bool,
}

impl Witness {
    fn refutes(&self, draft: &Draft, work: &mut usize) -> bool {
        *work += 2;
        draft.accepts(&self.word, work) != self.is_member
    }
}

struct Search<'a> {
    draft: Draft,
    reference: &'a Dfa,
    shape: Shape,
    /// The changes that `draft` has had.
    made: Vec<Change>,
    /// Shortest first.
    kept: &'a mut Vec<Witness>,
    /// The place in `kept` of the word that refuted the last attempt, and may well refute the next.
    last_refuter: usize,
    /// Steps that are not yet charged to the budget.
    work: usize,
    budget: Budget,
}

impl Search<'_> {
    /// Whether at most `count` more changes make the draft right. If so, they are left made.
    fn mend(&mut self, count: usize) -> Limited<bool> {
        if self.shape != Shape::Nondeterministic
            && let Some(&last) = self.made.last()
            && let Some(changes) = changes::making_room(&self.draft, last)
        {
            return Ok(count > 0 && self.mend_with_one_of(changes, count)?);
        }
        if count == 0 {
            return Ok(!self.is_refuted() && self.compare()?.is_none());
        }
        self.charge()?;
        let footprints = self.footprints(if count == 1 { MOST_FOOTPRINTS } else { 1 })?;
        if footprints.is_empty() {
            return Ok(true);
        }
        let mut changes = changes::bearing_on(&footprints, &self.draft, self.shape, &mut self.work);
        // A start bears on every word. The order of changes is free, so these are only tried first.
        let is_of_start = |change: &Change| matches!(change.subject(), Fact::Start(_));
        if self.made.iter().all(is_of_start) {
            changes.extend(changes::of_starts(&self.draft));
        }
        self.mend_with_one_of(changes, count)
    }

    /// [`Self::mend`], where the first of the `count` changes is one of `changes`.
    fn mend_with_one_of(&mut self, changes: Vec<Change>, count: usize) -> Limited<bool> {
        for change in changes {
            self.draft.flip(change);
            self.made.push(change);
            if self.mend(count - 1)? {
                return Ok(true);
            }
            self.made.pop();
            self.draft.flip(change);
            self.charge()?;
        }
        Ok(false)
    }

    fn charge(&mut self) -> Limited<()> {
        self.budget.spend(std::mem::take(&mut self.work))
    }

    fn is_refuted(&mut self) -> bool {
        let mut refutes = |witness: &Witness| witness.refutes(&self.draft, &mut self.work);
        if self.kept.get(self.last_refuter).is_some_and(&mut refutes) {
            return true;
        }
        let refuter = self.kept.iter().position(refutes);
        self.last_refuter = refuter.unwrap_or(0);
        refuter.is_some()
    }

    /// Those of at most `most` wrong words. There are none only if the draft is right.
    fn footprints(&mut self, most: usize) -> Limited<Vec<Footprint>> {
        let mut footprints = Vec::new();
        for witness in self.kept.iter() {
            if witness.refutes(&self.draft, &mut self.work) {
                footprints.push(Footprint::new(&self.draft, &witness.word, &mut self.work));
            }
            if footprints.len() == most {
                break;
            }
        }
        if footprints.is_empty()
            && let Some(word) = self.compare()?
        {
            footprints.push(Footprint::new(&self.draft, &word, &mut self.work));
        }
        Ok(footprints)
    }

    /// The first word that the draft gets wrong, by a walk over its sets of states beside the
    /// reference's states. That word and the next few are kept.
    fn compare(&mut self) -> Limited<Option<Word>> {
        let start = (self.draft.start(), self.reference.start());
        let mut pairs = vec![start];
        let mut seen: HashSet<_> = HashSet::from([start]);
        let mut words = WordTree::new();
        let mut wrong = Vec::new();
        let mut at = 0;
        while let Some(&(set, state)) = pairs.get(at)
            && wrong.len() < WITNESSES_AT_ONCE
        {
            let is_member = self.reference.accepts_at(state);
            if is_member != (set & self.draft.accepting != 0) {
                wrong.push(words.word(at));
                self.keep(words.word(at), is_member);
            }
            for symbol in 0..self.draft.symbols {
                let next_set = self.draft.step(set, symbol, &mut self.work);
                let pair = (next_set, self.reference.step(state, symbol));
                if seen.insert(pair) {
                    pairs.push(pair);
                    words.push(at, symbol);
                }
                self.work += STEPS_PER_PAIR;
            }
            self.charge()?;
            self.budget.hold(pairs.len(), 18 * pairs.len())?;
            at += 1;
        }
        Ok(wrong.into_iter().next())
    }

    fn keep(&mut self, word: Word, is_member: bool) {
        if self.kept.len() < MOST_KEPT {
            let is_no_longer = |other: &Witness| other.word.len() <= word.len();
            let place = self.kept.partition_point(is_no_longer);
            self.kept.insert(place, Witness { word, is_member });
        }
    }
}
