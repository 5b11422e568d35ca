//! What is proved of grammars, against their words up to some length.

use std::collections::BTreeSet;

use itertools::Itertools;
use quickcheck::{Arbitrary, Gen, TestResult};

use super::rule_set::RuleSet;
use super::shortest::outside;
use super::*;
use crate::automata::{Dfa, EPSILON, NfaBuilder, Word, determinize, words};
use crate::base::{Budget, Notes};
use crate::evidence::{Claim, Family, Index};
use crate::notation::Membership;
use crate::notation::grammar::Element::Terminal;
use crate::notation::grammar::tests::grammar;
use crate::notation::grammar::{Earley, Grammar, parse_rules};
use crate::notation::setbuilder::{Num, Pattern, Piece};
use crate::presburger::{Formula, Linear, is_valid, solve};
use crate::proof::Refusal;
use crate::proof::row::Row;
use crate::testing::{Small, below, budget, check, pick};

/// The length up to which all words are tried.
const LONGEST: usize = 7;
/// Some milliseconds.
const FEW_STEPS: u64 = 3_000_000;

/// Three variables, with ε-bodies, cycles and useless rules; an automaton; and a row.
#[derive(Clone, Debug)]
struct Sample {
    text: String,
    automaton: Small,
    /// Each word of the row, and whether it is repeated.
    blocks: Vec<(Word, bool)>,
    exponents: Vec<Vec<usize>>,
}

impl Arbitrary for Sample {
    fn arbitrary(g: &mut Gen) -> Self {
        let mut text = String::new();
        let elements = ["a", "b", "a", "b", "a", "b", "S", "T", "U"];
        for head in ["S", "T", "U"] {
            for _ in 0..2 + below(g, 2) {
                let length = pick(g, &[0, 1, 2, 2, 3, 3, 4]);
                let body = (0..length).map(|_| pick(g, &elements)).join(" ");
                text += &format!("{head} -> {}\n", if length == 0 { "ε" } else { &body });
            }
        }
        let block_words: [&[u32]; 7] = [&[0], &[1], &[0], &[1], &[0, 1], &[1, 0], &[0, 0, 1]];
        let blocks = (0..1 + below(g, 3))
            .map(|_| (pick(g, &block_words).to_vec(), below(g, 5) > 0))
            .collect();
        let mut exponents = (0..3).map(|_| 0..3).multi_cartesian_product().collect_vec();
        for _ in 0..8 {
            let long = 8 + below(g, 10);
            let near = [0, 1, long, long, long + 1, 2 * long];
            exponents.push((0..3).map(|_| pick(g, &near)).collect());
        }
        Self {
            text,
            automaton: Small::over(g, 2, 5),
            blocks,
            exponents,
        }
    }
}

fn parsed(text: &str) -> Grammar {
    parse_rules(&text.replace(';', "\n"), None, &mut Notes::default()).unwrap()
}

fn few_steps() -> Budget {
    budget().share(FEW_STEPS)
}

fn derives(grammar: &Grammar, word: &[u32]) -> bool {
    Earley::new(grammar).contains(word, &budget()).unwrap()
}

fn short_words(grammar: &Grammar) -> Vec<Word> {
    let all = words(grammar.alphabet.len(), LONGEST);
    all.filter(|word| derives(grammar, word)).collect()
}

fn holds_at(formula: &Formula, values: &[usize]) -> bool {
    let mut formula = formula.clone();
    for (var, &value) in values.iter().enumerate() {
        formula = formula.substitute(var, &Linear::from(value as i128), 1);
    }
    solve(&formula, &budget()).unwrap().is_some()
}

fn row_of(blocks: &[Word]) -> Row {
    let powers = blocks.iter().enumerate();
    powers.fold(Row::default(), |row, (var, word)| {
        row.then(&Row::power(word, Linear::var(var)))
    })
}

#[test]
fn the_word_outside_is_the_first() {
    fn property(sample: Sample) {
        let grammar = grammar(&sample.text);
        let dfa = sample.automaton.dfa().complement(&budget()).unwrap();
        let expected = short_words(&grammar).into_iter().find(|w| !dfa.accepts(w));
        match shortest_outside(&grammar, &dfa, &budget()).unwrap() {
            Some(word) if word.len() > LONGEST => {
                assert!(expected.is_none() && derives(&grammar, &word) && !dfa.accepts(&word));
            }
            found => assert_eq!(found, expected),
        }
    }
    check(200, property as fn(Sample));
}

