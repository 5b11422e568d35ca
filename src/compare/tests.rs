use quickcheck::{Arbitrary, Gen};

use super::*;
use crate::automata::words_of_length;
use crate::testing::{Small, accepts, below, budget, check, first_word};

/// Two automata over one alphabet. Mostly the second is the first with a small change, so that witnesses are long or absent.
#[derive(Clone, Debug)]
struct Pair(Small, Small);

impl Arbitrary for Pair {
    fn arbitrary(g: &mut Gen) -> Self {
        let left = Small::arbitrary(g);
        let mut right = if below(g, 4) == 0 {
            Small::over(g, left.symbols, 9)
        } else {
            left.clone()
        };
        if !right.moves.is_empty() {
            let at = below(g, right.moves.len());
            right.moves[at].2 = below(g, right.accepting.len()) as u32;
        }
        Self(left, right)
    }
}

#[test]
fn every_method_gives_the_first_difference_and_it_replays() {
    fn property(Pair(left, right): Pair) -> bool {
        let (left, right) = (left.nfa(), right.nfa());
        let side = |word: &Word| {
            if accepts(&left, word) {
                Side::Left
            } else {
                Side::Right
            }
        };
        let expected = first_word(&left, &right, |a, b| a != b).map(|word| Difference {
            accepted_by: side(&word),
            word,
        });
        [None, Some(Method::Canonical), Some(Method::OnTheFly)]
            .into_iter()
            .all(|method| {
                equivalence(&left, &right, method, &budget())
                    .unwrap()
                    .witness
                    == expected
            })
    }
    check(2000, property as fn(_) -> _);
}

#[test]
fn each_of_the_four_searches_alone_gives_the_first_word_outside() {
    fn property(Pair(left, right): Pair) -> bool {
        let (left, right) = (left.nfa(), right.nfa());
        let expected = first_word(&left, &right, |a, b| a && !b);
        inclusion(&left, &right, &budget()).unwrap() == expected
            && inclusion::by_each_search(&left, &right, &budget())
                .iter()
                .all(|found| *found == expected)
    }
    check(3000, property as fn(_) -> _);
}

#[test]
fn counts_are_those_of_listing_the_words() {
    fn property(small: Small) -> bool {
        let listed = |length| {
            words_of_length(small.symbols, length)
                .filter(|word| accepts(&small.nfa(), word))
                .count()
                .into()
        };
        words_by_length(&small.dfa(), 4, &budget()).unwrap()
            == (0..=4).map(listed).collect::<Vec<_>>()
    }
    check(100, property as fn(_) -> _);
}
