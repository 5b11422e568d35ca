//! The answer to "are these two the same?": `equal: true`, or a word that shows them to differ.

use super::kinds::Work;
use super::{Answer, AnswerForm, Blank, Input, Status, short};
use crate::automata::{Alphabet, Word};
use crate::base::{Error, Result};
use crate::formats::yaml::{Fields, Key, Kind, Node};

const EQUAL: Key = &["equal", "equivalent"];
const SWITCH: [(&str, bool); 4] = [
    ("true", true),
    ("false", false),
    ("yes", true),
    ("no", false),
];

pub(super) enum Claim {
    Equal,
    Witness(Word),
}

/// What was found out when the assignment was read.
#[derive(Debug)]
pub(super) enum Truth {
    Equal,
    /// It can be proved that there is a witness without finding one.
    Different(Option<Word>),
    Unknown,
}

/// The two shapes of a claim whose witness has the key `witness`.
pub(super) fn shapes(witness: Key) -> Vec<String> {
    vec![format!("{}: \"…\"", witness[0]), "equal: …".to_owned()]
}

/// The same as forms, with the titles `differ` and `equal`.
pub(super) fn forms(witness: Key, differ: &str, equal: &str) -> Vec<AnswerForm> {
    let label = format!("The {} that shows it", witness[0]);
    vec![
        AnswerForm::new(differ, vec![Blank::new(witness[0], label, Input::Text)]),
        AnswerForm::new(equal, vec![Blank::new(EQUAL[0], equal, Input::True)]),
    ]
}

impl Claim {
    pub fn read(
        work: Work<'_>,
        witness: Key,
        alphabet: &Alphabet,
        answer: &mut Answer,
    ) -> Result<Self> {
        let implied_key = |root: &Node| is_word_alone(root).then_some(witness);
        let keys = [witness, EQUAL];
        short::read_with_implied_key(work, &keys, &implied_key, answer, |fields, _, _| {
            Self::from_fields(fields, witness[0], alphabet)
        })
    }

    fn from_fields(fields: &Fields<'_>, key: &str, alphabet: &Alphabet) -> Result<Self> {
        let filled_in = |key| fields.get(key).filter(|node| !is_blank(node, alphabet));
        let says_equal = match filled_in("equal") {
            Some(_) => fields.choice("equal", &SWITCH)? == Some(true),
            None => false,
        };
        let help =
            format!("write either `equal: true`, or `{key}:` and a word that shows it false");
        match filled_in(key) {
            Some(node) if says_equal => {
                let message = format!("the answer has both `equal: true` and a {key}");
                Err(Error::at(node.span.clone(), message).help(help))
            }
            Some(node) => Ok(Self::Witness(short::word(node, alphabet)?)),
            None if says_equal => Ok(Self::Equal),
            None => {
                let node = fields
                    .require(key, "…")
                    .map_err(|error| error.help(&help))?;
                let message = format!("the {key} is missing here");
                Err(Error::at(node.span.clone(), message).help(help))
            }
        }
    }
}

/// Over some alphabets `no` and `equal` are words, but they are hardly meant as such.
fn is_word_alone(root: &Node) -> bool {
    let Kind::Text(text) = &root.kind else {
        return false;
    };
    let mut replies = SWITCH.iter().map(|(reply, _)| reply).chain(EQUAL);
    !replies.any(|reply| reply.eq_ignore_ascii_case(text.trim()))
}

/// Whether the value is left as the template has it, or left out.
fn is_blank(node: &Node, alphabet: &Alphabet) -> bool {
    match &node.kind {
        Kind::Empty => true,
        Kind::Text(text) => text == "…" && !alphabet.contains(text),
        Kind::List(_) | Kind::Map(_) => false,
    }
}

impl Truth {
    /// Judges `equal: true`. `denial` is the feedback if that is false.
    pub fn judge_equal(&self, denial: String, answer: &mut Answer) -> Result<Status> {
        match self {
            Self::Equal => Ok(Status::Correct),
            Self::Different(_) => {
                answer.reasons.push(denial);
                Ok(Status::Wrong)
            }
            Self::Unknown => Err(Error::undecided(
                "`equal: true` could be neither proved nor refuted",
            )),
        }
    }

    pub fn solution(&self, witness: Key, alphabet: &Alphabet) -> Option<String> {
        match self {
            Self::Equal => Some("equal: true".to_owned()),
            Self::Different(Some(word)) => {
                let typed = short::typed_word(word, alphabet);
                Some(format!("{}: {typed}", witness[0]))
            }
            Self::Different(None) | Self::Unknown => None,
        }
    }
}
