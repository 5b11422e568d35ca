//! Soundness, on random predicates.
//!
//! A prover that proves nothing is sound, and so is one that runs out of budget. So each property
//! counts what it really put to the test, and fails if that is little. A floor is about half of
//! what is usual, to leave room for other seeds.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use itertools::Itertools;
use quickcheck::{Arbitrary, Gen, TestResult};

use super::growth::has_growing_gaps;
use super::row::Row;
use super::translate::{Bias, Translator};
use super::{Certificate, Refusal, Squeeze, checker, same_class, squeeze};
use crate::automata::{Alphabet, Nfa, Symbol, Word, words};
use crate::base::Budget;
use crate::evidence::{Family, FamilyChoice, Probe, Tier, find_family};
use crate::minimize::canonical;
use crate::notation::grammar::tests::{Rules, grammar};
use crate::notation::setbuilder::tests::Random;
use crate::notation::setbuilder::{Matcher, Num, Piece, parse_pumped};
use crate::notation::{Membership, Predicate};
use crate::presburger::{Formula, Linear, solve};
use crate::search::slices_for_gaps;
use crate::testing::{accepts, below, budget, check, pick};

/// How often something happened. A property is a plain function, so it counts in a static.
struct Occurrences(AtomicUsize);

impl Occurrences {
    const fn new() -> Self {
        Self(AtomicUsize::new(0))
    }

    fn record(&self) {
        self.0.fetch_add(1, Ordering::Relaxed);
    }

    #[track_caller]
    fn assert_at_least(&self, floor: usize, what: &str) {
        let count = self.0.load(Ordering::Relaxed);
        assert!(count >= floor, "only {count} {what}, of {floor} needed");
    }
}

fn steps(steps: u64) -> Budget {
    budget().share(steps)
}

fn set_predicate(random: &Random) -> Predicate {
    Predicate::SetBuilder(Arc::new(random.builder()))
}

fn grammar_predicate(Rules(text): &Rules) -> Predicate {
    Predicate::Grammar(Arc::new(grammar(text)))
}

#[derive(Clone, Copy, Debug)]
enum Repeated {
    Once,
    ITimes,
    JTimes,
}

/// Words, each with how often it is repeated.
#[derive(Clone, Debug)]
struct Shape(Vec<(Word, Repeated)>);

impl Arbitrary for Shape {
    fn arbitrary(g: &mut Gen) -> Self {
        let words: [&[Symbol]; 6] = [&[0], &[1], &[0], &[1], &[0, 1], &[1, 0, 0]];
        let mut blocks = Vec::new();
        for _ in 0..1 + below(g, 3) {
            let word = pick(g, &words);
            let repeated = pick(g, &[Repeated::Once, Repeated::ITimes, Repeated::JTimes]);
            blocks.push((word.to_vec(), repeated));
        }
        Self(blocks)
    }
}

impl Shape {
    fn word(&self, i: usize, j: usize) -> Word {
        let mut spelled = Word::new();
        for (word, repeated) in &self.0 {
            let count = match repeated {
                Repeated::Once => 1,
                Repeated::ITimes => i,
                Repeated::JTimes => j,
            };
            spelled.extend(word.repeat(count));
        }
        spelled
    }

    /// The row with variable 0 for i, and variable 1 for j.
    fn row(&self) -> Row {
        let mut row = Row::default();
        for (word, repeated) in &self.0 {
            let count = match repeated {
                Repeated::Once => Linear::from(1),
                Repeated::ITimes => Linear::var(0),
                Repeated::JTimes => Linear::var(1),
            };
            row = row.then(&Row::power(word, count));
        }
        row
    }

    /// Short words, and long pumped ones.
    fn samples(&self) -> Vec<Word> {
        let pumped = [(7, 7), (7, 8), (12, 6), (5, 21)].map(|(i, j)| self.word(i, j));
        words(2, 6).chain(pumped).collect()
    }
}

/// Whether `formula` holds with `i` and `j` for variables 0 and 1, if that can be decided in time.
fn holds_at(formula: &Formula, i: usize, j: usize) -> Option<bool> {
    let closed = formula
        .substitute(0, &Linear::from(i as i128), 1)
        .substitute(1, &Linear::from(j as i128), 1);
    let solution = solve(&closed, &steps(3_000_000)).ok()?;
    Some(solution.is_some())
}

