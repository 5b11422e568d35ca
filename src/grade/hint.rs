//! Hints: one small change that would make a wrong answer right. A hint says where, and leaves the
//! student to find what.

use itertools::Itertools;

use super::{Mistake, Problem};
use crate::automata::{
    Automaton, Dfa, EPSILON, Move, Nfa, NfaBuilder, Run, StateId, Symbol, determinize,
};
use crate::base::text::quoted;
use crate::base::{Budget, Result};
use crate::compare::first_difference;
use crate::formats::{Options, read_content};
use crate::notation::regex::Plus;
use crate::questions::{Decision, Question, Settled, compare};

/// The share of an answer's budget that the search for a change may take.
const STEPS: u64 = 3_000_000;
/// What it costs to try a change, besides determinizing: so much, and more for each state and move.
const STEPS_PER_CHANGE: usize = 100;
const STEPS_PER_PART: usize = 10;

#[derive(Clone, Copy)]
enum Change {
    ToggleAccepting(StateId),
    /// Makes this state the only start.
    Start(StateId),
    /// Leads a move to another target or, with none, takes it away.
    Redirect {
        source: StateId,
        old: Move,
        new_target: Option<StateId>,
    },
    Add {
        source: StateId,
        new: Move,
    },
}

impl Change {
    fn apply(self, nfa: &Nfa) -> Nfa {
        let mut builder = NfaBuilder::with_states(nfa.len());
        for (source, step) in nfa.transitions() {
            if let Some(target) = self.target_of(source, step) {
                builder.add_move(source, step.symbol, target);
            }
        }
        if let Self::Add { source, new } = self {
            builder.add_move(source, new.symbol, new.target);
        }
        for state in nfa.states() {
            let is_toggled = matches!(self, Self::ToggleAccepting(toggled) if toggled == state);
            if nfa.is_accepting(state) != is_toggled {
                builder.accept(state);
            }
        }
        if let Self::Start(state) = self {
            builder.start(state);
        } else {
            for &state in nfa.starts() {
                builder.start(state);
            }
        }
        builder.build(nfa.symbols())
    }

    /// Where a move from `state` leads after the change, unless it is taken away.
    fn target_of(self, state: StateId, step: Move) -> Option<StateId> {
        match self {
            Self::Redirect {
                source,
                old,
                new_target,
            } if source == state && old == step => new_target,
            _ => Some(step.target),
        }
    }

    fn describe(self, automaton: &Automaton) -> String {
        let name = |state: StateId| quoted(&automaton.names.get(state));
        let symbol = |step: Move| quoted(automaton.label(step.symbol));
        match self {
            Self::ToggleAccepting(state) => format!(
                "One change would make it right: look at whether {} should accept.",
                name(state)
            ),
            Self::Start(_) => {
                "One change would make it right: look at which state is the start.".to_owned()
            }
            Self::Redirect { source, old, .. } => format!(
                "One change would make it right: look at the transition from {} on {}.",
                name(source),
                symbol(old)
            ),
            Self::Add { source, new } => format!(
                "One more transition would make it right: from {}, on {}.",
                name(source),
                symbol(new)
            ),
        }
    }
}

/// The changes that may be made to one automaton. There can be far more of them than the budget
/// lets us try, so they are made one at a time.
#[derive(Clone, Copy)]
struct AllowedChanges<'a> {
    nfa: &'a Nfa,
    /// A DFA stays a DFA: it gets no ε-move, and no second move on a symbol.
    is_dfa: bool,
}

