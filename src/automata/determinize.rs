//! The subset construction (Rabin and Scott), over the reachable sets only.
//!
//! The empty set is the implicit dead state, unless it is the start. Sets are numbered breadth-first in symbol order.

use hashbrown::HashMap;

use super::{Dfa, EPSILON, Interner, Nfa, Rows, StateId, Stepper, Symbol};
use crate::base::{Budget, Limited};

/// A DFA of the language of `nfa`. It costs nothing if `nfa` is one already.
pub(crate) fn determinize(nfa: &Nfa, budget: &Budget) -> Limited<Dfa> {
    match nfa.as_dfa() {
        Some(dfa) => Ok(dfa),
        None if nfa.len() <= 64 && nfa.symbols() <= 16 => by_bitsets(nfa, budget),
        None => Ok(subset_construction(nfa, budget)?.0),
    }
}

/// The DFA, and the set of NFA states that each of its states stands for.
pub(crate) fn subset_construction(nfa: &Nfa, budget: &Budget) -> Limited<(Dfa, Interner)> {
    let (mut stepper, mut sets, mut rows) = (
        Stepper::new(nfa),
        Interner::default(),
        Rows::with_capacity(0, 0),
    );
    let (mut next, mut symbols) = (stepper.start(), Vec::new());
    sets.intern(&next);
    while rows.len() < sets.len() {
        let set = sets.get(rows.len() as StateId);
        let accepting = nfa.any_accepting(set);
        stepper.spread(set).clone_into(&mut symbols);
        for &symbol in &symbols {
            stepper.successor(symbol, &mut next);
            rows.push(symbol, sets.intern(&next).0);
            budget.spend(16 + stepper.take_work())?;
            budget.hold(sets.len(), sets.cells() + rows.cells())?;
        }
        rows.end_row(accepting);
    }
    Ok((rows.into_dfa(nfa.symbols()), sets))
}

/// The same construction for at most 64 states, where a set is one machine word.
fn by_bitsets(nfa: &Nfa, budget: &Budget) -> Limited<Dfa> {
    let (symbols, mut stepper) = (nfa.symbols(), Stepper::new(nfa));
    let mask = |set: &[StateId]| set.iter().fold(0u64, |mask, &state| mask | 1 << state);
    let closures: Vec<u64> = nfa
        .states()
        .map(|state| {
            let mut set = vec![state];
            stepper.close(&mut set);
            mask(&set)
        })
        .collect();
    // `images[a][g][bits]`: where symbol a leads from the states that `bits` picks among the g-th four.
    let mut images = vec![vec![[0u64; 16]; nfa.len().div_ceil(4)]; symbols];
    for (source, step) in nfa.transitions().filter(|(_, step)| step.symbol != EPSILON) {
        let group = &mut images[step.symbol as usize][source as usize / 4];
        let picking = (0..16).filter(|bits| bits >> (source % 4) & 1 == 1);
        picking.for_each(|bits| group[bits] |= closures[step.target as usize]);
    }
    let accepting = mask(&nfa.accepting_states().collect::<Vec<_>>());

    let mut sets = vec![mask(&stepper.start())];
    let (mut ids, mut rows) = (
        SetIds::Hashed(HashMap::from([(sets[0], 0)])),
        Rows::with_capacity(0, 0),
    );
    while let Some(&set) = sets.get(rows.len()) {
        for (groups, symbol) in images.iter().zip(0 as Symbol..) {
            let next = groups.iter().enumerate().fold(0, |next, (g, image)| {
                next | image[(set >> (4 * g)) as usize & 15]
            });
            if next != 0 {
                let id = ids.get_or_insert(next, sets.len() as StateId);
                if id as usize == sets.len() {
                    sets.push(next);
                }
                rows.push(symbol, id);
            }
        }
        rows.end_row(set & accepting != 0);
        ids.index_directly_if_dense(nfa.len());
        budget.spend(16 * symbols)?;
        budget.hold(sets.len(), rows.cells() + 8 * sets.len())?;
    }
    Ok(rows.into_dfa(symbols))
}

/// The number of each set seen so far.
enum SetIds {
    Hashed(HashMap<u64, StateId>),
    /// One more than the number, at the set's own bits; 0 for a set not seen.
    Direct(Vec<StateId>),
}

impl SetIds {
    #[inline]
    fn get_or_insert(&mut self, set: u64, fresh: StateId) -> StateId {
        match self {
            Self::Hashed(ids) => *ids.entry(set).or_insert(fresh),
            Self::Direct(ids) => {
                let slot = &mut ids[set as usize];
                if *slot == 0 {
                    *slot = fresh + 1;
                }
                *slot - 1
            }
        }
    }

    /// Once a fair share of all 2ⁿ sets has appeared, a plain array is quicker than hashing.
    #[inline]
    fn index_directly_if_dense(&mut self, states: usize) {
        if let Self::Hashed(ids) = self
            && states <= 24
            && ids.len() >= (1 << states) / 64
        {
            let mut direct = vec![0; 1 << states];
            ids.iter()
                .for_each(|(&set, &id)| direct[set as usize] = id + 1);
            *self = Self::Direct(direct);
        }
    }
}
