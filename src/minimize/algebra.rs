//! The regular operations on canonical forms. Minimizing after each keeps long chains of them
//! small.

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
        for symbol in letters {
            rows.push(symbol, 0);
        }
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
        let intersection = self.product(other, |a, b| a && b, budget)?;
        canonical(&intersection, budget)
    }

    pub fn or(&self, other: &Self, budget: &Budget) -> Limited<Self> {
        let union = self.product(other, |a, b| a || b, budget)?;
        canonical(&union, budget)
    }

    pub fn minus(&self, other: &Self, budget: &Budget) -> Limited<Self> {
        let difference = self.product(other, |a, b| a && !b, budget)?;
        canonical(&difference, budget)
    }

    pub fn not(&self, budget: &Budget) -> Limited<Self> {
        let complement = self.complement(budget)?;
        canonical(&complement, budget)
    }

    /// The concatenation.
    pub fn then(&self, other: &Self, budget: &Budget) -> Limited<Self> {
        let mut builder = NfaBuilder::default();
        let start = builder.add_state();
        let middle = builder.add_state();
        let end = builder.add_state();
        builder.splice(start, self, middle);
        builder.splice(middle, other, end);
        builder.start(start);
        builder.accept(end);
        canonical(&builder.build(self.symbols()), budget)
    }

    pub fn star(&self, budget: &Budget) -> Limited<Self> {
        let mut builder = NfaBuilder::default();
        let start = builder.add_state();
        let end = builder.add_state();
        builder.splice(start, self, end);
        builder.add_move(end, EPSILON, start);
        builder.start(start);
        builder.accept(start);
        canonical(&builder.build(self.symbols()), budget)
    }

    /// The words read backwards.
    pub fn mirrored(&self, budget: &Budget) -> Limited<Self> {
        canonical(&self.reversed(), budget)
    }
}
