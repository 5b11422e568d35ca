//! Hints: one small change that would make a wrong answer right. A hint says where, and leaves the student to find what.

use itertools::{Itertools, iproduct};

use super::{Mistake, Problem};
use crate::automata::{Automaton, Dfa, EPSILON, Move, Nfa, NfaBuilder, StateId, determinize};
use crate::base::Budget;
use crate::base::text::quoted;
use crate::compare::first_difference;
use crate::formats::Options;
use crate::notation::regex::Plus;
use crate::questions::{Decision, Question, Settled, compare};

const STEPS: u64 = 3_000_000;

#[derive(Clone, Copy)]
enum Change {
    Accepting(StateId),
    Start(StateId),
    /// Takes a move away from a state, adds one, or both.
    Move(StateId, Option<Move>, Option<Move>),
}

impl Change {
    fn apply(self, nfa: &Nfa) -> Nfa {
        let mut builder = NfaBuilder::with_states(nfa.len());
        let is_removed = |source: StateId, step: Move| matches!(self, Self::Move(state, Some(old), _) if (state, old) == (source, step));
        nfa.transitions()
            .filter(|&(source, step)| !is_removed(source, step))
            .for_each(|(source, step)| builder.add_move(source, step.symbol, step.target));
        let is_toggled =
            |state: StateId| matches!(self, Self::Accepting(toggled) if toggled == state);
        nfa.states()
            .filter(|&state| nfa.is_accepting(state) != is_toggled(state))
            .for_each(|state| builder.accept(state));
        match self {
            Self::Start(state) => builder.start(state),
            _ => nfa.starts().iter().for_each(|&state| builder.start(state)),
        }
        if let Self::Move(state, _, Some(new)) = self {
            builder.add_move(state, new.symbol, new.target);
        }
        builder.build(nfa.symbols())
    }

    fn describe(self, automaton: &Automaton) -> String {
        let name = |state: StateId| quoted(&automaton.names.get(state));
        let on = |step: Move| quoted(automaton.label(step.symbol));
        match self {
            Self::Accepting(state) => {
                format!(
                    "One change would make it right: look at whether {} should accept.",
                    name(state)
                )
            }
            Self::Move(state, Some(old), _) => {
                format!(
                    "One change would make it right: look at the transition from {} on {}.",
                    name(state),
                    on(old)
                )
            }
            Self::Move(state, None, Some(new)) => {
                format!(
                    "One more transition would make it right: from {}, on {}.",
                    name(state),
                    on(new)
                )
            }
            _ => "One change would make it right: look at which state is the start.".to_owned(),
        }
    }
}

/// Only a change on the way of the first mistake can mend it, so only those are tried.
pub(super) fn one_change(
    automaton: &Automaton,
    reference: &Dfa,
    mistakes: &[Mistake],
    budget: &Budget,
) -> Option<String> {
    let (nfa, word, budget) = (&automaton.nfa, &mistakes.first()?.word, budget.share(STEPS));
    let run = automaton.run(word, &budget).ok()?;
    let is_dfa = nfa.as_dfa().is_some();
    let on_symbols = run
        .sets
        .iter()
        .zip(word)
        .flat_map(|(set, &symbol)| set.iter().map(move |&state| (state, symbol)));
    let on_epsilon = run
        .sets
        .iter()
        .flatten()
        .filter(|_| !is_dfa)
        .map(|&state| (state, EPSILON));
    let moves = on_symbols
        .chain(on_epsilon)
        .unique()
        .flat_map(|(state, symbol)| {
            let (old, new) = (
                nfa.moves_on(state, symbol),
                nfa.states()
                    .map(move |target| Some(Move { symbol, target })),
            );
            // A DFA stays a DFA.
            let may_add = (old.is_empty() || !is_dfa).then_some(None);
            iproduct!(
                old.iter().copied().map(Some).chain(may_add),
                new.chain([None])
            )
            .filter(|(old, new)| old != new)
            .map(move |(old, new)| Change::Move(state, old, new))
        });
    let marks = run
        .sets
        .last()?
        .iter()
        .map(|&state| Change::Accepting(state));
    for change in marks.chain(moves).chain(nfa.states().map(Change::Start)) {
        budget
            .spend(100 + 10 * (nfa.len() + nfa.move_count()))
            .ok()?;
        if first_difference(&determinize(&change.apply(nfa), &budget).ok()?, reference).is_none() {
            return Some(change.describe(automaton));
        }
    }
    None
}

/// Whether the regex would be right with `+` read the other way.
pub(super) fn other_plus(
    name: &str,
    bytes: &[u8],
    problem: &Problem,
    budget: &Budget,
) -> Option<String> {
    let is_right = |plus: Plus| {
        let spec = crate::formats::read_content(
            name,
            bytes.to_vec(),
            &Options {
                plus: Some(plus),
                ..problem.options.clone()
            },
        )
        .ok()?;
        let answer = Settled::new(&spec.among(problem.alphabet(), budget).ok()?, budget).ok()?;
        (compare(
            [&answer, &problem.reference],
            Question::Equivalent(None),
            budget,
        )
        .ok()?
        .outcome
            == Decision::Holds)
            .then_some(())
    };
    let as_union = is_right(Plus::Union)
        .map(|()| "It would be right with `+` read as union. Write | for union.");
    as_union
        .or_else(|| {
            is_right(Plus::Repeat)
                .map(|()| "It would be right with `+` read as one or more. Write ^+ for that.")
        })
        .map(String::from)
}
