//! Deterministic automata. A missing transition leads to [`DEAD`], which is not stored.

use std::hash::Hash;
use std::ops::Deref;

use hashbrown::HashMap;
use hashbrown::hash_map::Entry;

use super::{DEAD, EPSILON, Move, Nfa, Rows, StateId, Symbol, Word, WordTree, prefetch};
use crate::base::{Budget, Limited};

/// An [`Nfa`] with one start state, no ε-moves, and at most one move from each state on each
/// symbol.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Dfa(pub(super) Nfa);

impl Deref for Dfa {
    type Target = Nfa;

    fn deref(&self) -> &Nfa {
        &self.0
    }
}

impl Dfa {
    /// The DFA whose states are the values that `step` reaches from `start`, and those values.
    /// Where `step` gives `None`, the move is missing.
    pub fn explore<K: Clone + Eq + Hash>(
        symbols: usize,
        start: K,
        mut step: impl FnMut(&K, Symbol) -> Option<K>,
        mut accepts: impl FnMut(&K) -> bool,
        budget: &Budget,
    ) -> Limited<(Self, Vec<K>)> {
        let mut ids: HashMap<_, _> = HashMap::from([(start.clone(), 0)]);
        let mut keys = vec![start];
        let mut rows = Rows::with_capacity(0, 0);
        // The keys that have no row yet are the queue.
        while let Some(key) = keys.get(rows.len()).cloned() {
            for symbol in 0..symbols as Symbol {
                let Some(next) = step(&key, symbol) else {
                    continue;
                };
                let fresh = keys.len() as StateId;
                let id = match ids.entry(next) {
                    Entry::Occupied(known) => *known.get(),
                    Entry::Vacant(slot) => {
                        keys.push(slot.key().clone());
                        *slot.insert(fresh)
                    }
                };
                rows.push(symbol, id);
            }
            rows.end_row(accepts(&key));
            budget.spend(8 * symbols)?;
            budget.hold(keys.len(), rows.cells())?;
        }
        Ok((rows.into_dfa(symbols), keys))
    }

    pub fn start(&self) -> StateId {
        self.starts[0]
    }

    /// Like [`Nfa::moves`], but also for [`DEAD`].
    #[inline]
    pub fn row(&self, state: StateId) -> &[Move] {
        if state == DEAD {
            return &[];
        }
        if self.is_complete() {
            // Rows of one length are found without the offsets, which saves a cache miss.
            let start = state as usize * self.symbols;
            return &self.moves[start..][..self.symbols];
        }
        self.moves(state)
    }

    /// Like [`Nfa::is_accepting`], but also for [`DEAD`].
    #[inline]
    pub fn accepts_at(&self, state: StateId) -> bool {
        state != DEAD && self.is_accepting(state)
    }

    #[inline]
    pub fn step(&self, state: StateId, symbol: Symbol) -> StateId {
        let row = self.row(state);
        // In a row that lacks no earlier symbol, the symbol is its own index.
        if let Some(step) = row.get(symbol as usize)
            && step.symbol == symbol
        {
            return step.target;
        }
        match row.binary_search_by_key(&symbol, |step| step.symbol) {
            Ok(at) => row[at].target,
            Err(_) => DEAD,
        }
    }

    /// The state that `word` leads to from `state`.
    pub fn walk(&self, state: StateId, word: &[Symbol]) -> StateId {
        word.iter()
            .fold(state, |state, &symbol| self.step(state, symbol))
    }

    pub fn accepts(&self, word: &[Symbol]) -> bool {
        self.accepts_at(self.walk(self.start(), word))
    }

    /// Whether no move is missing.
    #[inline]
    pub fn is_complete(&self) -> bool {
        self.move_count() as u64 == self.len() as u64 * self.symbols as u64
    }

    /// The DFA of the quotient at `state`: the words that lead from there to acceptance.
    pub fn at(&self, state: StateId) -> Self {
        if state != DEAD {
            return Self(self.starting_at(vec![state]));
        }
        let mut rows = Rows::with_capacity(1, 0);
        rows.end_row(false);
        rows.into_dfa(self.symbols)
    }

    /// The same moves, with other accepting states.
    pub fn accepting_where(&self, accepts: impl FnMut(StateId) -> bool) -> Self {
        Self(Nfa {
            accepting: self.states().map(accepts).collect(),
            ..self.0.clone()
        })
    }

    /// See [`Nfa::without_dead_ends`].
    pub fn trimmed(&self) -> Self {
        Self(self.without_dead_ends())
    }

    /// The DFA with every missing transition led to a new last state, if any is missing.
    pub fn completed(&self, budget: &Budget) -> Limited<Self> {
        if self.is_complete() {
            return Ok(self.clone());
        }
        let sink = self.len() as StateId;
        budget.hold_product([2, self.len() + 1, self.symbols])?;
        let moves = (self.len() + 1) * self.symbols;
        let mut rows = Rows::with_capacity(self.len() + 1, moves);
        for state in self.states().chain([DEAD]) {
            for symbol in 0..self.symbols as Symbol {
                // `DEAD` is the only target above `sink`.
                let target = self.step(state, symbol).min(sink);
                rows.push(symbol, target);
            }
            rows.end_row(self.accepts_at(state));
        }
        Ok(Self(rows.into_nfa(self.symbols, self.starts.clone())))
    }

    pub fn complement(&self, budget: &Budget) -> Limited<Self> {
        let complete = self.completed(budget)?;
        Ok(complete.accepting_where(|state| !complete.is_accepting(state)))
    }

