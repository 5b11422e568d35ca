//! The classes of a regular language: the states of its minimal complete DFA.

use itertools::Itertools;

use super::listing::{Class, Extent, Listing};
use crate::automata::{Dfa, StateId, Symbol, Word};
use crate::base::{Budget, Limited, Result};
use crate::compare::separator;
use crate::evidence::Tree;

/// The classes with a word up to length `longest`. Class c is state c of `dfa`, which is canonical
/// and complete.
pub(crate) fn exact(dfa: &Dfa, longest: usize, budget: &Budget) -> Result<Listing> {
    // A canonical DFA is numbered in this order, so a state is also the number of its word.
    let (states, words) = dfa.breadth_first();
    let mut list = Vec::new();
    for state in states {
        let representative = words.word(state as usize);
        if representative.len() > longest {
            break;
        }
        list.push(Class {
            representative,
            accepting: dfa.is_accepting(state),
        });
    }
    let suffixes = separating_suffixes(dfa, list.len(), budget)?;
    Ok(Listing {
        list,
        suffixes,
        longest,
        extent: Extent::Exact,
    })
}

/// Fewer than `count` suffixes, one of which separates any two of the first `count` states.
fn separating_suffixes(dfa: &Dfa, count: usize, budget: &Budget) -> Result<Vec<Word>> {
    let mut tree = Tree::new();
    for state in 1..count {
        let accepts = |suffix: &[Symbol]| -> Result<bool> {
            budget.spend(4 + suffix.len())?;
            Ok(dfa.accepts_at(dfa.walk(state as StateId, suffix)))
        };
        let sifted = tree.sift(Tree::ROOT, accepts)?;
        let suffix = shortest_separator(dfa, [state, sifted.class], budget)?;
        let accepts_new = accepts(&suffix)?;
        tree.split(sifted.leaf, suffix, accepts_new);
    }
    Ok(tree.suffixes())
}

/// The shortest word that separates each pair of the first `count` states of a minimal DFA.
pub(crate) fn separators(
    dfa: &Dfa,
    count: usize,
    budget: &Budget,
) -> Limited<Vec<([usize; 2], Word)>> {
    let mut separators = Vec::new();
    for pair in (0..count).array_combinations() {
        separators.push((pair, shortest_separator(dfa, pair, budget)?));
    }
    Ok(separators)
}

/// Any two states of a minimal DFA have one.
fn shortest_separator(dfa: &Dfa, [p, q]: [usize; 2], budget: &Budget) -> Limited<Word> {
    let word = separator(dfa, p as StateId, q as StateId, budget)?;
    Ok(word.unwrap_or_default())
}
