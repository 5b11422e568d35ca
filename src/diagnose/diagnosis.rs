//! What is found to be amiss with an answer. Words are spelled as in JSON, and states have the
//! student's own names.

use serde::Serialize;

use crate::automata::StateId;

#[derive(Clone, Debug)]
pub(crate) struct Diagnosis {
    pub cause: Cause,
    /// The cause in plain words.
    pub sentence: String,
    /// The states of the student's automaton to mark in a drawing.
    pub blamed: Vec<StateId>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub(crate) enum Cause {
    /// Both words lead to the state, but the suffix puts just one of them in the language.
    Merged {
        state: String,
        words: [String; 2],
        suffix: String,
    },
    /// The word ends in the state, which accepts where it should not, or the other way round.
    Mark { state: String, word: String },
    /// After the word, the state has no move on the symbol, yet the suffix completes a member.
    Missing {
        state: String,
        word: String,
        symbol: String,
        suffix: String,
    },
    /// A change at each of these places would make it right.
    Slips { places: Vec<String> },
    /// These are all the words that it gets wrong.
    Only { words: Vec<String> },
    /// The first words that it wrongly accepts and wrongly rejects, where no cause is found.
    Examples {
        accepted: Vec<String>,
        rejected: Vec<String>,
    },
    /// The teacher foresaw this mistake.
    Known { text: String },
    /// It answers another problem.
    OtherProblem { id: String },
    /// An NFA's run on a word that it gets wrong.
    Run { word: String, states: Vec<String> },
    /// The part of a regex that is to blame, and the column at which it begins.
    Part { text: String, column: usize },
}
