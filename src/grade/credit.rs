//! Partial credit, from exact counts of words.
//!
//! At each length, the answer and the reference are compared twice: by the words that they accept, and by those that they
//! reject. Each comparison is the share of the words of either that belong to both, and the smaller share counts, so that
//! neither a sparse nor a dense language is easy to approach. The credit is nine tenths of the mean over the lengths.

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

use super::Mistake;
use crate::automata::{Alphabet, Dfa};
use crate::base::{Budget, Limited};
use crate::compare::words_by_length;
use crate::minimize::Minimal;

/// A wrong answer never comes near full marks, however late its first error.
const CEILING: f64 = 0.9;

/// The share of the points for a wrong `answer`. Both DFAs are over `alphabet`, which includes the problem's `own`.
pub(super) fn share(
    answer: &Minimal,
    reference: &Dfa,
    alphabet: &Alphabet,
    own: &Alphabet,
    mistakes: &[Mistake],
    budget: &Budget,
) -> Limited<f64> {
    let everything = Minimal::over(
        alphabet.len(),
        own.positions_in(alphabet).into_iter().flatten(),
        true,
    );
    if answer.and(&everything, budget)?.is_empty() || everything.minus(answer, budget)?.is_empty() {
        return Ok(0.0);
    }
    let first_error = mistakes.first().map_or(0, |mistake| mistake.word.len());
    let longest = (2 * reference.len())
        .max(first_error + reference.len())
        .clamp(8, 200);
    let count = |keep: fn(bool, bool) -> bool| {
        words_by_length(&answer.product(reference, keep, budget)?, longest, budget)
    };
    let (both, either) = (count(|a, b| a && b)?, count(|a, b| a || b)?);
    let ratio = |part: BigUint, whole: BigUint| {
        if whole.is_zero() {
            1.0
        } else {
            (part * 1_000_000u32 / whole).to_f64().unwrap_or(0.0) / 1e6
        }
    };
    let lengths = both
        .into_iter()
        .zip(either)
        .zip(0..)
        .filter(|((_, either), _)| !either.is_zero());
    let shares: Vec<f64> = lengths
        .map(|((both, either), length)| {
            let all = BigUint::from(alphabet.len()).pow(length);
            ratio(&all - &either, all - &both).min(ratio(both, either))
        })
        .collect();
    Ok(CEILING * shares.iter().fold(0.0, |sum, share| sum + share) / shares.len().max(1) as f64)
}
