//! The kinds whose answers are words, on random automata and against plain oracles.

use itertools::Itertools;
use quickcheck::{Arbitrary, Gen, TestResult};

use crate::automata::{Dfa, Nfa, Word, words};
use crate::formats::Options;
use crate::grade::kinds::judged;
use crate::grade::{Assignment, Status};
use crate::testing::{Small, accepts, below, budget, check, same_language};
use crate::{Error, MemoryFiles};

/// Two DFAs over {a, b}, and a few short words.
#[derive(Clone, Debug)]
struct Case {
    first: Dfa,
    second: Dfa,
    words: [Word; 4],
}

impl Arbitrary for Case {
    fn arbitrary(g: &mut Gen) -> Self {
        let all = words(2, 3).collect_vec();
        Self {
            first: Small::over(g, 2, 5).dfa(),
            second: Small::over(g, 2, 2).dfa(),
            words: std::array::from_fn(|_| all[below(g, all.len())].clone()),
        }
    }
}

fn typed(word: &Word) -> String {
    let letters = word.iter().map(|&symbol| ["a", "b"][symbol as usize]);
    format!("\"{}\"", letters.format(""))
}

fn spec(dfa: &Dfa) -> String {
    let accepting = dfa
        .accepting_states()
        .map(|state| format!("q{state}"))
        .join(", ");
    let row = |state| {
        let moves = dfa.moves(state).iter();
        let mut moves =
            moves.map(|step| format!("{}: q{}", typed(&vec![step.symbol]), step.target));
        format!("q{state}: {{{}}}", moves.join(", "))
    };
    let rows = dfa.states().map(row).join(", ");
    let start = dfa.start();
    format!("{{start: q{start}, accept: [{accepting}], transitions: {{{rows}}}}}")
}

fn load(reference: &Dfa, keys: &str) -> Result<Assignment, Error> {
    load_spec(&spec(reference), keys)
}

fn load_spec(reference: &str, keys: &str) -> Result<Assignment, Error> {
    let problem = format!("{{id: q1, reference: {reference}, {keys}}}");
    let mut files = MemoryFiles::new();
    files.insert("a.yaml", format!("alphabet: [a, b]\nproblems: [{problem}]"));
    Assignment::open(&files, "a.yaml", &Options::default())
}

fn is_correct(assignment: &Assignment, text: &str) -> bool {
    let answer = judged(&assignment.problems[0], text).unwrap();
    assert_eq!(answer.reasons.is_empty(), answer.status == Status::Correct);
    answer.status == Status::Correct
}

/// The model solution, which must be correct.
fn solved(assignment: &Assignment) -> String {
    let problem = &assignment.problems[0];
    let solution = problem.kind.solution(problem, &budget()).unwrap().unwrap();
    assert!(is_correct(assignment, &solution), "{solution}");
    solution
}

fn are_in_one_class(dfa: &Dfa, x: &Word, y: &Word) -> bool {
    let after = |word: &Word| Nfa::clone(&dfa.at(dfa.walk(dfa.start(), word)));
    same_language(&after(x), &after(y))
}

#[test]
fn words_are_right_when_each_is_on_its_side() {
    fn property(
        Case {
            first, words: some, ..
        }: Case,
    ) -> TestResult {
        let Ok(assignment) = load(&first, "ask: words, in: 2, out: 1") else {
            let inside = words(2, 8).filter(|word| first.accepts(word)).count();
            assert!(inside < 2 || inside == words(2, 8).count());
            return TestResult::discard();
        };
        let swapped = solved(&assignment)
            .replace("in:", "was:")
            .replace("out:", "in:");
        assert!(!is_correct(&assignment, &swapped.replace("was:", "out:")));
        let [x, y, z, _] = &some;
        let is_right = x != y && accepts(&first, x) && accepts(&first, y) && !accepts(&first, z);
        let text = format!("in: [{}, {}]\nout: [{}]", typed(x), typed(y), typed(z));
        TestResult::from_bool(is_correct(&assignment, &text) == is_right)
    }
    check(60, property as fn(_) -> _);
}

#[test]
fn a_witness_is_in_exactly_one_language() {
    fn property(
        Case {
            first,
            second,
            words,
        }: Case,
    ) {
        let assignment = load(&first, &format!("ask: equal, given: {}", spec(&second))).unwrap();
        solved(&assignment);
        let are_equal = same_language(&first, &second);
        assert_eq!(is_correct(&assignment, "equal: true"), are_equal);
        for word in &words {
            let is_right = accepts(&first, word) != accepts(&second, word);
            let text = format!("word: {}", typed(word));
            assert_eq!(is_correct(&assignment, &text), is_right);
        }
    }
    check(60, property as fn(_));
}

#[test]
fn a_suffix_puts_exactly_one_word_in_the_language() {
    fn property(Case { first, words, .. }: Case) -> TestResult {
        let [x, y, z, _] = &words;
        if x == y {
            return TestResult::discard();
        }
        let keys = format!("ask: distinguish, words: [{}, {}]", typed(x), typed(y));
        let assignment = load(&first, &keys).unwrap();
        solved(&assignment);
        let are_equal = are_in_one_class(&first, x, y);
        assert_eq!(is_correct(&assignment, "equal: true"), are_equal);
        let [has_xz, has_yz] = [x, y].map(|word| accepts(&first, &[&word[..], &z[..]].concat()));
        let text = format!("suffix: {}", typed(z));
        TestResult::from_bool(is_correct(&assignment, &text) == (has_xz != has_yz))
    }
    check(60, property as fn(_) -> _);
}

#[test]
fn the_classes_have_one_word_each() {
    fn property(Case { first, words, .. }: Case) {
        let all = load(&first, "ask: classes").unwrap();
        let solution = solved(&all);
        let [x, y, ..] = &words;
        let with_another = solution.replace(']', &format!(", {}]", typed(x)));
        assert!(!is_correct(&all, &with_another));
        let without_first = solution.replace("ε, ", "").replace('ε', "");
        assert!(!is_correct(&all, &without_first));

        let are_apart = !are_in_one_class(&first, x, y);
        let Ok(two) = load(&first, "ask: classes, at_least: 2") else {
            assert!(!are_apart);
            return;
        };
        solved(&two);
        let text = format!("classes: [{}, {}]", typed(x), typed(y));
        assert_eq!(is_correct(&two, &text), are_apart);
    }
    check(60, property as fn(_));
}

#[test]
fn solutions_for_nonregular_languages_are_correct() {
    let languages = ["{ a^n b^n }", "{ w | w = w^R }", "{ ww | w in {a,b}* }"];
    let asks = [
        "words, in: 5, out: 5",
        "classes, at_least: 8",
        "distinguish, words: [aa, aaa]",
        "equal, given: {regex: 'a*'}",
    ];
    for (language, ask) in itertools::iproduct!(languages, asks) {
        let reference = format!("{{language: '{language}'}}");
        solved(&load_spec(&reference, &format!("ask: {ask}")).unwrap());
    }
}
