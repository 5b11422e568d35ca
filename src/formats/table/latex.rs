//! The cells of a LaTeX `tabular` or `array`.

use super::Grid;
use super::cell::Cell;
use crate::base::width::saturated;
use crate::base::{Diagnostic, Error, Notes, Result};

/// Each environment, and how many arguments in braces it has.
const ENVIRONMENTS: [(&str, usize); 7] = [
    ("tabular", 1),
    ("array", 1),
    ("longtable", 1),
    ("tblr", 1),
    ("tabular*", 2),
    ("tabularx", 2),
    ("tabulary", 2),
];
/// Commands that may begin a cell and print no text, and how many arguments each has.
const RULES: [(&str, usize); 14] = [
    ("hline", 0),
    ("hdashline", 0),
    ("toprule", 0),
    ("midrule", 0),
    ("bottomrule", 0),
    ("addlinespace", 0),
    ("endhead", 0),
    ("cline", 1),
    ("cmidrule", 1),
    ("hhline", 1),
    ("noalign", 1),
    ("rowcolor", 1),
    ("cellcolor", 1),
    ("rule", 2),
];
/// The most columns that one `\multicolumn` may cover.
const WIDEST_CELL: usize = 64;

/// Whether the environment `name` holds a table.
pub(in crate::formats) fn is_environment(name: &str) -> bool {
    ENVIRONMENTS.iter().any(|&(known, _)| known == name)
}

/// The first table in `text`, or `None` if it has none.
pub(super) fn grid(text: &str, notes: &mut Notes) -> Option<Result<Grid>> {
    if !text.contains("\\begin") {
        return None;
    }
    let text = without_comments(text);
    let opening = first_opening(&text, 0)?;
    let closer = format!("\\end{{{}}}", opening.name);
    let rest = after_arguments(&text[opening.end..], opening.arguments);
    let start = text.len() - rest.len();
    let Some(length) = rest.find(&closer) else {
        let error = Error::at(opening.start..opening.end, "this table is never closed");
        return Some(Err(error.help(format!("end it with {closer}"))));
    };
    if let Some(second) = first_opening(&text, start) {
        let message = "only the first table is read, and not this one";
        notes.warn(Diagnostic::at(second.start..second.end, message));
    }
    Some(Ok(Grid {
        rows: rows(&rest[..length], start),
        is_ruled: true,
    }))
}

/// `text` with spaces for its comments, so that every place stays where it is.
fn without_comments(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    let mut is_escaped = false;
    let mut is_comment = false;
    for c in text.chars() {
        is_comment = c != '\n' && (is_comment || (c == '%' && !is_escaped));
        is_escaped = c == '\\' && !is_escaped;
        if is_comment {
            out.extend(std::iter::repeat_n(' ', c.len_utf8()));
        } else {
            out.push(c);
        }
    }
    out
}

/// A `\begin{…}` of a table.
struct Opening {
    name: &'static str,
    arguments: usize,
    start: usize,
    end: usize,
}

fn first_opening(text: &str, from: usize) -> Option<Opening> {
    let opening = |(name, arguments): (&'static str, usize)| {
        let opener = format!("\\begin{{{name}}}");
        let start = from + text[from..].find(&opener)?;
        let end = start + opener.len();
        Some(Opening {
            name,
            arguments,
            start,
            end,
        })
    };
    ENVIRONMENTS
        .into_iter()
        .filter_map(opening)
        .min_by_key(|opening| opening.start)
}

/// What is inside the braces that `text` begins with, and what follows them.
fn group(text: &str) -> Option<(&str, &str)> {
    let inside = text.trim_start().strip_prefix('{')?;
    let mut depth = 0_usize;
    let mut is_escaped = false;
    for (at, c) in inside.char_indices() {
        match c {
            _ if is_escaped => {}
            '{' => depth += 1,
            '}' if depth == 0 => return Some((&inside[..at], &inside[at + 1..])),
            '}' => depth -= 1,
            _ => {}
        }
        is_escaped = c == '\\' && !is_escaped;
    }
    None
}

