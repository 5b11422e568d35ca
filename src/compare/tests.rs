use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use num_bigint::BigUint;
use quickcheck::{Arbitrary, Gen};

use super::*;
use crate::automata::{StateId, words_of_length};
use crate::testing::{Small, accepts, below, budget, check, first_word};

/// Two automata over one alphabet. Mostly the second is the first with a small change, so that
/// witnesses are long or absent.
#[derive(Clone, Debug)]
struct SimilarPair {
    left: Small,
    right: Small,
}

impl Arbitrary for SimilarPair {
    fn arbitrary(g: &mut Gen) -> Self {
        let left = Small::arbitrary(g);
        let mut right = if below(g, 4) == 0 {
            Small::over(g, left.symbols, 9)
        } else {
            left.clone()
        };
        if !right.moves.is_empty() {
            let at = below(g, right.moves.len());
            let (_, _, target) = &mut right.moves[at];
            *target = below(g, right.accepting.len()) as StateId;
        }
        Self { left, right }
    }
}

/// The first difference, by trying words in order.
fn plain_difference(left: &Nfa, right: &Nfa) -> Option<Difference> {
    let word = first_word(left, right, |a, b| a != b)?;
    let accepted_by = if accepts(left, &word) {
        Side::Left
    } else {
        Side::Right
    };
    Some(Difference { word, accepted_by })
}

#[test]
fn every_method_gives_the_first_difference_and_it_replays() {
    static DIFFERENT: AtomicUsize = AtomicUsize::new(0);

    fn property(pair: SimilarPair) -> bool {
        let left = pair.left.nfa();
        let right = pair.right.nfa();
        let expected = plain_difference(&left, &right);
        if expected.is_some() {
            DIFFERENT.fetch_add(1, Relaxed);
        }
        let methods = [None, Some(Method::Canonical), Some(Method::OnTheFly)];
        methods.into_iter().all(|method| {
            let found = equivalence(&left, &right, method, &budget()).unwrap();
            found.witness == expected
        })
    }

    check(2000, property as fn(_) -> _);
    let different = DIFFERENT.load(Relaxed);
    assert!(different >= 300, "only {different} pairs differed");
}

#[test]
fn each_of_the_four_searches_alone_gives_the_first_word_outside() {
    /// The witnesses that are long enough for the order of their symbols to matter.
    static LONG: AtomicUsize = AtomicUsize::new(0);

    fn property(pair: SimilarPair) -> bool {
        let left = pair.left.nfa();
        let right = pair.right.nfa();
        let expected = first_word(&left, &right, |a, b| a && !b);
        if expected.as_ref().is_some_and(|word| word.len() >= 2) {
            LONG.fetch_add(1, Relaxed);
        }
        let together = inclusion(&left, &right, &budget()).unwrap();
        let alone = inclusion::by_each_search(&left, &right, &budget());
        together == expected && alone.iter().all(|found| *found == expected)
    }

    check(3000, property as fn(_) -> _);
    let long = LONG.load(Relaxed);
    assert!(long >= 150, "only {long} witnesses were long");
}

#[test]
fn the_second_inclusion_may_use_all_the_steps_that_are_left() {
    // The first search, for a word of the empty language, is the cheaper of the two.
    let left = Minimal::nothing(1);
    let right = Minimal::word(1, &[0; 50]);
    let ample = budget();
    let before = ample.steps_left();
    let expected = by_two_inclusions(&left, &right, &ample).unwrap();
    let just_enough = budget().share(before - ample.steps_left());
    assert_eq!(by_two_inclusions(&left, &right, &just_enough), Ok(expected));
}

#[test]
fn counts_are_those_of_listing_the_words() {
    const LONGEST: usize = 4;

    fn property(small: Small) -> bool {
        let nfa = small.nfa();
        let mut listed = Vec::new();
        for length in 0..=LONGEST {
            let words = words_of_length(small.symbols, length);
            let count = words.filter(|word| accepts(&nfa, word)).count();
            listed.push(BigUint::from(count));
        }
        words_by_length(&small.dfa(), LONGEST, &budget()).unwrap() == listed
    }

    check(100, property as fn(_) -> _);
}
