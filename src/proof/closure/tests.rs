//! What is called regular without a DFA must pump like a regular language.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use quickcheck::{Arbitrary, Gen, TestResult};

use crate::automata::{Alphabet, Word};
use crate::base::Notes;
use crate::notation::Predicate;
use crate::notation::setbuilder::parse;
use crate::notation::setbuilder::tests::Random;
use crate::proof::{Certificate, SetClaim, check};
use crate::search::closure_of;
use crate::testing::{self, below, budget, pick};

/// With the constants of [`TwoBlocks`], no threshold is this far out, and each period divides 24.
const FAR: usize = 300;
const PERIOD: usize = 24;

/// A set of words 0ⁿ1ᵐ with arithmetic conditions.
#[derive(Clone, Debug)]
pub(in crate::proof) struct TwoBlocks(pub Random);

fn number(g: &mut Gen, depth: usize) -> String {
    if depth == 0 || below(g, 4) == 0 {
        return pick(g, &["n", "m", "n", "m", "(3 - 2)", "2"]).to_owned();
    }
    let [left, right] = [number(g, depth - 1), number(g, depth - 1)];
    match below(g, 8) {
        0 => format!("gcd({left}, {right})"),
        1 => format!("({left} % 3)"),
        _ => format!(
            "({left} {} {right})",
            pick(g, &["+", "-", "*", "%", "-", "^"])
        ),
    }
}

fn condition(g: &mut Gen) -> String {
    let [left, right] = [number(g, 2), number(g, 1)];
    match below(g, 8) {
        0 => format!("{} divides {left}", number(g, 0)),
        1 => format!("prime({left})"),
        2 => format!("(exists k: {right} = 2k + {})", number(g, 0)),
        _ => format!("{left} {} {right}", pick(g, &["=", "!=", "<", ">="])),
    }
}

impl Arbitrary for TwoBlocks {
    fn arbitrary(g: &mut Gen) -> Self {
        let rest = match below(g, 6) {
            0 | 1 => pick(g, &[", n < 3", ", m < 3", ", m <= n, n < 3"]).to_owned(),
            2 => pick(g, &[" or n > 2", " or m > 2"]).to_owned(),
            3 => format!(" {} {}", pick(g, &["and", "or"]), condition(g)),
            _ => String::new(),
        };
        let text = format!("{{ 0^n 1^m | {}{rest} }}", condition(g));
        // The parser takes some powers of numbers for powers of words.
        let alphabet = Alphabet::parse("01");
        match parse(&text, &alphabet, None, &budget(), &mut Notes::default()) {
            Ok(_) => Self(Random(text)),
            Err(_) => Self::arbitrary(g),
        }
    }
}

pub(in crate::proof) fn blocks(n: usize, m: usize) -> Word {
    [vec![0; n], vec![1; m]].concat()
}

fn predicate(text: &str) -> Predicate {
    Predicate::SetBuilder(Arc::new(Random(text.to_owned()).builder()))
}

fn claims(random: &Random) -> Option<Vec<SetClaim>> {
    match closure_of(&random.builder(), &budget())? {
        Certificate::Closure(claims) => Some(claims),
        _ => None,
    }
}

#[test]
fn far_out_each_block_can_be_pumped_alone() {
    static MIXED: AtomicUsize = AtomicUsize::new(0);
    fn property(TwoBlocks(random): TwoBlocks) -> TestResult {
        if claims(&random).is_none() {
            return TestResult::discard();
        }
        let predicate = predicate(&random.0);
        let mut language = predicate.membership();
        let mut ask = |n, m| {
            language
                .contains(&blocks(n, m), &budget().share(200_000))
                .ok()
        };
        let mut seen = Vec::new();
        for other in [0, 1, 2, FAR - 1, FAR, FAR + 1, 2 * FAR] {
            let first = [
                ask(FAR, other),
                ask(FAR + PERIOD, other),
                ask(FAR + 25 * PERIOD, other),
            ];
            let second = [
                ask(other, FAR),
                ask(other, FAR + PERIOD),
                ask(other, FAR + 25 * PERIOD),
            ];
            for answers in [first, second] {
                if answers.contains(&Some(true)) && answers.contains(&Some(false)) {
                    return TestResult::failed();
                }
                seen.extend(answers);
            }
        }
        if seen.contains(&Some(true)) && seen.contains(&Some(false)) {
            MIXED.fetch_add(1, Ordering::Relaxed);
        }
        TestResult::passed()
    }
    testing::check(400, property as fn(_) -> _);
    assert!(MIXED.load(Ordering::Relaxed) >= 80);
}

#[test]
fn a_finite_set_has_no_longer_word() {
    fn property(random: Random) -> TestResult {
        let claims = claims(&random).unwrap_or_default();
        let [SetClaim::Finite { longest }] = &claims[..] else {
            return TestResult::discard();
        };
        let (Ok(longest @ ..7), false) = (usize::try_from(longest), random.0.ends_with('*')) else {
            return TestResult::discard();
        };
        let predicate = predicate(&random.0);
        let mut language = predicate.membership();
        let longer = crate::automata::words(2, longest + 2).filter(|word| word.len() > longest);
        let mut tried = longer.chain([blocks(20, 0), blocks(20, 20), [0, 1].repeat(20)]);
        let is_member = |word: Word| {
            language
                .contains(&word, &budget().share(200_000))
                .is_ok_and(|is_in| is_in)
        };
        TestResult::from_bool(!tried.any(is_member))
    }
    testing::check(40, property as fn(_) -> _);
}

#[test]
fn spoiled_certificates_are_refused() {
    let finite = |longest: u32| SetClaim::Finite {
        longest: longest.into(),
    };
    let memory = SetClaim::FiniteMemory;
    let accepts = |text: &str, claims: &[SetClaim]| {
        check(
            &predicate(text),
            Certificate::Closure(claims.to_vec()),
            &budget(),
        )
        .is_ok()
    };
    let union = "{ 0^n 1^n | n <= 1000 } ∪ { 0^n | n >= 1000 }";
    assert!(accepts(union, &[finite(2000), memory.clone()]));
    for spoiled in [
        vec![],
        vec![finite(2000)],
        vec![finite(1999), memory.clone()],
        vec![finite(2000), finite(2000)],
        vec![memory.clone(), finite(2000)],
    ] {
        assert!(!accepts(union, &spoiled), "{spoiled:?}");
    }
    for nonregular in [
        "{ 0^n 1^n | n >= 10^30 }",
        "{ 0^n 1^m | n = m or n < 10^30 }",
        "{ 0^n 1^m | n - m >= 10^30 }",
        "{ 0^n 1^m 0^k | (n - m) % k = 0, k < 5 }",
        "{ 0^n 1^m | exists k: n = 2k and m = 3k }",
        "{ 0^(n^2) }",
        "{ 0^n | prime(n) }",
        "{ (0^n 1)^2 }",
        "{ w w | #0(w) < 3 }",
        "{ w | w = w^R }",
    ] {
        assert!(
            !accepts(nonregular, std::slice::from_ref(&memory)),
            "{nonregular}"
        );
        assert!(!accepts(nonregular, &[finite(0)]), "{nonregular}");
    }
}
