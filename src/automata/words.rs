//! Listing and ordering words.

use std::cmp::Ordering;

use super::{Symbol, Word};

/// Length first, then alphabetical. "The shortest word" always means the first in this order.
pub(crate) fn shortlex(x: &[Symbol], y: &[Symbol]) -> Ordering {
    (x.len(), x).cmp(&(y.len(), y))
}

/// The words of one length, in alphabetical order.
pub(crate) fn words_of_length(symbols: usize, length: usize) -> impl Iterator<Item = Word> + Clone {
    let has_words = symbols > 0 || length == 0;
    let first = has_words.then(|| vec![0; length]);
    std::iter::successors(first, move |word| next_of_same_length(symbols, word))
}

/// Counts up by one, as an odometer does: the last symbol that can grow does, and those after it
/// start over.
fn next_of_same_length(symbols: usize, word: &[Symbol]) -> Option<Word> {
    let can_grow = |&symbol: &Symbol| symbol as usize + 1 < symbols;
    let at = word.iter().rposition(can_grow)?;
    let mut next = word.to_vec();
    next[at] += 1;
    next[at + 1..].fill(0);
    Some(next)
}

/// The words of at most `longest` symbols, in shortlex order.
pub(crate) fn words(symbols: usize, longest: usize) -> impl Iterator<Item = Word> + Clone {
    // Without symbols there is only ε, and `longest` may be too large to count up to.
    let longest = if symbols == 0 { 0 } else { longest };
    (0..=longest).flat_map(move |length| words_of_length(symbols, length))
}

/// The words that a search has reached, numbered in the order they were pushed. Word 0 is ε.
#[derive(Debug)]
pub(crate) struct WordTree {
    nodes: Vec<WordNode>,
}

/// An earlier word, followed by a symbol.
#[derive(Clone, Copy, Debug, Default)]
struct WordNode {
    parent: u32,
    symbol: Symbol,
}

impl WordTree {
    pub fn new() -> Self {
        // The root only takes up number 0; it is never read.
        Self {
            nodes: vec![WordNode::default()],
        }
    }

    pub fn push(&mut self, parent: usize, symbol: Symbol) {
        let parent = parent as u32;
        self.nodes.push(WordNode { parent, symbol });
    }

    pub fn word(&self, mut node: usize) -> Word {
        let mut word = Vec::new();
        while node != 0 {
            let WordNode { parent, symbol } = self.nodes[node];
            word.push(symbol);
            node = parent as usize;
        }
        word.reverse();
        word
    }
}
