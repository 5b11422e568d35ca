//! The results of `distinguish` and `run`.

use serde_json::{Value, json};

use super::compare::{Room, side_name, states_passed};
use super::document::{Cell, Document, Tone};
use crate::automata::{Alphabet, Automaton, Word};
use crate::base::Budget;
use crate::base::text::counted;
use crate::compare::{Difference, Side};
use crate::operand::Operand;
use crate::questions::Separation;

pub(crate) fn separation_json(separation: &Separation, alphabet: &Alphabet) -> Value {
    match separation {
        Separation::By(Difference { word, accepted_by }) => {
            json!({ "verdict": "distinguishable", "suffix": alphabet.spell(word), "accepted_after": side_name(*accepted_by) })
        }
        Separation::Impossible => json!({ "verdict": "indistinguishable", "suffix": null }),
        Separation::Undecided(length) => {
            json!({ "verdict": "undecided", "suffix": null, "searched_below": length })
        }
    }
}

pub(crate) fn separation_document(
    separation: &Separation,
    alphabet: &Alphabet,
    words: [&Word; 2],
    room: Room,
) -> Document {
    let (mut document, [x, y]) = (
        Document::default(),
        words.map(|word| room.word(alphabet, word)),
    );
    match separation {
        Separation::By(Difference {
            word: suffix,
            accepted_by,
        }) => {
            document.verdict(
                Tone::Yes,
                "Distinguishable",
                format!(
                    ": {} is the shortest suffix that separates {x} and {y}.",
                    room.word(alphabet, suffix)
                ),
            );
            document.lines(
                words
                    .into_iter()
                    .zip([Side::Left, Side::Right])
                    .map(|(word, side)| {
                        let place = if side == *accepted_by {
                            Cell::toned("is in the language", Tone::Yes)
                        } else {
                            Cell::toned("is not", Tone::No)
                        };
                        vec![
                            room.word(alphabet, &[&word[..], suffix].concat()).into(),
                            place,
                        ]
                    }),
            );
        }
        Separation::Impossible => document.verdict(
            Tone::No,
            "Indistinguishable",
            format!(": no suffix separates {x} and {y}, so they are in one class."),
        ),
        Separation::Undecided(length) => {
            document.verdict(
                Tone::Open,
                "Undecided",
                format!(
                    ": no suffix shorter than {} separates {x} and {y}.",
                    counted(*length, "symbol")
                ),
            );
        }
    }
    document
}

/// Words, and whether each is accepted.
pub(crate) fn runs_json(
    results: &[(Word, bool)],
    operand: &Operand,
    traced: Option<&Automaton>,
    budget: &Budget,
) -> Value {
    let result = |(word, accepted): &(Word, bool)| {
        let mut result = json!({ "word": operand.alphabet.spell(word), "accepted": accepted });
        traced.inspect(|automaton| result["path"] = states_passed(automaton, word, budget).into());
        result
    };
    json!({ "results": results.iter().map(result).collect::<Value>() })
}

pub(crate) fn runs_document(
    results: &[(Word, bool)],
    operand: &Operand,
    traced: Option<&Automaton>,
    room: Room,
    budget: &Budget,
) -> Document {
    let line = |(word, accepted): &(Word, bool)| {
        let trace = traced.and_then(|automaton| {
            Some(automaton.trace(
                &automaton.run(word, budget).ok()?,
                word,
                room.0.saturating_mul(2),
            ))
        });
        let verdict = if *accepted {
            Cell::toned("accepted", Tone::Yes)
        } else {
            Cell::toned("rejected", Tone::No)
        };
        vec![
            room.word(&operand.alphabet, word).into(),
            verdict,
            trace.unwrap_or_default().into(),
        ]
    };
    let mut document = Document::default();
    document.lines(results.iter().map(line));
    document
}
