//! The classes of a regular language: the states of its minimal complete DFA.

use itertools::Itertools;

use super::{Class, Extent, Listing};
use crate::automata::{Automaton, DEAD, Dfa, StateId, Word};
use crate::base::{Budget, Limited, Result};
use crate::compare::separator;
use crate::evidence::Tree;
use crate::notation::regex::{LONGEST_SHOWN, to_regex};

/// With more states than this, hardly any regex stays short.
const MOST_DESCRIBED: usize = 64;

/// The classes with a word up to length `longest`. Class c is state c of `dfa`, which is canonical and complete.
pub(crate) fn exact(dfa: &Dfa, longest: usize, budget: &Budget) -> Result<Listing> {
    let (order, words) = dfa.breadth_first();
    let class = |state: StateId| Class {
        representative: words.word(state as usize),
        accepting: dfa.is_accepting(state),
    };
    let list = order
        .into_iter()
        .map(class)
        .take_while(|class| class.representative.len() <= longest)
        .collect_vec();
    let mut tree = Tree::new();
    for state in 1..list.len() as StateId {
        let accepts = |suffix: &[u32]| {
            Ok(budget
                .spend(4 + suffix.len())
                .map(|()| dfa.accepts_at(dfa.walk(state, suffix)))?)
        };
        let (leaf, other) = tree.sift(Tree::ROOT, accepts)?;
        let suffix = separator(dfa, state, other as StateId, budget)?.unwrap_or_default();
        let accepts_new = accepts(&suffix)?;
        tree.split(leaf, suffix, accepts_new);
    }
    Ok(Listing {
        list,
        suffixes: tree.suffixes(),
        longest,
        extent: Extent::Exact,
    })
}

/// The shortest word that separates each pair of the first `count` states of a minimal DFA.
pub(crate) fn separators(
    dfa: &Dfa,
    count: usize,
    budget: &Budget,
) -> Limited<Vec<([usize; 2], Word)>> {
    let word = |[p, q]: [usize; 2]| {
        Ok((
            [p, q],
            separator(dfa, p as StateId, q as StateId, budget)?.unwrap_or_default(),
        ))
    };
    (0..count).array_combinations().map(word).collect()
}

#[derive(Debug, Default)]
pub(crate) struct Description {
    /// The words of the class.
    pub regex: Option<String>,
    /// What may follow them: u⁻¹L.
    pub quotient: Option<String>,
    /// The input DFA's states in this class, each with the words that reach it.
    pub states: Vec<(StateId, Option<String>)>,
}

/// Describes the first `count` classes. `minimal` is the canonical complete DFA, and `input` the DFA that the user gave.
pub(crate) fn describe(
    minimal: &Automaton,
    input: Option<&Dfa>,
    count: usize,
    budget: &Budget,
) -> Vec<Description> {
    let Some(dfa) = minimal.nfa.as_dfa() else {
        return Vec::new();
    };
    let budget = budget.share(100_000_000);
    let regex = |dfa: &Dfa, language: &dyn Fn(&Dfa) -> Dfa| {
        (dfa.len() <= MOST_DESCRIBED)
            .then(|| to_regex(&language(dfa), &minimal.alphabet, LONGEST_SHOWN, &budget))
            .flatten()
    };
    let reaching =
        |dfa: &Dfa, state: StateId| regex(dfa, &|dfa| dfa.accepting_where(|other| other == state));
    let describe = |class| Description {
        regex: reaching(&dfa, class),
        quotient: regex(&dfa, &|dfa| dfa.at(class)),
        states: Vec::new(),
    };
    let mut descriptions = (0..count as StateId).map(describe).collect_vec();
    if let Some(input) = input {
        let mut class_of = vec![DEAD; input.len()];
        class_of[input.start() as usize] = dfa.start();
        for state in input.breadth_first().0 {
            input.moves(state).iter().for_each(|step| {
                class_of[step.target as usize] = dfa.step(class_of[state as usize], step.symbol)
            });
        }
        for (state, class) in input.states().zip(class_of) {
            descriptions
                .get_mut(class as usize)
                .into_iter()
                .for_each(|class| class.states.push((state, reaching(input, state))));
        }
    }
    descriptions
}