impl AllowedChanges<'_> {
    /// Each state and symbol whose moves `run` looked up on `word`, once.
    fn consulted(self, run: &Run, word: &[Symbol]) -> Vec<(StateId, Symbol)> {
        let mut consulted = Vec::new();
        for (set, &symbol) in run.sets.iter().zip(word) {
            consulted.extend(set.iter().map(|&state| (state, symbol)));
        }
        if !self.is_dfa {
            consulted.extend(run.sets.iter().flatten().map(|&state| (state, EPSILON)));
        }
        consulted.into_iter().unique().collect()
    }

    /// The changes to the moves from `source` on `symbol`: to those that are there, then new ones.
    fn to_moves(self, source: StateId, symbol: Symbol) -> impl Iterator<Item = Change> {
        let existing = self.nfa.moves_on(source, symbol);
        let redirections = existing
            .iter()
            .flat_map(move |&old| self.redirections(source, old));
        let may_add = existing.is_empty() || !self.is_dfa;
        let new_targets = if may_add {
            self.nfa.len() as StateId
        } else {
            0
        };
        let additions = (0..new_targets).map(move |target| Change::Add {
            source,
            new: Move { symbol, target },
        });
        redirections.chain(additions)
    }

    /// The move `old` led to each other state, and then taken away.
    fn redirections(self, source: StateId, old: Move) -> impl Iterator<Item = Change> {
        let others = self.nfa.states().filter(move |&state| state != old.target);
        let new_targets = others.map(Some).chain([None]);
        new_targets.map(move |new_target| Change::Redirect {
            source,
            old,
            new_target,
        })
    }
}

/// A hint about the first change that gives `automaton` the language of `reference`, if one is
/// found within the budget.
pub(super) fn one_change(
    automaton: &Automaton,
    reference: &Dfa,
    mistakes: &[Mistake],
    budget: &Budget,
) -> Option<String> {
    let nfa = &automaton.nfa;
    let word = &mistakes.first()?.word;
    let budget = budget.share(STEPS);
    let run = automaton.run(word, &budget).ok()?;
    let allowed = AllowedChanges {
        nfa,
        is_dfa: nfa.as_dfa().is_some(),
    };

    // Only a change on the way of the first mistake can mend it, so only those are tried.
    let last_states = run.sets.last()?;
    let marks = last_states.iter().copied().map(Change::ToggleAccepting);
    let consulted = allowed.consulted(&run, word);
    let moves = consulted
        .into_iter()
        .flat_map(|(state, symbol)| allowed.to_moves(state, symbol));
    let starts = nfa.states().map(Change::Start);

    let steps = STEPS_PER_CHANGE + STEPS_PER_PART * (nfa.len() + nfa.move_count());
    for change in marks.chain(moves).chain(starts) {
        budget.spend(steps).ok()?;
        let changed = determinize(&change.apply(nfa), &budget).ok()?;
        if first_difference(&changed, reference).is_none() {
            return Some(change.describe(automaton));
        }
    }
    None
}

/// A hint if the regex would be right with `+` read the other way. Both readings are tried: the one
/// that was used is known to be wrong, so it cannot be the one that is found.
pub(super) fn other_plus(
    name: &str,
    bytes: &[u8],
    problem: &Problem,
    budget: &Budget,
) -> Option<String> {
    for plus in [Plus::Union, Plus::Repeat] {
        if is_right_with(plus, name, bytes, problem, budget).unwrap_or(false) {
            let hint = match plus {
                Plus::Union => "It would be right with `+` read as union. Write | for union.",
                Plus::Repeat => {
                    "It would be right with `+` read as one or more. Write ^+ for that."
                }
            };
            return Some(hint.to_owned());
        }
    }
    None
}

fn is_right_with(
    plus: Plus,
    name: &str,
    bytes: &[u8],
    problem: &Problem,
    budget: &Budget,
) -> Result<bool> {
    let options = Options {
        plus: Some(plus),
        ..problem.options.clone()
    };
    let spec = read_content(name, bytes.to_vec(), &options)?;
    let operand = spec.among(problem.alphabet(), budget)?;
    let answer = Settled::new(&operand, budget)?;
    let sides = [&answer, &problem.reference];
    let comparison = compare(sides, Question::Equivalent(None), budget)?;
    Ok(comparison.outcome == Decision::Holds)
}
