//! Listing and ordering words.

use std::cmp::Ordering;

use super::{Symbol, Word};

/// Length first, then alphabetical. "The shortest word" always means the first in this order.
pub(crate) fn shortlex(x: &[Symbol], y: &[Symbol]) -> Ordering {
    (x.len(), x).cmp(&(y.len(), y))
}

/// The words of one length, in alphabetical order.
pub(crate) fn words_of_length(symbols: usize, length: usize) -> impl Iterator<Item = Word> + Clone {
    let first = (symbols > 0 || length == 0).then(|| vec![0; length]);
    std::iter::successors(first, move |word| {
        let at = word
            .iter()
            .rposition(|&symbol| symbol as usize + 1 < symbols)?;
        let mut next = word.clone();
        next[at] += 1;
        next[at + 1..].fill(0);
        Some(next)
    })
}

/// The words of at most `longest` symbols, in shortlex order.
pub(crate) fn words(symbols: usize, longest: usize) -> impl Iterator<Item = Word> + Clone {
    (0..=if symbols == 0 { 0 } else { longest })
        .flat_map(move |length| words_of_length(symbols, length))
}

/// The words that a search has reached, each an earlier one and a symbol. Word 0 is ε.
#[derive(Debug)]
pub(crate) struct WordTree {
    steps: Vec<(u32, Symbol)>,
}

impl WordTree {
    pub fn new() -> Self {
        Self {
            steps: vec![(0, 0)],
        }
    }

    pub fn push(&mut self, parent: usize, symbol: Symbol) {
        self.steps.push((parent as u32, symbol));
    }

    pub fn word(&self, mut node: usize) -> Word {
        let mut word = Vec::new();
        while node != 0 {
            let (parent, symbol) = self.steps[node];
            word.push(symbol);
            node = parent as usize;
        }
        word.reverse();
        word
    }
}
