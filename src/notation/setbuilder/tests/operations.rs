//! Operations on languages against their definitions, applied to the words of their operands. The
//! regular bounds must hold too.

use std::collections::BTreeSet;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use quickcheck::{Arbitrary, Gen};

use super::{Random, brute};
use crate::automata::{Symbol, Word, words};
use crate::minimize::canonical;
use crate::notation::Membership;
use crate::notation::Predicate;
use crate::notation::setbuilder::Matcher;
use crate::proof::Squeeze;
use crate::testing::{below, budget, check};

const LONGEST: usize = 5;
/// For the operands below, a word of up to three letters that is in a quotient is so by a word of
/// this length at most.
const LONGEST_DIVIDED: usize = 9;

/// Sets that are rows of blocks.
const ROWS: [&str; 7] = [
    "{ 0^n 1^n }",
    "{ 0^n 1^m | n > m }",
    "{ 1^n 0^m | n = m + 1 }",
    "{ 1^(2n) }",
    "{ 0^n 1 0^n }",
    "{ 1^n 0^n | n >= 1 }",
    "{ 01 }",
];
const REGULAR: [&str; 5] = [
    "{ w | w in /0*1/ }",
    "{ w | w in /(01)*/ }",
    "{ w | w in /(11)*|0/ }",
    "{ w | w in /1*/ }",
    "{ w | w in /.*/ }",
];
const OTHERS: [&str; 7] = [
    "{ w | #0(w) = #1(w) }",
    "{ w | exists k: |w| = 2k + 1 }",
    "{ w w^R }",
    "{ 0 x^R 1 y | |x| = |y| }",
    "{ w | some prefix p of w: #1(p) > #0(p) }",
    "{ (01)^n 0^n }",
    "{ map(w, '01', '10') w }",
];

/// A language as text, and its short words.
#[derive(Clone, Debug)]
struct Sample {
    text: String,
    words: BTreeSet<Word>,
}

impl Sample {
    fn of_set(text: &str, longest: usize) -> Self {
        let builder = Random(text.to_owned()).builder();
        Self {
            text: text.to_owned(),
            words: brute::language(&builder.language, longest),
        }
    }

    fn new(text: String, has: impl Fn(&[Symbol]) -> bool) -> Self {
        let words = words(2, LONGEST).filter(|word| has(word)).collect();
        Self { text, words }
    }

    fn has(&self, word: &[Symbol]) -> bool {
        self.words.contains(word)
    }

    fn is_followed_by(&self, other: &Self, word: &[Symbol]) -> bool {
        (0..=word.len()).any(|cut| self.has(&word[..cut]) && other.has(&word[cut..]))
    }

    fn has_row(&self, word: &[Symbol]) -> bool {
        let mut cuts = 1..=word.len();
        word.is_empty() || cuts.any(|cut| self.has(&word[..cut]) && self.has_row(&word[cut..]))
    }

    fn random(g: &mut Gen, depth: usize) -> Self {
        if depth == 0 {
            let sets = [&ROWS[..], &REGULAR, &OTHERS].concat();
            return Self::of_set(sets[below(g, sets.len())], LONGEST);
        }
        let a = Self::random(g, depth - 1);
        let b = Self::random(g, 0);
        let (x, y) = (&a.text, &b.text);
        match below(g, 10) {
            0 => Self::new(format!("({x} ∪ {y})"), |w| a.has(w) || b.has(w)),
            1 => Self::new(format!("({x} ∩ {y})"), |w| a.has(w) && b.has(w)),
            2 => Self::new(format!("({y} - {x})"), |w| b.has(w) && !a.has(w)),
            3 => Self::new(format!("(~{x})"), |w| !a.has(w)),
            4 => Self::new(format!("({x} {y})"), |w| a.is_followed_by(&b, w)),
            5 => Self::new(format!("({y} · {x})"), |w| b.is_followed_by(&a, w)),
            6 => Self::new(format!("({x}^2)"), |w| a.is_followed_by(&a, w)),
            7 => Self::new(format!("({x}^+)"), |w| {
                a.has(w) || (!w.is_empty() && a.has_row(w))
            }),
            8 if !x.contains("^+") => Self::new(format!("{{ v | v^R not in {x} }}"), |w| {
                !a.has(&reversed(w))
            }),
            _ => Self::new(format!("({x}^R)"), |w| a.has(&reversed(w))),
        }
    }
}

fn reversed(word: &[Symbol]) -> Word {
    word.iter().rev().copied().collect()
}

impl Arbitrary for Sample {
    fn arbitrary(g: &mut Gen) -> Self {
        let depth = 1 + below(g, 2);
        Self::random(g, depth)
    }
}

#[test]
fn operations_have_the_words_of_their_definitions() {
    static BOUNDED: AtomicUsize = AtomicUsize::new(0);

    fn property(sample: Sample) -> bool {
        let builder = Random(sample.text.clone()).builder();
        let predicate = Predicate::SetBuilder(builder.into());
        let mut language = predicate.membership();
        let mut is_right =
            |word: Word| language.contains(&word, &budget()).unwrap() == sample.has(&word);
        if !words(2, LONGEST).all(&mut is_right) {
            return false;
        }
        let Ok(bounds) = Squeeze::new(&predicate, 2, &budget().share(3_000_000)) else {
            return true;
        };
        let upper = canonical(&bounds.upper, &budget()).unwrap();
        BOUNDED.fetch_add(1, Relaxed);
        words(2, LONGEST).all(|word| match sample.has(&word) {
            true => upper.accepts(&word),
            false => !bounds.lower.accepts(&word),
        })
    }

    check(200, property as fn(_) -> _);
    assert!(BOUNDED.load(Relaxed) >= 100, "{BOUNDED:?}");
}

#[test]
fn quotients_have_the_words_of_their_definition() {
    let texts = ROWS.iter().chain(&REGULAR);
    let operands: Vec<Sample> = texts
        .map(|text| Sample::of_set(text, LONGEST_DIVIDED))
        .collect();
    for (whole, end) in itertools::iproduct!(&operands, &operands) {
        let text = format!("{} / {}", whole.text, end.text);
        let builder = Random(text.clone()).builder();
        let mut matcher = Matcher::new(&builder);
        for word in words(2, 3) {
            let is_member = end
                .words
                .iter()
                .any(|y| whole.has(&[&word[..], y].concat()));
            let answer = matcher.contains(&word, &budget());
            assert_eq!(answer.ok(), Some(is_member), "{text} on {word:?}");
        }
    }
}
