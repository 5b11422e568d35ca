//! Whether an answer has the form that its problem requires. A *fault* says what is amiss, as the
//! end of a sentence.

use super::Problem;
use super::assignment::Require;
use crate::automata::{Alphabet, Automaton, Dfa, EPSILON, StateId};
use crate::base::text::{counted, quoted};
use crate::minimize::Merges;
use crate::operand::{Form, Operand};

impl Require {
    pub fn name(self) -> &'static str {
        match self {
            Self::Any => "an automaton, a regex or a regular grammar",
            Self::Nfa => "an NFA",
            Self::Dfa => "a DFA",
            Self::CompleteDfa => "a complete DFA",
            Self::MinimalDfa => "a minimal DFA",
            Self::Regex => "a regex",
            Self::RegularGrammar => "a regular grammar",
            Self::Grammar => "a context-free grammar",
            Self::FoolingSet => "a fooling set",
        }
    }
}

/// The first fault: that the answer is of the wrong kind, or else that it has too many states.
pub(super) fn fault(operand: &Operand, problem: &Problem) -> Option<String> {
    if let Some(reason) = kind_fault(operand, problem) {
        let required = problem.require.name();
        return Some(format!("the problem asks for {required}, and {reason}"));
    }
    size_fault(operand, problem)
}

fn kind_fault(operand: &Operand, problem: &Problem) -> Option<String> {
    let is_automaton = matches!(operand.form, Form::Automaton);
    let wrong_kind = || Some(format!("this is {}", operand.form.name()));
    match problem.require {
        Require::Any => None,
        Require::Regex if matches!(operand.form, Form::Regex) => None,
        Require::RegularGrammar | Require::Grammar if operand.form == Form::RegularGrammar => None,
        Require::Grammar if operand.form == Form::Grammar => None,
        Require::Nfa if is_automaton => None,
        Require::Dfa | Require::CompleteDfa | Require::MinimalDfa => match operand.drawn() {
            Some(automaton) if is_automaton => dfa_fault(automaton, problem),
            _ => wrong_kind(),
        },
        Require::Regex
        | Require::Nfa
        | Require::RegularGrammar
        | Require::Grammar
        | Require::FoolingSet => wrong_kind(),
    }
}

/// The limit binds only states that the student drew, not those that a regex is compiled to.
fn size_fault(operand: &Operand, problem: &Problem) -> Option<String> {
    let states = operand.drawn()?.nfa.len();
    let most = problem.max_states?;
    if states <= most {
        return None;
    }
    let states = counted(states, "state");
    Some(format!("it has {states}, and the problem allows {most}"))
}

fn dfa_fault(automaton: &Automaton, problem: &Problem) -> Option<String> {
    let Some(dfa) = automaton.nfa.as_dfa() else {
        return Some(why_not_deterministic(automaton));
    };
    match problem.require {
        Require::CompleteDfa => why_not_complete(automaton, &dfa, problem.alphabet()),
        Require::MinimalDfa => why_not_minimal(automaton, &dfa),
        _ => None,
    }
}

fn why_not_deterministic(automaton: &Automaton) -> String {
    let Some((state, symbol)) = automaton.nfa.first_choice() else {
        return "this has more than one start state".to_owned();
    };
    let state = state_name(automaton, state);
    if symbol == EPSILON {
        return format!("{state} has an ε-move");
    }
    let symbol = quoted(automaton.label(symbol));
    format!("{state} has more than one transition on {symbol}")
}

/// Only the problem's `own` symbols need transitions, though the answer may use others.
fn why_not_complete(automaton: &Automaton, dfa: &Dfa, own: &Alphabet) -> Option<String> {
    let own_symbols = own.positions_in(&automaton.alphabet);
    for state in dfa.states() {
        for &symbol in own_symbols.iter().flatten() {
            if dfa.moves_on(state, symbol).is_empty() {
                let state = state_name(automaton, state);
                let symbol = quoted(automaton.label(symbol));
                return Some(format!("{state} has no transition on {symbol}"));
            }
        }
    }
    None
}

/// One dead state is no fault, and neither is leaving it out.
fn why_not_minimal(automaton: &Automaton, dfa: &Dfa) -> Option<String> {
    let keep_unreachable = false;
    let merges = Merges::of(dfa, keep_unreachable);
    if let Some(&state) = merges.unreachable.first() {
        return Some(format!("no word reaches {}", state_name(automaton, state)));
    }
    // Each group has at least two states.
    let group = merges.merged.first()?;
    let first = state_name(automaton, group[0]);
    let second = state_name(automaton, group[1]);
    Some(format!("{first} and {second} accept the same words"))
}

fn state_name(automaton: &Automaton, state: StateId) -> String {
    quoted(&automaton.names.get(state))
}
