//! The changes that could alter the verdict on a wrong word. Every repair has one of them.

use super::Shape;
use super::draft::{Change, Draft, Fact, Set, members, only};
use crate::automata::{EPSILON, StateId, Symbol};

/// Over a larger alphabet, there are too many other labels to try them.
const MOST_SYMBOLS_TO_RELABEL: Symbol = 64;

/// The parts of an automaton that its run on a wrong word looks at.
pub(super) struct Footprint {
    /// For each of the draft's columns, the states whose moves in it are looked up.
    consulted: Vec<Set>,
    ends: Set,
    should_accept: bool,
}

impl Footprint {
    pub fn new(draft: &Draft, word: &[Symbol], work: &mut usize) -> Self {
        let epsilon = draft.column(EPSILON);
        let mut consulted = vec![0; epsilon + 1];
        *work += 10 + consulted.len();
        let mut set = draft.start();
        for &symbol in word {
            consulted[draft.column(symbol)] |= set;
            consulted[epsilon] |= set;
            set = draft.step(set, symbol, work);
        }
        consulted[epsilon] |= set;
        Self {
            consulted,
            ends: set,
            should_accept: set & draft.accepting == 0,
        }
    }

    /// A rejected word needs something more on its way, and an accepted one something less.
    fn may_be_mended_by(&self, change: Change, draft: &Draft) -> bool {
        let fact = if self.should_accept {
            change.added()
        } else {
            change.removed()
        };
        match fact {
            None => false,
            Some(Fact::Start(_)) => true,
            Some(Fact::Accepting(state)) => self.ends & only(state) != 0,
            Some(Fact::Transition(source, label, _)) => {
                self.consulted[draft.column(label)] & only(source) != 0
            }
        }
    }
}

/// The states that are in the set that `part` takes from each footprint.
fn in_all(footprints: &[Footprint], part: impl Fn(&Footprint) -> Set) -> Set {
    let sets = footprints.iter().map(part);
    sets.reduce(|all, set| all & set).unwrap_or(0)
}

/// The changes to marks and transitions that bear on all of `footprints`, the plainest first.
pub(super) fn bearing_on(
    footprints: &[Footprint],
    draft: &Draft,
    shape: Shape,
    work: &mut usize,
) -> Vec<Change> {
    let mut changes = Vec::new();
    for state in members(in_all(footprints, |print| print.ends)) {
        changes.push(if draft.accepting & only(state) == 0 {
            Change::Add(Fact::Accepting(state))
        } else {
            Change::Remove(Fact::Accepting(state))
        });
    }
    for label in draft.labels().filter(|&label| shape.allows(label)) {
        let column = draft.column(label);
        for source in members(in_all(footprints, |print| print.consulted[column])) {
            push_changes_of_targets(draft, source, label, shape, &mut changes);
        }
    }
    // Every state that a run passes is consulted for ε-moves.
    let passed = in_all(footprints, |print| print.consulted[draft.column(EPSILON)]);
    if draft.symbols <= MOST_SYMBOLS_TO_RELABEL {
        for source in members(passed) {
            *work += (draft.symbols as usize + 1).pow(2);
            push_changes_of_labels(draft, source, shape, &mut changes);
        }
    }
    *work += 10 + 2 * changes.len();
    changes.retain(|&change| {
        let mut prints = footprints.iter();
        prints.all(|print| print.may_be_mended_by(change, draft))
    });
    changes
}

fn push_changes_of_targets(
    draft: &Draft,
    source: StateId,
    label: Symbol,
    shape: Shape,
    changes: &mut Vec<Change>,
) {
    let present = draft.targets(source, label);
    let to = |target| Fact::Transition(source, label, target);
    let absent = (0..draft.states).filter(|&state| present & only(state) == 0);
    if present == 0 || shape == Shape::Nondeterministic {
        changes.extend(absent.clone().map(|new| Change::Add(to(new))));
    }
    for old in members(present) {
        // In a row without gaps, a wrong target is a likelier slip than a move too many.
        let is_full = free_symbols(draft, source).next().is_none();
        let removal = (shape != Shape::Complete).then_some(Change::Remove(to(old)));
        let redirections = absent.clone().map(|new| Change::Replace(to(old), to(new)));
        if is_full {
            changes.extend(redirections.chain(removal));
        } else {
            changes.extend(removal.into_iter().chain(redirections));
        }
    }
}

fn push_changes_of_labels(draft: &Draft, source: StateId, shape: Shape, changes: &mut Vec<Change>) {
    // In a DFA a label that is taken must be given up next, for one that is free: see `making_room`.
    if shape != Shape::Nondeterministic && free_symbols(draft, source).next().is_none() {
        return;
    }
    for new in draft.labels().filter(|&label| shape.allows(label)) {
        let present = draft.targets(source, new);
        for old in draft.labels() {
            for target in members(draft.targets(source, old) & !present) {
                let on = |label| Fact::Transition(source, label, target);
                changes.push(Change::Replace(on(old), on(new)));
            }
        }
    }
}

/// The symbols on which `source` has no move.
fn free_symbols(draft: &Draft, source: StateId) -> impl Iterator<Item = Symbol> {
    (0..draft.symbols).filter(move |&symbol| draft.targets(source, symbol) == 0)
}

/// If `last` gave a DFA two moves with one label, the ways to relabel the older of them.
pub(super) fn making_room(draft: &Draft, last: Change) -> Option<Vec<Change>> {
    let Fact::Transition(source, label, newer) = last.added()? else {
        return None;
    };
    let older = members(draft.targets(source, label) & !only(newer)).next()?;
    let on = |label| Fact::Transition(source, label, older);
    let relabel = |free| Change::Replace(on(label), on(free));
    Some(free_symbols(draft, source).map(relabel).collect())
}

/// A start is moved or, where there is not exactly one, added or taken away.
pub(super) fn of_starts(draft: &Draft) -> Vec<Change> {
    let mut changes = Vec::new();
    let has_one_start = draft.starts.count_ones() == 1;
    for state in 0..draft.states {
        let start = Fact::Start(state);
        if draft.starts & only(state) == 0 {
            let olds = members(draft.starts).map(Fact::Start);
            changes.extend(olds.map(|old| Change::Replace(old, start)));
            if !has_one_start {
                changes.push(Change::Add(start));
            }
        } else if !has_one_start {
            changes.push(Change::Remove(start));
        }
    }
    changes
}
