//! Reading grammars, and their recognizer and automata against plain deriving.

use std::collections::BTreeSet;

use itertools::{Itertools, iproduct};
use quickcheck::{Arbitrary, Gen, TestResult};

use super::*;
use crate::automata::{Word, words};
use crate::base::Notes;
use crate::notation::Membership;
use crate::testing::{accepts, below, budget, check, pick};

/// The length up to which words are derived and compared.
const LONGEST: usize = 5;

/// Rules with ε-bodies, left recursion, cycles and ambiguity.
#[derive(Clone, Debug)]
pub(crate) struct Rules(pub String);

fn random_body(g: &mut Gen) -> String {
    let length = pick(g, &[0, 1, 1, 2, 2, 3, 3]);
    (0..length)
        .map(|_| pick(g, &["a", "b", "a", "b", "S", "T"]))
        .collect()
}

impl Arbitrary for Rules {
    fn arbitrary(g: &mut Gen) -> Self {
        let mut text = String::new();
        for head in ["S", "T"] {
            let bodies = (0..3).map(|_| random_body(g)).join(" | ");
            text += &format!("{head} -> {bodies}\n");
        }
        match below(g, 6) {
            0 | 1 => Self(text.replace('T', "S")),
            // Letters come from one variable, so that often only lengths matter.
            2 => {
                let letters = ["A -> a | b", "A -> a | b | ab", "A -> aa | ab | ba | bb"];
                Self(text.replace(['a', 'b'], "A") + pick(g, &letters))
            }
            _ => Self(text),
        }
    }
}

pub(crate) fn grammar(text: &str) -> Grammar {
    parse_rules(text, Some(&Alphabet::parse("ab")), &mut Notes::default()).unwrap()
}

/// The short words of `body`, given those of each variable.
fn words_of_body(body: &[Element], of_variable: &[BTreeSet<Word>]) -> BTreeSet<Word> {
    let mut words = BTreeSet::from([Word::new()]);
    for element in body {
        let endings = match *element {
            Element::Terminal(symbol) => &BTreeSet::from([vec![symbol]]),
            Element::Variable(variable) => &of_variable[variable],
        };
        words = iproduct!(&words, endings)
            .map(|(word, ending)| [word.as_slice(), ending].concat())
            .filter(|word| word.len() <= LONGEST)
            .collect();
    }
    words
}

/// The short words of the grammar, by applying the rules until nothing is new.
fn derived(grammar: &Grammar) -> BTreeSet<Word> {
    let mut sets = vec![BTreeSet::new(); grammar.variables.len()];
    loop {
        let before = sets.clone();
        for rule in &grammar.rules {
            sets[rule.head].extend(words_of_body(&rule.body, &before));
        }
        if sets == before {
            return sets.swap_remove(0);
        }
    }
}

#[test]
fn the_recognizer_agrees_with_deriving() {
    fn property(Rules(text): Rules) -> bool {
        let grammar = grammar(&text);
        let expected = derived(&grammar);
        let mut earley = Earley::new(&grammar);
        words(2, LONGEST)
            .all(|word| earley.contains(&word, &budget()).unwrap() == expected.contains(&word))
    }
    check(300, property as fn(_) -> _);
}

#[test]
fn the_automaton_of_a_regular_grammar_agrees_with_deriving() {
    fn property(Rules(text): Rules) -> TestResult {
        let grammar = grammar(&text);
        let Some(automaton) = grammar.as_automaton() else {
            return TestResult::discard();
        };
        let accepted = words(2, LONGEST).filter(|word| accepts(&automaton.nfa, word));
        TestResult::from_bool(accepted.collect::<BTreeSet<_>>() == derived(&grammar))
    }
    check(100, property as fn(_) -> _);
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
    let mut earley = Earley::new(&grammar("S -> SS | aSb | ε"));
    assert!(earley.contains(&word, &budget()).unwrap());
}
