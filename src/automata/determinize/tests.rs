//! Each way of building the DFA gives exactly that of the plain subset construction.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use quickcheck::{Arbitrary, Gen};

use super::*;
use crate::automata::{EPSILON, Symbol};
use crate::base::Exceeded;
use crate::testing::{Small, below, budget, check, pick};

/// An NFA whose DFA is large enough to be built in batches. Its states lie apart, among others that
/// are never reached, so that a bitset has several words.
#[derive(Clone, Debug)]
struct Scattered(Small);

impl Arbitrary for Scattered {
    fn arbitrary(g: &mut Gen) -> Self {
        let states = 1 + below(g, 16);
        let symbols = pick(g, &[1, 2, 3, 9]);
        let gap = pick(g, &[1, 4, 31]);
        let state = |g: &mut Gen| (gap * below(g, states)) as StateId;
        let mut moves = Vec::new();
        for _ in 0..states * symbols.min(4) * 3 / 2 {
            let symbol = below(g, symbols) as Symbol;
            let label = if below(g, 16) == 0 { EPSILON } else { symbol };
            moves.push((state(g), label, state(g)));
        }
        Self(Small {
            symbols,
            starts: (0..below(g, 4)).map(|_| state(g)).collect(),
            accepting: (0..gap * states).map(|_| below(g, 4) == 0).collect(),
            moves,
        })
    }
}

#[test]
fn every_encoding_gives_the_plain_dfa() {
    static LARGE: AtomicUsize = AtomicUsize::new(0);

    fn property(Scattered(small): Scattered) -> bool {
        let nfa = small.nfa();
        let budget = budget();
        let (plain, _) = subset_construction(&nfa, &budget).unwrap();
        LARGE.fetch_add(usize::from(plain.len() > 50), Relaxed);

        let images = encodings::images(&nfa, &budget).unwrap();
        let mut built = vec![
            batches::construct(|| Bitsets::new(&images), nfa.symbols(), &budget),
            batches::construct(|| Lists::new(&nfa), nfa.symbols(), &budget),
        ];
        if one_word::suits(&nfa) {
            built.push(one_word::construct(&nfa, &budget));
        }
        built.into_iter().all(|dfa| dfa.unwrap() == plain)
    }

    check(400, property as fn(_) -> _);
    let large = LARGE.load(Relaxed);
    assert!(large >= 40, "only {large} DFAs were large");
}

/// The words whose `n`th symbol from the end is 0. Its DFA has 2ⁿ states.
fn nth_from_end(n: StateId) -> Nfa {
    let mut moves = vec![(0, 0, 0), (0, 1, 0), (0, 0, 1)];
    moves.extend((1..n).flat_map(|state| [(state, 0, state + 1), (state, 1, state + 1)]));
    let small = Small {
        symbols: 2,
        starts: vec![0],
        accepting: (0..=n).map(|state| state == n).collect(),
        moves,
    };
    small.nfa()
}

#[test]
fn a_blow_up_ends_at_its_limit_in_every_encoding() {
    for nfa in [40, 100, 1000].map(nth_from_end) {
        let few_states = budget().attempt(500, u64::MAX);
        assert_eq!(determinize(&nfa, &few_states), Err(Exceeded::States(500)));
        assert_eq!(
            determinize(&nfa, &budget().share(50_000)),
            Err(Exceeded::Steps)
        );
    }
}

#[test]
fn a_row_that_is_too_large_for_a_batch_is_still_built() {
    // Sets of one state each fill the queue, and one of them leads to a set of thousands.
    let mut moves: Vec<_> = (0..20).map(|symbol| (0, symbol, symbol + 1)).collect();
    moves.extend((21..3000).flat_map(|state| [(9, 0, state), (9, 1, state), (state, 2, 0)]));
    let small = Small {
        symbols: 20,
        starts: vec![0],
        accepting: (0..3000).map(|state| state % 3 == 1).collect(),
        moves,
    };
    let (plain, _) = subset_construction(&small.nfa(), &budget()).unwrap();
    assert_eq!(determinize(&small.nfa(), &budget()), Ok(plain));
}
