//! Tables whose columns only white space sets apart.
//!
//! A row with a word for each column is read in order. In a shorter row some cells are empty, and
//! each word must stand under its symbol, or it is an error.

use std::ops::Range;

use hashbrown::HashSet;
use unicode_width::UnicodeWidthChar;

use super::cell::{BARS, Cell, Line, split_outside_brackets};
use super::header::is_corner_word;
use super::marks::{self, Marks};
use super::{Grid, columns, names, warn_of_ignored};
use crate::base::text::{span_in, spells_empty_word};
use crate::base::{Error, Notes, Result};

const TAB_STOP: usize = 8;
/// A line of words no longer than this is no title.
const SHORT_WORD: usize = 3;

struct PlacedWord {
    cell: Cell,
    /// The columns of the screen that it covers.
    place: Range<usize>,
}

impl PlacedWord {
    fn is_under(&self, other: &Self) -> bool {
        self.place.start < other.place.end && other.place.start < self.place.end
    }
}

pub(super) fn grid(lines: &[Line<'_>], notes: &mut Notes) -> Result<Grid> {
    let mut worded: Vec<Vec<PlacedWord>> = lines.iter().map(words).collect();
    worded.retain(|words| !words.is_empty());
    let header_at = header_line(&worded);
    let Some((header, rest)) = worded[header_at..].split_first() else {
        return Err(columns::no_table(0..0));
    };
    for above in &worded[..header_at] {
        let is_short = |word: &PlacedWord| word.cell.text.chars().count() <= SHORT_WORD;
        if above.len() > 1 && above.iter().all(is_short) {
            warn_of_ignored(above[0].cell.span.clone(), notes);
        }
    }
    let known = row_atoms(rest);
    let length = rest.iter().rposition(|words| !is_prose(words, &known));
    let (body, below) = rest.split_at(length.map_or(0, |last| last + 1));
    if let Some(words) = below.first() {
        warn_of_ignored(words[0].cell.span.clone(), notes);
    }

    let symbols = without_corner(header, body);
    let is_aligned = body.iter().all(|row| {
        let is_full = row.len() == symbols.len() + 1;
        !is_full || is_under_symbols(row, symbols)
    });
    let mut labels = vec![Cell::default()];
    labels.extend(symbols.iter().map(|word| word.cell.clone()));
    let mut rows = vec![labels];
    for row in body {
        rows.push(cells(row, symbols, is_aligned, notes));
    }
    Ok(Grid {
        rows,
        is_ruled: false,
    })
}

/// The words of a line. A set is one word, and so is a name with its marks.
fn words(line: &Line<'_>) -> Vec<PlacedWord> {
    let is_gap = |c: char| c.is_whitespace() || BARS.contains(&c);
    let mut words: Vec<PlacedWord> = Vec::new();
    let mut column = 0;
    let mut measured = 0;
    // While the first word has only marks, the name is still to come.
    let mut awaits_name = true;
    for part in split_outside_brackets(line.text, is_gap) {
        let Some(bytes) = span_in(line.text, part).filter(|_| !part.is_empty()) else {
            continue;
        };
        let start = advanced(column, &line.text[measured..bytes.start]);
        column = advanced(start, part);
        measured = bytes.end;
        let cell = line.cell(part);
        let is_nameless = marks::is_nameless(&cell.text);
        let is_late_mark = words.len() == 1 && (is_nameless || Marks::of_remark(part).is_some());
        let joins = |last: &PlacedWord| {
            let ends_in_comma = last.cell.text.len() > 1 && last.cell.text.ends_with(',');
            awaits_name || ends_in_comma || (is_late_mark && start == last.place.end + 1)
        };
        match words.last_mut().filter(|last| joins(last)) {
            Some(last) => {
                last.cell.text.push(' ');
                last.cell.text.push_str(&cell.text);
                last.cell.span.end = cell.span.end;
                last.place.end = column;
            }
            None => words.push(PlacedWord {
                cell,
                place: start..column,
            }),
        }
        awaits_name &= is_nameless;
    }
    words
}

/// The column of the screen after `text`, which begins at `column`.
fn advanced(mut column: usize, text: &str) -> usize {
    for c in text.chars() {
        column += match c {
            '\t' => TAB_STOP - column % TAB_STOP,
            _ => c.width().unwrap_or(0),
        };
    }
    column
}

/// The runs of letters and digits in a word: `{p,q}` has `p` and `q`.
fn atoms(word: &PlacedWord) -> impl Iterator<Item = &str> {
    let runs = word.cell.text.split(|c: char| !c.is_alphanumeric());
    runs.filter(|run| !run.is_empty())
}

fn row_atoms(lines: &[Vec<PlacedWord>]) -> HashSet<&str> {
    lines.iter().flat_map(|words| atoms(&words[0])).collect()
}

fn is_like_target(word: &PlacedWord, known: &HashSet<&str>) -> bool {
    names::is_nothing(&word.cell.text) || atoms(word).all(|atom| known.contains(atom))
}

fn is_marked(words: &[PlacedWord]) -> bool {
    marks::split(&words[0].cell.text).marks.any()
}

/// Whether a line at the end is a remark: most of its words are no states.
fn is_prose(words: &[PlacedWord], known: &HashSet<&str>) -> bool {
    let targets = words[1..].iter().filter(|word| is_like_target(word, known));
    let is_sentence = 2 * targets.count() + 1 < words.len() && words.len() > 2;
    let key = words[0].cell.text.strip_suffix(':');
    let is_key = key.is_some_and(|key| key.chars().count() > SHORT_WORD);
    (is_key || is_sentence) && !is_marked(words)
}

/// The line of the symbols: the nearest above the first marked row that is no row itself.
fn header_line(lines: &[Vec<PlacedWord>]) -> usize {
    let Some(first_marked) = lines.iter().skip(1).position(|words| is_marked(words)) else {
        return 0;
    };
    let (above, below) = lines.split_at(first_marked + 1);
    let known = row_atoms(lines);
    let names_below: HashSet<&str> = below
        .iter()
        .map(|words| marks::split(&words[0].cell.text).name)
        .collect();
    let targets: HashSet<&str> = below
        .iter()
        .flat_map(|words| &words[1..])
        .flat_map(atoms)
        .collect();
    let is_row = |words: &[PlacedWord]| {
        let name = words[0].cell.text.as_str();
        if is_corner_word(name) || names_below.contains(name) {
            return false;
        }
        let is_target = atoms(&words[0]).all(|atom| targets.contains(atom));
        let has_targets = words[1..].iter().all(|word| is_like_target(word, &known));
        has_targets && (is_target || words.len() >= below[0].len())
    };
    above.iter().rposition(|words| !is_row(words)).unwrap_or(0)
}

/// The header without the words above the names, such as `δ` or `Present state`.
fn without_corner<'a>(header: &'a [PlacedWord], body: &[Vec<PlacedWord>]) -> &'a [PlacedWord] {
    let most_cells = body.iter().map(|row| row.len() - 1).max().unwrap_or(0);
    let first_cell = body
        .iter()
        .filter_map(|row| row.get(1))
        .map(|word| word.place.start)
        .min();
    let names_end = body.iter().map(|row| row[0].place.end).max().unwrap_or(0);
    let is_indented = header[0].place.start >= names_end;
    let mut symbols = header;
    while let Some((first, others)) = symbols.split_first() {
        let text = first.cell.text.as_str();
        let is_long = text.chars().count() > 1 && !spells_empty_word(text) && !text.contains(',');
        let is_like_corner = is_long || text == "q" || text.starts_with(char::is_uppercase);
        let is_over_cells = is_indented && first_cell.is_some_and(|start| first.place.end > start);
        let is_spare = symbols.len() > most_cells && is_like_corner && !is_over_cells;
        if !is_spare && !is_corner_word(text) {
            break;
        }
        symbols = others;
    }
    symbols
}

