//! Looking for the shortest word on which two languages differ, when one may not be regular.
//!
//! Regular bounds rule out most words without asking, and the rest are the *suspects*: against aⁿbⁿ
//! only words near a*b* are left. That reaches witnesses far longer than trying every word would,
//! and where the suspects run out, it proves that there is no witness.

use super::regularity::ATTEMPT;
use crate::automata::{Dfa, StateId, Symbol, Word};
use crate::base::{Budget, Result};
use crate::compare::{Difference, Side};

/// The steps of a search that may never end.
pub(super) const SEARCH: u64 = 12 * ATTEMPT;

pub(super) enum SearchEnd {
    Witness(Difference),
    /// There are finitely many suspects, and none is a witness.
    Nothing,
    /// The search gave up. No word shorter than this is a witness.
    NotBelow(usize),
}

/// Tells whether a word is a witness, by giving the one side that accepts it.
type WitnessTest<'a> = dyn FnMut(&[Symbol]) -> Result<Option<Side>> + 'a;

/// The side that accepts a word, if just one does.
pub(super) fn accepting_side(is_in_left: bool, is_in_right: bool) -> Option<Side> {
    match (is_in_left, is_in_right) {
        (true, false) => Some(Side::Left),
        (false, true) => Some(Side::Right),
        _ => None,
    }
}

/// The shortlex-first word of `suspects` that passes `test`.
pub(super) fn first_witness(
    suspects: &Dfa,
    test: &mut WitnessTest<'_>,
    budget: &Budget,
) -> Result<SearchEnd> {
    let accepting = suspects.states().map(|state| suspects.is_accepting(state));
    // `finishes[k][q]`: whether some word of exactly k symbols leads from q to acceptance.
    let mut finishes: Vec<Vec<bool>> = vec![accepting.collect()];
    loop {
        let length = finishes.len() - 1;
        // A longer suspect would have an ending of this length.
        if !finishes[length].contains(&true) {
            return Ok(SearchEnd::Nothing);
        }
        match first_of_length(suspects, &finishes, test, budget) {
            Ok(None) => {}
            Ok(Some(witness)) => return Ok(SearchEnd::Witness(witness)),
            Err(error) if error.is_undecided() => return Ok(SearchEnd::NotBelow(length)),
            Err(error) => return Err(error),
        }
        finishes.push(predecessors(suspects, &finishes[length]));
    }
}

/// For each state, whether it has a move to one that is marked.
fn predecessors(dfa: &Dfa, is_marked: &[bool]) -> Vec<bool> {
    let leads_on = |state: StateId| {
        let moves = dfa.moves(state);
        moves.iter().any(|step| is_marked[step.target as usize])
    };
    dfa.states().map(leads_on).collect()
}

/// A prefix that the search has yet to visit: its parent's word, and one more symbol.
struct PendingPrefix {
    state: StateId,
    length: usize,
    /// `None` for ε.
    last: Option<Symbol>,
}

/// Tries the suspects of the greatest length that `finishes` covers, in alphabetical order. The
/// search is depth first, and goes no further from a prefix that no such suspect has.
fn first_of_length(
    suspects: &Dfa,
    finishes: &[Vec<bool>],
    test: &mut WitnessTest<'_>,
    budget: &Budget,
) -> Result<Option<Difference>> {
    let length = finishes.len() - 1;
    // The time for one row of `finishes`, and the room for all of them.
    budget.spend(suspects.len() + suspects.move_count())?;
    budget.hold_product([length, 8 + suspects.len() / 4])?;
    let mut word = Word::new();
    let mut pending = vec![PendingPrefix {
        state: suspects.start(),
        length: 0,
        last: None,
    }];
    while let Some(prefix) = pending.pop() {
        budget.spend(6)?;
        if let Some(symbol) = prefix.last {
            word.truncate(prefix.length - 1);
            word.push(symbol);
        }
        if !finishes[length - prefix.length][prefix.state as usize] {
            continue;
        }
        if prefix.length < length {
            // In reverse, so that the first symbol comes off the stack first.
            for step in suspects.moves(prefix.state).iter().rev() {
                pending.push(PendingPrefix {
                    state: step.target,
                    length: prefix.length + 1,
                    last: Some(step.symbol),
                });
            }
        } else if let Some(accepted_by) = test(&word)? {
            return Ok(Some(Difference { word, accepted_by }));
        }
    }
    Ok(None)
}
