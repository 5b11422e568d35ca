//! Whether an answer has the form that its problem requires.

use super::Problem;
use super::assignment::Require;
use crate::automata::{Automaton, EPSILON, StateId};
use crate::base::text::{counted, quoted};
use crate::minimize::Merges;
use crate::operand::{Form, Operand};

impl Require {
    pub fn name(self) -> &'static str {
        match self {
            Self::Any => "an automaton, a regex or a regular grammar",
            Self::Nfa => "an automaton",
            Self::Dfa => "a DFA",
            Self::CompleteDfa => "a complete DFA",
            Self::MinimalDfa => "a minimal DFA",
            Self::Regex => "a regex",
            Self::FoolingSet => "a fooling set",
        }
    }
}

/// What is amiss, as the end of a sentence.
pub(super) fn fault(operand: &Operand, problem: &Problem) -> Option<String> {
    let reason = match (problem.require, operand.form, operand.drawn()) {
        (Require::Any, ..)
        | (Require::Regex, Form::Regex, _)
        | (Require::Nfa, Form::Automaton, _) => None,
        (
            Require::Dfa | Require::CompleteDfa | Require::MinimalDfa,
            Form::Automaton,
            Some(automaton),
        ) => dfa_fault(automaton, problem),
        (_, form, _) => Some(format!("this is {}", form.name())),
    };
    reason
        .map(|reason| {
            format!(
                "the problem asks for {}, and {reason}",
                problem.require.name()
            )
        })
        .or_else(|| {
            let (states, most) = (operand.drawn()?.nfa.len(), problem.max_states?);
            (states > most).then(|| {
                format!(
                    "it has {}, and the problem allows {most}",
                    counted(states, "state")
                )
            })
        })
}

fn dfa_fault(automaton: &Automaton, problem: &Problem) -> Option<String> {
    let name = |state: StateId| quoted(&automaton.names.get(state));
    let Some(dfa) = automaton.nfa.as_dfa() else {
        return Some(match automaton.nfa.first_choice() {
            Some((state, EPSILON)) => format!("{} has an ε-move", name(state)),
            Some((state, symbol)) => {
                format!(
                    "{} has more than one transition on {}",
                    name(state),
                    quoted(automaton.label(symbol))
                )
            }
            None => "this has more than one start state".to_owned(),
        });
    };
    match problem.require {
        Require::CompleteDfa => {
            let symbols: Vec<_> = problem
                .alphabet()
                .positions_in(&automaton.alphabet)
                .into_iter()
                .flatten()
                .collect();
            let (state, &symbol) = itertools::iproduct!(dfa.states(), &symbols)
                .find(|&(state, &symbol)| dfa.moves_on(state, symbol).is_empty())?;
            Some(format!(
                "{} has no transition on {}",
                name(state),
                quoted(automaton.label(symbol))
            ))
        }
        Require::MinimalDfa => {
            let Merges {
                merged,
                unreachable,
            } = Merges::of(&dfa, false);
            let stray = unreachable
                .first()
                .map(|&state| format!("no word reaches {}", name(state)));
            stray.or_else(|| {
                merged.first().map(|group| {
                    format!(
                        "{} and {} accept the same words",
                        name(group[0]),
                        name(group[1])
                    )
                })
            })
        }
        _ => None,
    }
}
