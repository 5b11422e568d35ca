//! Rows that spell all the words of a DFA, where it has so few cycles that there are any.

use crate::automata::{StateId, Word, shortlex};
use crate::base::{Budget, Limited};
use crate::minimize::Minimal;
use crate::presburger::Linear;
use crate::proof::row::Row;
use crate::proof::shapes::words_of;

const MOST_ROWS: usize = 64;

/// A path from the start that repeats no state, with each cycle that it meets as a block.
#[derive(Clone, Default)]
struct Trail {
    states: Vec<StateId>,
    row: Row,
    /// The states of the cycles that have a block.
    on_cycles: Vec<StateId>,
    variables: usize,
}

pub(super) fn rows_of(dfa: &Minimal, budget: &Budget) -> Limited<Option<Vec<Row>>> {
    let mut rows = Vec::new();
    let mut pending = vec![(dfa.start(), Trail::default())];
    while let Some((state, mut trail)) = pending.pop() {
        trail.enter(state, dfa, budget)?;
        if dfa.is_accepting(state) {
            rows.push(trail.row.clone());
        }
        if rows.len() > MOST_ROWS {
            return Ok(None);
        }
        for step in dfa.moves(state) {
            budget.spend(100 + 4 * trail.states.len())?;
            if !trail.states.contains(&step.target) {
                let mut longer = trail.clone();
                longer.row = longer.row.then(&Row::letters(&[step.symbol]));
                pending.push((step.target, longer));
            }
        }
    }
    // The rows miss words where two cycles share a state. Only this check is relied on.
    let spelled = words_of_all(&rows, dfa.symbols(), budget)?;
    Ok(dfa.minus(&spelled, budget)?.is_empty().then_some(rows))
}

pub(super) fn words_of_all(rows: &[Row], symbols: usize, budget: &Budget) -> Limited<Minimal> {
    let mut spelled = Minimal::nothing(symbols);
    for row in rows {
        spelled = spelled.or(&words_of(row, symbols, budget)?, budget)?;
    }
    Ok(spelled)
}

impl Trail {
    fn enter(&mut self, state: StateId, dfa: &Minimal, budget: &Budget) -> Limited<()> {
        self.states.push(state);
        if self.on_cycles.contains(&state) {
            return Ok(());
        }
        let Some(cycle) = shortest_cycle(dfa, state, budget)? else {
            return Ok(());
        };
        let mut reached = state;
        for &symbol in &cycle {
            reached = dfa.step(reached, symbol);
            self.on_cycles.push(reached);
        }
        let turns = Row::power(&cycle, Linear::var(self.variables));
        self.row = std::mem::take(&mut self.row).then(&turns);
        self.variables += 1;
        Ok(())
    }
}

fn shortest_cycle(dfa: &Minimal, state: StateId, budget: &Budget) -> Limited<Option<Word>> {
    let mut cycles = Vec::new();
    for step in dfa.moves(state) {
        budget.spend(100 + 8 * (dfa.len() + dfa.move_count()))?;
        let back = dfa.at(step.target).accepting_where(|other| other == state);
        if let Some(rest) = back.shortest_word() {
            cycles.push([vec![step.symbol], rest].concat());
        }
    }
    Ok(cycles.into_iter().min_by(|x, y| shortlex(x, y)))
}