#[test]
fn the_translation_agrees_with_membership_at_concrete_indices() {
    static PROVED_INSIDE: Occurrences = Occurrences::new();
    static PROVED_OUTSIDE: Occurrences = Occurrences::new();
    static EXACT: Occurrences = Occurrences::new();

    fn property(random: Random, shape: Shape) -> TestResult {
        let builder = random.builder();
        let share = steps(3_000_000);
        let mut translator = Translator::new(&builder, 2, &share);
        let under = translator.member(&shape.row(), Bias::Under);
        let over = translator.member(&shape.row(), Bias::Over);
        let (Ok(under), Ok(over)) = (under, over) else {
            return TestResult::discard();
        };
        for (i, j) in [(0, 0), (1, 0), (1, 2), (2, 2), (3, 1), (4, 5)] {
            let surely = holds_at(&under, i, j);
            let possibly = holds_at(&over, i, j);
            let member = Matcher::new(&builder).contains(&shape.word(i, j), &budget());
            let (Some(surely), Some(possibly), Ok(member)) = (surely, possibly, member) else {
                continue;
            };
            if surely {
                PROVED_INSIDE.record();
                if !member {
                    return TestResult::error(format!("too true from below at {i}, {j}"));
                }
            }
            if !possibly {
                PROVED_OUTSIDE.record();
                if member {
                    return TestResult::error(format!("too false from above at {i}, {j}"));
                }
            }
            if translator.is_exact {
                EXACT.record();
                if surely != possibly {
                    return TestResult::error(format!("not exact at {i}, {j}"));
                }
            }
        }
        TestResult::passed()
    }

    check(400, property as fn(_, _) -> _);
    PROVED_INSIDE.assert_at_least(450, "words proved inside");
    PROVED_OUTSIDE.assert_at_least(450, "words proved outside");
    EXACT.assert_at_least(700, "words translated exactly");
}

/// The sample words about which a bound said something, and plain membership answered.
struct BoundCounts {
    in_lower: Occurrences,
    outside_upper: Occurrences,
}

impl BoundCounts {
    const fn new() -> Self {
        Self {
            in_lower: Occurrences::new(),
            outside_upper: Occurrences::new(),
        }
    }
}

/// Whether `upper` is known to reject `word`. The plain simulation of an NFA is too slow for any
/// but the shortest words.
fn rejects(upper: &Nfa, word: &[Symbol]) -> bool {
    match upper.as_dfa() {
        Some(dfa) => !dfa.accepts(word),
        None => word.len() <= 4 && !accepts(upper, word),
    }
}

fn is_squeezed(
    predicate: &Predicate,
    shape: &Shape,
    precision: usize,
    counts: &BoundCounts,
) -> TestResult {
    let Ok(Squeeze { lower, upper, .. }) = Squeeze::new(predicate, precision, &steps(3_000_000))
    else {
        return TestResult::discard();
    };
    let upper = match canonical(&upper, &steps(1_000_000)) {
        Ok(dfa) => Nfa::clone(&dfa),
        Err(_) => upper,
    };
    let mut language = predicate.membership();
    for word in shape.samples() {
        let Ok(member) = language.contains(&word, &steps(5_000_000)) else {
            continue;
        };
        if lower.accepts(&word) {
            counts.in_lower.record();
            if !member {
                return TestResult::error(format!("the lower bound has {word:?}"));
            }
        }
        if rejects(&upper, &word) {
            counts.outside_upper.record();
            if member {
                return TestResult::error(format!("the upper bound lacks {word:?}"));
            }
        }
    }
    TestResult::passed()
}

#[test]
fn a_set_builder_lies_between_its_bounds() {
    static COUNTS: BoundCounts = BoundCounts::new();

    fn property(random: Random, shape: Shape, is_fine: bool) -> TestResult {
        let precision = if is_fine { 2 } else { 1 };
        is_squeezed(&set_predicate(&random), &shape, precision, &COUNTS)
    }

    check(500, property as fn(_, _, _) -> _);
    COUNTS
        .in_lower
        .assert_at_least(12_000, "words in a lower bound");
    COUNTS
        .outside_upper
        .assert_at_least(12_000, "words outside an upper bound");
}

