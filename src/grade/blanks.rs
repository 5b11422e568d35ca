//! The blank form of a problem as data, for a front that gives each blank an input of its own.

use serde::Serialize;

/// One way to answer a problem.
///
/// Filled in, it is the problem's entry in `answers.yaml`: a map from each blank's key to its
/// value. A blank without a key is the whole entry.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub(crate) struct AnswerForm {
    /// What sets it apart from the problem's other forms, such as `They are equal`.
    pub title: String,
    pub blanks: Vec<Blank>,
}

/// One value that a student gives.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub(crate) struct Blank {
    /// Its key in the entry; `None` if it is the whole entry.
    pub key: Option<String>,
    /// What to write, and how. No example in it depends on the problem's language.
    pub label: String,
    pub input: Input,
}

/// What the value of a [`Blank`] is made of. It serializes with its name under `type`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(tag = "type", rename_all = "snake_case")]
pub(crate) enum Input {
    /// The text of an automaton, in any format.
    Automaton,
    /// The text of a language: a regex, a grammar or an automaton, as the label says.
    Language,
    /// A DFA with `start`, `accept` and `transitions`, whose states the student names.
    Transitions,
    /// `true`. To choose the form is to give it.
    True,
    /// One line of text.
    Text,
    /// A list of words.
    Words {
        /// `None` if the student must find out how many.
        count: Option<usize>,
    },
    /// A map from each state to a line of text.
    TextByState { states: Vec<String> },
    /// A map from each pair of states, as in `p, q`, to a word or to `sign`.
    WordByPair {
        states: Vec<String>,
        /// What says that the pair has no word.
        sign: String,
    },
    /// A list with a list of states for each step.
    Sets {
        states: Vec<String>,
        /// What to call each step.
        steps: Vec<String>,
    },
    /// A list of any number of partitions, each a list of lists of states.
    Partitions { states: Vec<String> },
}

impl AnswerForm {
    pub(super) fn new(title: &str, blanks: Vec<Blank>) -> Self {
        let title = title.to_owned();
        Self { title, blanks }
    }

    /// The forms of a problem that has just one.
    pub(super) fn only(blanks: Vec<Blank>) -> Vec<Self> {
        vec![Self::new("Answer", blanks)]
    }
}

impl Blank {
    pub(super) fn new(key: &str, label: impl Into<String>, input: Input) -> Self {
        Self {
            key: Some(key.to_owned()),
            ..Self::whole(label, input)
        }
    }

    pub(super) fn whole(label: impl Into<String>, input: Input) -> Self {
        Self {
            key: None,
            label: label.into(),
            input,
        }
    }
}
