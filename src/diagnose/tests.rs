use std::sync::atomic::{AtomicUsize, Ordering};

use quickcheck::{Arbitrary, Gen, TestResult};

use super::{Case, Cause, Shape, diagnose, diagnose_by_trial, repair};
use crate::automata::{Automaton, Nfa, StateId, Symbol, Word, words};
use crate::operand::{Body, Form, Operand, Spec};
use crate::questions::Settled;
use crate::testing::{
    Small, accepts, below, budget, check, first_word, minimal, pick, same_language,
};

fn operand(automaton: &Automaton, form: Form) -> Operand {
    let spec = Spec {
        name: "answer".to_owned(),
        body: Body::Automaton(automaton.clone(), form),
        warnings: Vec::new(),
    };
    spec.alone(&budget()).unwrap()
}

/// A right automaton, and the same after some slips.
#[derive(Clone, Debug)]
struct Slipped {
    right: Small,
    answer: Small,
    slips: usize,
}

impl Arbitrary for Slipped {
    fn arbitrary(g: &mut Gen) -> Self {
        let symbols = pick(g, &[2, 2, 3]);
        let right = Small::over(g, symbols, 6);
        let mut answer = right.clone();
        let slips = pick(g, &[1, 2, 2, 3, 8]);
        for _ in 0..slips {
            slip(g, &mut answer);
        }
        Self {
            right,
            answer,
            slips,
        }
    }
}

fn slip(g: &mut Gen, automaton: &mut Small) {
    automaton.moves.sort_unstable();
    automaton.moves.dedup();
    let [state, other] = [(); 2].map(|()| below(g, automaton.accepting.len()) as StateId);
    let symbol = below(g, automaton.symbols) as Symbol;
    let at = below(g, automaton.moves.len().max(1));
    match (below(g, 6), automaton.moves.get_mut(at)) {
        (0, Some(transition)) => transition.2 = state,
        (1, Some(transition)) => transition.1 = symbol,
        (2, Some(_)) => drop(automaton.moves.remove(at)),
        (3, _) => automaton.moves.push((state, symbol, other)),
        (4, _) if automaton.starts.len() == 1 => automaton.starts = vec![state],
        _ => automaton.accepting[state as usize] ^= true,
    }
}

fn is_true(cause: &Cause, answer: &Automaton, right: &Nfa) -> bool {
    let read = |text: &str| -> Word { text.bytes().map(|c| Symbol::from(c - b'a')).collect() };
    let is_member = |text: &str| accepts(right, &read(text));
    let is_accepted = |text: &str| accepts(&answer.nfa, &read(text));
    let is_wrong = |text: &String| is_member(text) != is_accepted(text);
    let end = |text: &str| {
        let run = answer.run(&read(text), &budget()).unwrap();
        answer.names.set(run.sets.last().unwrap())
    };
    let ends_in = |text: &str, state: &str| end(text) == format!("{{{state}}}");
    match cause {
        Cause::Merged {
            state,
            words: [x, y],
            suffix,
        } => {
            let [after_x, after_y] = [x, y].map(|word| is_member(&format!("{word}{suffix}")));
            ends_in(x, state) && ends_in(y, state) && after_x && !after_y
        }
        Cause::Mark { state, word } => ends_in(word, state) && is_wrong(word),
        Cause::Missing {
            state,
            word,
            symbol,
            suffix,
        } => {
            let is_stuck = end(&format!("{word}{symbol}")) == "∅";
            ends_in(word, state) && is_stuck && is_member(&format!("{word}{symbol}{suffix}"))
        }
        Cause::Only { words: all } => {
            let mut short = words(right.symbols(), 5).map(|word| answer.alphabet.spell(&word));
            all.iter().all(is_wrong) && short.all(|word| all.contains(&word) || !is_wrong(&word))
        }
        Cause::Examples { accepted, rejected } => {
            let is_surplus = |word: &String| is_wrong(word) && is_accepted(word);
            let is_missed = |word: &String| is_wrong(word) && is_member(word);
            accepted.iter().all(is_surplus) && rejected.iter().all(is_missed)
        }
        // These have tests of their own.
        _ => true,
    }
}

fn blames_a_state(cause: &Cause) -> bool {
    matches!(
        cause,
        Cause::Merged { .. } | Cause::Mark { .. } | Cause::Missing { .. }
    )
}

#[test]
fn every_wrong_answer_has_a_diagnosis_and_each_is_true() {
    fn property(Slipped { right, answer, .. }: Slipped, is_drawn: bool) -> TestResult {
        let Some(witness) = first_word(&answer.nfa(), &right.nfa(), |a, b| a != b) else {
            return TestResult::discard();
        };
        let automaton = &answer.automaton();
        let form = if is_drawn {
            Form::Automaton
        } else {
            Form::Words
        };
        let case = Case {
            operand: &operand(automaton, form),
            automaton,
            reference: &minimal(&right.nfa()),
            budget: &budget(),
        };
        let settled = Settled::Regular(right.automaton());
        let by_trial = diagnose_by_trial(case.operand, &settled, &witness, case.budget);
        let is_drawn_dfa = is_drawn && automaton.nfa.as_dfa().is_some();
        for found in [diagnose(&case, None), Vec::from_iter(by_trial)] {
            assert!(!found.is_empty());
            let is_blamed = found.iter().any(|each| blames_a_state(&each.cause));
            assert_eq!(is_blamed, is_drawn_dfa);
            for each in found {
                assert!(is_true(&each.cause, automaton, &right.nfa()), "{each:?}");
            }
        }
        TestResult::passed()
    }
    check(600, property as fn(_, _) -> _);
}

/// How many starts, marks and transitions one has and the other lacks.
fn distance(left: &Nfa, right: &Nfa) -> usize {
    let lacking = |a: &Nfa, b: &Nfa| {
        let starts = a.starts().iter().filter(|q| !b.starts().contains(q));
        let marks = a.accepting_states().filter(|&q| !b.is_accepting(q));
        let moves = a.transitions().filter(|(q, m)| !b.moves(*q).contains(m));
        starts.count() + marks.count() + moves.count()
    };
    lacking(left, right) + lacking(right, left)
}

#[test]
fn a_few_slips_are_repaired_with_no_more_changes() {
    static OF_THREE: AtomicUsize = AtomicUsize::new(0);
    fn property(slipped: Slipped) -> TestResult {
        let [right, answer] = [&slipped.right, &slipped.answer].map(Small::nfa);
        if same_language(&answer, &right) {
            return TestResult::discard();
        }
        let automaton = &slipped.answer.automaton();
        let case = Case {
            operand: &operand(automaton, Form::Automaton),
            automaton,
            reference: &minimal(&right),
            budget: &budget(),
        };
        let stays_dfa = right.as_dfa().is_some() && answer.as_dfa().is_some();
        let shape = if stays_dfa {
            Shape::Deterministic
        } else {
            Shape::Nondeterministic
        };
        let Some(found) = repair(&case, shape) else {
            return TestResult::from_bool(slipped.slips > 2);
        };
        let (count, mended) = (found.change_count(), &found.automaton.nfa);
        OF_THREE.fetch_add(usize::from(count == 3), Ordering::Relaxed);
        assert!(same_language(mended, &right));
        assert!(count <= slipped.slips && distance(mended, &answer) <= 2 * count);
        TestResult::from_bool(!stays_dfa || mended.as_dfa().is_some())
    }
    check(500, property as fn(_) -> _);
    assert!(OF_THREE.load(Ordering::Relaxed) >= 10);
}
