//! Listing a thin regular language as a few *rows*: letters and their powers, such as a(ba)ⁿ.

use super::draft::Draft;
use super::substitute::Substitution;
use crate::automata::{Dfa, StateId, Symbol, Word};
use crate::base::{Budget, Limited};
use crate::minimize::Minimal;
use crate::notation::setbuilder::{Num, Pattern, Var};

/// The most rows of one language.
const MOST_ROWS: usize = 512;
/// A word's values are listed only from an automaton with at most this many states.
const MOST_STATES: usize = 64;
/// The most powers in one row.
const MOST_POWERS: usize = 3;
const STEPS_PER_MOVE: usize = 100;

/// Letters, and words that are repeated any number of times.
#[derive(Clone, Default)]
pub(super) struct Row(Vec<Block>);

#[derive(Clone)]
enum Block {
    Letter(Symbol),
    Starred(Word),
}

impl Row {
    pub fn powers(&self) -> usize {
        let is_starred = |block: &&Block| matches!(block, Block::Starred(_));
        self.0.iter().filter(is_starred).count()
    }

    /// `draft` with this row for `var`, and a new variable for each exponent.
    pub fn put_into(&self, mut draft: Draft, var: Var) -> Option<Draft> {
        let mut value = Pattern::default();
        for block in &self.0 {
            value = value.then(match block {
                Block::Letter(letter) => Pattern::letters(&[*letter]),
                Block::Starred(word) => Pattern::letters(word).power(Num::Var(draft.new_number()?)),
            });
        }
        Some(draft.substituted(&Substitution::word(var, &value)))
    }
}

/// A path through a DFA that is still to be followed further.
struct Path {
    row: Row,
    state: StateId,
    /// The states that it has left.
    passed: Vec<StateId>,
    /// The states of the last cycle that it has starred.
    cycle: Vec<StateId>,
}

/// Rows that together spell just the words of `dfa`, if a few do.
///
/// Where no state is on two cycles, a word follows a path that repeats no state, and goes round each
/// cycle some number of times at the state where the path first meets it.
pub(super) fn rows_of(dfa: &Minimal, budget: &Budget) -> Limited<Option<Vec<Row>>> {
    if dfa.is_empty() || dfa.len() > MOST_STATES {
        return Ok(None);
    }
    let Some(onward) = moves_along_cycles(dfa, budget)? else {
        return Ok(None);
    };
    let mut rows = Vec::new();
    let mut pending = vec![Path {
        row: Row::default(),
        state: dfa.start(),
        passed: Vec::new(),
        cycle: Vec::new(),
    }];
    while let Some(mut path) = pending.pop() {
        budget.spend(STEPS_PER_MOVE * (1 + dfa.moves(path.state).len()))?;
        if onward[path.state as usize].is_some() && !path.cycle.contains(&path.state) {
            path.star_cycle(dfa, &onward);
        }
        if dfa.is_accepting(path.state) {
            rows.push(path.row.clone());
        }
        if rows.len() > MOST_ROWS || path.row.powers() > MOST_POWERS {
            return Ok(None);
        }
        path.passed.push(path.state);
        for step in dfa.moves(path.state) {
            if !path.passed.contains(&step.target) {
                let mut row = path.row.clone();
                row.0.push(Block::Letter(step.symbol));
                pending.push(Path {
                    row,
                    state: step.target,
                    passed: path.passed.clone(),
                    cycle: path.cycle.clone(),
                });
            }
        }
    }
    Ok(Some(rows))
}

impl Path {
    /// Adds the cycle through its state to the row.
    fn star_cycle(&mut self, dfa: &Dfa, onward: &[Option<Symbol>]) {
        self.cycle.clear();
        let mut word = Word::new();
        let mut state = self.state;
        while !self.cycle.contains(&state)
            && let Some(symbol) = onward[state as usize]
        {
            self.cycle.push(state);
            word.push(symbol);
            state = dfa.step(state, symbol);
        }
        self.row.0.push(Block::Starred(word));
    }
}

/// For each state, the one symbol after which it can be reached again, if it is on a cycle. `None`
/// if some state has two.
fn moves_along_cycles(dfa: &Dfa, budget: &Budget) -> Limited<Option<Vec<Option<Symbol>>>> {
    budget.spend_product([10, dfa.len(), dfa.len() + dfa.move_count()])?;
    let reached_from = |state| dfa.starting_at(vec![state]).reachable();
    let reached: Vec<Vec<bool>> = dfa.states().map(reached_from).collect();
    let mut onward = vec![None; dfa.len()];
    for (state, step) in dfa.transitions() {
        if reached[step.target as usize][state as usize]
            && onward[state as usize].replace(step.symbol).is_some()
        {
            return Ok(None);
        }
    }
    Ok(Some(onward))
}
