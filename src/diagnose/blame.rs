//! The state of a wrong DFA that is to blame. By the Myhill-Nerode theorem there is always one: it
//! serves two words with different futures, has the wrong mark, or lacks a move.
//!
//! It is found as Rivest and Schapire (1993) take a counterexample apart. Replace ever longer
//! prefixes of a wrong word by the first word that leads to the same state. If that changes whether
//! the word is in the language, two words are merged. If it never does, the fault is where the path
//! ends.

use super::{Case, Cause, Diagnosis, shown};
use crate::automata::{Automaton, DEAD, Dfa, StateId, Symbol, Word};
use crate::base::Budget;
use crate::base::text::quoted;
use crate::compare::{first_difference, first_outside};
use crate::notation::Membership;
use crate::operand::Form;

enum Fault {
    /// `member` and `other` lead to the state, and `suffix` puts only `member` in the language.
    Merged {
        member: Word,
        other: Word,
        suffix: Word,
    },
    /// The word ends in the state, and gets the wrong verdict.
    Mark(Word),
    Missing {
        word: Word,
        symbol: Symbol,
        suffix: Word,
    },
}

impl Fault {
    fn merged(first: Word, second: Word, suffix: &[Symbol], is_first_member: bool) -> Self {
        let (member, other) = if is_first_member {
            (first, second)
        } else {
            (second, first)
        };
        Self::Merged {
            member,
            other,
            suffix: suffix.to_vec(),
        }
    }
}

pub(super) fn diagnose(case: &Case<'_>) -> Option<Diagnosis> {
    if case.operand.form != Form::Automaton {
        return None;
    }
    let dfa = case.automaton.nfa.as_dfa()?;
    let witness = first_difference(&dfa, case.reference)?.word;
    let is_member = |word: &[Symbol]| {
        case.budget.spend(1 + word.len()).ok()?;
        Some(case.reference.accepts(word))
    };
    let (state, mut fault) = locate(&dfa, &witness, is_member);
    // To change the mark would only trade one wrong word for another, if any needs it as it is.
    if let Fault::Mark(word) = &fault
        && let Some(served) = rightly_ending_in(state, &dfa, case)
    {
        fault = Fault::merged(served, word.clone(), &[], dfa.is_accepting(state));
    }
    Some(describe(case.automaton, state, &fault))
}

/// The same from a word that `automaton` gets wrong, if it is a DFA.
pub(super) fn by_trial(
    automaton: &Automaton,
    witness: &[Symbol],
    language: &mut dyn Membership,
    budget: &Budget,
) -> Option<Diagnosis> {
    let dfa = automaton.nfa.as_dfa()?;
    let is_member = |word: &[Symbol]| {
        budget.spend(1 + word.len()).ok()?;
        language.contains(word, budget).ok()
    };
    let (state, fault) = locate(&dfa, witness, is_member);
    Some(describe(automaton, state, &fault))
}

/// `is_member` may fail to answer. The fault is then read off the witness's own path.
fn locate(
    dfa: &Dfa,
    witness: &[Symbol],
    mut is_member: impl FnMut(&[Symbol]) -> Option<bool>,
) -> (StateId, Fault) {
    let (order, first_words) = dfa.breadth_first();
    let mut places = vec![0; dfa.len()];
    for (place, &state) in order.iter().enumerate() {
        places[state as usize] = place;
    }
    let should_accept = !dfa.accepts(witness);
    let mut can_ask = true;

    // `word` leads to `state`, and with the rest of the witness it is still a wrong word.
    let mut state = dfa.start();
    let mut word = Word::new();
    for (at, &symbol) in witness.iter().enumerate() {
        let suffix = &witness[at + 1..];
        let next = dfa.step(state, symbol);
        if next == DEAD {
            let suffix = suffix.to_vec();
            let fault = Fault::Missing {
                word,
                symbol,
                suffix,
            };
            return (state, fault);
        }
        state = next;
        word.push(symbol);
        if !can_ask {
            continue;
        }
        let first = first_words.word(places[state as usize]);
        match is_member(&[&first, suffix].concat()) {
            Some(verdict) if verdict == should_accept => word = first,
            Some(verdict) => return (state, Fault::merged(first, word, suffix, verdict)),
            None => can_ask = false,
        }
    }
    (state, Fault::Mark(word))
}

/// The first word that ends in `state` and gets the right verdict there.
fn rightly_ending_in(state: StateId, dfa: &Dfa, case: &Case<'_>) -> Option<Word> {
    let ending_there = dfa.accepting_where(|other| other == state);
    if dfa.is_accepting(state) {
        let members = ending_there.product(case.reference, |a, b| a && b, case.budget);
        members.ok()?.shortest_word()
    } else {
        first_outside(&ending_there, case.reference, case.budget).ok()?
    }
}

fn describe(automaton: &Automaton, blamed: StateId, fault: &Fault) -> Diagnosis {
    let alphabet = &automaton.alphabet;
    let state = automaton.names.get(blamed).into_owned();
    let cause = match fault {
        Fault::Merged {
            member,
            other,
            suffix,
        } => Cause::Merged {
            state,
            words: [member, other].map(|word| alphabet.spell(word)),
            suffix: alphabet.spell(suffix),
        },
        Fault::Mark(word) => Cause::Mark {
            state,
            word: alphabet.spell(word),
        },
        Fault::Missing {
            word,
            symbol,
            suffix,
        } => Cause::Missing {
            state,
            word: alphabet.spell(word),
            symbol: alphabet.name(*symbol).to_owned(),
            suffix: alphabet.spell(suffix),
        },
    };
    Diagnosis {
        cause,
        sentence: sentence(automaton, blamed, fault),
        blamed: vec![blamed],
    }
}

fn sentence(automaton: &Automaton, state: StateId, fault: &Fault) -> String {
    let name = quoted(&automaton.names.get(state));
    let show = |word: &[Symbol]| shown(&automaton.alphabet, word);
    match fault {
        Fault::Merged {
            member,
            other,
            suffix,
        } => {
            let added = if suffix.is_empty() {
                String::new()
            } else {
                format!("with {} added, ", show(suffix))
            };
            let [accepted, rejected] =
                [member, other].map(|word| show(&[&word[..], suffix].concat()));
            format!(
                "The words {} and {} both lead to {name}, but {added}{accepted} should be accepted \
                 and {rejected} should not. One state cannot serve both, so one of the two words \
                 must lead to another state, perhaps a new one.",
                show(member),
                show(other)
            )
        }
        Fault::Mark(word) if automaton.nfa.is_accepting(state) => format!(
            "The word {} ends in {name} and is not in the language, but {name} accepts.",
            show(word)
        ),
        Fault::Mark(word) => format!(
            "The word {} ends in {name} and is in the language, but {name} does not accept.",
            show(word)
        ),
        Fault::Missing {
            word,
            symbol,
            suffix,
        } => {
            let when = if word.is_empty() {
                "At the start".to_owned()
            } else {
                format!("After {}", show(word))
            };
            format!(
                "{when} it is in {name}, which has no transition on {}. Yet {} is in the language, \
                 so one is needed, perhaps to a new state.",
                quoted(automaton.label(*symbol)),
                show(&[&word[..], &[*symbol], suffix].concat())
            )
        }
    }
}
