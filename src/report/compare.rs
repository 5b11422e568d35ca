//! The results of `equiv` and `subset`.

use serde_json::{Value, json};

use super::document::{Cell, Document, Figure, Tone};
use crate::automata::{Alphabet, Automaton, Nfa, Word};
use crate::base::Budget;
use crate::base::text::{clip, counted};
use crate::compare::{Difference, Side};
use crate::minimize::canonical;
use crate::operand::Operand;
use crate::questions::{Compared, Decision, Settled};

/// How many steps of a path, and symbols of a word, the terminal shows without `--all`.
#[derive(Clone, Copy)]
pub(crate) struct Room(pub usize);

impl Room {
    pub fn new(is_whole: bool) -> Self {
        Self(if is_whole { usize::MAX } else { 16 })
    }

    pub(super) fn word(self, alphabet: &Alphabet, word: &[u32]) -> String {
        let text = alphabet.show(&word[..word.len().min(self.0.saturating_mul(8))]);
        if word.len() > self.0.saturating_mul(8) {
            format!("{text}… ({} symbols; --all shows them)", word.len())
        } else {
            text
        }
    }
}

pub(super) fn side_name(side: Side) -> &'static str {
    if side == Side::Left { "left" } else { "right" }
}

fn name(operand: &Operand) -> String {
    clip(&operand.name, 60).into_owned()
}

pub(crate) fn json(
    comparison: &Compared,
    operands: &[Operand; 2],
    is_equiv: bool,
    budget: &Budget,
) -> Value {
    let (verdict, witness, searched) = match &comparison.outcome {
        Decision::Holds => (if is_equiv { "equivalent" } else { "included" }, None, None),
        Decision::Fails(witness) => (
            if is_equiv {
                "different"
            } else {
                "not-included"
            },
            Some(witness),
            None,
        ),
        Decision::FailsUnseen(_, length) => ("different", None, Some(length)),
        Decision::Undecided(length) => ("undecided", None, Some(length)),
    };
    let witness = witness.map(|Difference { word, accepted_by }| {
        let [left, right] = operands.each_ref().map(|operand| operand.drawn().and_then(|drawn| states_passed(drawn, word, budget)));
        json!({ "word": comparison.alphabet.spell(word), "accepted_by": side_name(*accepted_by), "paths": { "left": left, "right": right } })
    });
    let mut body = json!({ "verdict": verdict, "witness": witness, "searched_below": searched });
    if is_equiv {
        body["minimal_states"] = comparison
            .minimal_states
            .map(|[left, right]| json!({ "left": left, "right": right }))
            .into();
    }
    body
}

/// The names of the states that the automaton can be in after each prefix.
pub(super) fn states_passed(automaton: &Automaton, word: &Word, budget: &Budget) -> Option<Value> {
    let run = automaton.run(word, &budget.share(10_000_000)).ok()?;
    Some(
        run.sets
            .iter()
            .map(|set| {
                set.iter()
                    .map(|&state| automaton.names.get(state))
                    .collect::<Value>()
            })
            .collect(),
    )
}

fn path(operand: &Operand, word: &Word, room: Room, budget: &Budget) -> Cell {
    operand
        .drawn()
        .and_then(|drawn| {
            Some(drawn.trace(
                &drawn.run(word, &budget.share(u64::MAX)).ok()?,
                word,
                room.0,
            ))
        })
        .unwrap_or_default()
        .into()
}

fn answer(is_accepted: bool) -> Cell {
    if is_accepted {
        Cell::toned("accepts it", Tone::Yes)
    } else {
        Cell::toned("rejects it", Tone::No)
    }
}

pub(crate) fn document(
    comparison: &Compared,
    operands: &[Operand; 2],
    is_equiv: bool,
    room: Room,
    budget: &Budget,
) -> Document {
    let (mut document, [left, right]) = (Document::default(), operands.each_ref().map(name));
    let looked = |length: &usize| {
        format!(
            "among the words shorter than {}",
            counted(*length, "symbol")
        )
    };
    match &comparison.outcome {
        Decision::Holds if is_equiv => {
            document.verdict(
                Tone::Yes,
                "Equivalent",
                format!(": {left} and {right} accept the same language."),
            );
            comparison.minimal_states.inspect(|[states, _]| {
                document.say(format!(
                    "Its minimal DFA has {}.",
                    counted(*states, "state")
                ))
            });
        }
        Decision::Holds => document.verdict(
            Tone::Yes,
            "Included",
            format!(": every word of {left} is in {right}."),
        ),
        Decision::Fails(Difference { word, accepted_by }) => {
            let shown = room.word(&comparison.alphabet, word)
                + if word.is_empty() {
                    " (the empty word)"
                } else {
                    ""
                };
            if is_equiv {
                document.verdict(
                    Tone::No,
                    "Different",
                    format!(": {shown} is the shortest word on which they disagree."),
                );
            } else {
                document.verdict(
                    Tone::No,
                    "Not included",
                    format!(
                        ": {shown} is the shortest word of the first that is not in the second."
                    ),
                );
            }
            let line = |(operand, side): (&Operand, Side)| {
                vec![
                    name(operand).into(),
                    answer(side == *accepted_by),
                    path(operand, word, room, budget),
                ]
            };
            document.lines(operands.iter().zip([Side::Left, Side::Right]).map(line));
            comparison.minimal_states.inspect(|[left, right]| {
                document.say(format!(
                    "Their minimal DFAs have {left} and {}.",
                    counted(*right, "state")
                ))
            });
        }
        Decision::FailsUnseen(side, length) => {
            let (nonregular, regular) = if *side == Side::Left {
                (left, right)
            } else {
                (right, left)
            };
            document.verdict(
                Tone::No,
                "Different",
                format!(": {regular} is regular, and {nonregular} is proved not to be."),
            );
            document.say(format!("There is no difference {}.", looked(length)));
        }
        Decision::Undecided(length) => {
            document.verdict(
                Tone::Open,
                "Undecided",
                format!(
                    ": there is no {} {}.",
                    if is_equiv { "difference" } else { "exception" },
                    looked(length)
                ),
            );
            document.say(
                "Longer words were not searched, and one of the languages is not proved regular.",
            );
        }
    }
    document
}

/// Both automata, with the witness's path highlighted.
pub(crate) fn figures(
    comparison: &Compared,
    operands: &[Operand; 2],
    settled: &[Settled; 2],
    budget: &Budget,
) -> Document {
    let figure = |(operand, settled): (&Operand, &Settled)| {
        let Settled::Regular(own) = settled else {
            return None;
        };
        let minimal = || {
            Some(Automaton::unnamed(
                own.alphabet.clone(),
                Nfa::clone(&*canonical(&own.nfa, &budget.attempt(10_000, u64::MAX)).ok()?),
            ))
        };
        let automaton = operand.drawn().cloned().or_else(minimal)?;
        let caption = name(operand)
            + if operand.drawn().is_some() {
                ""
            } else {
                ", as its minimal DFA"
            };
        Some(Figure::new(caption, &automaton, |picture| {
            if let Decision::Fails(Difference { word, .. }) = &comparison.outcome {
                automaton
                    .run(word, budget)
                    .iter()
                    .for_each(|run| picture.mark(run, word));
            }
        }))
    };
    let mut document = Document::default();
    document.figures(operands.iter().zip(settled).filter_map(figure));
    document
}
