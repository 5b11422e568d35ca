//! What each row and column of a grid is for: titles and the header; marks, names and targets.

use super::Grid;
use super::cell::{Cell, between};
use super::marks::{self, Marks};
use crate::base::text::{quoted, spells_empty_word};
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
        let width = header
            .iter()
            .rposition(|cell| !cell.is_blank())
            .unwrap_or(0)
            + 1;
        let has_closing_bar = header.len() > width;
        let mut rows = Vec::new();
        for cells in body {
            // A last blank cell may be only what follows the closing bar.
            let is_closed = has_closing_bar && cells.last().is_some_and(Cell::is_blank);
            let length = cells.len() - usize::from(is_closed);
            let has_targets = cells.iter().skip(names_at + 1).any(|cell| !cell.is_blank());
            if grid.is_ruled && has_targets && length < width {
                let message = "this row is short, so its last cells are taken to be empty";
                notes.warn(
                    Diagnostic::at(span_of(&cells), message).help("write - in each empty cell"),
                );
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

/// Whether `text` is what people write above the names of the states.
pub(super) fn is_corner_word(text: &str) -> bool {
    let text = text.to_lowercase();
    let is_delta = text.starts_with('δ') && !text.contains('(');
    is_delta
        || matches!(
            text.as_str(),
            "delta" | "state" | "states" | "present state" | "current state"
        )
}

fn span_of(cells: &[Cell]) -> Span {
    let mut filled = cells.iter().filter(|cell| !cell.is_blank());
    let first = filled
        .next()
        .map(|cell| cell.span.clone())
        .unwrap_or_default();
    first.start..filled.next_back().map_or(first.end, |last| last.span.end)
}

/// Whether `cells` is a title, or the upper line of a header such as `State | Input`.
fn is_title(cells: &[Cell], next: &[Cell]) -> bool {
    let filled = |cells: &[Cell]| cells.iter().filter(|cell| !cell.is_blank()).count();
    let Some(next_first) = next.iter().find(|cell| !cell.is_blank()) else {
        return false;
    };
    if marks::split(&next_first.text).marks.any() {
        return false;
    }
    let is_words = |cell: &Cell| {
        let text = label(cell).text;
        let is_long = text.chars().filter(|c| c.is_alphabetic()).count() > 2;
        (is_long && !spells_empty_word(&text)) || text == "Σ"
    };
    let has_no_symbol = cells
        .iter()
        .skip(1)
        .all(|cell| cell.is_blank() || is_words(cell) || is_corner_word(&cell.text));
    let is_lone_title = filled(cells) == 1 && !cells[0].is_blank();
    let has_blank_corner = next.iter().take(2).any(Cell::is_blank) && is_symbols(next);
    let is_above_header = is_corner_word(&next_first.text) || has_blank_corner;
    is_lone_title || (has_no_symbol && (is_above_header || is_sentence(cells)))
}

/// Whether no cell has more than one character, or a spelling of ε.
fn is_symbols(cells: &[Cell]) -> bool {
    let is_symbol = |cell: &Cell| cell.text.chars().count() <= 1 || spells_empty_word(&cell.text);
    cells.iter().all(is_symbol)
}

/// Whether `cells` is a sentence that happens to have the separator in it.
fn is_sentence(cells: &[Cell]) -> bool {
    let has_spaces = |cell: &Cell| label(cell).text.contains(' ');
    cells.iter().skip(1).any(has_spaces)
}

/// The first column that has more than marks, and whose header is no word for a mark.
fn name_column(header: &[Cell], body: &[Vec<Cell>]) -> usize {
    let is_flag = |at: usize| {
        header
            .get(at)
            .is_some_and(|cell| Marks::of_word(&cell.text).is_some())
    };
    let first_name = |cells: &Vec<Cell>| {
        let mut places = cells.iter().enumerate();
        places.position(|(at, cell)| !marks::is_nameless(&cell.text) && !is_flag(at))
    };
    body.iter().filter_map(first_name).min().unwrap_or(0)
}

/// Makes room above the names in a header that has only the symbols, as in `0,1`.
fn supply_corner(header: &mut Vec<Cell>, body: &[Vec<Cell>], names_at: usize) {
    let first = &header[0].text;
    let is_symbol =
        first.chars().count() == 1 && !is_corner_word(first) && !"Qq".contains(first.as_str());
    let lacks_corner = body
        .iter()
        .all(|cells| cells.len() == header.len() + names_at + 1);
    if is_symbol && lacks_corner {
        header.splice(0..0, vec![Cell::default(); names_at + 1]);
    }
}

fn repeats_header(cells: &[Cell], header: &[Cell], names_at: usize) -> bool {
    let has_corner = cells
        .get(names_at)
        .is_some_and(|name| name.is_blank() || is_corner_word(&name.text));
    let mut pairs = cells.iter().zip(header).skip(names_at + 1);
    has_corner && cells.len() == header.len() && pairs.all(|(cell, label)| cell.text == label.text)
}

fn check_header(header: &[Cell], names_at: usize, notes: &mut Notes) {
    for (at, cell) in header.iter().enumerate() {
        let marked = marks::split(&cell.text);
        let is_state = marked.marks.any() && !marked.name.is_empty();
        if is_state && (at > names_at || marked.marks.is_start) {
            let error = Error::at(
                cell.span.clone(),
                "the first line of the table has a marked state",
            );
            notes.error(error.help("put the symbols on the first line, and each state in a row"));
        }
        if at > names_at && matches!(cell.text.to_lowercase().as_str(), "output" | "out") {
            let error = Error::at(
                cell.span.clone(),
                "a table with outputs is a Moore or a Mealy machine",
            );
            notes.error(error.help("remove the column, and mark each accepting state with *"));
        }
    }
}

/// The symbols of a column that may be headed `δ(q, a)`, `Input a`, `x = a` or `'a'`.
fn label(cell: &Cell) -> Cell {
    const LEADS: [&str; 7] = [
        "next state ",
        "for ",
        "on ",
        "input ",
        "input=",
        "symbol ",
        "= ",
    ];
    let mut text = cell.text.as_str();
    let call = text
        .strip_prefix("δ(")
        .and_then(|rest| rest.strip_suffix(')'));
    if let Some((_, symbol)) = call.and_then(|arguments| arguments.split_once(',')) {
        text = symbol.trim();
    }
    for lead in LEADS {
        if text
            .get(..lead.len())
            .is_some_and(|start| start.eq_ignore_ascii_case(lead))
        {
            text = text[lead.len()..].trim_start();
        }
    }
    if let Some((variable, symbol)) = text.split_once('=')
        && variable
            .trim()
            .parse::<char>()
            .is_ok_and(char::is_alphabetic)
        && !symbol.trim().is_empty()
    {
        text = symbol.trim();
    }
    let unquoted = between(text, '\'').filter(|inside| !inside.is_empty());
    Cell {
        text: unquoted.unwrap_or(text).to_owned(),
        ..cell.clone()
    }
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
    for (at, cell) in cells
        .into_iter()
        .enumerate()
        .filter(|(_, cell)| !cell.is_blank())
    {
        cell.check(notes);
        let marked = marks::split(&cell.text);
        match columns.get(at).copied().unwrap_or(Column::Marks) {
            Column::Targets(column) => row.targets.push(Target { column, cell }),
            Column::Names => {
                if cell.text.len() > 1 && between(&cell.text, '*').is_some() {
                    let message = "these stars may mean italics, or an accepting state";
                    notes.warn(
                        Diagnostic::at(cell.span.clone(), message)
                            .help("the state is taken to accept; write one star, or none"),
                    );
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
            Err(Error::at(cell.span.clone(), "this is neither yes nor no")
                .help("write one of them"))
        }
    }
}
