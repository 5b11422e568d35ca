//! The regular operations on canonical forms. Minimizing after each keeps long chains of them small.

use super::{Minimal, canonical, minimize};
use crate::automata::{EPSILON, NfaBuilder, Rows, Symbol};
use crate::base::{Budget, Limited};

impl Minimal {
    pub fn nothing(symbols: usize) -> Self {
        Self::over(symbols, [], false)
    }

    pub fn everything(symbols: usize) -> Self {
        Self::over(symbols, 0..symbols as Symbol, true)
    }

    /// One state with a loop on each of `letters`, which are in order.
    pub fn over(
        symbols: usize,
        letters: impl IntoIterator<Item = Symbol>,
        accepting: bool,
    ) -> Self {
        let mut rows = Rows::with_capacity(1, 0);
        letters.into_iter().for_each(|symbol| rows.push(symbol, 0));
        rows.end_row(accepting);
        minimize(&rows.into_dfa(symbols))
    }

    /// The language of one word.
    pub fn word(symbols: usize, word: &[Symbol]) -> Self {
        let mut rows = Rows::with_capacity(word.len() + 1, word.len());
        for (&symbol, next) in word.iter().zip(1..) {
            rows.push(symbol, next);
            rows.end_row(false);
        }
        rows.end_row(true);
        minimize(&rows.into_dfa(symbols))
    }

    pub fn and(&self, other: &Self, budget: &Budget) -> Limited<Self> {
        canonical(&*self.product(other, |a, b| a && b, budget)?, budget)
    }

    pub fn or(&self, other: &Self, budget: &Budget) -> Limited<Self> {
        canonical(&*self.product(other, |a, b| a || b, budget)?, budget)
    }

    pub fn minus(&self, other: &Self, budget: &Budget) -> Limited<Self> {
        canonical(&*self.product(other, |a, b| a && !b, budget)?, budget)
    }

    pub fn not(&self, budget: &Budget) -> Limited<Self> {
        canonical(&*self.complement(budget)?, budget)
    }

    pub fn then(&self, other: &Self, budget: &Budget) -> Limited<Self> {
        let mut builder = NfaBuilder::with_states(3);
        builder.splice(0, self, 1);
        builder.splice(1, other, 2);
        builder.start(0);
        builder.accept(2);
        canonical(&builder.build(self.symbols()), budget)
    }

    pub fn star(&self, budget: &Budget) -> Limited<Self> {
        let mut builder = NfaBuilder::with_states(2);
        builder.splice(0, self, 1);
        builder.add_move(1, EPSILON, 0);
        builder.start(0);
        builder.accept(0);
        canonical(&builder.build(self.symbols()), budget)
    }

    pub fn mirrored(&self, budget: &Budget) -> Limited<Self> {
        canonical(&self.reversed(), budget)
    }
}
