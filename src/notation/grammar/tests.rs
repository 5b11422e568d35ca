use std::collections::BTreeSet;

use itertools::{Itertools, iproduct};
use quickcheck::{Arbitrary, Gen};

use super::*;
use crate::automata::words;
use crate::base::Notes;
use crate::notation::Membership;
use crate::testing::{accepts, below, budget, check, pick};

/// Rules with ε-bodies, left recursion, cycles and ambiguity.
#[derive(Clone, Debug)]
pub(crate) struct Rules(pub String);

impl Arbitrary for Rules {
    fn arbitrary(g: &mut Gen) -> Self {
        let mut body = || {
            (0..pick(g, &[0, 1, 1, 2, 2, 3, 3]))
                .map(|_| pick(g, &["a", "b", "a", "b", "S", "T"]))
                .join("")
        };
        let text = ["S", "T"]
            .map(|head| format!("{head} -> {} | {} | {}\n", body(), body(), body()))
            .concat();
        Self(match below(g, 6) {
            0 | 1 => text.replace('T', "S"),
            // Letters come from one variable, so that often only lengths matter.
            2 => {
                text.replace(['a', 'b'], "A")
                    + pick(
                        g,
                        &["A -> a | b", "A -> a | b | ab", "A -> aa | ab | ba | bb"],
                    )
            }
            _ => text,
        })
    }
}

pub(crate) fn grammar(text: &str) -> Grammar {
    parse_rules(text, Some(&Alphabet::parse("ab")), &mut Notes::default()).unwrap()
}

/// The words of up to five letters, by applying the rules until nothing is new.
fn derived(grammar: &Grammar) -> BTreeSet<Word> {
    let mut sets = vec![BTreeSet::new(); grammar.variables.len()];
    loop {
        let before = sets.clone();
        for rule in &grammar.rules {
            sets[rule.head].extend(rule.body.iter().fold(
                BTreeSet::from([Word::new()]),
                |words, element| {
                    let next = match *element {
                        Element::Terminal(symbol) => BTreeSet::from([vec![symbol]]),
                        Element::Variable(variable) => before[variable].clone(),
                    };
                    iproduct!(&words, &next)
                        .map(|(x, y)| [&x[..], y].concat())
                        .filter(|word| word.len() <= 5)
                        .collect()
                },
            ));
        }
        if sets == before {
            return sets.swap_remove(0);
        }
    }
}

#[test]
fn the_recognizer_and_the_automaton_agree_with_deriving() {
    fn property(Rules(text): Rules) -> bool {
        let grammar = grammar(&text);
        let (expected, mut earley, automaton) = (
            derived(&grammar),
            Earley::new(&grammar),
            grammar.as_automaton(),
        );
        words(2, 5).all(|word| {
            let is_derived = expected.contains(&word);
            earley.contains(&word, &budget()).unwrap() == is_derived
                && automaton
                    .iter()
                    .all(|automaton| accepts(&automaton.nfa, &word) == is_derived)
        })
    }
    check(300, property as fn(_) -> _);
}

#[test]
fn only_grammars_that_are_linear_on_one_side_are_automata() {
    for (text, is_regular) in [
        ("S -> abS | T\nT -> b", true),
        ("S → Sab | eps", true),
        ("S -> aT\nT -> Sb | λ", false),
        ("S -> aSb |", false),
    ] {
        assert_eq!(grammar(text).as_automaton().is_some(), is_regular, "{text}");
    }
}

#[test]
fn names_may_be_long_and_rules_continued() {
    let spelled = grammar("Start -> aRestb\n  | 'b'\nRest ::= Start | \"\"");
    assert_eq!(derived(&spelled), derived(&grammar("S -> aSb | ab | b")));
}

#[test]
fn a_long_ambiguous_word_is_parsed() {
    let word = [0, 1].repeat(500);
    assert!(
        Earley::new(&grammar("S -> SS | aSb | ε"))
            .contains(&word, &budget())
            .unwrap()
    );
}