/// A row's name and its cells, up to the last that is filled. A faulty row keeps its words in order.
fn cells(
    row: &[PlacedWord],
    symbols: &[PlacedWord],
    is_aligned: bool,
    notes: &mut Notes,
) -> Vec<Cell> {
    let in_order = || row.iter().map(|word| word.cell.clone()).collect();
    let (name, targets) = (&row[0], &row[1..]);
    if targets.len() > symbols.len()
        || (targets.len() == symbols.len() && !has_split_cell(row, symbols))
    {
        return in_order();
    }
    let mut cells = vec![name.cell.clone()];
    for word in targets {
        let column = symbols.partition_point(|symbol| symbol.place.end <= word.place.start);
        let is_under = |column: usize| {
            symbols
                .get(column)
                .is_some_and(|symbol| word.is_under(symbol))
        };
        let is_free = cells.len() <= column + 1;
        let has_room_for_name = name.place.end <= symbols[0].place.start;
        let is_under_just_one = is_under(column) && !is_under(column + 1);
        let is_clear = is_aligned && has_room_for_name && is_free && is_under_just_one;
        if !is_clear {
            let message = "it is not clear which column this is in";
            let help = "write - in each empty cell, and several states as {p,q}";
            notes.error(Error::at(word.cell.span.clone(), message).help(help));
            return in_order();
        }
        cells.resize(column + 1, Cell::default());
        cells.push(word.cell.clone());
    }
    cells
}

/// Whether a row seems full only because one cell has two words, as `p q`, and another has none.
fn has_split_cell(row: &[PlacedWord], symbols: &[PlacedWord]) -> bool {
    let gap = |pair: &[PlacedWord]| pair[1].place.start.saturating_sub(pair[0].place.end);
    let has_close_targets = row[1..].windows(2).any(|pair| gap(pair) == 1);
    let has_wide_gap = row.windows(2).any(|pair| gap(pair) > 1);
    let is_wide_header = symbols.windows(2).all(|pair| gap(pair) > 2);
    has_close_targets && has_wide_gap && is_wide_header && !is_under_symbols(row, symbols)
}

/// Whether each word after the name stands under the symbol whose turn it is.
fn is_under_symbols(row: &[PlacedWord], symbols: &[PlacedWord]) -> bool {
    let mut columns = row[1..].iter().zip(symbols);
    columns.all(|(word, symbol)| word.is_under(symbol))
}
