//! The table-filling algorithm: mark the pairs that ε separates, then each pair that a symbol leads
//! to a marked pair. The pairs that stay unmarked are the equivalent ones.
//!
//! Pairs are marked breadth-first, and each takes the least symbol of its round. So every cell
//! holds the shortlex-first separating word, which the textbook's order of marking does not
//! promise.

use super::Partition;
use crate::automata::{Dfa, EPSILON, Nfa, StateId, Symbol, Word};
use crate::base::{Budget, Limited};

/// The length of a pair's word, which is the round that marked it, and the word's first symbol
/// ([`EPSILON`] for the empty word).
type Mark = Option<(u32, Symbol)>;

#[derive(Clone, Debug)]
pub(crate) struct Table {
    dfa: Dfa,
    marks: Vec<Mark>,
}

/// The place of the pair of two different states in the triangle.
fn cell(p: StateId, q: StateId) -> usize {
    let low = p.min(q) as usize;
    let high = p.max(q) as usize;
    high * (high - 1) / 2 + low
}

impl Table {
    /// Fills the table of a complete DFA, in O(k·n²) for n states and k symbols.
    pub(super) fn fill(dfa: &Dfa, budget: &Budget) -> Limited<Self> {
        budget.hold_product([3, dfa.len(), dfa.len() - 1])?;
        let pairs = dfa.len() * (dfa.len() - 1) / 2;
        budget.spend_product([8, pairs, dfa.symbols()])?;
        let incoming = dfa.reversed();
        let mut table = Self {
            dfa: dfa.clone(),
            marks: vec![None; pairs],
        };
        let mut newest = table.mark_by_acceptance();
        let mut round = 0;
        while !newest.is_empty() {
            round += 1;
            newest = table.mark_predecessors(&incoming, &newest, round);
        }
        Ok(table)
    }

    /// Marks the pairs of which exactly one state accepts, and returns them.
    fn mark_by_acceptance(&mut self) -> Vec<[StateId; 2]> {
        let mut marked = Vec::new();
        for q in self.dfa.states() {
            for p in 0..q {
                if self.dfa.is_accepting(p) != self.dfa.is_accepting(q) {
                    self.marks[cell(p, q)] = Some((0, EPSILON));
                    marked.push([p, q]);
                }
            }
        }
        marked
    }

    /// Marks the unmarked pairs that a symbol leads to one of `newest`, and returns them.
    /// `incoming` is the reverse of the DFA.
    fn mark_predecessors(
        &mut self,
        incoming: &Nfa,
        newest: &[[StateId; 2]],
        round: u32,
    ) -> Vec<[StateId; 2]> {
        let mut marked = Vec::new();
        // Symbols are the outer loop, so that the least one gets to a pair first.
        for symbol in 0..self.dfa.symbols() as Symbol {
            for &[p, q] in newest {
                let into_p = incoming.moves_on(p, symbol);
                let into_q = incoming.moves_on(q, symbol);
                // No state is in both, as one symbol cannot lead it to two states.
                for (r, s) in itertools::iproduct!(into_p, into_q) {
                    let mark = &mut self.marks[cell(r.target, s.target)];
                    if mark.is_none() {
                        *mark = Some((round, symbol));
                        marked.push([r.target, s.target]);
                    }
                }
            }
        }
        marked
    }

    /// The round in which two different states were marked, and the symbol that led them to a
    /// marked pair.
    pub fn mark(&self, p: StateId, q: StateId) -> Mark {
        self.marks[cell(p, q)]
    }

    /// The shortest word that separates two different states.
    pub fn word(&self, mut p: StateId, mut q: StateId) -> Option<Word> {
        let mut word = Vec::new();
        loop {
            let (round, symbol) = self.mark(p, q)?;
            if round == 0 {
                return Some(word);
            }
            word.push(symbol);
            p = self.dfa.step(p, symbol);
            q = self.dfa.step(q, symbol);
        }
    }

    pub(super) fn partition(&self) -> Partition {
        let first_equivalent =
            |q: StateId| (0..q).find(|&p| self.mark(p, q).is_none()).unwrap_or(q);
        let labels = self.dfa.states().map(first_equivalent).collect();
        Partition::from_labels(labels, self.dfa.len())
    }
}
