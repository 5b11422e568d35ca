use std::sync::atomic::{AtomicUsize, Ordering};

use quickcheck::{Arbitrary, Gen, TestResult};

use super::{Mistake, credit};
use crate::automata::{Alphabet, Nfa, shortlex, words_of_length};
use crate::base::Notes;
use crate::notation::regex::{Syntax, parse};
use crate::testing::{Small, budget, check, first_word, minimal, pick};

/// Credit is computed to millionths.
const TOLERANCE: f64 = 1e-6;
/// The most words of one length that the oracle lists.
const MOST_WORDS: usize = 7000;

/// The first word that is wrongly accepted and the first that is wrongly rejected, shortest first.
fn mistakes(answer: &Nfa, reference: &Nfa, alphabet: &Alphabet) -> Vec<Mistake> {
    let mut mistakes = Vec::new();
    for is_accepted in [true, false] {
        let is_mistake = |given, right| given == is_accepted && right != is_accepted;
        if let Some(word) = first_word(answer, reference, is_mistake) {
            mistakes.push(Mistake {
                alphabet: alphabet.clone(),
                word,
                is_accepted,
            });
        }
    }
    mistakes.sort_by(|a, b| shortlex(&a.word, &b.word));
    mistakes
}

fn credit_given(answer: &Nfa, reference: &Nfa, alphabet: &Alphabet) -> f64 {
    let answer = minimal(answer);
    let reference = minimal(reference);
    let mistakes = mistakes(&answer, &reference, alphabet);
    credit::share(
        &answer,
        &reference,
        alphabet,
        alphabet,
        &mistakes,
        &budget(),
    )
    .unwrap()
}

/// The credit as `docs/problems.md` defines it, by listing words. `None` if the answer is right, or
/// if there are too many words.
fn credit_by_definition(answer: &Small, reference: &Small) -> Option<f64> {
    let answer = answer.dfa();
    let reference = reference.dfa();
    let first_error = first_word(&answer, &reference, |given, right| given != right)?.len();
    let accepts_nothing = first_word(&answer, &answer, |given, _| given).is_none();
    let accepts_everything = first_word(&answer, &answer, |given, _| !given).is_none();
    if accepts_nothing || accepts_everything {
        return Some(0.0);
    }

    let states = minimal(&reference).len();
    let longest = (2 * states).max(first_error + states).clamp(8, 200);
    if answer.symbols().saturating_pow(longest as u32) > MOST_WORDS {
        return None;
    }
    let mut shares = Vec::new();
    for length in 0..=longest {
        let verdicts: Vec<[bool; 2]> = words_of_length(answer.symbols(), length)
            .map(|word| [answer.accepts(&word), reference.accepts(&word)])
            .collect();
        let Some(of_accepted) = share_of_both(&verdicts, true) else {
            continue;
        };
        let of_rejected = share_of_both(&verdicts, false).unwrap_or(1.0);
        shares.push(of_accepted.min(of_rejected));
    }
    Some(0.9 * shares.iter().sum::<f64>() / shares.len() as f64)
}

/// Of the words on which either side gives `verdict`, if any, the share on which both do.
fn share_of_both(verdicts: &[[bool; 2]], verdict: bool) -> Option<f64> {
    let either = verdicts
        .iter()
        .filter(|pair| pair.contains(&verdict))
        .count();
    let both = verdicts
        .iter()
        .filter(|&&pair| pair == [verdict; 2])
        .count();
    (either > 0).then(|| both as f64 / either as f64)
}

#[derive(Clone, Debug)]
struct AnswerAndReference {
    answer: Small,
    reference: Small,
}

impl Arbitrary for AnswerAndReference {
    fn arbitrary(g: &mut Gen) -> Self {
        let symbols = pick(g, &[1, 2, 2, 2, 2, 3]);
        Self {
            answer: Small::over(g, symbols, 6),
            reference: Small::over(g, symbols, 6),
        }
    }
}

#[test]
fn partial_credit_is_what_listing_the_words_gives() {
    static EARNED: AtomicUsize = AtomicUsize::new(0);
    fn property(AnswerAndReference { answer, reference }: AnswerAndReference) -> TestResult {
        let Some(expected) = credit_by_definition(&answer, &reference) else {
            return TestResult::discard();
        };
        let alphabet = answer.automaton().alphabet;
        let given = credit_given(&answer.nfa(), &reference.nfa(), &alphabet);
        if given > 0.0 {
            EARNED.fetch_add(1, Ordering::Relaxed);
        }
        TestResult::from_bool((given - expected).abs() < TOLERANCE)
    }
    check(400, property as fn(_) -> _);
    let earned = EARNED.load(Ordering::Relaxed);
    assert!(earned >= 60, "only {earned} answers earned anything");
}

#[test]
fn partial_credit_has_the_values_worked_out_by_hand() {
    // The symbols, the answer, the reference, and the mean share.
    let cases = [
        // Right at five of the lengths 0 to 8.
        ("a", "(aa)*", "a*", 5.0 / 9.0),
        ("a", "a(aa)*", "(aa)*", 0.0),
        // Length 0 does not count, 1 is missed, and the others have half of the accepted words.
        ("ab", "aaΣ*", "aΣ*", 3.5 / 8.0),
        // The complements: length 0 is right, and now the rejected words decide.
        ("ab", "~(aaΣ*)", "~(aΣ*)", 4.5 / 9.0),
        // Up to twice the six states, the lengths 0, 1, 6 and 12 count.
        ("a", "(a{6})*|a", "(a{6})*", 3.0 / 4.0),
        // Lengths run to the first error plus the one state, but not beyond 200.
        ("a", "~(a{20})", "a*", 21.0 / 22.0),
        ("a", "~(a{201})", "a*", 1.0),
        // Accepting nothing or everything earns nothing, however near it comes.
        ("ab", "∅", "ab", 0.0),
        ("ab", "Σ*", "~(ab)", 0.0),
    ];
    for (symbols, answer, reference, mean) in cases {
        let alphabet = Alphabet::parse(symbols);
        let compile = |text| {
            let regex = parse(text, Syntax::default(), &mut Notes::default()).unwrap();
            regex.compile(&alphabet, &budget()).unwrap()
        };
        let given = credit_given(&compile(answer), &compile(reference), &alphabet);
        let is_near = (given - 0.9 * mean).abs() < TOLERANCE;
        assert!(is_near, "{answer} for {reference} earns {given}");
    }
}
