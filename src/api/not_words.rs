//! What is given for a word and plainly is none: a state's name, or a power such as `0^i`. No word
//! with a symbol outside the alphabet is accepted, so any two would be called indistinguishable.

use itertools::Itertools;

use crate::automata::{Automaton, StateId};
use crate::base::text::quoted;
use crate::base::{Budget, Error, Result};
use crate::compare::inclusion;
use crate::notation::is_superscript;
use crate::operand::Operand;

pub(super) fn require_words(typed: [&str; 2], operand: &Operand, budget: &Budget) -> Result<()> {
    for text in typed {
        if operand.own.read(text).is_ok() {
            continue;
        }
        if let Some(drawn) = operand.drawn()
            && state_named(text, drawn).is_some()
        {
            let message = format!("{} is a state, and not a word", quoted(text));
            return Err(Error::new(message).help(help_for_states(typed, drawn, budget)));
        }
        let is_power =
            |c: char| (c == '^' || is_superscript(c)) && operand.own.find_char(c).is_none();
        if text.contains(is_power) {
            let message = format!("{} has an exponent, and so is not a word", quoted(text));
            return Err(Error::new(message).help(
                "write a word out in full, as 000 for 0^3; \
                 to compare all words such as 0^n, give them as a fooling set",
            ));
        }
    }
    Ok(())
}

fn state_named(name: &str, automaton: &Automaton) -> Option<StateId> {
    let mut states = automaton.nfa.states();
    states.find(|&state| automaton.names.get(state) == name)
}

fn help_for_states(typed: [&str; 2], automaton: &Automaton, budget: &Budget) -> String {
    let for_all_pairs =
        "to compare all pairs of states, have `minimize` explain the table algorithm";
    let leads = typed.iter().filter_map(|name| {
        let word = word_to(state_named(name, automaton)?, automaton, budget)?;
        Some(format!("{word} for {}", quoted(name)))
    });
    match leads.unique().join(" and ") {
        none if none.is_empty() => format!("give two words; {for_all_pairs}"),
        words => format!("give a word that leads to the state: {words}; {for_all_pairs}"),
    }
}

/// The shortest word that leads to `state`. Only in a DFA can it stand for the state.
fn word_to(state: StateId, automaton: &Automaton, budget: &Budget) -> Option<String> {
    automaton.nfa.as_dfa()?;
    let to_state = automaton.nfa.clone().accepting_only(state);
    let nothing = automaton.nfa.starting_at(Vec::new());
    let word = inclusion(&to_state, &nothing, budget).ok()??;
    Some(automaton.alphabet.show(&word))
}