#[test]
fn a_word_outside_is_found_however_far_out() {
    let shorter_than = |bound: usize| {
        let step = |&length: &usize, _| (length + 1 < bound).then_some(length + 1);
        Dfa::explore(2, 0, step, |_| true, &budget()).unwrap().0
    };
    let balanced = parsed("S -> a S b | ε");
    let found = shortest_outside(&balanced, &shorter_than(200), &budget()).unwrap();
    assert_eq!(found, Some([[0; 100], [1; 100]].concat()));

    let doubling = ('A'..='Y').zip('B'..='Z');
    let rules = doubling.map(|(head, half)| format!("{head} -> {half} {half};"));
    let huge = parsed(&(rules.collect::<String>() + "Z -> a | b"));
    assert!(shortest_outside(&huge, &shorter_than(1), &budget()).is_err());
}

#[test]
fn renamed_and_reordered_rules_are_alike() {
    fn property(sample: Sample, other: Sample) {
        let (first, rest) = sample.text.split_once('\n').unwrap();
        let shuffled = [first].into_iter().chain(rest.lines().rev()).join("\n");
        let renamed = shuffled.replace('T', "X").replace('U', "T") + "\nS -> a Y\nY -> Y b\n";
        let [a, b] = [&sample.text, &renamed].map(|text| grammar(text));
        assert!(are_alike(&a, &b, &budget()).unwrap());

        let larger = grammar(&(renamed + &other.text));
        let merged = grammar(&sample.text.replace('U', "T"));
        assert!(is_within(&a, &larger, &budget()).unwrap());
        for [x, y] in [&a, &larger, &merged].into_iter().array_combinations() {
            for (x, y) in [(x, y), (y, x)] {
                if is_within(x, y, &budget()).unwrap() {
                    assert!(short_words(x).iter().all(|word| derives(y, word)));
                }
                if are_alike(x, y, &budget()).unwrap() {
                    assert_eq!(short_words(x), short_words(y));
                }
            }
        }
    }
    check(40, property as fn(Sample, Sample));
}

#[test]
fn symbols_are_compared_by_name() {
    let original = parsed("S -> b S c | ε");
    for (text, is_alike) in [
        ("T -> ε | b T c; U -> a", true),
        ("S -> a S b | ε", false),
        ("S -> b S c | ε | a", false),
    ] {
        let found = are_alike(&original, &parsed(text), &budget());
        assert_eq!(found, Ok(is_alike), "{text}");
    }
}

/// Whether `word` is in u₁* … uₖ*.
fn has_shape(word: &[u32], shape: &[Word]) -> bool {
    let Some((first, others)) = shape.split_first() else {
        return word.is_empty();
    };
    let rest = word.strip_prefix(first.as_slice());
    has_shape(word, others) || rest.is_some_and(|rest| has_shape(rest, shape))
}

#[test]
fn shapes_have_every_word() {
    fn property(sample: Sample) -> TestResult {
        let grammar = grammar(&sample.text);
        let Ok(Some(shapes)) = shapes(&grammar, &few_steps()) else {
            return TestResult::discard();
        };
        let is_covered = |word: &Word| shapes.iter().any(|shape| has_shape(word, shape));
        TestResult::from_bool(short_words(&grammar).iter().all(is_covered))
    }
    check(100, property as fn(Sample) -> TestResult);
}

#[test]
fn a_bounded_language_has_shapes() {
    fn property(sample: Sample) -> TestResult {
        // The product keeps those words of the grammar that are in the sample's row.
        let original = grammar(&sample.text);
        let mut builder = NfaBuilder::with_states(sample.blocks.len() + 1);
        for (hub, (word, _)) in (0..).zip(&sample.blocks) {
            builder.add_path(hub, word, hub);
            builder.add_move(hub, EPSILON, hub + 1);
        }
        builder.start(0);
        builder.accept(sample.blocks.len() as u32);
        let row = determinize(&builder.build(2), &budget()).unwrap();
        let others = row.complement(&budget()).unwrap();
        let rules = RuleSet::of(&original, &budget()).unwrap();
        let RuleSet { variables, rules } = outside(&rules, &others, &budget()).unwrap();
        let bounded = Grammar {
            variables: vec![String::new(); variables],
            rules,
            ..original
        };
        match shapes(&bounded, &few_steps()) {
            Ok(Some(found)) if found.concat().len() < 2 => TestResult::discard(),
            Ok(found) => TestResult::from_bool(found.is_some()),
            Err(_) => TestResult::discard(),
        }
    }
    check(60, property as fn(Sample) -> TestResult);
}

