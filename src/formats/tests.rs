use itertools::Itertools;
use quickcheck::{Arbitrary, Gen};

use super::*;
use crate::automata::{Alphabet, Automaton, Names};
use crate::base::{Notes, Result};
use crate::operand::{Body, Meaning};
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

#[test]
fn the_quick_att_reader_agrees_with_the_general_one() {
    fn property(small: Small, layout: u8, copies: u8) -> bool {
        let label = |symbol: u32| [10, 2, 300].get(symbol as usize).copied().unwrap_or(0);
        let line = |&(source, symbol, target): &(u32, u32, u32)| match layout % 3 {
            1 if source == target => format!("{source} {target} {}\n", label(symbol)),
            0 => format!("{source} {target} {}\n", label(symbol)),
            _ => format!("{source}\t{target}\t{0}\t{0}\n", label(symbol)),
        };
        // Now and then long enough for several stretches.
        let moves = small
            .moves
            .iter()
            .map(|step| line(step).repeat(if copies == 7 { 30_000 } else { 1 }))
            .join("");
        let text = moves
            + &small
                .accepting
                .iter()
                .positions(|&is| is)
                .chain([0])
                .join("\n");
        let [quick, general] = [att::read, att::read_any].map(|read| {
            let mut notes = Notes::default();
            let (automaton, dependence) = match read(&text, &Options::default(), &mut notes) {
                Ok(Body::Automaton(automaton, _)) => (automaton, None),
                Ok(Body::Dependent(read)) => (read.alone, Some(std::mem::discriminant(&read.on))),
                other => panic!("{other:?}"),
            };
            let names = automaton
                .nfa
                .states()
                .map(|state| automaton.names.get(state).into_owned())
                .collect_vec();
            (
                names,
                automaton.alphabet,
                automaton.nfa,
                dependence,
                notes.warnings.len(),
            )
        });
        quick == general
    }
    check(600, property as fn(_, _, _) -> _);
}
