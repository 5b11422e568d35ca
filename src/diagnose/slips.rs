//! A repair as a hint. It says where to look, and leaves the student to find what belongs there.

use itertools::Itertools;

use super::repair::{Change, Fact, Repair};
use super::{Cause, Diagnosis, listed};
use crate::automata::{Automaton, EPSILON, StateId};
use crate::base::text::quoted;

pub(super) fn diagnose(automaton: &Automaton, repair: &Repair) -> Diagnosis {
    let changes = &repair.changes;
    let places = changes.iter().map(|&change| place(automaton, change));
    let places = places.unique().collect_vec();
    let count = match changes.len() {
        1 => "One change",
        2 => "Two changes",
        _ => "Three changes",
    };
    let each_at = places.iter().map(|place| format!("at {place}"));
    let sentence = format!(
        "{count} would make it right: look {}.",
        listed(&each_at.collect_vec())
    );
    let blamed = changes.iter().map(|change| change.subject().state());
    Diagnosis {
        cause: Cause::Slips { places },
        sentence,
        blamed: blamed.unique().collect(),
    }
}

fn place(automaton: &Automaton, change: Change) -> String {
    let name = |state: StateId| quoted(&automaton.names.get(state));
    let (source, symbol, target) = match change.subject() {
        Fact::Start(_)
            if automaton.nfa.starts().len() == 1 && !matches!(change, Change::Add(_)) =>
        {
            return "which state is the start".to_owned();
        }
        Fact::Start(_) => return "which states are start states".to_owned(),
        Fact::Accepting(state) => return format!("whether {} should accept", name(state)),
        Fact::Transition(source, symbol, target) => (source, symbol, target),
    };
    let from = if symbol == EPSILON {
        format!("ε-transition from {}", name(source))
    } else {
        let label = quoted(automaton.label(symbol));
        format!("transition from {} on {label}", name(source))
    };
    let siblings = automaton.nfa.moves_on(source, symbol).len();
    let this = if siblings > 1 {
        format!("the {from} to {}", name(target))
    } else {
        format!("the {from}")
    };
    match change {
        Change::Add(_) if siblings > 0 => format!("where a further {from} should lead"),
        Change::Add(_) => format!("the missing {from}"),
        Change::Remove(_) => format!("whether {this} belongs there"),
        Change::Replace(_, Fact::Transition(_, new, _)) if new != symbol => {
            format!("the label of {this}")
        }
        Change::Replace(..) => format!("where {this} leads"),
    }
}
