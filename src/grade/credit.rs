//! Partial credit, from exact counts of words. `docs/problems.md` states the rule for users.
//!
//! At each length, the answer and the reference are compared twice: by the words that they accept,
//! and by those that they reject. Each comparison is the share of the words of either that belong
//! to both (the Jaccard index). The smaller share is their *agreement* at that length, so that
//! neither a sparse nor a dense language is easy to approach. The credit is nine tenths of the mean
//! agreement.

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

use super::Mistake;
use crate::automata::{Alphabet, Dfa};
use crate::base::{Budget, Limited};
use crate::compare::words_by_length;
use crate::minimize::Minimal;

/// A wrong answer never comes near full marks, however late its first error.
const CEILING: f64 = 0.9;
/// The longest words that are counted have at least this length, and at most that one.
const LONGEST_AT_LEAST: usize = 8;
const LONGEST_AT_MOST: usize = 200;
/// A count can be too large for an `f64`, so a ratio is taken in integers, to one part in this.
const PRECISION: u32 = 1_000_000;

/// The share of the points for a wrong `answer`, whose `mistakes` come shortest first. Both DFAs
/// are over `alphabet`, which includes the problem's `own`.
pub(super) fn share(
    answer: &Minimal,
    reference: &Dfa,
    alphabet: &Alphabet,
    own: &Alphabet,
    mistakes: &[Mistake],
    budget: &Budget,
) -> Limited<f64> {
    let own_words = words_over(own, alphabet);
    let foreign = answer.minus(&own_words, budget)?;
    if is_trivial(answer, &own_words, budget)? {
        return Ok(0.0);
    }
    let longest = longest_counted(reference, mistakes);
    let count_words = |is_counted: fn(bool, bool) -> bool| {
        let product = answer.product(reference, is_counted, budget)?;
        words_by_length(&product, longest, budget)
    };
    let both_accept = count_words(|a, b| a && b)?;
    let either_accepts = count_words(|a, b| a || b)?;
    let foreign_accepted = words_by_length(&foreign, longest, budget)?;

    let mut total = 0.0;
    let mut lengths: u32 = 0;
    for (length, (both, either)) in both_accept.iter().zip(&either_accepts).enumerate() {
        // Where neither accepts a word, agreeing is no merit.
        if either.is_zero() {
            continue;
        }
        // A word with a stray symbol counts only if it is wrongly accepted. Otherwise an answer could
        // gain by naming a symbol, and rejecting all the new words as the reference does.
        let all = BigUint::from(own.len()).pow(length as u32) + &foreign_accepted[length];
        total += agreement(both, either, &all);
        lengths += 1;
    }
    Ok(CEILING * total / f64::from(lengths.max(1)))
}

/// The share for an `answer` that so many `changes` would mend, where the language takes so many
/// `states`. The alphabets are as for [`share`].
pub(super) fn share_by_edits(
    answer: &Minimal,
    changes: usize,
    states: usize,
    alphabet: &Alphabet,
    own: &Alphabet,
    budget: &Budget,
) -> Limited<f64> {
    if is_trivial(answer, &words_over(own, alphabet), budget)? {
        return Ok(0.0);
    }
    let lost = changes as f64 / (states + 1) as f64;
    Ok(CEILING * (1.0 - lost).max(0.0))
}

/// All words over the problem's `own` symbols, as a language over `alphabet`.
fn words_over(own: &Alphabet, alphabet: &Alphabet) -> Minimal {
    let own_symbols = own.positions_in(alphabet).into_iter().flatten();
    Minimal::over(alphabet.len(), own_symbols, true)
}

/// Whether `answer` accepts none of the words over the problem's own symbols, or all of them.
fn is_trivial(answer: &Minimal, own_words: &Minimal, budget: &Budget) -> Limited<bool> {
    if answer.and(own_words, budget)?.is_empty() {
        return Ok(true);
    }
    Ok(own_words.minus(answer, budget)?.is_empty())
}

/// Far enough to go round any cycle of the reference, and to see what follows the first error.
fn longest_counted(reference: &Dfa, mistakes: &[Mistake]) -> usize {
    let states = reference.len();
    let first_error = mistakes.first().map_or(0, |mistake| mistake.word.len());
    let wanted = (2 * states).max(first_error + states);
    wanted.clamp(LONGEST_AT_LEAST, LONGEST_AT_MOST)
}

/// The agreement at a length that has `all` words.
fn agreement(both_accept: &BigUint, either_accepts: &BigUint, all: &BigUint) -> f64 {
    let both_reject = all - either_accepts;
    let either_rejects = all - both_accept;
    let on_accepted = ratio(both_accept, either_accepts);
    let on_rejected = ratio(&both_reject, &either_rejects);
    on_rejected.min(on_accepted)
}

/// `part / whole`, rounded down. Two empty sets agree fully.
fn ratio(part: &BigUint, whole: &BigUint) -> f64 {
    if whole.is_zero() {
        return 1.0;
    }
    let scaled = part * PRECISION / whole;
    scaled.to_f64().unwrap_or(0.0) / f64::from(PRECISION)
}