#[test]
fn a_claim_is_proved_or_fails_at_a_real_pair() {
    fn property(sample: Sample, at_larger: bool, accepts_larger: bool) -> TestResult {
        // The first and last blocks are pumped together, so that a fair share of claims are true.
        let ends = [&sample.blocks[0], &sample.blocks[sample.blocks.len() - 1]];
        let [u, v] = ends.map(|(word, _)| word.iter().map(|&a| ["a", "b"][a as usize]).join(" "));
        let grammar = grammar(&format!("R -> {u} R {v} | ε | S\n{}", sample.text));
        let index = |is_larger| {
            if is_larger {
                Index::Larger
            } else {
                Index::Smaller
            }
        };
        let pattern = |blocks: &[(Word, bool)]| {
            let pieces = blocks.iter().map(|(word, is_repeated)| {
                let letters = Piece::Letters(word.clone());
                if *is_repeated {
                    Piece::Power(Pattern(vec![letters]), Num::Var(0))
                } else {
                    letters
                }
            });
            Pattern(pieces.collect())
        };
        let claim = Claim {
            suffix: pattern(&sample.blocks[1..]),
            taken_at: index(at_larger),
            accepted: index(accepts_larger),
        };
        let family = Family {
            prefix: pattern(&sample.blocks[..1]),
            claim: Some(claim.clone()),
            from: 1,
            over_primes: false,
        };
        let holds = |i, j| {
            let suffix = claim.suffix.at(claim.taken_at.of(i, j)).unwrap();
            let is_derived = |member: Index| {
                let prefix = family.prefix.at(member.of(i, j)).unwrap();
                derives(&grammar, &[prefix, suffix.clone()].concat())
            };
            is_derived(claim.accepted)
                && !is_derived(claim.accepted.of(Index::Larger, Index::Smaller))
        };
        match decide_claim(&grammar, &family, &claim, &few_steps()) {
            Ok(_) => {
                let mut pairs = [1, 2, 3, 4, 7, 18, 19].into_iter().array_combinations();
                TestResult::from_bool(pairs.all(|[i, j]| holds(i, j)))
            }
            Err(Refusal::FailsAt([i, j])) => {
                assert!(1 <= i && i < j && !holds(i as usize, j as usize));
                // Only proved claims count towards the floor.
                TestResult::discard()
            }
            Err(_) => TestResult::discard(),
        }
    }
    check(20, property as fn(Sample, bool, bool) -> TestResult);
}

#[test]
fn textbook_grammars_have_short_shapes_and_small_formulas() {
    for (text, expected) in [
        ("S -> ε | a S b | a S b b", Some("a b")),
        (
            "S -> a S b | A | B; A -> a | a A; B -> b | B b",
            Some("a b"),
        ),
        ("S -> a S d | T; T -> b T c | ε", Some("a b c d")),
        (
            "S -> X C | A Y; X -> a X b | ε; Y -> b Y c | ε; A -> a A | ε; C -> C c | ε",
            Some("a b c"),
        ),
        ("S -> a T | ε; T -> b S c", Some("ab c")),
        ("S -> a T; T -> b S | c", Some("ab a c")),
        ("S -> S b S | a", Some("ab a")),
        ("S -> S S | a a | a a a", Some("a")),
        (
            "S -> A | B; A -> a A b | ε; B -> b B a | ε",
            Some("a b, b a"),
        ),
        ("S -> a S", Some("")),
        ("S -> ε | a S b S", None),
        ("S -> a S a | b S b | ε", None),
    ] {
        let grammar = parsed(text);
        let found = shapes(&grammar, &few_steps()).unwrap();
        let spell = |shape: &Vec<Word>| shape.iter().map(|w| grammar.alphabet.spell(w)).join(" ");
        let spelled = (found.as_ref()).map(|all| all.iter().map(spell).sorted().join(", "));
        assert_eq!(spelled.as_deref(), expected, "{text}");
        for shape in found.unwrap_or_default() {
            let formula = derives_row(&grammar, &row_of(&shape), 4, &few_steps()).unwrap();
            assert!(formula.size() <= 12, "{text}: {formula:?}");
        }
    }
}

