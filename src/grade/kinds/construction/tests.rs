//! Solutions of random problems about given automata, as they are and spoiled.

use std::path::Path;

use itertools::Itertools;
use quickcheck::{Arbitrary, Gen, TestResult};

use crate::automata::{Alphabet, Automaton, Names};
use crate::formats::{self, Options, SpecJson};
use crate::grade::kinds::judged;
use crate::grade::{Problem, Status, load};
use crate::operand::Operand;
use crate::testing::{Small, accepts, below, budget, check, pick};
use crate::{MemoryFiles, automata};

/// Without commas, sets of these can be read in several ways.
const NAMES: [&str; 5] = ["1", "2", "12", "21", "121"];

#[derive(Clone, Debug)]
struct Case {
    first: Small,
    second: Small,
    operation: &'static str,
    /// Which line of the solution is spoiled.
    place: usize,
}

impl Arbitrary for Case {
    fn arbitrary(g: &mut Gen) -> Self {
        Self {
            first: Small::over(g, 2, NAMES.len()),
            second: Small::over(g, 2, 3),
            operation: pick(g, &["union", "intersection", "difference"]),
            place: below(g, 100),
        }
    }
}

fn spec(small: &Small) -> String {
    let names = NAMES.iter().take(small.accepting.len());
    let automaton = Automaton {
        names: Names::distinct(names.map(|&name| name.to_owned()).collect()),
        ..small.automaton()
    };
    serde_json::to_string(&SpecJson(&automaton)).unwrap()
}

fn problem(keys: &str) -> Problem {
    let mut files = MemoryFiles::new();
    files.insert("hw.yaml", format!("problems: [{{id: q1, {keys}}}]"));
    let mut assignment = load(&files, Path::new("hw.yaml"), &Options::default()).unwrap();
    assignment.problems.remove(0)
}

fn solution(problem: &Problem) -> String {
    problem.kind.solution(problem, &budget()).unwrap().unwrap()
}

fn status(problem: &Problem, text: &str) -> Status {
    judged(problem, text).unwrap().status
}

fn read(text: &str) -> Operand {
    let spec = formats::read_content("q1.yaml", text.into(), &Options::default()).unwrap();
    spec.among(&Alphabet::parse("ab"), &budget()).unwrap()
}

/// The solution is correct and has the language of `belongs`. It is wrong once a row has lost its
/// transitions, or no state accepts.
fn check_construction(problem: &Problem, place: usize, belongs: impl Fn(&[u32]) -> bool) {
    let solution = solution(problem);
    assert_eq!(status(problem, &solution), Status::Correct, "{solution}");
    let built = read(&solution);
    for word in automata::words(2, 5) {
        assert_eq!(accepts(&built.drawn().unwrap().nfa, &word), belongs(&word));
    }

    let mut lines = solution.lines().collect_vec();
    let place = place % lines.len();
    let spoiled = match lines[place].split_once(": {") {
        Some((name, _)) => format!("{name}: {{}}"),
        None if lines[place].starts_with("accept") => "accept: []".to_owned(),
        None => return,
    };
    if spoiled != lines[place] {
        lines[place] = &spoiled;
        let text = lines.join("\n");
        assert_eq!(status(problem, &text), Status::Wrong, "{text}");
    }
}

#[test]
fn a_subset_construction_is_correct_until_it_is_spoiled() {
    fn property(case: Case) {
        let problem = problem(&format!("ask: subsets, given: {}", spec(&case.first)));
        let nfa = case.first.nfa();
        check_construction(&problem, case.place, |word| accepts(&nfa, word));
    }
    check(150, property as fn(Case));
}

#[test]
fn a_product_is_correct_until_it_is_spoiled() {
    fn property(case: Case) -> TestResult {
        let (Some(first), Some(second)) = (case.first.nfa().as_dfa(), case.second.nfa().as_dfa())
        else {
            return TestResult::discard();
        };
        let given = format!("[{}, {}]", spec(&case.first), spec(&case.second));
        let operation = case.operation;
        let problem = problem(&format!("ask: product, given: {given}, op: {operation}"));
        check_construction(&problem, case.place, |word| match operation {
            "union" => first.accepts(word) || second.accepts(word),
            "intersection" => first.accepts(word) && second.accepts(word),
            _ => first.accepts(word) && !second.accepts(word),
        });
        TestResult::passed()
    }
    check(100, property as fn(Case) -> TestResult);
}

#[test]
fn invariants_are_correct_until_one_is_spoiled() {
    fn property(case: Case) {
        let problem = problem(&format!("ask: invariants, given: {}", spec(&case.first)));
        let solution = solution(&problem);
        assert_eq!(status(&problem, &solution), Status::Correct, "{solution}");

        let mut lines = solution.lines().map(str::to_owned).collect_vec();
        let place = 1 + case.place % (lines.len() - 1);
        let (name, regex) = lines[place].split_once(": ").unwrap();
        let regex = regex.trim_matches('"');
        // The word ab changes sides.
        lines[place] = format!("{name}: \"(({regex})&~(ab))|((ab)&~({regex}))\"");
        assert_eq!(status(&problem, &lines.join("\n")), Status::Wrong);
    }
    check(60, property as fn(Case));
}
