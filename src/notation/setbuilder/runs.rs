//! Runs: the stretches of one letter that are not empty and cannot be made longer.

use std::sync::Arc;

use crate::automata::{DEAD, StateId, Symbol};
use crate::minimize::Minimal;

/// The runs that are words of a regular language, and a machine that counts them.
///
/// The machine's state is the letter of the run that is being read, with the state to which that
/// run leads the language's DFA.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct CountedRuns(pub Arc<Minimal>);

impl CountedRuns {
    /// The state before the first letter.
    pub const START: StateId = 0;

    /// The machine's states must fit a [`StateId`].
    pub(super) fn new(language: Minimal) -> Option<Self> {
        let states = (language.len() + 1).checked_mul(language.symbols())?;
        (states < DEAD as usize).then(|| Self(Arc::new(language)))
    }

    /// The state after `symbol`, and whether a run that counts ended just before it.
    pub fn step(&self, state: StateId, symbol: Symbol) -> (StateId, bool) {
        let (before, has_ended) = match self.decode(state) {
            Some((letter, reached)) if letter == symbol => (reached, false),
            _ => (self.0.start(), self.counts_last_run(state)),
        };
        // DEAD is the largest number, so it comes first and the others follow.
        let reached = self.0.step(before, symbol).wrapping_add(1);
        (1 + reached * self.letters() + symbol, has_ended)
    }

    /// Whether the run that is being read counts, should the word end here.
    pub fn counts_last_run(&self, state: StateId) -> bool {
        self.decode(state)
            .is_some_and(|(_, reached)| self.0.accepts_at(reached))
    }

    /// How many runs of `word` count.
    pub(super) fn count(&self, word: &[Symbol]) -> usize {
        let runs = word.chunk_by(|a, b| a == b);
        runs.filter(|run| self.0.accepts(run)).count()
    }

    fn letters(&self) -> StateId {
        self.0.symbols() as StateId
    }

    fn decode(&self, state: StateId) -> Option<(Symbol, StateId)> {
        let code = state.checked_sub(1)?;
        let reached = (code / self.letters()).wrapping_sub(1);
        Some((code % self.letters(), reached))
    }
}
