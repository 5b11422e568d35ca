//! The first few words inside a language, or outside it.

use super::envelope::Envelope;
use super::settled::Settled;
use super::suspects::{SEARCH, SearchEnd, first_witness};
use crate::automata::{Symbol, Word};
use crate::base::{Budget, Result};
use crate::compare::Side;
use crate::minimize::Minimal;

/// Where a word is, as seen from a language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Place {
    Inside,
    Outside,
}

#[derive(Debug)]
pub(crate) enum Sample {
    Found(Vec<Word>),
    /// It is proved that there are just so many, which is too few.
    Only(usize),
    /// The search gave up.
    NotFound,
}

/// The first `count` words at `place`, in shortlex order.
pub(crate) fn sample(
    language: &Settled,
    place: Place,
    count: usize,
    budget: &Budget,
) -> Result<Sample> {
    let mut words = Vec::new();
    if count == 0 {
        return Ok(Sample::Found(words));
    }
    let alphabet = language.alphabet();
    let bounds = language.bounds(alphabet, budget)?;
    let nothing = Envelope::exact(Minimal::nothing(alphabet.len()));
    let everything = Envelope::exact(Minimal::everything(alphabet.len()));
    let suspects = match place {
        Place::Inside => bounds.may_exceed(&nothing, budget)?,
        Place::Outside => everything.may_exceed(&bounds, budget)?,
    };
    let mut membership = language.membership(alphabet, budget)?;
    let steps = budget.share(SEARCH);
    // The search ends at its first witness, so only the last word wanted is called one.
    let mut collect = |word: &[Symbol]| -> Result<Option<Side>> {
        if membership.contains(word, &steps)? == (place == Place::Inside) {
            words.push(word.to_vec());
        }
        Ok((words.len() == count).then_some(Side::Left))
    };
    Ok(match first_witness(&suspects, &mut collect, &steps)? {
        SearchEnd::Witness(_) => Sample::Found(words),
        SearchEnd::Nothing => Sample::Only(words.len()),
        SearchEnd::NotBelow(_) => Sample::NotFound,
    })
}
