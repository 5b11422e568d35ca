use itertools::Itertools;
use quickcheck::{Arbitrary, Gen};

use super::*;
use crate::automata::{StateId, subset_construction};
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
        same_language(&small.nfa(), &once)
            && minimal(&once) == once
            && minimal(&once.complete(&budget()).unwrap()) == once
    }
    check(500, property as fn(_) -> _);
}

#[test]
fn no_two_states_of_the_result_are_equivalent() {
    fn property(small: Small) -> bool {
        let trimmed = minimal(&small.nfa());
        let dfa = trimmed.complete(&budget()).unwrap();
        dfa.len() == trimmed.classes()
            && dfa
                .states()
                .array_combinations()
                .all(|[p, q]| !same_language(&dfa.at(p), &dfa.at(q)))
    }
    check(200, property as fn(_) -> _);
}

#[test]
fn the_canonical_bytes_survive_renaming_reordering_and_splitting_states() {
    fn property(small: Small, seed: u64) -> bool {
        let (mut random, count) = (fastrand::Rng::with_seed(seed), small.accepting.len());
        let mut names = (0..2 * count as StateId).collect_vec();
        random.shuffle(&mut names);
        let mut twin = Small {
            accepting: vec![false; 2 * count],
            moves: Vec::new(),
            ..small.clone()
        };
        twin.starts
            .iter_mut()
            .for_each(|state| *state = names[*state as usize]);
        for copy in [0, count] {
            (0..count).for_each(|state| {
                twin.accepting[names[state + copy] as usize] = small.accepting[state]
            });
            for &(source, symbol, target) in &small.moves {
                twin.moves.push((
                    names[source as usize + copy],
                    symbol,
                    names[target as usize + count * random.usize(..2)],
                ));
            }
        }
        random.shuffle(&mut twin.moves);
        let bytes = |small: &Small| {
            let mut automaton = small.automaton();
            automaton.nfa = Nfa::clone(&minimal(&automaton.nfa).complete(&budget()).unwrap());
            crate::formats::to_text(&automaton, crate::formats::Target::Yaml, &budget()).unwrap()
        };
        bytes(&small) == bytes(&twin)
    }
    check(500, property as fn(_, _) -> _);
}

#[test]
fn the_four_algorithms_agree_with_and_without_their_steps() {
    fn property(small: Small, keep_unreachable: bool) -> bool {
        let (automaton, expected) = (small.automaton(), minimal(&small.nfa()));
        ALGORITHMS.into_iter().all(|algorithm| {
            algorithm.minimize(&automaton, &budget()).unwrap() == expected
                && explain(&automaton, algorithm, keep_unreachable, &budget())
                    .unwrap()
                    .minimal
                    == expected
        })
    }
    check(400, property as fn(_, _) -> _);
}

/// Large enough for several hashed rounds, and for their giving up.
#[derive(Clone, Debug)]
struct Larger(Small);

impl Arbitrary for Larger {
    fn arbitrary(g: &mut Gen) -> Self {
        let (symbols, most) = *g
            .choose(&[(1, 12), (1, 60), (2, 12), (2, 60), (5, 40)])
            .unwrap();
        let mut small = Small::over(g, symbols, most);
        small.moves = small
            .moves
            .into_iter()
            .filter(|step| (step.1 as usize) < symbols)
            .unique_by(|step| (step.0, step.1))
            .collect();
        small.starts.truncate(1);
        Self(small)
    }
}

#[test]
fn each_shortcut_agrees_with_moore() {
    fn property(Larger(small): Larger) -> bool {
        let dfa = small.dfa();
        [dfa.renumbered(&dfa.breadth_first().0), dfa]
            .iter()
            .all(|dfa| {
                let expected = moore::partition(&dfa.trimmed(), None, &budget())
                    .unwrap()
                    .blocks();
                let found = [
                    acyclic::partition(dfa),
                    unary::partition(dfa),
                    hashed::partition(dfa).ok(),
                    Some(partition(dfa)),
                ];
                found
                    .into_iter()
                    .flatten()
                    .all(|blocks| blocks.blocks() == expected)
            })
    }
    check(3000, property as fn(_) -> _);
}

#[test]
fn hopcroft_finishes_what_the_hashed_rounds_cannot() {
    // Two long cycles that only their last states tell apart, on enough states to be hashed in parallel.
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
    assert!(hashed::partition(&small.dfa()).is_err());
    assert_eq!(minimal(&small.nfa()).len(), count as usize);
}

#[test]
fn a_codeterministic_automaton_needs_no_minimizing() {
    fn property(small: Small) -> bool {
        let nfa = minimal(&small.nfa()).reversed();
        let dfa = subset_construction(&nfa, &budget()).unwrap().0;
        [nfa, small.nfa().reversed()]
            .iter()
            .all(|nfa| minimal(nfa) == minimize(&determinize(nfa, &budget()).unwrap()))
            && *minimize(&dfa) == dfa
    }
    check(1000, property as fn(_) -> _);
}

#[test]
fn sets_as_bits_and_as_lists_give_the_same_dfa() {
    fn property(small: Small) -> bool {
        small.nfa().as_dfa().is_some()
            || small.dfa() == subset_construction(&small.nfa(), &budget()).unwrap().0
    }
    check(2000, property as fn(_) -> _);
}

#[test]
fn each_cell_of_the_table_holds_the_first_separating_word() {
    fn property(small: Small) -> bool {
        let dfa = small.dfa().completed(&budget()).unwrap();
        let table = Table::fill(&dfa, &budget()).unwrap();
        dfa.states()
            .take(12)
            .array_combinations()
            .all(|[p, q]| table.word(p, q) == first_word(&dfa.at(p), &dfa.at(q), |a, b| a != b))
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
        assert!(
            error.is_undecided() && error.to_string().contains("--algorithm hopcroft"),
            "{error}"
        );
    }
}
