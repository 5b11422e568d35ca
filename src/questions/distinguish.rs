//! `distinguish`, for an operand of any kind.
//!
//! A suffix z *separates* x and y if exactly one of xz and yz is in the language. So it is a
//! witness that the quotients x⁻¹L and y⁻¹L differ, and is found as any other witness is.

use super::regularity::{ATTEMPT, set_builder};
use super::settled::Settled;
use super::suspects::{SEARCH, SearchEnd, accepting_side, first_witness};
use super::widened::Widened;
use crate::automata::{Alphabet, Automaton, Nfa, Symbol, Word};
use crate::base::{Budget, Result};
use crate::compare::{Difference, Method, equivalence};
use crate::notation::{Membership, Predicate};
use crate::proof::same_class;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Separation {
    /// The shortest suffix that separates the two words, and which of them it puts in the language.
    By(Difference),
    Impossible,
    /// No suffix shorter than this separates them.
    Undecided(usize),
}

/// The shortest suffix that separates `x` and `y`, which are over `alphabet`.
pub(crate) fn distinguish(
    language: &Settled,
    alphabet: &Alphabet,
    [x, y]: [&Word; 2],
    budget: &Budget,
) -> Result<Separation> {
    let predicate = match language {
        Settled::Regular(automaton) => {
            return by_automaton(&automaton.over(alphabet), [x, y], budget);
        }
        Settled::Open(open) => &open.predicate,
    };
    if x == y || is_proved_inseparable(predicate, alphabet, [x, y], budget) {
        return Ok(Separation::Impossible);
    }
    by_search(language, predicate, alphabet, [x, y], SEARCH, budget)
}

/// Tries suffixes in order, for at most `steps` steps. `predicate` is the one of `language`.
pub(super) fn by_search(
    language: &Settled,
    predicate: &Predicate,
    alphabet: &Alphabet,
    [x, y]: [&Word; 2],
    steps: u64,
    budget: &Budget,
) -> Result<Separation> {
    let bounds = language.bounds(alphabet, budget)?;
    let after_x = bounds.after(x, budget)?;
    let after_y = bounds.after(y, budget)?;
    let suspects = after_x.may_differ_from(&after_y, budget)?;
    // One recognizer for each word, as a grammar's keeps its work on the prefix.
    let mut with_x = Widened::new(predicate, alphabet);
    let mut with_y = Widened::new(predicate, alphabet);
    let steps = budget.share(steps);
    let mut test = |z: &[Symbol]| {
        let accepts_xz = with_x.contains(&[x, z].concat(), &steps)?;
        let accepts_yz = with_y.contains(&[y, z].concat(), &steps)?;
        Ok(accepting_side(accepts_xz, accepts_yz))
    };
    Ok(match first_witness(&suspects, &mut test, &steps)? {
        SearchEnd::Witness(witness) => Separation::By(witness),
        SearchEnd::Nothing => Separation::Impossible,
        SearchEnd::NotBelow(length) => Separation::Undecided(length),
    })
}

fn by_automaton(automaton: &Automaton, [x, y]: [&Word; 2], budget: &Budget) -> Result<Separation> {
    let after_x = quotient(automaton, x, budget)?;
    let after_y = quotient(automaton, y, budget)?;
    let found = equivalence(&after_x, &after_y, Some(Method::OnTheFly), budget)?;
    Ok(found.witness.map_or(Separation::Impossible, Separation::By))
}

/// The automaton of what may follow `word`.
fn quotient(automaton: &Automaton, word: &Word, budget: &Budget) -> Result<Nfa> {
    let mut run = automaton.run(word, budget)?;
    let reached = run.sets.pop().unwrap_or_default();
    Ok(automaton.nfa.starting_at(reached))
}

fn is_proved_inseparable(
    predicate: &Predicate,
    alphabet: &Alphabet,
    [x, y]: [&Word; 2],
    budget: &Budget,
) -> bool {
    let Some(builder) = set_builder(predicate) else {
        return false;
    };
    // Over another alphabet, the prover would take the words' symbols for others.
    builder.alphabet == *alphabet && same_class(builder, x, y, &budget.share(2 * ATTEMPT))
}
