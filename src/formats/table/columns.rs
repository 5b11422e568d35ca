//! From a grid to a table: what each column is for, and the marks, name and targets of each row.

use super::Grid;
use super::cell::{Cell, between};
use super::header::{check_header, is_title, label, name_column, repeats_header, supply_corner};
use super::marks::{self, Marks};
use crate::base::text::quoted;
use crate::base::{Diagnostic, Error, Notes, Result, Span};

pub(super) struct Table {
    /// The label of each column of targets.
    pub labels: Vec<Cell>,
    pub rows: Vec<Row>,
}

pub(super) struct Row {
    pub name: Cell,
    pub marks: Marks,
    /// The cells that are not blank.
    pub targets: Vec<Target>,
}

pub(super) struct Target {
    /// An index of `labels`.
    pub column: usize,
    pub cell: Cell,
}

#[derive(Clone, Copy)]
enum Column {
    /// It has no label, so it may hold marks and nothing else.
    Marks,
    Names,
    /// It says yes or no to a mark, under a word such as `Accepting`.
    Flag(Marks),
    Targets(usize),
}

impl Table {
    /// Faults in single rows are noted. It fails if there is no table at all.
    pub fn of(grid: Grid, notes: &mut Notes) -> Result<Self> {
        let mut lines = grid.rows;
        lines.retain(|cells| !cells.iter().all(Cell::is_blank));
        let titles = lines
            .windows(2)
            .take_while(|pair| is_title(&pair[0], &pair[1]))
            .count();
        let body = lines.split_off(lines.len().min(titles + 1));
        let Some(mut header) = lines.pop().filter(|_| !body.is_empty()) else {
            return Err(no_table(0..0));
        };
        let names_at = name_column(&header, &body);
        supply_corner(&mut header, &body, names_at);
        check_header(&header, names_at, notes);

        let mut labels = Vec::new();
        let mut columns = Vec::new();
        for (at, cell) in header.iter().enumerate() {
            columns.push(match Marks::of_word(&cell.text) {
                _ if at == names_at => Column::Names,
                Some(marks) => Column::Flag(marks),
                None if at < names_at || cell.is_blank() => Column::Marks,
                None => {
                    cell.check(notes);
                    labels.push(label(cell));
                    Column::Targets(labels.len() - 1)
                }
            });
        }
        if labels.is_empty() {
            return Err(no_table(span_of(&header)));
        }
        let last_filled = header.iter().rposition(|cell| !cell.is_blank());
        let width = last_filled.unwrap_or(0) + 1;
        let has_closing_bar = header.len() > width;
        let mut rows = Vec::new();
        for cells in body {
            // A last blank cell may be only what follows the closing bar.
            let is_closed = has_closing_bar && cells.last().is_some_and(Cell::is_blank);
            let length = cells.len() - usize::from(is_closed);
            let has_targets = cells.iter().skip(names_at + 1).any(|cell| !cell.is_blank());
            if grid.is_ruled && has_targets && length < width {
                let message = "this row is short, so its last cells are taken to be empty";
                let help = "write - in each empty cell";
                notes.warn(Diagnostic::at(span_of(&cells), message).help(help));
            }
            if repeats_header(&cells, &header, names_at) {
                let error = Error::at(span_of(&cells), "a second table begins here");
                notes.error(error.help("keep one table in a file"));
                break;
            }
            rows.push(row(cells, &columns, notes));
        }
        Ok(Self { labels, rows })
    }
}

pub(super) fn no_table(span: Span) -> Error {
    Error::at(span, "there is no transition table here")
        .help("write the symbols on one line, and under them a row for each state")
}

fn span_of(cells: &[Cell]) -> Span {
    let mut filled = cells.iter().filter(|cell| !cell.is_blank());
    let Some(first) = filled.next() else {
        return Span::default();
    };
    let last = filled.next_back().unwrap_or(first);
    first.span.start..last.span.end
}

fn row(cells: Vec<Cell>, columns: &[Column], notes: &mut Notes) -> Row {
    let mut row = Row {
        name: Cell {
            span: span_of(&cells),
            ..Cell::default()
        },
        marks: Marks::default(),
        targets: Vec::new(),
    };
    for (at, cell) in cells.into_iter().enumerate() {
        if cell.is_blank() {
            continue;
        }
        cell.check(notes);
        let marked = marks::split(&cell.text);
        match columns.get(at).copied().unwrap_or(Column::Marks) {
            Column::Targets(column) => row.targets.push(Target { column, cell }),
            Column::Names => {
                if cell.text.len() > 1 && between(&cell.text, '*').is_some() {
                    let message = "these stars may mean italics, or an accepting state";
                    let help = "the state is taken to accept; write one star, or none";
                    notes.warn(Diagnostic::at(cell.span.clone(), message).help(help));
                }
                row.marks.add(marked.marks);
                row.name.text = marked.name.to_owned();
                row.name.span = cell.span;
            }
            Column::Marks if marked.name.is_empty() => row.marks.add(marked.marks),
            Column::Marks => {
                let message = format!("{} is under no symbol", quoted(&cell.text));
                let help = "give each column a symbol or ε, and write several states as {p,q}";
                notes.error(Error::at(cell.span, message).help(help));
            }
            Column::Flag(marks) => {
                if notes.keep(says_yes(&cell)) == Some(true) {
                    row.marks.add(marks);
                }
            }
        }
    }
    row
}

fn says_yes(cell: &Cell) -> Result<bool> {
    match cell.text.to_lowercase().as_str() {
        "yes" | "y" | "true" | "1" | "x" | "✓" | "✔" | "✅" | "*" | "→" | "->" => Ok(true),
        "no" | "n" | "false" | "0" | "-" | "✗" | "❌" => Ok(false),
        _ => {
            let error = Error::at(cell.span.clone(), "this is neither yes nor no");
            Err(error.help("write one of them"))
        }
    }
}
