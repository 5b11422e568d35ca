//! `trace`, `rounds` and `table` on random automata: solutions, printed steps, and spoiled answers.

use itertools::Itertools;
use quickcheck::TestResult;

use super::judged;
use crate::MemoryFiles;
use crate::automata::{Automaton, EPSILON, Names, StateId};
use crate::formats::Options;
use crate::grade::short::in_quotes;
use crate::grade::{Assignment, Problem, Status};
use crate::minimize::{Algorithm, Steps, explain};
use crate::testing::{Small, budget, check};

/// The automaton with names in one of several styles.
fn named(small: &Small, style: u8) -> Automaton {
    let name = |state: StateId| match style % 5 {
        0 => format!("q{state}"),
        1 => format!("{{p, {state}}}"),
        2 => format!("({state},r)"),
        3 => format!("seen {state}"),
        _ => state.to_string(),
    };
    let automaton = small.automaton();
    let names = Names::distinct(automaton.nfa.states().map(name).collect());
    Automaton { names, ..automaton }
}

fn problem(automaton: &Automaton, keys: &str) -> Option<Problem> {
    let nfa = &automaton.nfa;
    let name = |state| in_quotes(&automaton.names.get(state));
    let list = |states: Vec<StateId>| states.into_iter().map(name).join(", ");
    let row = |state| {
        let labels = (0..nfa.symbols() as u32).chain([EPSILON]);
        let mut cells = labels.filter_map(|label| {
            let moves = nfa.moves_on(state, label);
            let targets = list(moves.iter().map(|step| step.target).collect());
            (!moves.is_empty()).then(|| format!("{}: [{targets}]", automaton.label(label)))
        });
        format!("{}: {{{}}}", name(state), cells.join(", "))
    };
    let given = format!(
        "{{start: [{}], accept: [{}], transitions: {{{}}}}}",
        list(nfa.starts().to_vec()),
        list(nfa.accepting_states().collect()),
        nfa.states().map(row).join(", ")
    );
    let alphabet = automaton.alphabet.iter().join(", ");
    let text = format!("alphabet: [{alphabet}]\nproblems: [{{id: q, {keys}, given: {given}}}]");
    let mut files = MemoryFiles::new();
    files.insert("sheet.yaml", text);
    let mut assignment = Assignment::open(&files, "sheet.yaml", &Options::default()).ok()?;
    assignment.problems.pop()
}

fn status(problem: &Problem, text: &str) -> Status {
    let answer = judged(problem, text).expect(text);
    let status = answer.status;
    assert_eq!(
        status == Status::Correct,
        answer.reasons.is_empty(),
        "{text}"
    );
    assert!(answer.score < problem.points);
    status
}

/// The solution, which must be correct.
fn solution(problem: &Problem) -> String {
    let solution = problem.kind.solution(problem, &budget()).unwrap().unwrap();
    assert_eq!(status(problem, &solution), Status::Correct, "{solution}");
    solution
}

#[test]
fn a_trace_is_right_only_with_the_states_of_the_run() {
    fn property(small: Small, style: u8, letters: Vec<u8>, spoiled: usize) -> bool {
        let automaton = named(&small, style);
        let symbol = |&letter: &u8| u32::from(letter) % small.symbols as u32;
        let word = letters.iter().take(spoiled % 6).map(symbol).collect_vec();
        let keys = format!("ask: trace, word: {}", automaton.alphabet.show(&word));
        let problem = problem(&automaton, &keys).unwrap();
        solution(&problem);

        let mut run = automaton.run(&word, &budget()).unwrap();
        let printed = |run: &_| format!("trace: {}", in_quotes(&automaton.trace(run, &word, 100)));
        assert_eq!(status(&problem, &printed(&run)), Status::Correct);
        let at = spoiled / 6 % run.sets.len();
        if run.sets[at].pop().is_none() {
            run.sets[at].push(0);
        }
        status(&problem, &printed(&run)) == Status::Wrong
    }
    check(150, property as fn(_, _, _, _) -> _);
}

#[test]
fn the_rounds_are_those_that_minimizing_explains() {
    fn property(small: Small, style: u8, keeps_unreachable: bool, spoiled: usize) -> TestResult {
        let automaton = named(&small, style);
        let Some(problem) = problem(&automaton, "ask: rounds") else {
            return TestResult::discard();
        };
        solution(&problem);

        let explained =
            explain(&automaton, Algorithm::Moore, keeps_unreachable, &budget()).unwrap();
        let Steps::Moore(rounds) = &explained.steps else {
            return TestResult::failed();
        };
        let mut rounds = rounds
            .iter()
            .map(|round| round.blocks.clone())
            .collect_vec();
        let printed = |rounds: &[Vec<Vec<StateId>>]| {
            let set = |block: &Vec<StateId>| explained.names.set(block);
            let mut rows = rounds
                .iter()
                .map(|row| in_quotes(&row.iter().map(set).join(" ")));
            format!("rounds: [{}]", rows.join(", "))
        };
        assert_eq!(status(&problem, &printed(&rounds)), Status::Correct);
        let at = spoiled % rounds.len();
        rounds.remove(at);
        TestResult::from_bool(status(&problem, &printed(&rounds)) == Status::Wrong)
    }
    check(150, property as fn(_, _, _, _) -> _);
}

#[test]
fn a_table_is_right_only_with_every_cell() {
    fn property(small: Small, style: u8, keeps_unreachable: bool, spoiled: usize) -> TestResult {
        let automaton = named(&small, style);
        let Some(problem) = problem(&automaton, "ask: table") else {
            return TestResult::discard();
        };
        solution(&problem);

        let explained =
            explain(&automaton, Algorithm::Table, keeps_unreachable, &budget()).unwrap();
        let Steps::Table(table) = &explained.steps else {
            return TestResult::failed();
        };
        let pairs = explained.dfa.states().array_combinations().collect_vec();
        let printed = |flipped: Option<usize>| {
            let mut cells = pairs.iter().enumerate().map(|(at, &[p, q])| {
                let entry = match (table.word(p, q), flipped == Some(at)) {
                    (Some(word), false) => automaton.alphabet.show(&word),
                    (None, true) => "a".to_owned(),
                    _ => "≡".to_owned(),
                };
                let key = [q, p].map(|state| explained.names.get(state)).join(", ");
                format!("{}: {entry}", in_quotes(&key))
            });
            format!("table: {{{}}}", cells.join(", "))
        };
        assert_eq!(status(&problem, &printed(None)), Status::Correct);
        let spoiled = printed(Some(spoiled % pairs.len()));
        TestResult::from_bool(status(&problem, &spoiled) == Status::Wrong)
    }
    check(150, property as fn(_, _, _, _) -> _);
}