#[test]
fn a_grammar_lies_between_its_bounds() {
    static COUNTS: BoundCounts = BoundCounts::new();

    fn property(rules: Rules, shape: Shape) -> TestResult {
        is_squeezed(&grammar_predicate(&rules), &shape, 2, &COUNTS)
    }

    check(200, property as fn(_, _) -> _);
    COUNTS
        .in_lower
        .assert_at_least(3500, "words in a lower bound");
    COUNTS
        .outside_upper
        .assert_at_least(8000, "words outside an upper bound");
}

/// What proofs of nonregularity were put to.
struct NonregularCounts {
    /// Pairs of indices at which a proved claim was tried.
    pairs: Occurrences,
    /// Proofs against which a proof of regularity was attempted to the end.
    contested: Occurrences,
}

impl NonregularCounts {
    const fn new() -> Self {
        Self {
            pairs: Occurrences::new(),
            contested: Occurrences::new(),
        }
    }
}

/// The first family whose claim is proved, among the first few that are found.
fn proved_family(predicate: &Predicate, probe: &mut Probe<'_>) -> Option<Family> {
    const MOST_TRIES: usize = 3;
    let sets = match predicate {
        Predicate::SetBuilder(builder) => builder.sets(),
        Predicate::Grammar(_) => Vec::new(),
    };
    let mut tries = 0;
    let choose = |family: Family| {
        tries += 1;
        match checker::check(
            predicate,
            Certificate::Family(family.clone()),
            &steps(2_000_000),
        ) {
            Ok(_) => FamilyChoice::Take(family),
            _ if tries == MOST_TRIES => FamilyChoice::GiveUp,
            _ => FamilyChoice::Next,
        }
    };
    find_family(probe, &sets, Tier::Simple, 1_000_000, choose).unwrap()
}

fn has_gaps(predicate: &Predicate) -> bool {
    let Predicate::SetBuilder(builder) = predicate else {
        return false;
    };
    let share = steps(2_000_000);
    let mut certificates = slices_for_gaps(builder).into_iter().map(Certificate::Gaps);
    certificates.any(|certificate| checker::check(predicate, certificate, &share).is_ok())
}

/// A proved family holds far out, and a proof of nonregularity rules out one of regularity.
fn has_at_most_one_proof(predicate: &Predicate, counts: &NonregularCounts) -> TestResult {
    let mut language = predicate.membership();
    let mut probe = Probe::new(&mut *language, 2, predicate.constants(), &budget());
    if let Some(family) = proved_family(predicate, &mut probe) {
        for (i, j) in [(0, 1), (2, 17), (14, 15)] {
            match family.holds(family.from + i, family.from + j, &mut probe) {
                Ok(Some(true)) => counts.pairs.record(),
                Ok(Some(false)) => return TestResult::error(format!("{family:?} at {i}, {j}")),
                Ok(None) | Err(_) => {}
            }
        }
    } else if !has_gaps(predicate) {
        // Most predicates get no such proof, and to discard them would take too long.
        return TestResult::passed();
    }
    let Ok(bounds) = Squeeze::new(predicate, 3, &steps(2_000_000)) else {
        return TestResult::passed();
    };
    let share = steps(2_000_000);
    if bounds.is_tight(&share) == Ok(true) {
        return TestResult::error("proved both regular and not");
    }
    if share.steps_left() > 0 {
        counts.contested.record();
    }
    TestResult::passed()
}

#[test]
fn no_set_builder_gets_both_proofs() {
    static COUNTS: NonregularCounts = NonregularCounts::new();

    fn property(random: Random) -> TestResult {
        has_at_most_one_proof(&set_predicate(&random), &COUNTS)
    }

    check(150, property as fn(_) -> _);
    COUNTS.pairs.assert_at_least(30, "pairs tried");
    COUNTS.contested.assert_at_least(10, "proofs contested");
}

#[test]
fn no_grammar_gets_both_proofs() {
    static COUNTS: NonregularCounts = NonregularCounts::new();

    fn property(rules: Rules) -> TestResult {
        has_at_most_one_proof(&grammar_predicate(&rules), &COUNTS)
    }

    check(80, property as fn(_) -> _);
    COUNTS.pairs.assert_at_least(12, "pairs tried");
    COUNTS.contested.assert_at_least(4, "proofs contested");
}

