use itertools::Itertools;
use quickcheck::TestResult;

use crate::automata::{Automaton, Nfa, NfaBuilder, StateId};
use crate::compare::is_isomorphic;
use crate::formats::{Options, yaml_text};
use crate::testing::{Small, budget, check};
use crate::{Assignment, MemoryFiles, Scope, Status};

const REQUIREMENTS: [&str; 8] = [
    "any",
    "nfa",
    "dfa",
    "complete-dfa",
    "minimal-dfa",
    "regex",
    "regular-grammar",
    "grammar",
];

fn assignment(given: &Automaton, require: &str) -> Assignment {
    let mut files = MemoryFiles::new();
    files.insert("given.yaml", yaml_text(given));
    let problem = format!("{{id: q1, given: given.yaml, require: {require}}}");
    files.insert("hw.yaml", format!("problems: [{problem}]"));
    Assignment::open(&files, "hw.yaml", &Options::default()).unwrap()
}

fn solution(assignment: &Assignment) -> String {
    let problem = &assignment.problems[0];
    problem.kind.solution(problem, &budget()).unwrap().unwrap()
}

fn status(assignment: &Assignment, answer: &str) -> Status {
    let mut files = MemoryFiles::new();
    files.insert("s/q1.yaml", answer);
    let book = assignment.gradebook(&files, "s", Scope::Student).unwrap();
    book.submissions[0].answers[0].status
}

/// State q becomes `numbers[q]`.
fn renumbered(nfa: &Nfa, numbers: &[StateId]) -> Nfa {
    let mut builder = NfaBuilder::with_states(nfa.len());
    let new = |state: StateId| numbers[state as usize];
    for (source, step) in nfa.transitions() {
        builder.add_move(new(source), step.symbol, new(step.target));
    }
    for &state in nfa.starts() {
        builder.start(new(state));
    }
    for state in nfa.accepting_states() {
        builder.accept(new(state));
    }
    builder.build(nfa.symbols())
}

#[test]
fn a_solution_is_correct_and_one_for_the_complement_is_wrong() {
    fn property(small: Small) {
        let given = small.automaton();
        let complement = given.complemented(&budget()).unwrap();
        for require in REQUIREMENTS {
            let asked = assignment(&given, require);
            assert_eq!(status(&asked, &solution(&asked)), Status::Correct);
            let spoiled = solution(&assignment(&complement, require));
            assert_eq!(status(&asked, &spoiled), Status::Wrong, "{spoiled}");
        }
    }
    check(25, property as fn(Small));
}

#[test]
fn isomorphism_is_what_trying_every_renaming_finds() {
    fn property(small: Small, change: usize) -> TestResult {
        let left = small.nfa();
        let is_trim = |nfa: &Nfa| {
            !nfa.reachable().contains(&false) && !nfa.reversed().reachable().contains(&false)
        };
        // Two moves swap their targets, which may or may not make another automaton.
        let mut other = small.clone();
        let count = other.moves.len();
        if count == 0 || left.len() > 6 {
            return TestResult::discard();
        }
        let [first, second] = [change % count, change / count % count];
        other.moves[first].2 = small.moves[second].2;
        other.moves[second].2 = small.moves[first].2;
        let right = renumbered(&other.nfa(), &left.states().rev().collect_vec());
        if !is_trim(&left) || !is_trim(&right) {
            return TestResult::discard();
        }
        let mut renamings = left.states().permutations(left.len());
        let expected = renamings.any(|numbers| renumbered(&left, &numbers) == right);
        TestResult::from_bool(is_isomorphic(&left, &right, &budget()).unwrap() == expected)
    }
    check(200, property as fn(Small, usize) -> TestResult);
}
