//! Working on classes of symbols. Symbols that label the same transitions are alike in every
//! automaton made from these, so one can stand for all until the end.

use super::Minimal;
use crate::automata::{EPSILON, Interner, Nfa, Rows, Symbol};
use crate::base::{Budget, Limited};

/// Classes are numbered in the order of their first symbols. So a breadth-first search meets the
/// states in the same order over classes as over symbols, and a canonical form stays one.
pub(super) struct SymbolClasses {
    class_of: Vec<Symbol>,
    members: Vec<Vec<Symbol>>,
}

impl SymbolClasses {
    /// `None` if no two symbols are alike.
    pub fn of(nfa: &Nfa) -> Option<Self> {
        // For each symbol, the source and the target of each of its transitions, in order.
        let mut transitions = vec![Vec::new(); nfa.symbols()];
        for (source, step) in nfa.transitions() {
            if step.symbol != EPSILON {
                transitions[step.symbol as usize].extend([source, step.target]);
            }
        }
        let mut classes = Interner::default();
        let class_of: Vec<Symbol> = transitions.iter().map(|all| classes.intern(all)).collect();
        if classes.len() == nfa.symbols() {
            return None;
        }
        let mut members = vec![Vec::new(); classes.len()];
        for (&class, symbol) in class_of.iter().zip(0..) {
            members[class as usize].push(symbol);
        }
        Some(Self { class_of, members })
    }

    /// The automaton whose symbols are the classes.
    pub fn narrow(&self, nfa: &Nfa) -> Nfa {
        nfa.relabelled(self.members.len(), |symbol| self.class_of[symbol as usize])
    }

    /// From a minimal DFA over the classes to that over the symbols.
    pub fn widen(&self, dfa: &Minimal, budget: &Budget) -> Limited<Minimal> {
        let mut moves = 0_usize;
        for step in dfa.rows_from(0).flatten() {
            moves = moves.saturating_add(self.members[step.symbol as usize].len());
        }
        budget.hold(0, moves.saturating_mul(2))?;
        budget.spend(moves)?;

        let mut rows = Rows::with_capacity(dfa.len(), moves);
        for state in dfa.states() {
            for step in dfa.moves(state) {
                for &symbol in &self.members[step.symbol as usize] {
                    rows.push(symbol, step.target);
                }
            }
            rows.end_unsorted_row(dfa.is_accepting(state));
        }
        Ok(Minimal::already(rows.into_dfa(self.class_of.len())))
    }
}