    /// The DFA on `kept` alone, renumbered in that order. `kept` must have the start, and every
    /// state that one of its states leads to.
    pub fn renumbered(&self, kept: &[StateId]) -> Self {
        let mut number = vec![DEAD; self.len()];
        for (&state, new) in kept.iter().zip(0..) {
            number[state as usize] = new;
        }
        let mut rows = Rows::with_capacity(kept.len(), self.move_count());
        for &state in kept {
            for step in self.moves(state) {
                rows.push(step.symbol, number[step.target as usize]);
            }
            rows.end_row(self.is_accepting(state));
        }
        let start = number[self.start() as usize];
        Self(rows.into_nfa(self.symbols, vec![start]))
    }

    /// The reachable states in the shortlex order of the first word that leads to each, and those
    /// words, numbered by their places in that order.
    pub fn breadth_first(&self) -> (Vec<StateId>, WordTree) {
        let mut order = vec![self.start()];
        let mut words = WordTree::new();
        let mut seen = vec![false; self.len()];
        seen[self.start() as usize] = true;
        let mut at = 0;
        while let Some(&state) = order.get(at) {
            for step in self.moves(state) {
                if !seen[step.target as usize] {
                    seen[step.target as usize] = true;
                    order.push(step.target);
                    words.push(at, step.symbol);
                }
            }
            at += 1;
        }
        (order, words)
    }

    /// The DFA on the reachable states, numbered breadth-first in symbol order.
    pub fn numbered_breadth_first(&self) -> Self {
        /// How many queued states are fetched ahead at a time.
        const BATCH: usize = 128;

        if self.is_numbered_breadth_first() {
            return self.clone();
        }
        let mut number = vec![DEAD; self.len()];
        let mut queue = Vec::with_capacity(self.len());
        number[self.start() as usize] = 0;
        queue.push(self.start());
        let mut rows = Rows::with_capacity(self.len(), self.move_count());
        while let Some(&state) = queue.get(rows.len()) {
            if rows.len().is_multiple_of(BATCH) {
                let batch = &queue[rows.len()..queue.len().min(rows.len() + BATCH)];
                let moves = || batch.iter().flat_map(|&state| self.row(state));
                prefetch(moves().map(|step| step.target));
                prefetch(moves().map(|step| number[step.target as usize]));
            }
            for step in self.row(state) {
                let id = &mut number[step.target as usize];
                if *id == DEAD {
                    *id = queue.len() as StateId;
                    queue.push(step.target);
                }
                rows.push(step.symbol, *id);
            }
            rows.end_row(self.is_accepting(state));
        }
        rows.into_dfa(self.symbols)
    }

    fn is_numbered_breadth_first(&self) -> bool {
        let mut last_met = 0;
        for (row, state) in self.rows_from(0).zip(0..) {
            if state > last_met {
                return false;
            }
            for step in row {
                if step.target > last_met + 1 {
                    return false;
                }
                last_met = last_met.max(step.target);
            }
        }
        self.start() == 0
    }

    pub fn shortest_word(&self) -> Option<Word> {
        let (order, words) = self.breadth_first();
        let at = order.iter().position(|&state| self.is_accepting(state))?;
        Some(words.word(at))
    }

    /// The product construction. `accepts(false, false)` must be false, as two dead states make a
    /// dead one.
    pub fn product(
        &self,
        other: &Self,
        accepts: impl Fn(bool, bool) -> bool,
        budget: &Budget,
    ) -> Limited<Self> {
        let start = [self.start(), other.start()];
        let mut pairs = vec![start];
        let mut ids: HashMap<_, _> = HashMap::from([(start, 0)]);
        let mut rows = Rows::with_capacity(0, 0);
        // Once one side is dead, the pair is too, unless the other side can accept alone.
        let is_dead = |[p, q]: [StateId; 2]| {
            (p == DEAD && !accepts(false, true)) || (q == DEAD && !accepts(true, false))
        };
        // The pairs that have no row yet are the queue.
        while let Some(&[p, q]) = pairs.get(rows.len()) {
            let left = self.row(p);
            let right = other.row(q);
            for (symbol, pair) in paired(left, right) {
                if is_dead(pair) {
                    continue;
                }
                let fresh = pairs.len() as StateId;
                let id = *ids.entry(pair).or_insert(fresh);
                if id == fresh {
                    pairs.push(pair);
                }
                rows.push(symbol, id);
            }
            rows.end_row(accepts(self.accepts_at(p), other.accepts_at(q)));
            budget.spend(4 * (1 + left.len() + right.len()))?;
            budget.hold(pairs.len(), rows.cells() + 8 * pairs.len())?;
        }
        Ok(rows.into_dfa(self.symbols))
    }
}

/// Where two rows of DFAs lead, on each symbol that either has a move for, in order.
#[inline]
pub(crate) fn paired(
    mut left: &[Move],
    mut right: &[Move],
) -> impl Iterator<Item = (Symbol, [StateId; 2])> {
    std::iter::from_fn(move || {
        let symbol = first_symbol(left).min(first_symbol(right));
        if symbol == END_OF_ROW {
            return None;
        }
        let p = take_target(&mut left, symbol);
        let q = take_target(&mut right, symbol);
        Some((symbol, [p, q]))
    })
}

/// Sorts after every symbol, and labels no move of a DFA.
const END_OF_ROW: Symbol = EPSILON;

#[inline]
fn first_symbol(row: &[Move]) -> Symbol {
    row.first().map_or(END_OF_ROW, |step| step.symbol)
}

/// Takes the first move off `row` if it is on `symbol`, and gives its target; otherwise [`DEAD`].
#[inline]
fn take_target(row: &mut &[Move], symbol: Symbol) -> StateId {
    match row.split_first() {
        Some((step, rest)) if step.symbol == symbol => {
            *row = rest;
            step.target
        }
        _ => DEAD,
    }
}
