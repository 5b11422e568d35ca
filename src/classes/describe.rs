//! Describing the classes of a regular language by regexes, where short ones can be found.

use crate::automata::{Alphabet, Automaton, DEAD, Dfa, StateId};
use crate::base::Budget;
use crate::notation::regex::{LONGEST_SHOWN, to_regex};

/// With more states than this, hardly any regex stays short.
const MOST_DESCRIBED: usize = 64;
/// The steps for all the regexes together.
const DESCRIBING_STEPS: u64 = 100_000_000;

#[derive(Debug, Default)]
pub(crate) struct Description {
    /// The words of the class.
    pub regex: Option<String>,
    /// What may follow them: u⁻¹L.
    pub quotient: Option<String>,
    /// The input DFA's states in this class, each with the words that reach it.
    pub states: Vec<(StateId, Option<String>)>,
}

/// Describes the first `count` classes. `minimal` is the canonical complete DFA, and `input` the
/// DFA that the user gave.
pub(crate) fn describe(
    minimal: &Automaton,
    input: Option<&Dfa>,
    count: usize,
    budget: &Budget,
) -> Vec<Description> {
    let Some(dfa) = minimal.nfa.as_dfa() else {
        return Vec::new();
    };
    let alphabet = &minimal.alphabet;
    let budget = budget.share(DESCRIBING_STEPS);
    let mut descriptions = Vec::new();
    for class in 0..count as StateId {
        descriptions.push(Description {
            regex: words_reaching(&dfa, class, alphabet, &budget),
            quotient: words_accepted_from(&dfa, class, alphabet, &budget),
            states: Vec::new(),
        });
    }
    let Some(input) = input else {
        return descriptions;
    };
    for (state, class) in input.states().zip(class_of_each_state(input, &dfa)) {
        if let Some(description) = descriptions.get_mut(class as usize) {
            let regex = words_reaching(input, state, alphabet, &budget);
            description.states.push((state, regex));
        }
    }
    descriptions
}

/// For each state of `input`, the state of `minimal` that the same words lead to. It is [`DEAD`]
/// for a state that no word reaches.
fn class_of_each_state(input: &Dfa, minimal: &Dfa) -> Vec<StateId> {
    let mut class_of = vec![DEAD; input.len()];
    class_of[input.start() as usize] = minimal.start();
    let (reachable, _) = input.breadth_first();
    for state in reachable {
        for step in input.moves(state) {
            class_of[step.target as usize] = minimal.step(class_of[state as usize], step.symbol);
        }
    }
    class_of
}

fn words_reaching(
    dfa: &Dfa,
    state: StateId,
    alphabet: &Alphabet,
    budget: &Budget,
) -> Option<String> {
    if dfa.len() > MOST_DESCRIBED {
        return None;
    }
    let reaching = dfa.accepting_where(|other| other == state);
    to_regex(&reaching, alphabet, LONGEST_SHOWN, budget)
}

fn words_accepted_from(
    dfa: &Dfa,
    state: StateId,
    alphabet: &Alphabet,
    budget: &Budget,
) -> Option<String> {
    if dfa.len() > MOST_DESCRIBED {
        return None;
    }
    to_regex(&dfa.at(state), alphabet, LONGEST_SHOWN, budget)
}
