use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use itertools::Itertools;

use super::*;
use crate::automata::{StateId, subset_construction};
use crate::base::Advice;
use crate::formats::yaml_text;
use crate::testing::{Small, budget, check, first_word, minimal, same_language};

const ALGORITHMS: [Algorithm; 4] = [
    Algorithm::Hopcroft,
    Algorithm::Moore,
    Algorithm::Table,
    Algorithm::Brzozowski,
];

#[test]
fn minimizing_keeps_the_language_and_is_idempotent() {
    fn property(small: Small) -> bool {
        let once = minimal(&small.nfa());
        let complete = once.complete(&budget()).unwrap();
        same_language(&small.nfa(), &once) && minimal(&once) == once && minimal(&complete) == once
    }
    check(500, property as fn(_) -> _);
}

#[test]
fn no_two_states_of_the_result_are_equivalent() {
    fn property(small: Small) -> bool {
        let trimmed = minimal(&small.nfa());
        let dfa = trimmed.complete(&budget()).unwrap();
        let mut pairs = dfa.states().array_combinations();
        let all_differ = pairs.all(|[p, q]| !same_language(&dfa.at(p), &dfa.at(q)));
        all_differ && dfa.len() == trimmed.classes()
    }
    check(200, property as fn(_) -> _);
}

/// An automaton of the same language with two copies of each state, all in a random order. Each
/// move leads to either copy of its target.
fn doubled_and_shuffled(small: &Small, seed: u64) -> Small {
    let mut random = fastrand::Rng::with_seed(seed);
    let count = small.accepting.len();
    let mut names = (0..2 * count as StateId).collect_vec();
    random.shuffle(&mut names);
    let name = |state: StateId, copy: usize| names[state as usize + copy * count];

    let mut accepting = vec![false; 2 * count];
    let mut moves = Vec::new();
    for copy in 0..2 {
        for (&accepts, state) in small.accepting.iter().zip(0..) {
            accepting[name(state, copy) as usize] = accepts;
        }
        for &(source, symbol, target) in &small.moves {
            let target_copy = random.usize(..2);
            moves.push((name(source, copy), symbol, name(target, target_copy)));
        }
    }
    random.shuffle(&mut moves);
    Small {
        symbols: small.symbols,
        starts: small.starts.iter().map(|&state| name(state, 0)).collect(),
        accepting,
        moves,
    }
}

fn canonical_text(small: &Small) -> String {
    let mut automaton = small.automaton();
    let complete = minimal(&automaton.nfa).complete(&budget()).unwrap();
    automaton.nfa = Nfa::clone(&complete);
    yaml_text(&automaton)
}

#[test]
fn the_canonical_bytes_survive_renaming_reordering_and_splitting_states() {
    fn property(small: Small, seed: u64) -> bool {
        canonical_text(&small) == canonical_text(&doubled_and_shuffled(&small, seed))
    }
    check(500, property as fn(_, _) -> _);
}

#[test]
fn the_four_algorithms_agree_with_and_without_their_steps() {
    fn property(small: Small, keep_unreachable: bool) -> bool {
        let automaton = small.automaton();
        let expected = minimal(&small.nfa());
        ALGORITHMS.into_iter().all(|algorithm| {
            let plain = algorithm.minimize(&automaton, &budget()).unwrap();
            let explained = explain(&automaton, algorithm, keep_unreachable, &budget()).unwrap();
            plain == expected && explained.minimal == expected
        })
    }
    check(400, property as fn(_, _) -> _);
}

#[test]
fn a_codeterministic_automaton_needs_no_minimizing() {
    /// How many automata were codeterministic, and not deterministic as well.
    static CODETERMINISTIC: AtomicUsize = AtomicUsize::new(0);

    fn agrees_with_minimizing(nfa: &Nfa) -> bool {
        let dfa = determinize(nfa, &budget()).unwrap();
        let expected = minimize(&dfa);
        // `canonical` relies on this only where the DFA is large, which here it seldom is.
        if nfa.is_codeterministic() && nfa.as_dfa().is_none() {
            CODETERMINISTIC.fetch_add(1, Relaxed);
            if dfa != *expected {
                return false;
            }
        }
        minimal(nfa) == expected
    }

    fn property(small: Small) -> bool {
        let reversed_dfa = minimal(&small.nfa()).reversed();
        let (dfa, _) = subset_construction(&reversed_dfa, &budget()).unwrap();
        *minimize(&dfa) == dfa
            && agrees_with_minimizing(&reversed_dfa)
            && agrees_with_minimizing(&small.nfa().reversed())
    }

    check(1000, property as fn(_) -> _);
    let tried = CODETERMINISTIC.load(Relaxed);
    assert!(tried >= 50, "only {tried} automata were codeterministic");
}

#[test]
fn each_cell_of_the_table_holds_the_first_separating_word() {
    fn property(small: Small) -> bool {
        let dfa = small.dfa().completed(&budget()).unwrap();
        let table = Table::fill(&dfa, &budget()).unwrap();
        let mut pairs = dfa.states().take(12).array_combinations();
        pairs.all(|[p, q]| table.word(p, q) == first_word(&dfa.at(p), &dfa.at(q), |a, b| a != b))
    }
    check(200, property as fn(_) -> _);
}

#[test]
fn slow_algorithms_refuse_in_time_and_name_another() {
    let count = 30_000;
    let moves = (0..count)
        .map(|state| (state, 0, (state + 1) % count))
        .collect();
    let cycle = Small {
        symbols: 1,
        starts: vec![0],
        accepting: (0..count).map(|state| state < count / 2).collect(),
        moves,
    };
    for algorithm in [Algorithm::Table, Algorithm::Brzozowski, Algorithm::Moore] {
        let error = algorithm
            .minimize(&cycle.automaton(), &budget().share(5_000_000))
            .unwrap_err();
        assert!(error.is_undecided(), "{error}");
        assert_eq!(error.first().advice, Some(Advice::UseHopcroft));
    }
}
