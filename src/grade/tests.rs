use quickcheck::TestResult;

use super::*;
use crate::automata::{Dfa, shortlex};
use crate::testing::{Small, budget, check, first_word, minimal};

fn mistakes(answer: &Small, reference: &Dfa) -> Vec<Mistake> {
    let found = [true, false].map(|is_accepted| {
        (
            first_word(&answer.nfa(), reference, |a, b| {
                a == is_accepted && b != is_accepted
            }),
            is_accepted,
        )
    });
    let mistakes = found.into_iter().filter_map(|(word, is_accepted)| {
        Some(Mistake {
            alphabet: answer.automaton().alphabet,
            word: word?,
            is_accepted,
        })
    });
    mistakes
        .sorted_by(|a, b| shortlex(&a.word, &b.word))
        .collect()
}

#[test]
fn partial_credit_is_below_full_marks_and_nothing_for_trivial_answers() {
    fn property(answer: Small, reference: Small) -> TestResult {
        if answer.symbols != reference.symbols
            || minimal(&answer.nfa()) == minimal(&reference.nfa())
        {
            return TestResult::discard();
        }
        let (alphabet, own, reference) = (
            answer.automaton().alphabet,
            minimal(&answer.nfa()),
            minimal(&reference.nfa()),
        );
        let share = credit::share(
            &own,
            &reference,
            &alphabet,
            &alphabet,
            &mistakes(&answer, &reference),
            &budget(),
        )
        .unwrap();
        TestResult::from_bool(
            (0.0..=0.9).contains(&share)
                && (share == 0.0 || !own.is_empty() && !own.is_everything()),
        )
    }
    check(300, property as fn(_, _) -> _);
}

#[test]
fn an_answer_one_change_from_right_gets_a_hint() {
    fn property(right: Small, place: usize, target: usize) -> TestResult {
        let (mut answer, reference, states) =
            (right.clone(), minimal(&right.nfa()), right.accepting.len());
        match answer.moves.get_mut(place % (right.moves.len() + 2)) {
            Some(step) => step.2 = (target % states) as u32,
            None => answer.accepting[target % states] ^= true,
        }
        let mistakes = mistakes(&answer, &reference);
        if mistakes.is_empty() || right.nfa().as_dfa().is_none() {
            return TestResult::discard();
        }
        TestResult::from_bool(
            hint::one_change(&answer.automaton(), &reference, &mistakes, &budget()).is_some(),
        )
    }
    check(300, property as fn(_, _, _) -> _);
}
