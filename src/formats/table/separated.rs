//! Tables with a character between their cells: Markdown, text with bars, and CSV.
//!
//! The *anchor* is a line that is surely a row. It shows the separator, and the table is the lines
//! around it that have that separator too. CSV is cut here and not by a CSV parser, since people
//! type `{p,q}` without quotes.

use std::ops::Range;

use super::cell::{BARS, Cell, Line, split_outside_brackets};
use super::{Grid, marks, warn_of_ignored};
use crate::base::Notes;

/// In the order in which they are tried: a later one may well be inside the cells of an earlier one.
const SEPARATORS: [char; 6] = ['|', '\t', ';', ',', '&', ':'];

pub(super) fn grid(lines: &[Line<'_>], notes: &mut Notes) -> Option<Grid> {
    let has_marks = lines
        .iter()
        .any(|line| marks::split(line.text).marks.is_start);
    for separator in SEPARATORS {
        let has_separator = |line: &Line<'_>| line.text.contains(matcher(separator));
        if !lines.iter().any(has_separator) {
            continue;
        }
        let mut rows: Vec<Vec<Cell>> = lines.iter().map(|line| cells(line, separator)).collect();
        let Some(anchor) = anchor(lines, &rows, separator, has_marks) else {
            continue;
        };
        let extent = extent(lines, &rows, anchor, separator);
        if is_aligned_by_spaces(&rows[extent.clone()], separator) {
            return None;
        }
        warn_of_rest(lines, &rows, &extent, anchor, separator, notes);
        return Some(Grid {
            rows: rows.drain(extent).collect(),
            is_ruled: separator != '\t' && separator != ':',
        });
    }
    None
}

fn matcher(separator: char) -> impl Fn(char) -> bool {
    move |c| c == separator || (separator == '|' && BARS.contains(&c))
}

fn cells(line: &Line<'_>, separator: char) -> Vec<Cell> {
    let is_separator = matcher(separator);
    // Between bars, `(` and `)` may be the symbols of two columns.
    let parts = if separator == '|' && !line.text.contains(['\\', '"', '{']) {
        line.text.split(is_separator).collect()
    } else {
        split_outside_brackets(line.text, is_separator)
    };
    parts.into_iter().map(|part| line.cell(part)).collect()
}

fn first_filled(row: &[Cell]) -> &str {
    let cell = row.iter().find(|cell| !cell.is_blank());
    cell.map_or("", |cell| &cell.text)
}

fn is_marked(row: &[Cell]) -> bool {
    marks::split(first_filled(row)).marks.any()
}

/// The first marked row. If no line begins with an arrow, a row without marks will do.
fn anchor(
    lines: &[Line<'_>],
    rows: &[Vec<Cell>],
    separator: char,
    has_marks: bool,
) -> Option<usize> {
    let may_be_row = |&at: &usize| {
        let name = marks::split(first_filled(&rows[at])).name;
        // In `→p  p,q  q` the comma is inside a cell.
        let is_one_name = split_outside_brackets(name, char::is_whitespace).len() == 1;
        let is_cut = rows[at].len() > 1 && rows[at - 1].len() > 1;
        // In `→p: p q` the colon only ends the name.
        let ends_name = separator == ':' && lines[at].text.contains(": ");
        is_cut && !ends_name && (is_one_name || matches!(separator, '|' | '\t'))
    };
    let mut candidates = (1..rows.len()).filter(may_be_row);
    if let Some(marked) = candidates.clone().find(|&at| is_marked(&rows[at])) {
        return Some(marked);
    }
    if separator == '|' {
        return candidates.find(|&at| lines[at].follows_rule || !has_marks);
    }
    candidates.next().filter(|_| !has_marks)
}

/// The lines of the table.
fn extent(lines: &[Line<'_>], rows: &[Vec<Cell>], anchor: usize, separator: char) -> Range<usize> {
    let width = rows[anchor].len();
    // Across a blank line, prose with a separator in it is not taken for a row.
    let belongs = |at: usize, is_across_blank: bool| {
        rows[at].len() == width || (rows[at].len() > 1 && !is_across_blank)
    };
    let mut start = anchor - 1;
    while start > 0 && belongs(start - 1, lines[start].follows_blank) {
        start -= 1;
    }
    let is_lone_name = |at: usize| {
        let name = marks::split(first_filled(&rows[at])).name;
        let is_name = name.chars().all(char::is_alphanumeric) && is_marked(&rows[at]);
        is_name && (separator != '|' || !lines[at].follows_blank)
    };
    let mut end = anchor + 1;
    while end < rows.len() && (belongs(end, lines[end].follows_blank) || is_lone_name(end)) {
        end += 1;
    }
    start..end
}

/// Whether the separator does not show all the columns: tabs that only pad, or one bar after the
/// names.
fn is_aligned_by_spaces(rows: &[Vec<Cell>], separator: char) -> bool {
    if separator == '\t' {
        let is_title = |row: &&Vec<Cell>| row.iter().skip(1).all(Cell::is_blank);
        let mut widths = rows.iter().skip_while(is_title).map(Vec::len);
        let first = widths.next();
        return widths.any(|width| Some(width) != first);
    }
    let Some(header) = rows.first() else {
        return false;
    };
    let mut filled = header.iter().skip(1).filter(|cell| !cell.is_blank());
    let (Some(labels), None) = (filled.next(), filled.next()) else {
        return false;
    };
    let mut words = labels.text.split_whitespace();
    let is_symbol = |word: &str| word.chars().count() == 1 || word.starts_with("eps");
    separator == '|' && words.clone().count() > 1 && words.all(is_symbol)
}

/// Prose may surround a table with bars, as in a Markdown document, but rows may not.
fn warn_of_rest(
    lines: &[Line<'_>],
    rows: &[Vec<Cell>],
    extent: &Range<usize>,
    anchor: usize,
    separator: char,
    notes: &mut Notes,
) {
    for at in (0..extent.start).chain(extent.end..lines.len()) {
        let line = &lines[at];
        let is_attached = at == extent.end && (separator != '|' || !line.follows_blank);
        let is_like_row = rows[at].len() == rows[anchor].len() && is_marked(&rows[at]);
        if is_attached || is_like_row || line.text.starts_with('|') {
            warn_of_ignored(line.span(), notes);
        }
    }
}