/// What follows `count` arguments in braces, and the options before them.
fn after_arguments(mut text: &str, count: usize) -> &str {
    for _ in 0..count {
        for (open, close) in [('[', ']'), ('(', ')')] {
            if let Some(inside) = text.trim_start().strip_prefix(open)
                && let Some((_, rest)) = inside.split_once(close)
            {
                text = rest;
            }
        }
        // An argument that is never closed takes all that is left.
        text = group(text).map_or("", |(_, rest)| rest);
    }
    text
}

/// What follows a length in square brackets. `[q_0]` is a name, and stays.
fn after_length(text: &str) -> &str {
    let Some((length, rest)) = text.strip_prefix('[').and_then(|rest| rest.split_once(']')) else {
        return text;
    };
    let has_unit = ["pt", "ex", "em", "mm", "cm", "in"]
        .iter()
        .any(|unit| length.ends_with(unit));
    if has_unit && length.contains(|c: char| c.is_ascii_digit()) {
        rest
    } else {
        text
    }
}

/// What follows the command `name`, if `text` begins with it.
fn after_command<'a>(text: &'a str, name: &str) -> Option<&'a str> {
    let rest = text.strip_prefix('\\')?.strip_prefix(name)?;
    (!rest.starts_with(|c: char| c.is_ascii_alphabetic())).then_some(rest)
}

/// What follows one of the [`RULES`] and its arguments, if `text` begins with one.
fn after_rule(text: &str) -> Option<&str> {
    for (name, count) in RULES {
        if let Some(arguments) = after_command(text, name) {
            return Some(after_length(after_arguments(arguments, count)));
        }
    }
    None
}

/// The rows of `body`, which begins at `offset` in the file.
fn rows(body: &str, offset: usize) -> Vec<Vec<Cell>> {
    let mut rows = Vec::new();
    let mut row = Vec::new();
    let mut start = 0;
    let mut depth = 0_usize;
    let mut characters = body.char_indices();
    while let Some((at, c)) = characters.next() {
        match c {
            '{' => depth += 1,
            '}' => depth = depth.saturating_sub(1),
            '&' if depth == 0 => {
                add_cell(&body[start..at], offset + at, &mut row);
                start = at + 1;
            }
            '\\' => {
                let rest = &body[at..];
                let after_break = rest
                    .strip_prefix("\\\\")
                    .or_else(|| after_command(rest, "tabularnewline"))
                    .or_else(|| after_command(rest, "cr"));
                characters.next();
                if let Some(after) = after_break.filter(|_| depth == 0) {
                    add_cell(&body[start..at], offset + at, &mut row);
                    rows.push(std::mem::take(&mut row));
                    start = body.len() - after.len();
                }
            }
            _ => {}
        }
    }
    add_cell(&body[start..], offset + body.len(), &mut row);
    rows.push(row);
    rows
}

/// Adds the cell `typed`, which ends at `end` in the file, and a blank for each further column that
/// it covers.
fn add_cell(typed: &str, end: usize, row: &mut Vec<Cell>) {
    let mut rest = after_length(typed.trim_start()).trim_start();
    while let Some(after) = after_rule(rest) {
        rest = after.trim_start();
    }
    let start = end - rest.len();
    let mut content = rest.trim_end();
    let span = start..start + content.len();
    let mut width = 1;
    if let Some(arguments) = after_command(content, "multicolumn") {
        let count = group(arguments).and_then(|(count, _)| count.trim().parse::<u64>().ok());
        width = count.map_or(1, saturated).clamp(1, WIDEST_CELL);
        content = after_arguments(arguments, 2).trim();
    }
    if let Some(arguments) = after_command(content, "multirow") {
        content = after_arguments(arguments, 2).trim();
    }
    row.push(Cell::of_latex(content, span));
    row.resize(row.len() + width - 1, Cell::default());
}
