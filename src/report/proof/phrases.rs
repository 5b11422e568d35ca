//! Words that several kinds of proof share.

use crate::automata::Alphabet;
use crate::base::Limits;
use crate::base::text::{counted, printable};
use crate::minimize::Minimal;
use crate::notation::regex::to_regex;

/// The last sentence of every proof of nonregularity.
pub(super) const NOT_REGULAR: &str = "So the language has infinitely many Myhill-Nerode classes, \
    and no finite automaton accepts it.";

/// A longer regex would not be read, and a larger DFA seldom has a shorter one.
const LONGEST_REGEX: usize = 40;
const MOST_STATES: usize = 16;
const REGEX_STEPS: u64 = 5_000_000;

pub(super) fn short_regex(dfa: &Minimal, alphabet: &Alphabet) -> Option<String> {
    if dfa.len() > MOST_STATES {
        return None;
    }
    let budget = Limits::default().budget().share(REGEX_STEPS);
    to_regex(dfa, alphabet, LONGEST_REGEX, &budget).map(|regex| printable(&regex))
}

/// A regular language as a noun: its regex if that is short, and else the size of its DFA.
pub(super) fn regular_set(dfa: &Minimal, alphabet: &Alphabet) -> String {
    let states = counted(dfa.classes(), "state");
    short_regex(dfa, alphabet).unwrap_or(format!("the language of a DFA with {states}"))
}
