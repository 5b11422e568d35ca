use itertools::Itertools;
use quickcheck::{Arbitrary, Gen};

use super::*;
use crate::automata::{Alphabet, Automaton, Names};
use crate::base::Result;
use crate::operand::Meaning;
use crate::testing::{Small, below, budget, check, minimal, pick};

// Accents that would join the last letter of the escape before them.
const MACRON: &str = "\u{1a}\u{304}";
const TILDE: &str = "\n\u{303}";
const AWKWARD: [&str; 46] = [
    "a", "b", "0", "00", "1", "1.0", "1e3", "no", "null", "~", "ε", "eps", "λ", ",", "a,b", "a, b",
    " ", "x y", "#", "a #b", "\"", "'", "\\", "\\n", "\n", "\t", "<", "&amp;", "*", "+", "|", ":",
    "- x", "{", "[x]", "->", "é", "“", "−", "\u{a0}", "\u{200b}", "𝑎", "start", "@", MACRON, TILDE,
];

/// An automaton whose names and symbols trouble some format.
#[derive(Clone, Debug)]
struct Awkward(Automaton);

impl Arbitrary for Awkward {
    fn arbitrary(g: &mut Gen) -> Self {
        let alphabet: Alphabet = (0..1 + below(g, 3)).map(|_| pick(g, &AWKWARD)).collect();
        let nfa = Small::over(g, alphabet.len(), 4).nfa();
        let names = Names::distinct(nfa.states().map(|_| pick(g, &AWKWARD).to_owned()).collect());
        Self(Automaton {
            alphabet,
            nfa,
            names,
            positions: Default::default(),
        })
    }
}

fn to_text(automaton: &Automaton, target: Target) -> Result<String> {
    Ok(write(automaton, target, &Options::default())?.to_string())
}

fn automaton(name: &str, text: &str, context: &Alphabet) -> Automaton {
    let spec = crate::formats::read_content(name, text.into(), &Options::default())
        .unwrap_or_else(|error| panic!("{error}\n{text}"));
    let Meaning::Regular(automaton) = spec.among(context, &budget()).unwrap().meaning else {
        panic!("{text}")
    };
    automaton
}

#[test]
fn every_writer_round_trips_or_refuses() {
    fn property(Awkward(original): Awkward) -> bool {
        let targets = [
            (Target::Yaml, "yaml"),
            (Target::Json, "json"),
            (Target::Jff, "jff"),
            (Target::Dot, "dot"),
            (Target::Mata, "mata"),
            (Target::Foma, "att"),
            (Target::Regex, "re"),
        ];
        for (target, extension) in targets {
            let text = match to_text(&original, target) {
                Err(error)
                    if matches!(target, Target::Jff | Target::Foma | Target::Regex)
                        && error.to_string().contains("cannot have the symbol") =>
                {
                    continue;
                }
                text => text.unwrap(),
            };
            let read = automaton(&format!("x.{extension}"), &text, &original.alphabet);
            assert!(
                read.alphabet == original.alphabet && minimal(&read.nfa) == minimal(&original.nfa),
                "{text}"
            );
            if matches!(target, Target::Yaml | Target::Json) {
                assert!(
                    original
                        .nfa
                        .states()
                        .all(|state| read.names.get(state) == original.names.get(state)),
                    "{text}"
                );
            }
        }
        true
    }
    check(1500, property as fn(_) -> _);
}

#[test]
fn att_round_trips_through_its_table_of_symbols() {
    fn property(Awkward(original): Awkward) -> bool {
        let (table, _) = symbol_table(&original.alphabet);
        let labels = table
            .lines()
            .skip(1)
            .map(|line| line.rsplit('\t').next().unwrap())
            .collect_vec();
        let read = automaton(
            "x.att",
            &to_text(&original, Target::Att).unwrap(),
            &labels.iter().copied().collect(),
        );
        let symbol = |label| {
            labels
                .iter()
                .position(|&known| known == read.alphabet.name(label))
                .unwrap() as u32
        };
        minimal(&read.nfa.relabelled(labels.len(), symbol)) == minimal(&original.nfa)
    }
    check(500, property as fn(_) -> _);
}
