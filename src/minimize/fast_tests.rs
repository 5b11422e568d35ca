//! Each fast path against the textbook's algorithm.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use itertools::Itertools;
use quickcheck::{Arbitrary, Gen};

use super::*;
use crate::automata::{DEAD, EPSILON, StateId, Symbol, subset_construction};
use crate::testing::{Small, below, budget, check, minimal, pick, same_language};

/// A DFA that is large enough for several hashed rounds, and for their stalling.
#[derive(Clone, Debug)]
struct Larger(Small);

impl Arbitrary for Larger {
    fn arbitrary(g: &mut Gen) -> Self {
        if below(g, 3) == 0 {
            return Self(ring(g));
        }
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

/// A cycle that goes several times through a pattern, so that only long words tell its states apart.
/// The other symbol stays, skips ahead, or leads to a dead end that only some states have a move to.
fn ring(g: &mut Gen) -> Small {
    let period = 2 + below(g, 40);
    let size = period * (1 + below(g, 3));
    let short_period = 2 + below(g, 9);
    let forward = below(g, 2) as Symbol;
    let skip = pick(g, &[Some(0), Some(2), Some(5), None]);
    let mut moves = Vec::new();
    for state in 0..size {
        let ahead = |by: usize| ((state + by) % size) as StateId;
        moves.push((ahead(0), forward, ahead(1)));
        match skip {
            Some(by) => moves.push((ahead(0), 1 - forward, ahead(by))),
            None if below(g, 2) == 0 => moves.push((ahead(0), 1 - forward, size as StateId)),
            None => {}
        }
    }
    let accepts = |state: usize| state < size && (state % period).is_multiple_of(short_period);
    Small {
        symbols: 2,
        starts: vec![below(g, size) as StateId],
        accepting: (0..=size).map(accepts).collect(),
        moves,
    }
}

fn by_moore(dfa: &Dfa) -> Partition {
    moore::partition(&dfa.trimmed(), None, &budget()).unwrap()
}

/// The canonical form by its definition: the blocks that the start's leads to, breadth-first.
fn plainly_minimal(nfa: &Nfa) -> Dfa {
    let (dfa, _) = subset_construction(nfa, &budget()).unwrap();
    let dfa = dfa.trimmed();
    let blocks = by_moore(&dfa);
    let firsts = blocks.representatives();
    let first_alike = |state| firsts[blocks.block(state) as usize];
    let step = |&state: &StateId, symbol| match dfa.step(state, symbol) {
        DEAD => None,
        target => Some(first_alike(target)),
    };
    let accepts = |&state: &StateId| dfa.is_accepting(state);
    let start = first_alike(dfa.start());
    let (minimal, _) = Dfa::explore(dfa.symbols(), start, step, accepts, &budget()).unwrap();
    minimal
}

#[test]
fn each_way_to_the_partition_agrees_with_moore() {
    const WAYS: [&str; 3] = ["acyclic", "hashed", "refined after hashing"];
    /// How often each gave the answer.
    static ANSWERS: [AtomicUsize; 3] = [const { AtomicUsize::new(0) }; 3];

    fn property(Larger(small): Larger) -> bool {
        let dfa = small.dfa();
        let mut found = [acyclic::partition(&dfa), None, None];
        match hashed::partition(&dfa) {
            Hashed::Exact(blocks) => found[1] = Some(blocks),
            Hashed::Coarse(groups) => {
                found[2] = Some(refinement::refine(&dfa, &groups.blocks, groups.dead));
            }
        }
        let expected = by_moore(&dfa).blocks();
        for (blocks, answers) in found.into_iter().zip(&ANSWERS) {
            let Some(blocks) = blocks else { continue };
            answers.fetch_add(1, Relaxed);
            if blocks.blocks() != expected {
                return false;
            }
        }
        partition(&dfa).blocks() == expected && *minimize(&dfa) == plainly_minimal(&dfa)
    }

    check(3000, property as fn(_) -> _);
    for (way, answers) in WAYS.into_iter().zip(&ANSWERS) {
        let answers = answers.load(Relaxed);
        assert!(answers >= 100, "{way} gave only {answers} answers");
    }
}

#[test]
fn refining_from_acceptance_alone_agrees_with_moore() {
    fn property(Larger(small): Larger) -> bool {
        let dfa = small.dfa();
        let initial = Partition::by_acceptance(&dfa);
        let rejecting = dfa.states().find(|&state| !dfa.is_accepting(state));
        let dead = rejecting.map(|state| initial.block(state));
        refinement::refine(&dfa, &initial, dead).blocks() == by_moore(&dfa).blocks()
    }
    check(2000, property as fn(_) -> _);
}

/// Two copies of a cycle of `size` states, with loops on a second symbol. They are enough to be
/// hashed in parallel.
fn doubled_cycle(size: StateId, accepts: impl Fn(StateId) -> bool) -> Dfa {
    let moves = |state| [(state, 0, state), (state, 1, (state + 1) % (2 * size))];
    let small = Small {
        symbols: 2,
        starts: vec![size],
        accepting: (0..2 * size).map(|state| accepts(state % size)).collect(),
        moves: (0..2 * size).flat_map(moves).collect(),
    };
    small.dfa()
}

#[test]
fn refinement_finishes_what_the_hashed_rounds_cannot() {
    let dfa = doubled_cycle(60_000, |state| state == 7);
    assert!(matches!(hashed::partition(&dfa), Hashed::Coarse(_)));
    assert_eq!(minimal(&dfa).len(), 60_000);
}

#[test]
fn looking_ahead_settles_a_cycle_whose_states_differ_only_far_away() {
    // The Thue-Morse word.
    let dfa = doubled_cycle(1 << 16, |state| state.count_ones() % 2 == 1);
    let Hashed::Exact(blocks) = hashed::partition(&dfa) else {
        panic!("the rounds gave up");
    };
    assert_eq!(blocks.len(), 1 << 16);
}

/// The same language, from two copies of the automaton side by side, and over an alphabet in which
/// each symbol has a like one.
fn with_twins(small: &Small) -> Small {
    let states = small.accepting.len() as StateId;
    let symbols = small.symbols as Symbol;
    let mut moves = Vec::new();
    for (&(source, symbol, target), copy) in small.moves.iter().cartesian_product([0, states]) {
        // The like symbols come in the opposite order, so that classes are not side by side.
        let like = if symbol == EPSILON {
            EPSILON
        } else {
            2 * symbols - 1 - symbol
        };
        moves.extend([symbol, like].map(|label| (source + copy, label, target + copy)));
    }
    let starts = small
        .starts
        .iter()
        .flat_map(|&start| [start, start + states]);
    Small {
        symbols: 2 * small.symbols,
        starts: starts.collect(),
        accepting: small.accepting.repeat(2),
        moves,
    }
}

/// An NFA in which a third of the moves are ε-moves.
#[derive(Clone, Debug)]
struct Loose(Small);

impl Arbitrary for Loose {
    fn arbitrary(g: &mut Gen) -> Self {
        let mut small = Small::arbitrary(g);
        for (_, label, _) in &mut small.moves {
            *label = pick(g, &[*label, *label, EPSILON]);
        }
        Self(small)
    }
}

#[test]
fn shrinking_an_nfa_keeps_its_minimal_dfa() {
    static WITH_MERGES: AtomicUsize = AtomicUsize::new(0);

    fn agrees(small: &Small) -> bool {
        let nfa = small.nfa();
        let merged = twins::merged(&nfa);
        let useful = nfa.without_dead_ends().reachable();
        let has_merges = merged.len() + 1 < useful.iter().filter(|&&is_useful| is_useful).count();
        WITH_MERGES.fetch_add(has_merges.into(), Relaxed);
        *canonical_after_shrinking(&nfa, &budget()).unwrap() == plainly_minimal(&nfa)
    }

    fn property(small: Small, Loose(loose): Loose) -> bool {
        let keeps_language = same_language(&loose.nfa(), &twins::merged(&loose.nfa()));
        let all = [with_twins(&small), with_twins(&loose), small, loose];
        keeps_language && all.iter().all(agrees)
    }

    check(1500, property as fn(_, _) -> _);
    let tried = WITH_MERGES.load(Relaxed);
    assert!(tried >= 500, "only {tried} automata had twins");
}

#[test]
fn keywords_with_a_path_each_take_few_steps() {
    // The texts over ten digits that end with a multiple of 7 that has four.
    let mut builder = crate::automata::NfaBuilder::with_states(2);
    builder.start(0);
    builder.accept(1);
    for digit in 0..10 {
        builder.add_move(0, digit, 0);
    }
    for number in (0..10_000).step_by(7) {
        builder.add_path(0, &[1000, 100, 10, 1].map(|unit| number / unit % 10), 1);
    }
    let nfa = builder.build(10);
    let few_steps = || budget().share(3_000_000);
    assert_eq!(determinize(&nfa, &few_steps()), Err(Exceeded::Steps));
    assert_eq!(
        *canonical(&nfa, &few_steps()).unwrap(),
        plainly_minimal(&nfa)
    );
}
