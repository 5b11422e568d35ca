use quickcheck::{Arbitrary, Gen};

use super::*;
use crate::automata::{Nfa, words};
use crate::base::{Notes, Result};
use crate::testing::{Small, accepts, below, budget, check, minimal, pick, same_language};

fn read(text: &str, alphabet: &Alphabet) -> Result<(Nfa, Vec<String>)> {
    let mut notes = Notes::default();
    let regex = parse(
        text,
        Syntax {
            alphabet: Some(alphabet),
            ..Syntax::default()
        },
        &mut notes,
    )?;
    Ok((
        regex.compile(alphabet, &budget())?,
        notes.warnings.iter().map(ToString::to_string).collect(),
    ))
}

#[derive(Clone, Debug)]
enum Plain {
    Text(&'static str),
    Unary(&'static str, Box<Plain>),
    Binary(&'static str, Box<Plain>, Box<Plain>),
}

impl Plain {
    fn random(g: &mut Gen, depth: usize) -> Self {
        match below(g, if depth == 0 { 1 } else { 6 }) {
            0 => Self::Text(pick(
                g,
                &["a", "b", "a", "b", "ε", "∅", "Σ", "[^a]", "'ab'"],
            )),
            1 | 2 => Self::Unary(
                pick(
                    g,
                    &["*", "*", "?", "^+", "{2}", "{0}", "{1,2}", "{2,}", "~"],
                ),
                Box::new(Self::random(g, depth - 1)),
            ),
            _ => Self::Binary(
                pick(g, &["", "", "|", "|", "&"]),
                Box::new(Self::random(g, depth - 1)),
                Box::new(Self::random(g, depth - 1)),
            ),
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

    fn repeats(&self, word: &str, count: usize) -> bool {
        if count == 0 {
            word.is_empty()
        } else {
            (0..=word.len())
                .any(|cut| self.matches(&word[..cut]) && self.repeats(&word[cut..], count - 1))
        }
    }

    fn matches(&self, word: &str) -> bool {
        match self {
            Self::Text("ε") => word.is_empty(),
            Self::Text("Σ") => word.len() == 1,
            Self::Text("[^a]") => word == "b",
            Self::Text(text) => word == text.trim_matches('\''),
            Self::Unary("~", inner) => !inner.matches(word),
            Self::Unary(sign, inner) => {
                let counts = [
                    ("*", 0, 4),
                    ("?", 0, 1),
                    ("^+", 1, 4),
                    ("{2}", 2, 2),
                    ("{0}", 0, 0),
                    ("{1,2}", 1, 2),
                    ("{2,}", 2, 4),
                ];
                let (_, least, most) = counts.into_iter().find(|count| count.0 == *sign).unwrap();
                (least..=most.min(word.len().max(least))).any(|count| inner.repeats(word, count))
            }
            Self::Binary("|", a, b) => a.matches(word) || b.matches(word),
            Self::Binary("&", a, b) => a.matches(word) && b.matches(word),
            Self::Binary(_, a, b) => {
                (0..=word.len()).any(|cut| a.matches(&word[..cut]) && b.matches(&word[cut..]))
            }
        }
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
        let (nfa, _) = read(&plain.text(), &alphabet).unwrap();
        words(2, 4).all(|word| accepts(&nfa, &word) == plain.matches(&alphabet.spell(&word)))
    }
    check(400, property as fn(_) -> _);
}

#[test]
fn every_written_regex_has_the_right_language() {
    fn is_right(nfa: &Nfa, alphabet: &Alphabet) -> bool {
        to_regex(nfa, alphabet, 100_000, &budget())
            .is_some_and(|text| minimal(&read(&text, alphabet).unwrap().0) == minimal(nfa))
    }
    check(
        1000,
        (|small: Small| is_right(&small.nfa(), &small.automaton().alphabet)) as fn(_) -> _,
    );
    check(
        1000,
        (|plain: Plain| {
            is_right(
                &read(&plain.text(), &Alphabet::parse("ab")).unwrap().0,
                &Alphabet::parse("ab"),
            )
        }) as fn(_) -> _,
    );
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
        let dfa = minimal(&read(text, &alphabet).unwrap().0)
            .complete(&budget())
            .unwrap();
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
        let (nfa, warnings) = read(spelling, &alphabet).unwrap();
        assert!(
            same_language(&nfa, &read(plain, &alphabet).unwrap().0),
            "{spelling}"
        );
        assert!(
            warnings.concat().contains(warning) && warnings.is_empty() == warning.is_empty(),
            "{spelling}: {warnings:?}"
        );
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
        assert!(
            error.to_string().contains(says) && error.first().span.as_ref().unwrap().start == at,
            "{text}: {error:?}"
        );
    }
}
