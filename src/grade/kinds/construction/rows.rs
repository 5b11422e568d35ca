//! Judging each row of a table by the state that it is named for.
//!
//! A row *counts* if the construction needs it, or if the student's own transitions lead to it. Any
//! other row earns nothing, and must still be right.

use hashbrown::HashSet;

use super::table::{Row, Table};
use super::{Construction, Mark, State, symbols};
use crate::automata::Alphabet;
use crate::base::text::{counted, quoted};
use crate::base::{Budget, Limited};

pub(super) struct Tally {
    pub right: usize,
    pub all: usize,
    /// Empty if the table is correct.
    pub reasons: Vec<String>,
}

struct Checker<'a> {
    table: &'a Table,
    construction: &'a dyn Construction,
    alphabet: &'a Alphabet,
    budget: &'a Budget,
}

pub(super) fn check(
    table: &Table,
    construction: &dyn Construction,
    needed: &[State],
    alphabet: &Alphabet,
    budget: &Budget,
) -> Limited<Tally> {
    let checker = Checker {
        table,
        construction,
        alphabet,
        budget,
    };
    let needed: HashSet<&State> = needed.iter().collect();
    let (order, reached) = breadth_first(table);
    let mix_up = checker.mix_up();

    let mut right = 0;
    let mut faults = Vec::new();
    for (rank, place) in order.into_iter().enumerate() {
        let row = &table.rows[place];
        let is_needed = needed.contains(&row.state);
        // Such a state is only mentioned. If a slip leads to it, that slip has been charged.
        let is_bare = !is_needed && row.targets.is_empty() && place != table.start;
        let mut fault = checker.fault_of_start(place);
        if fault.is_none() && !is_bare {
            fault = checker.fault_of_targets(row)?;
        }
        if fault.is_none() && mix_up.is_none() && (!is_bare || row.is_accepting) {
            fault = checker.fault_of_mark(row);
        }
        let is_followed = rank < reached && !is_bare && !construction.is_optional(&row.state);
        match fault {
            Some(fault) => faults.push(fault),
            None => right += usize::from(is_needed || is_followed),
        }
    }

    let all = needed.len().max(right + faults.len());
    let more = faults.len().saturating_sub(1);
    let mut reasons: Vec<String> = faults.into_iter().take(1).collect();
    if more > 0 {
        reasons.push(format!(
            "There is a fault in {}.",
            counted(more, "more row")
        ));
    }
    if let Some(mix_up) = mix_up {
        // It is one slip, however many marks it changes.
        reasons.push(mix_up);
        right = right.saturating_sub(1);
    }
    Ok(Tally {
        right,
        all,
        reasons,
    })
}

/// All rows, beginning with those that the start leads to, and how many those are.
fn breadth_first(table: &Table) -> (Vec<usize>, usize) {
    let mut order = vec![table.start];
    let mut seen: HashSet<usize> = HashSet::from([table.start]);
    let mut reached = 0;
    while let Some(&place) = order.get(reached) {
        let targets = table.rows[place].targets.values();
        order.extend(targets.filter(|&&target| seen.insert(target)));
        reached += 1;
    }
    order.extend((0..table.rows.len()).filter(|place| !seen.contains(place)));
    (order, reached)
}

impl Checker<'_> {
    /// The one misunderstanding behind all wrong marks, if there is one.
    fn mix_up(&self) -> Option<String> {
        let mut marks = Vec::new();
        for row in &self.table.rows {
            let is_written = row.is_accepting || !row.targets.is_empty();
            if row.is_accepting && row.state == self.construction.dead() {
                return None;
            }
            if is_written && row.state != self.construction.dead() {
                marks.push(Mark {
                    state: &row.state,
                    is_accepting: row.is_accepting,
                });
            }
        }
        let is_right = |mark: &Mark<'_>| mark.is_accepting == self.construction.accepts(mark.state);
        // Marking nothing follows no rule.
        if marks.iter().all(is_right) || !marks.iter().any(|mark| mark.is_accepting) {
            return None;
        }
        self.construction.mix_up(&marks)
    }

    fn fault_of_start(&self, place: usize) -> Option<String> {
        let row = &self.table.rows[place];
        if place != self.table.start || row.state == self.construction.start() {
            return None;
        }
        let why = self.construction.why_not_start(&row.state);
        Some(format!("It starts in {}, but {why}.", quoted(&row.name)))
    }

    fn fault_of_targets(&self, row: &Row) -> Limited<Option<String>> {
        let construction = self.construction;
        let name = quoted(&row.name);
        for symbol in symbols(self.alphabet) {
            let right = construction.step(&row.state, symbol, self.budget)?;
            let may_be_dead = construction.is_optional(&right);
            let label = quoted(self.alphabet.name(symbol));
            let target = match row.targets.get(&symbol) {
                Some(&place) => &self.table.rows[place],
                None if may_be_dead => continue,
                None => {
                    return Ok(Some(format!(
                        "The row of {name} has no transition on {label}, and it needs one."
                    )));
                }
            };
            if target.state == right || (may_be_dead && target.state == construction.dead()) {
                continue;
            }
            let why = construction.why_not_target(&target.state, &right);
            let target = quoted(&target.name);
            return Ok(Some(format!(
                "The row of {name} goes to {target} on {label}, but {why}."
            )));
        }
        Ok(None)
    }

    fn fault_of_mark(&self, row: &Row) -> Option<String> {
        if row.is_accepting == self.construction.accepts(&row.state) {
            return None;
        }
        let name = quoted(&row.name);
        let verb = if row.is_accepting { "is" } else { "is not" };
        let rule = self.construction.rule_of_marks();
        Some(format!("{name} {verb} marked as accepting, but {rule}."))
    }
}
