//! Reading and writing regexes, against a naive matcher.

use std::ops::RangeInclusive;

use quickcheck::{Arbitrary, Gen};

use super::*;
use crate::automata::{Nfa, words};
use crate::base::{Notes, Result};
use crate::testing::{Small, accepts, below, budget, check, minimal, pick, same_language};

#[derive(Debug)]
struct Compiled {
    nfa: Nfa,
    warnings: Vec<String>,
}

fn read(text: &str, alphabet: &Alphabet) -> Result<Compiled> {
    let syntax = Syntax {
        alphabet: Some(alphabet),
        ..Syntax::default()
    };
    let mut notes = Notes::default();
    let regex = parse(text, syntax, &mut notes)?;
    Ok(Compiled {
        nfa: regex.compile(alphabet, &budget())?,
        warnings: notes.warnings.iter().map(ToString::to_string).collect(),
    })
}

fn nfa_of(text: &str, alphabet: &Alphabet) -> Nfa {
    read(text, alphabet).unwrap().nfa
}

/// A regex over a and b, with a matcher that shares nothing with the real one.
#[derive(Clone, Debug)]
enum Plain {
    Text(&'static str),
    Unary(&'static str, Box<Plain>),
    Binary(&'static str, Box<Plain>, Box<Plain>),
}

/// What is listed twice is drawn twice as often. The empty sign is concatenation.
const OPERANDS: [&str; 9] = ["a", "b", "a", "b", "ε", "∅", "Σ", "[^a]", "'ab'"];
const UNARY_SIGNS: [&str; 9] = ["*", "*", "?", "^+", "{2}", "{0}", "{1,2}", "{2,}", "~"];
const BINARY_SIGNS: [&str; 5] = ["", "", "|", "|", "&"];

impl Plain {
    fn random(g: &mut Gen, depth: usize) -> Self {
        let kinds = if depth == 0 { 1 } else { 6 };
        let part = |g: &mut Gen| Box::new(Self::random(g, depth - 1));
        match below(g, kinds) {
            0 => Self::Text(pick(g, &OPERANDS)),
            1 | 2 => Self::Unary(pick(g, &UNARY_SIGNS), part(g)),
            _ => Self::Binary(pick(g, &BINARY_SIGNS), part(g), part(g)),
        }
    }

    fn text(&self) -> String {
        match self {
            Self::Text(text) => (*text).to_owned(),
            Self::Unary("~", inner) => format!("(~{})", inner.text()),
            Self::Unary(sign, inner) => format!("({}{sign})", inner.text()),
            Self::Binary(sign, a, b) => format!("({}{sign}{})", a.text(), b.text()),
        }
    }

    /// Whether `word` is `count` words of this regex in a row.
    fn repeats(&self, word: &str, count: usize) -> bool {
        if count == 0 {
            return word.is_empty();
        }
        cuts(word).any(|(head, tail)| self.matches(head) && self.repeats(tail, count - 1))
    }

    fn matches(&self, word: &str) -> bool {
        match self {
            Self::Text("∅") => false,
            Self::Text("ε") => word.is_empty(),
            Self::Text("Σ") => word.len() == 1,
            Self::Text("[^a]") => word == "b",
            Self::Text(text) => word == text.trim_matches('\''),
            Self::Unary("~", inner) => !inner.matches(word),
            Self::Unary(sign, inner) => counts(sign, word).any(|count| inner.repeats(word, count)),
            Self::Binary("|", a, b) => a.matches(word) || b.matches(word),
            Self::Binary("&", a, b) => a.matches(word) && b.matches(word),
            Self::Binary(_, a, b) => {
                cuts(word).any(|(head, tail)| a.matches(head) && b.matches(tail))
            }
        }
    }
}

fn cuts(word: &str) -> impl Iterator<Item = (&str, &str)> {
    (0..=word.len()).map(|at| word.split_at(at))
}

/// The counts that `sign` allows. With more pieces than `word` has letters one is empty, and can be
/// left out unless the least count needs it.
fn counts(sign: &str, word: &str) -> RangeInclusive<usize> {
    let at_least = |least: usize| least..=word.len().max(least);
    match sign {
        "*" => at_least(0),
        "^+" => at_least(1),
        "{2,}" => at_least(2),
        "?" => 0..=1,
        "{0}" => 0..=0,
        "{2}" => 2..=2,
        "{1,2}" => 1..=2,
        _ => panic!("{sign} is not a count"),
    }
}

impl Arbitrary for Plain {
    fn arbitrary(g: &mut Gen) -> Self {
        Self::random(g, 4)
    }
}

#[test]
fn a_regex_agrees_with_a_naive_matcher() {
    fn property(plain: Plain) -> bool {
        let alphabet = Alphabet::parse("ab");
        let nfa = nfa_of(&plain.text(), &alphabet);
        words(2, 4).all(|word| accepts(&nfa, &word) == plain.matches(&alphabet.spell(&word)))
    }
    check(400, property as fn(_) -> _);
}

#[test]
fn every_written_regex_has_the_right_language() {
    fn is_written_right(nfa: &Nfa, alphabet: &Alphabet) -> bool {
        let Some(text) = to_regex(nfa, alphabet, 100_000, &budget()) else {
            return false;
        };
        minimal(&nfa_of(&text, alphabet)) == minimal(nfa)
    }
    fn for_automaton(small: Small) -> bool {
        is_written_right(&small.nfa(), &small.automaton().alphabet)
    }
    fn for_regex(plain: Plain) -> bool {
        let alphabet = Alphabet::parse("ab");
        is_written_right(&nfa_of(&plain.text(), &alphabet), &alphabet)
    }
    check(1000, for_automaton as fn(_) -> _);
    check(1000, for_regex as fn(_) -> _);
}

#[test]
fn written_regexes_are_short() {
    let alphabet = Alphabet::parse("ab");
    for text in [
        "a*ba*",
        "a*ba*b(a|b)*",
        "(a|b)*abb",
        "(a|b)*a(a|b)(a|b)",
        "(ab)*",
        "a?",
        "∅",
        "ε",
        "(a|b)*",
    ] {
        let nfa = nfa_of(text, &alphabet);
        let dfa = minimal(&nfa).complete(&budget()).unwrap();
        let written = to_regex(&dfa, &alphabet, LONGEST_SHOWN, &budget()).unwrap();
        assert!(written.len() <= text.len(), "{text} came back as {written}");
    }
}

#[test]
fn spellings_mean_what_the_plain_forms_do() {
    let alphabet = Alphabet::parse("01ab+");
    for (spelling, plain, warning) in [
        ("a ∪ b·a∘b", "a|bab", ""),
        ("a^* b^+ a^3 1", "a*bb*aaa1", ""),
        ("a^{2}b²a⁺", "aabbaa*", ""),
        ("a{2,}b{1,2}", "aaa*bb?", ""),
        ("[0-1][^ab+]", "(0|1)(0|1)", ""),
        ("()|(a|)|λ|\\epsilon|\"\"", "a?", ""),
        ("¬a* ∩ ab|b", "ab|b", ""),
        ("~ab", "(~a)b", ""),
        ("a∗ 𝑏", "a*b", ""),
        ("a\\+'+b'", "a[+][+]b", ""),
        ("a+b", "a|b", "read as union"),
        ("a+b|0", "aa*b|0", "read as repetition"),
        ("a+b+", "aa*bb*", "read as repetition"),
        ("a^+b+0", "aa*b|0", "read as union"),
        ("a+", "aa*", ""),
        ("a{0,1}", "a?", "as a count"),
        ("a.b", "aΣb", "any one symbol"),
    ] {
        let Compiled { nfa, warnings } = read(spelling, &alphabet).unwrap();
        assert!(same_language(&nfa, &nfa_of(plain, &alphabet)), "{spelling}");
        let is_expected = match warning {
            "" => warnings.is_empty(),
            _ => warnings.concat().contains(warning),
        };
        assert!(is_expected, "{spelling}: {warnings:?}");
    }
}

#[test]
fn errors_point_at_the_place() {
    for (text, at, says) in [
        ("a(b", 1, "never closed"),
        ("ab)", 2, "closes nothing"),
        ("a|*b", 2, "operand to its left"),
        ("a&", 1, "operand to its right"),
        ("a^n", 1, "set-builder"),
        ("{0,1}*", 0, "(0|1)"),
        ("a{3,2}", 1, "backwards"),
        ("a[b-a]", 1, "backwards"),
        ("abc", 2, "not in the alphabet"),
        ("+a", 0, "each side"),
        ("(a{3000}){3000}", 0, "limit"),
    ] {
        let error = read(text, &Alphabet::parse("ab")).unwrap_err();
        let span = error.first().span.clone().unwrap();
        assert!(error.to_string().contains(says), "{text}: {error:?}");
        assert_eq!(span.start, at, "{text}: {error:?}");
    }
}
