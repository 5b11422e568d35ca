//! Running an NFA on sets of states. A set is a sorted list, closed under ε-moves.

use super::{EPSILON, Nfa, StateId, Symbol};

/// Scratch space for stepping sets of states without allocating.
#[derive(Debug)]
pub(crate) struct Stepper<'a> {
    nfa: &'a Nfa,
    has_epsilon_moves: bool,
    /// One bit for each state; all clear between calls.
    marks: Vec<u64>,
    /// The targets on each symbol, after [`Self::spread`].
    buckets: Vec<Vec<StateId>>,
    used: Vec<Symbol>,
    work: usize,
}

impl<'a> Stepper<'a> {
    pub fn new(nfa: &'a Nfa) -> Self {
        let (marks, buckets) = (
            vec![0; nfa.len().div_ceil(64)],
            vec![Vec::new(); nfa.symbols()],
        );
        Self {
            nfa,
            has_epsilon_moves: nfa.has_epsilon_moves(),
            marks,
            buckets,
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
        let marks = &mut self.marks;
        let mut is_new = |state: StateId| {
            let (word, bit) = (&mut marks[state as usize / 64], 1 << (state % 64));
            std::mem::replace(word, *word | bit) & bit == 0
        };
        set.retain(|&state| is_new(state));
        let mut at = 0;
        while let Some(&state) = set.get(at).filter(|_| self.has_epsilon_moves) {
            let steps = self
                .nfa
                .moves(state)
                .iter()
                .rev()
                .take_while(|step| step.symbol == EPSILON);
            set.extend(
                steps
                    .inspect(|_| self.work += 1)
                    .map(|step| step.target)
                    .filter(|&target| is_new(target)),
            );
            at += 1;
        }
        self.work += 2 * set.len();
        if self.marks.len() > 4 * set.len() {
            set.iter()
                .for_each(|&state| self.marks[state as usize / 64] = 0);
            set.sort_unstable();
            return;
        }
        // Reading the marks back is quicker than sorting a large set.
        set.clear();
        for (word, base) in self.marks.iter_mut().zip((0..).step_by(64)) {
            while *word != 0 {
                set.push(base + word.trailing_zeros());
                *word &= *word - 1;
            }
        }
    }

    pub fn start(&mut self) -> Vec<StateId> {
        let mut set = self.nfa.starts().to_vec();
        self.close(&mut set);
        set
    }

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
        self.used
            .drain(..)
            .for_each(|symbol| self.buckets[symbol as usize].clear());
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