#[test]
fn a_checked_dfa_is_right_and_a_counterexample_is_real() {
    static PROOFS: Occurrences = Occurrences::new();
    static COUNTEREXAMPLES: Occurrences = Occurrences::new();

    fn property(random: Random, shape: Shape) -> TestResult {
        let builder = random.builder();
        let Ok(Squeeze { lower, .. }) = squeeze::squeeze(&builder, 2, &steps(3_000_000)) else {
            return TestResult::discard();
        };
        let is_right_about = |word: &Word| {
            let member = Matcher::new(&builder).contains(word, &steps(3_000_000));
            Some(member.ok()? == lower.accepts(word))
        };
        let certificate = Certificate::Agreement { dfa: lower.clone() };
        match checker::check(&set_predicate(&random), certificate, &steps(6_000_000)) {
            Ok(_) => {
                let answers = shape.samples().iter().map(is_right_about).collect_vec();
                if !answers.contains(&None) {
                    PROOFS.record();
                }
                TestResult::from_bool(!answers.contains(&Some(false)))
            }
            Err(Refusal::WrongOn(word)) => {
                let Some(is_right) = is_right_about(&word) else {
                    return TestResult::discard();
                };
                COUNTEREXAMPLES.record();
                TestResult::from_bool(!is_right)
            }
            Err(_) => TestResult::passed(),
        }
    }

    check(400, property as fn(_, _) -> _);
    PROOFS.assert_at_least(30, "proofs replayed");
    COUNTEREXAMPLES.assert_at_least(10, "counterexamples replayed");
}

#[test]
fn words_proved_to_be_in_one_class_have_no_short_separator() {
    static BOTH_INSIDE: Occurrences = Occurrences::new();
    static BOTH_OUTSIDE: Occurrences = Occurrences::new();

    fn property(random: Random) -> TestResult {
        let builder = random.builder();
        let mut matcher = Matcher::new(&builder);
        for [x, y] in words(2, 2).array_combinations() {
            if !same_class(&builder, &x, &y, &steps(200_000)) {
                continue;
            }
            for z in words(2, 5) {
                let with_x = matcher.contains(&[&x[..], &z].concat(), &budget());
                let with_y = matcher.contains(&[&y[..], &z].concat(), &budget());
                match (with_x, with_y) {
                    (Ok(true), Ok(true)) => BOTH_INSIDE.record(),
                    (Ok(false), Ok(false)) => BOTH_OUTSIDE.record(),
                    (Ok(_), Ok(_)) => return TestResult::error(format!("{z:?}: {x:?}, {y:?}")),
                    (Err(_), _) | (_, Err(_)) => {}
                }
            }
        }
        TestResult::passed()
    }

    check(200, property as fn(_) -> _);
    BOTH_INSIDE.assert_at_least(4500, "suffixes that put both inside");
    BOTH_OUTSIDE.assert_at_least(6000, "suffixes that put both outside");
}

pub(super) fn exponent(text: &str) -> Num {
    let alphabet = Alphabet::parse("a");
    let (pattern, _) = parse_pumped(&format!("a^({text})"), &alphabet, &budget()).unwrap();
    let Piece::Power(_, exponent) = &pattern.0[0] else {
        panic!("{text} is constant")
    };
    exponent.clone()
}

#[test]
fn gaps_are_judged_by_shape() {
    let growing = [
        "n^2",
        "n*(n+1)",
        "n^3 - 100n^2",
        "2^n - n^9",
        "n!",
        "fib(2n)",
        "n^n",
        "3 * 2^(n+1)",
    ];
    for text in growing {
        assert!(has_growing_gaps(&exponent(text)), "{text}");
    }
    let others = [
        "5n + 3",
        "100 - n^2",
        "n^2 - n*n + n",
        "1^n",
        "2^n - 2^n",
        "0 * 2^n",
        "n^2 % 7",
        "2^(5 - n)",
        "n^0",
        "(n - n)!",
    ];
    for text in others {
        assert!(!has_growing_gaps(&exponent(text)), "{text}");
    }
}
