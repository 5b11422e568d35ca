//! The automaton that a table describes.

use hashbrown::HashSet;

use super::cell::Cell;
use super::columns::Table;
use super::names::{self, RowNames};
use crate::automata::{StateId, Symbol};
use crate::base::text::quoted;
use crate::base::{Diagnostic, Error, Notes, Result};
use crate::formats::Options;
use crate::formats::label::Labels;
use crate::formats::sketch::Sketch;
use crate::operand::Body;

const ADD_ITS_ROW: &str = "check its spelling, or add its row";

pub(super) fn read(table: &Table, options: &Options, notes: &mut Notes) -> Result<Body> {
    let mut sketch = Sketch::new(options.stated());
    let names = RowNames::of(&table.rows, notes);
    let symbols = read_labels(table, options, &mut sketch, notes);
    check_columns(table, &names, &sketch, notes);
    notes.check()?;
    // A state's number is that of its row.
    for row in &table.rows {
        sketch.add_state(&row.name.text, &row.name.text);
    }
    mark_states(table, &mut sketch, notes)?;

    let budget = options.limits.budget();
    for (row, source) in table.rows.iter().zip(0..) {
        for target in &row.targets {
            let states = states_of(&target.cell, &names, &mut sketch, notes);
            for state in notes.keep(states).unwrap_or_default() {
                for &symbol in &symbols[target.column] {
                    sketch.builder.add_move(source, symbol, state);
                }
                budget.hold(sketch.builder.len(), sketch.builder.cells())?;
            }
        }
    }
    Ok(sketch.finish())
}

/// The symbols of each column.
fn read_labels(
    table: &Table,
    options: &Options,
    sketch: &mut Sketch,
    notes: &mut Notes,
) -> Vec<Vec<Symbol>> {
    let mut labels = Labels::new(options);
    let mut seen = HashSet::new();
    let mut columns = Vec::new();
    for label in &table.labels {
        let symbols = labels.read(&label.text, &label.span, sketch);
        let symbols = notes.keep(symbols).unwrap_or_default();
        if symbols.iter().any(|symbol| seen.contains(symbol)) {
            let message = format!("{} has a column already", quoted(&label.text));
            let help = "the first line lists each symbol once; write several states as {p,q}";
            notes.error(Error::at(label.span.clone(), message).help(help));
            break;
        }
        seen.extend(symbols.iter().copied());
        columns.push(symbols);
    }
    labels.finish(notes);
    columns
}

/// Refuses a column that is headed by a word and holds no states, such as one of remarks.
fn check_columns(table: &Table, names: &RowNames, sketch: &Sketch, notes: &mut Notes) {
    let mut has_state = vec![false; table.labels.len()];
    let mut has_other = vec![false; table.labels.len()];
    for target in table.rows.iter().flat_map(|row| &row.targets) {
        let text = &target.cell.text;
        if names.has_any(text) {
            has_state[target.column] = true;
        } else if !names::is_nothing(text) {
            has_other[target.column] = true;
        }
    }
    for (column, label) in table.labels.iter().enumerate() {
        let word = label.text.to_lowercase();
        let is_word = word.chars().count() > 1 && word.chars().all(char::is_alphabetic);
        let holds_no_states = has_other[column] && !has_state[column];
        let lists_symbols = matches!(word.as_str(), "input" | "symbol");
        if is_word && !sketch.is_stated(&label.text) && (holds_no_states || lists_symbols) {
            let message = format!("the column {} does not hold states", quoted(&label.text));
            let help =
                "a table has a row for each state, and a column for each symbol and no other";
            notes.error(Error::at(label.span.clone(), message).help(help));
        }
    }
}

fn mark_states(table: &Table, sketch: &mut Sketch, notes: &mut Notes) -> Result<()> {
    let mut starts = Vec::new();
    let mut has_accepting = false;
    for (row, state) in table.rows.iter().zip(0..) {
        if row.marks.is_start {
            sketch.builder.start(state);
            starts.push(row);
        }
        if row.marks.is_accepting {
            sketch.builder.accept(state);
            has_accepting = true;
        }
    }
    let first = &table.rows[0].name;
    let help = "write → or -> before the start state, and * before each accepting state";
    match starts[..] {
        [] if !has_accepting => {
            let message = "this table marks neither its start nor its accepting states";
            return Err(Error::at(first.span.clone(), message).help(help));
        }
        [] => {
            sketch.builder.start(0);
            let message = format!(
                "no start is marked, so it is taken to be {}",
                quoted(&first.text)
            );
            notes.warn(Diagnostic::at(first.span.clone(), message).help(help));
        }
        [_] => {}
        [_, second, ..] => {
            let message = "several states have an arrow, so the automaton may start in any of them";
            notes.warn(Diagnostic::at(second.name.span.clone(), message).help(help));
        }
    }
    if !has_accepting {
        let message = "no state is marked as accepting, so the language is empty";
        notes.warn(Diagnostic::at(first.span.clone(), message).help(help));
    }
    Ok(())
}

fn states_of(
    cell: &Cell,
    names: &RowNames,
    sketch: &mut Sketch,
    notes: &mut Notes,
) -> Result<Vec<StateId>> {
    if let Some(row) = names.find(&cell.text) {
        return Ok(vec![row as StateId]);
    }
    if names::is_nothing(&cell.text) {
        return Ok(Vec::new());
    }
    let members = names::members(&cell.text);
    if names.has_sets && members.len() > 1 {
        // Reading it as several states would finish a subset construction for its author.
        return Err(no_row(cell, &cell.text));
    }
    let mut states = Vec::new();
    for member in members {
        match names.find(member) {
            Some(row) => states.push(row as StateId),
            None => states.push(state_without_row(member, cell, sketch, notes)?),
        }
    }
    Ok(states)
}

/// A trap state is often left without a row. But so is a slip of the hand.
fn state_without_row(
    name: &str,
    cell: &Cell,
    sketch: &mut Sketch,
    notes: &mut Notes,
) -> Result<StateId> {
    if name.contains('/') {
        let message = format!(
            "{} has an output, as in a Mealy machine",
            quoted(&cell.text)
        );
        return Err(Error::at(cell.span.clone(), message).help("write only states in the cells"));
    }
    let is_of_name = |c: char| c.is_alphanumeric() || "_'".contains(c);
    if !name.chars().all(is_of_name) {
        return Err(no_row(cell, name));
    }
    if sketch.find(name).is_none() {
        let message = format!(
            "the state {} has no row, so it is taken to be a dead end",
            quoted(name)
        );
        notes.warn(Diagnostic::at(cell.span.clone(), message).help(ADD_ITS_ROW));
    }
    Ok(sketch.state(name))
}

fn no_row(cell: &Cell, name: &str) -> Error {
    let message = format!("the state {} has no row", quoted(name));
    Error::at(cell.span.clone(), message).help(ADD_ITS_ROW)
}
