//! The table-filling algorithm: mark the pairs that ε separates, then each pair that a symbol leads to a marked pair.
//!
//! Pairs are marked breadth-first, and each takes the least symbol of its round. So every cell holds the shortlex-first
//! separating word, which the textbook's order of marking does not promise.

use super::Partition;
use crate::automata::{Dfa, EPSILON, StateId, Symbol, Word};
use crate::base::{Budget, Limited};

/// The length of a pair's word, and its first symbol ([`EPSILON`] for the empty word).
type Mark = Option<(u32, Symbol)>;

#[derive(Clone, Debug)]
pub(crate) struct Table {
    dfa: Dfa,
    marks: Vec<Mark>,
}

/// The place of the pair of two different states in the triangle.
fn cell(p: StateId, q: StateId) -> usize {
    let (low, high) = (p.min(q) as usize, p.max(q) as usize);
    high * (high - 1) / 2 + low
}

impl Table {
    /// Fills the table of a complete DFA, in O(k·n²) for n states and k symbols.
    pub(super) fn fill(dfa: &Dfa, budget: &Budget) -> Limited<Self> {
        let pairs = dfa.len() * (dfa.len() - 1) / 2;
        budget.hold(0, 6 * pairs)?;
        budget.spend(pairs.saturating_mul(8 * dfa.symbols()))?;
        // The pairs that depend on (p, q) are those of a predecessor of p and one of q, on the same symbol.
        let incoming = dfa.reversed();
        let mut marks: Vec<Mark> = vec![None; pairs];
        let all = dfa.states().flat_map(|q| (0..q).map(move |p| (p, q)));
        let mut newest: Vec<_> = all
            .filter(|&(p, q)| dfa.is_accepting(p) != dfa.is_accepting(q))
            .collect();
        newest
            .iter()
            .for_each(|&(p, q)| marks[cell(p, q)] = Some((0, EPSILON)));
        let mut length = 0;
        while !newest.is_empty() {
            length += 1;
            let mut found = Vec::new();
            for symbol in 0..dfa.symbols() as Symbol {
                for &(p, q) in &newest {
                    for (r, s) in itertools::iproduct!(
                        incoming.moves_on(p, symbol),
                        incoming.moves_on(q, symbol)
                    ) {
                        let mark = &mut marks[cell(r.target, s.target)];
                        if mark.is_none() {
                            *mark = Some((length, symbol));
                            found.push((r.target, s.target));
                        }
                    }
                }
            }
            newest = found;
        }
        Ok(Self {
            dfa: dfa.clone(),
            marks,
        })
    }

    /// The round in which two different states were marked, and the symbol that led them to a marked pair.
    pub fn mark(&self, p: StateId, q: StateId) -> Mark {
        self.marks[cell(p, q)]
    }

    /// The shortest word that separates two different states.
    pub fn word(&self, mut p: StateId, mut q: StateId) -> Option<Word> {
        let mut word = Vec::new();
        while let (1.., symbol) = self.mark(p, q)? {
            word.push(symbol);
            (p, q) = (self.dfa.step(p, symbol), self.dfa.step(q, symbol));
        }
        Some(word)
    }

    pub(super) fn partition(&self) -> Partition {
        let first_equivalent =
            |q: StateId| (0..q).find(|&p| self.mark(p, q).is_none()).unwrap_or(q);
        Partition::from_labels(
            self.dfa.states().map(first_equivalent).collect(),
            self.dfa.len(),
        )
    }
}
