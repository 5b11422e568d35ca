//! Deterministic automata. A missing transition leads to [`DEAD`], which is not stored.

use std::hash::Hash;
use std::ops::Deref;

use hashbrown::HashMap;

use super::{DEAD, EPSILON, Move, Nfa, Rows, StateId, Symbol, Word, WordTree};
use crate::base::{Budget, Limited};

/// An [`Nfa`] with one start state, no ε-moves, and at most one move from each state on each symbol.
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
        while let Some(key) = keys.get(rows.len()).cloned() {
            for symbol in 0..symbols as Symbol {
                if let Some(next) = step(&key, symbol) {
                    let id = *ids.entry(next).or_insert_with_key(|next| {
                        keys.push(next.clone());
                        keys.len() as StateId - 1
                    });
                    rows.push(symbol, id);
                }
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
        match state {
            DEAD => &[],
            // Rows of one length are found without the offsets, which saves a cache miss.
            _ if self.is_complete() => &self.moves[state as usize * self.symbols..][..self.symbols],
            _ => self.moves(state),
        }
    }

    /// Like [`Nfa::is_accepting`], but also for [`DEAD`].
    #[inline]
    pub fn accepts_at(&self, state: StateId) -> bool {
        state != DEAD && self.is_accepting(state)
    }

    #[inline]
    pub fn step(&self, state: StateId, symbol: Symbol) -> StateId {
        let row = self.row(state);
        match row.get(symbol as usize) {
            Some(step) if step.symbol == symbol => step.target,
            _ => row
                .binary_search_by_key(&symbol, |step| step.symbol)
                .map_or(DEAD, |at| row[at].target),
        }
    }

    pub fn walk(&self, state: StateId, word: &[Symbol]) -> StateId {
        word.iter()
            .fold(state, |state, &symbol| self.step(state, symbol))
    }

    pub fn accepts(&self, word: &[Symbol]) -> bool {
        self.accepts_at(self.walk(self.start(), word))
    }

    #[inline]
    pub fn is_complete(&self) -> bool {
        self.move_count() == self.len() * self.symbols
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
        let (dead, moves) = (self.len() as StateId, (self.len() + 1) * self.symbols);
        budget.hold(0, 2 * moves)?;
        let mut rows = Rows::with_capacity(self.len() + 1, moves);
        for state in self.states().chain([DEAD]) {
            (0..self.symbols as Symbol)
                .for_each(|symbol| rows.push(symbol, self.step(state, symbol).min(dead)));
            rows.end_row(self.accepts_at(state));
        }
        Ok(Self(rows.into_nfa(self.symbols, self.starts.clone())))
    }

    pub fn complement(&self, budget: &Budget) -> Limited<Self> {
        let complete = self.completed(budget)?;
        Ok(complete.accepting_where(|state| !complete.is_accepting(state)))
    }

    /// The DFA on `kept` alone, renumbered in that order. No kept state may lead to another, and the start is kept.
    pub fn renumbered(&self, kept: &[StateId]) -> Self {
        let mut number = vec![DEAD; self.len()];
        kept.iter()
            .zip(0..)
            .for_each(|(&state, new)| number[state as usize] = new);
        let mut rows = Rows::with_capacity(kept.len(), self.move_count());
        for &state in kept {
            self.moves(state)
                .iter()
                .for_each(|step| rows.push(step.symbol, number[step.target as usize]));
            rows.end_row(self.is_accepting(state));
        }
        Self(rows.into_nfa(self.symbols, vec![number[self.start() as usize]]))
    }

    /// The reachable states in the shortlex order of the first word that leads to each, and those words.
    pub fn breadth_first(&self) -> (Vec<StateId>, WordTree) {
        let (mut order, mut words) = (vec![self.start()], WordTree::new());
        let mut seen = vec![false; self.len()];
        seen[self.start() as usize] = true;
        let mut at = 0;
        while let Some(&state) = order.get(at) {
            for step in self.moves(state) {
                if !std::mem::replace(&mut seen[step.target as usize], true) {
                    order.push(step.target);
                    words.push(at, step.symbol);
                }
            }
            at += 1;
        }
        (order, words)
    }

    pub fn shortest_word(&self) -> Option<Word> {
        let (order, words) = self.breadth_first();
        order
            .iter()
            .position(|&state| self.is_accepting(state))
            .map(|at| words.word(at))
    }

    /// The product construction. `accepts(false, false)` must be false, as two dead states make a dead one.
    pub fn product(
        &self,
        other: &Self,
        accepts: impl Fn(bool, bool) -> bool,
        budget: &Budget,
    ) -> Limited<Self> {
        let mut pairs = vec![[self.start(), other.start()]];
        let mut ids: HashMap<_, _> = HashMap::from([(pairs[0], 0)]);
        let mut rows = Rows::with_capacity(0, 0);
        let is_live = |[p, q]: [StateId; 2]| {
            (p != DEAD || accepts(false, true)) && (q != DEAD || accepts(true, false))
        };
        while let Some(&[p, q]) = pairs.get(rows.len()) {
            for (symbol, pair) in
                paired(self.row(p), other.row(q)).filter(|&(_, pair)| is_live(pair))
            {
                let id = *ids.entry(pair).or_insert_with(|| {
                    pairs.push(pair);
                    pairs.len() as StateId - 1
                });
                rows.push(symbol, id);
            }
            rows.end_row(accepts(self.accepts_at(p), other.accepts_at(q)));
            budget.spend(4 * (1 + self.row(p).len() + other.row(q).len()))?;
            budget.hold(pairs.len(), rows.cells() + 8 * pairs.len())?;
        }
        Ok(rows.into_dfa(self.symbols))
    }
}

/// Where two rows of DFAs lead, on each symbol that either has a move for.
#[inline]
pub(crate) fn paired(
    mut left: &[Move],
    mut right: &[Move],
) -> impl Iterator<Item = (Symbol, [StateId; 2])> {
    std::iter::from_fn(move || {
        let first = |row: &[Move]| row.first().map_or(EPSILON, |step| step.symbol);
        let symbol = Some(first(left).min(first(right))).filter(|&symbol| symbol != EPSILON)?;
        let take = |row: &mut &[Move]| {
            if first(row) == symbol {
                row.split_off_first().map_or(DEAD, |step| step.target)
            } else {
                DEAD
            }
        };
        Some((symbol, [take(&mut left), take(&mut right)]))
    })
}
