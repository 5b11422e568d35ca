//! Running an NFA on sets of states. A set is a sorted list, closed under ε-moves.

use super::{EPSILON, Nfa, StateId, Symbol};

/// Sorting a set is quicker than reading all the marks back, if there are more words of marks than
/// this for each of its states.
const MARK_WORDS_PER_STATE: usize = 4;

/// Scratch space for stepping sets of states without allocating.
#[derive(Debug)]
pub(crate) struct Stepper<'a> {
    nfa: &'a Nfa,
    has_epsilon_moves: bool,
    /// One bit for each state; all clear between calls.
    marks: Vec<u64>,
    /// The targets on each symbol, after [`Self::spread`].
    buckets: Vec<Vec<StateId>>,
    /// The symbols whose buckets are not empty.
    used: Vec<Symbol>,
    /// Steps that the caller has yet to charge to its budget.
    work: usize,
}

impl<'a> Stepper<'a> {
    pub fn new(nfa: &'a Nfa) -> Self {
        Self {
            nfa,
            has_epsilon_moves: nfa.has_epsilon_moves(),
            marks: vec![0; nfa.len().div_ceil(64)],
            buckets: vec![Vec::new(); nfa.symbols()],
            used: Vec::new(),
            work: 0,
        }
    }

    /// The steps taken since this was last asked.
    pub fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.work)
    }

    /// Turns any list of states into a set: the ε-closure, sorted and distinct.
    pub fn close(&mut self, set: &mut Vec<StateId>) {
        self.work += 8 + set.len();
        set.retain(|&state| mark(&mut self.marks, state));
        if self.has_epsilon_moves {
            self.follow_epsilon_moves(set);
        }
        self.work += 2 * set.len();
        self.sort_and_unmark(set);
    }

    /// Adds and marks all that ε-moves lead to from `set`, whose states are the marked ones.
    #[inline]
    fn follow_epsilon_moves(&mut self, set: &mut Vec<StateId>) {
        let mut at = 0;
        while let Some(&state) = set.get(at) {
            // The ε-moves come last in a row.
            let backwards = self.nfa.moves(state).iter().rev();
            for step in backwards.take_while(|step| step.symbol == EPSILON) {
                self.work += 1;
                if mark(&mut self.marks, step.target) {
                    set.push(step.target);
                }
            }
            at += 1;
        }
    }

    /// Sorts `set`, whose states are the marked ones, and clears the marks.
    #[inline]
    fn sort_and_unmark(&mut self, set: &mut Vec<StateId>) {
        if self.marks.len() > MARK_WORDS_PER_STATE * set.len() {
            for &state in set.iter() {
                self.marks[state as usize / 64] = 0;
            }
            set.sort_unstable();
            return;
        }
        set.clear();
        for (word, base) in self.marks.iter_mut().zip((0..).step_by(64)) {
            while *word != 0 {
                set.push(base + word.trailing_zeros());
                // Clears the lowest bit that is set.
                *word &= *word - 1;
            }
        }
    }

    /// The set before any symbol is read.
    pub fn start(&mut self) -> Vec<StateId> {
        let mut set = self.nfa.starts().to_vec();
        self.close(&mut set);
        set
    }

    /// The set that one symbol leads to. To follow all symbols, [`Self::spread`] is quicker.
    pub fn step(&mut self, set: &[StateId], symbol: Symbol) -> Vec<StateId> {
        let mut next = set
            .iter()
            .flat_map(|&state| self.nfa.moves_on(state, symbol))
            .map(|step| step.target)
            .collect();
        self.close(&mut next);
        next
    }

    /// Follows every symbol from `set` at once. Returns those that lead somewhere, in order.
    pub fn spread(&mut self, set: &[StateId]) -> &[Symbol] {
        for symbol in self.used.drain(..) {
            self.buckets[symbol as usize].clear();
        }
        for &state in set {
            let row = self.nfa.moves(state);
            self.work += 1 + row.len();
            for step in row.iter().take_while(|step| step.symbol != EPSILON) {
                let bucket = &mut self.buckets[step.symbol as usize];
                if bucket.is_empty() {
                    self.used.push(step.symbol);
                }
                bucket.push(step.target);
            }
        }
        self.used.sort_unstable();
        &self.used
    }

    /// Writes to `out` the set that `symbol` leads to from the set last spread.
    pub fn successor(&mut self, symbol: Symbol, out: &mut Vec<StateId>) {
        out.clone_from(&self.buckets[symbol as usize]);
        self.close(out);
    }
}

/// Sets the bit of `state`, and tells whether it was clear.
#[inline]
fn mark(marks: &mut [u64], state: StateId) -> bool {
    let word = &mut marks[state as usize / 64];
    let bit = 1 << (state % 64);
    let was_clear = *word & bit == 0;
    *word |= bit;
    was_clear
}
