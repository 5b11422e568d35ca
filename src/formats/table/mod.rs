//! Transition tables: a header of symbols, and under it a row for each state.
//!
//! The text is first cut into a [`Grid`] of cells: `latex` does that for a `tabular`, `separated`
//! for Markdown and CSV, and `aligned` for columns that only spaces set apart. From there on all
//! tables are alike: `header` and `columns` say what each column is for, and `automaton` reads the
//! cells. `statements` reads the lines beside a table that name its start and its accepting states,
//! and `remarks` warns of other prose.

mod aligned;
mod automaton;
mod cell;
mod columns;
mod header;
mod latex;
mod marks;
mod names;
mod remarks;
mod separated;
mod statements;

use itertools::Itertools;

use super::Options;
use crate::base::{Diagnostic, Notes, Result, Span};
use crate::operand::Body;
use cell::Cell;
use columns::Table;
pub(super) use latex::is_environment;
use names::RowNames;
pub(super) use remarks::warn_of_remarks;

/// How much of a file is searched for a first sign of a table.
const HEAD_BYTES: usize = 1 << 16;

/// The rows of a table, with any titles that are cut into cells too. Rows may differ in length.
struct Grid {
    rows: Vec<Vec<Cell>>,
    /// Whether something other than white space is between the cells.
    is_ruled: bool,
}

pub(super) fn read(text: &str, options: &Options, notes: &mut Notes) -> Result<Body> {
    let statements = statements::find(text);
    let rest = statements::without(text, &statements);
    let mut table = Table::of(grid(&rest, notes)?, notes)?;
    statements::apply(&statements, &mut table, notes);
    remarks::warn_of_preamble(&rest, &table, notes);
    automaton::read(&table, options, notes)
}

/// The lines of `text` that name a start or accepting states.
pub(super) fn stating_lines(text: &str) -> Vec<Span> {
    let statements = statements::find(text).into_iter();
    statements.map(|statement| statement.span).dedup().collect()
}

pub(super) fn is_shown_by(text: &str) -> bool {
    has_rows_of_names(text) || (text.len() <= HEAD_BYTES && has_statement_and_rows(text))
}

/// Whether a line names the start, and the rest is a table all of whose cells name rows.
fn has_statement_and_rows(text: &str) -> bool {
    let statements = statements::find(text);
    if !statements.iter().any(|statement| statement.marks.is_start) {
        return false;
    }
    let Some(table) = table_in(&statements::without(text, &statements)) else {
        return false;
    };
    let Tally { filled, naming } = Tally::of(&table);
    filled > 0 && naming == filled
}

/// Whether `text` has rows, most of whose cells name rows.
fn has_rows_of_names(text: &str) -> bool {
    // This spares large files of numbers the work below.
    let head = &text[..text.floor_char_boundary(HEAD_BYTES)];
    if !head.contains(|c: char| marks::is_part_of_mark(c) || "|│,;&".contains(c)) {
        return false;
    }
    if head.len() < text.len() && !has_marked_row(head) {
        return false;
    }
    let mut unheard = Notes::default();
    let Ok(grid) = grid(text, &mut unheard) else {
        return false;
    };
    let is_ruled = grid.is_ruled;
    let Ok(table) = Table::of(grid, &mut unheard) else {
        return false;
    };
    let Tally { filled, naming } = Tally::of(&table);
    if table.rows.iter().any(|row| row.marks.is_start) {
        return 2 * naming >= filled;
    }
    let has_mark = table.rows.iter().any(|row| row.marks.is_accepting);
    2 * naming > filled && (has_mark || (is_ruled && table.rows.len() > 1))
}

/// A count of a table's cells of targets.
struct Tally {
    /// Those that say more than that there is no move.
    filled: usize,
    /// Those of them that name a row.
    naming: usize,
}

impl Tally {
    fn of(table: &Table) -> Self {
        let names = RowNames::of(&table.rows, &mut Notes::default());
        let mut filled = 0;
        let mut naming = 0;
        for target in table.rows.iter().flat_map(|row| &row.targets) {
            let text = &target.cell.text;
            if !names::is_nothing(text) {
                filled += 1;
                naming += usize::from(names.has_any(text));
            }
        }
        Self { filled, naming }
    }
}

fn has_marked_row(text: &str) -> bool {
    let has_mark = |table: Table| table.rows.iter().any(|row| row.marks.any());
    // A `tabular` that is cut short is no table yet.
    text.contains("\\begin{") || table_in(text).is_some_and(has_mark)
}

/// The table in `text`, for a look at it. Its faults are not reported.
fn table_in(text: &str) -> Option<Table> {
    let mut unheard = Notes::default();
    let grid = grid(text, &mut unheard).ok()?;
    Table::of(grid, &mut unheard).ok()
}

fn grid(text: &str, notes: &mut Notes) -> Result<Grid> {
    if let Some(grid) = latex::grid(text, notes) {
        return grid;
    }
    let lines = cell::lines(text);
    match separated::grid(&lines, notes) {
        Some(grid) => Ok(grid),
        None => aligned::grid(&lines, notes),
    }
}

fn warn_of_ignored(span: Span, notes: &mut Notes) {
    let warning = Diagnostic::at(span, "this line is not read as a part of the table");
    notes.warn(warning.help("if it is a row, write it as the others are written"));
}
