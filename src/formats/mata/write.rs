//! Writing an automaton in Mata's explicit format.

use std::fmt::Write;

use itertools::Itertools;

use super::tokens::as_token;
use crate::automata::{Automaton, EPSILON, Stepper};
use crate::base::{Budget, Result};

/// Writes the automaton without its ε-moves, which Mata's algorithms would take for a symbol: each
/// state gets the moves of its ε-closure, and accepts if a member of that does.
pub(in crate::formats) fn write(automaton: &Automaton, budget: &Budget) -> Result<String> {
    let nfa = &automaton.nfa;
    let mut stepper = Stepper::new(nfa);
    let mut accepting = String::new();
    let mut body = String::new();
    let mut closure = Vec::new();
    for state in nfa.states() {
        closure.clear();
        closure.push(state);
        stepper.close(&mut closure);
        if nfa.any_accepting(&closure) {
            let _ = write!(accepting, " q{state}");
        }
        let moves = closure
            .iter()
            .flat_map(|&member| nfa.moves(member))
            .filter(|step| step.symbol != EPSILON);
        for step in moves.sorted_unstable().dedup() {
            let symbol = as_token(automaton.label(step.symbol));
            let _ = writeln!(body, "q{state} {symbol} q{}", step.target);
        }
        // Removing ε-moves can square the number of moves, so the text counts as memory.
        budget.spend(stepper.take_work())?;
        budget.hold(0, body.len() / size_of::<u32>())?;
    }
    let starts = nfa
        .starts()
        .iter()
        .map(|state| format!(" q{state}"))
        .join("");
    Ok(format!(
        "@NFA-explicit\n%Alphabet-auto\n%Initial{starts}\n%Final{accepting}\n{body}"
    ))
}
