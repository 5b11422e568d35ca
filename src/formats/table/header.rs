//! The header of a table: telling it from the titles above it, and reading its labels. Its *corner*
//! is the cell above the names of the states.

use super::cell::{Cell, between};
use super::marks::{self, Marks};
use crate::base::text::spells_empty_word;
use crate::base::{Error, Notes};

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

/// Whether `cells` is a title, or the upper line of a header such as `State | Input`.
pub(super) fn is_title(cells: &[Cell], next: &[Cell]) -> bool {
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
pub(super) fn name_column(header: &[Cell], body: &[Vec<Cell>]) -> usize {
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
pub(super) fn supply_corner(header: &mut Vec<Cell>, body: &[Vec<Cell>], names_at: usize) {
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

/// Whether the row `cells` is the header again, as where a second table follows.
pub(super) fn repeats_header(cells: &[Cell], header: &[Cell], names_at: usize) -> bool {
    let has_corner = cells
        .get(names_at)
        .is_some_and(|name| name.is_blank() || is_corner_word(&name.text));
    let mut pairs = cells.iter().zip(header).skip(names_at + 1);
    has_corner && cells.len() == header.len() && pairs.all(|(cell, label)| cell.text == label.text)
}

/// Refuses a header that shows a table turned on its side, or one with outputs.
pub(super) fn check_header(header: &[Cell], names_at: usize, notes: &mut Notes) {
    for (at, cell) in header.iter().enumerate() {
        let marked = marks::split(&cell.text);
        let is_state = marked.marks.any() && !marked.name.is_empty();
        if is_state && (at > names_at || marked.marks.is_start) {
            let message = "the first line of the table has a marked state";
            let error = Error::at(cell.span.clone(), message);
            notes.error(error.help("put the symbols on the first line, and each state in a row"));
        }
        if at > names_at && matches!(cell.text.to_lowercase().as_str(), "output" | "out") {
            let message = "a table with outputs is a Moore or a Mealy machine";
            let error = Error::at(cell.span.clone(), message);
            notes.error(error.help("remove the column, and mark each accepting state with *"));
        }
    }
}

/// The symbols of a column that may be headed `δ(q, a)`, `Input a`, `x = a` or `'a'`.
pub(super) fn label(cell: &Cell) -> Cell {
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
        if let Some((start, rest)) = text.split_at_checked(lead.len())
            && start.eq_ignore_ascii_case(lead)
        {
            text = rest.trim_start();
        }
    }
    let is_one_letter = |name: &str| name.parse::<char>().is_ok_and(char::is_alphabetic);
    if let Some((variable, symbol)) = text.split_once('=')
        && is_one_letter(variable.trim())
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
