use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use itertools::Itertools;
use quickcheck::{Arbitrary, Gen, TestResult};

use super::*;
use crate::automata::{EPSILON, StateId, subset_construction};
use crate::base::Advice;
use crate::formats::yaml_text;
use crate::testing::{Small, budget, check, first_word, minimal, pick, same_language};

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

/// A DFA that is large enough for several hashed rounds, and for their giving up.
#[derive(Clone, Debug)]
struct Larger(Small);

impl Arbitrary for Larger {
    fn arbitrary(g: &mut Gen) -> Self {
        let (symbols, most_states) = pick(g, &[(1, 12), (1, 60), (2, 12), (2, 60), (5, 40)]);
        let mut small = Small::over(g, symbols, most_states);
        small.moves = small
            .moves
            .into_iter()
            .filter(|&(_, symbol, _)| symbol != EPSILON)
            .unique_by(|&(source, symbol, _)| (source, symbol))
            .collect();
        small.starts.truncate(1);
        Self(small)
    }
}

#[test]
fn each_shortcut_agrees_with_moore() {
    const SHORTCUTS: [&str; 3] = ["acyclic", "unary", "hashed"];
    /// How often each shortcut gave an answer.
    static ANSWERS: [AtomicUsize; 3] = [const { AtomicUsize::new(0) }; 3];

    fn agrees(dfa: &Dfa) -> bool {
        let by_moore = moore::partition(&dfa.trimmed(), None, &budget()).unwrap();
        let expected = by_moore.blocks();
        let by_hashes = match hashed::partition(dfa) {
            Hashed::Exact(blocks) => Some(blocks),
            Hashed::Coarse(_) => None,
        };
        let found = [acyclic::partition(dfa), unary::partition(dfa), by_hashes];
        for (blocks, answers) in found.into_iter().zip(&ANSWERS) {
            let Some(blocks) = blocks else { continue };
            answers.fetch_add(1, Relaxed);
            if blocks.blocks() != expected {
                return false;
            }
        }
        partition(dfa).blocks() == expected
    }

    fn property(Larger(small): Larger) -> bool {
        let dfa = small.dfa();
        let (reachable, _) = dfa.breadth_first();
        agrees(&dfa.renumbered(&reachable)) && agrees(&dfa)
    }

    check(3000, property as fn(_) -> _);
    for (shortcut, answers) in SHORTCUTS.into_iter().zip(&ANSWERS) {
        let answers = answers.load(Relaxed);
        assert!(answers >= 200, "{shortcut} gave only {answers} answers");
    }
}

#[test]
fn hopcroft_finishes_what_the_hashed_rounds_cannot() {
    // A long cycle with one accepting state, so that only long words tell its states apart, and a
    // second copy of each state. They are enough to be hashed in parallel.
    let count: StateId = 60_000;
    let moves = (0..2 * count)
        .flat_map(|state| [(state, 0, (state + 1) % count), (state, 1, state)])
        .collect();
    let small = Small {
        symbols: 2,
        starts: vec![count],
        accepting: (0..2 * count).map(|state| state % count == 7).collect(),
        moves,
    };
    assert!(matches!(hashed::partition(&small.dfa()), Hashed::Coarse(_)));
    assert_eq!(minimal(&small.nfa()).len(), count as usize);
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
fn sets_as_bits_and_as_lists_give_the_same_dfa() {
    fn property(small: Small) -> TestResult {
        let nfa = small.nfa();
        if nfa.as_dfa().is_some() {
            return TestResult::discard();
        }
        let by_bits = determinize(&nfa, &budget()).unwrap();
        let (by_lists, _) = subset_construction(&nfa, &budget()).unwrap();
        TestResult::from_bool(by_bits == by_lists)
    }
    check(500, property as fn(_) -> _);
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