#[test]
fn textbook_grammars_have_their_arithmetic() {
    let [i, j] = [0, 1].map(Linear::var);
    let as_many = Formula::equal(i.clone(), j.clone());
    let up_to_twice = Formula::at_least(j.clone(), i.clone()) & Formula::at_least(i * 2, j);
    for (text, expected) in [
        ("S -> ε | a S b S", as_many.clone()),
        ("S -> ε | a S b | b S a | S S", as_many.clone()),
        (
            "S -> ε | a B | b A; A -> a S | b A A; B -> b S | a B B",
            as_many.clone(),
        ),
        ("S -> a S b | A | B; A -> a | a A; B -> b | B b", !as_many),
        ("S -> ε | a S b | a S b b", up_to_twice),
    ] {
        let grammar = parsed(text);
        let in_row = derives_row(&grammar, &row_of(&[vec![0], vec![1]]), 2, &few_steps());
        for found in [in_row.unwrap(), counts(&grammar, 2, &few_steps()).unwrap()] {
            let is_same = found.clone().implies(expected.clone()) & expected.clone().implies(found);
            assert_eq!(is_valid(&is_same, &few_steps()), Ok(true), "{text}");
        }
    }
}

#[test]
fn a_row_is_derived_just_when_its_formula_holds() {
    fn property(sample: Sample) -> TestResult {
        let grammar = grammar(&sample.text);
        let mut row = Row::default();
        for (var, (word, is_repeated)) in sample.blocks.iter().enumerate() {
            let count = if *is_repeated {
                Linear::var(var)
            } else {
                1.into()
            };
            row = row.then(&Row::power(word, count));
        }
        let Ok(formula) = derives_row(&grammar, &row, 3, &few_steps()) else {
            return TestResult::discard();
        };
        let mut members = 0;
        for exponents in &sample.exponents {
            let mut word = Word::new();
            for ((block, is_repeated), &count) in sample.blocks.iter().zip(exponents) {
                word.extend(block.repeat(if *is_repeated { count } else { 1 }));
            }
            let is_derived = derives(&grammar, &word);
            assert_eq!(holds_at(&formula, exponents), is_derived, "{exponents:?}");
            members += usize::from(is_derived && word.len() > LONGEST);
        }
        if members == 0 {
            return TestResult::discard();
        }
        TestResult::passed()
    }
    check(80, property as fn(Sample) -> TestResult);
}

/// The counts of the words with up to `longest` letters, by applying the rules until none is new.
fn small_counts(grammar: &Grammar, longest: usize) -> BTreeSet<[usize; 2]> {
    let mut sets = vec![BTreeSet::new(); grammar.variables.len()];
    loop {
        let before = sets.clone();
        for rule in &grammar.rules {
            let of = |symbol| rule.body.iter().filter(|&&e| e == Terminal(symbol)).count();
            let mut sums = BTreeSet::from([[of(0), of(1)]]);
            for variable in rule.variables() {
                let pairs = sums.iter().cartesian_product(&sets[variable]);
                let all = pairs.map(|(x, y): (_, &[usize; 2])| [x[0] + y[0], x[1] + y[1]]);
                sums = all.filter(|[a, b]| a + b <= longest).collect();
            }
            sets[rule.head].extend(sums);
        }
        if sets == before {
            return sets.swap_remove(0);
        }
    }
}

#[test]
fn counts_are_those_of_the_words() {
    const MOST_LETTERS: usize = 12;
    fn property(sample: Sample) -> TestResult {
        let grammar = grammar(&sample.text);
        let Ok(formula) = counts(&grammar, 2, &few_steps()) else {
            return TestResult::discard();
        };
        let expected = small_counts(&grammar, MOST_LETTERS);
        for a in 0..=MOST_LETTERS {
            for b in 0..=MOST_LETTERS - a {
                assert_eq!(holds_at(&formula, &[a, b]), expected.contains(&[a, b]));
            }
        }
        TestResult::passed()
    }
    check(60, property as fn(Sample) -> TestResult);
}
