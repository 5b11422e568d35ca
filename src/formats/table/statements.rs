//! Lines beside a table that name its start or its accepting states, such as `Start: p`,
//! `F = {q, r}` and `The start state is p.`

use std::collections::BTreeSet;

use super::cell::{self, Line};
use super::columns::Table;
use super::marks::{self, Marks};
use super::names::{self, RowNames};
use crate::base::{Diagnostic, Notes, Span};

/// What may stand between the kind of state and the names.
const VERBS: [&str; 4] = [":", "=", " is ", " are "];
/// A longer line is not looked at.
const LONGEST_LINE: usize = 1000;
/// A longer word before a colon is hardly the name of a row.
const SHORT_NAME: usize = 3;

pub(super) struct Statement {
    pub marks: Marks,
    /// The states, as they are listed.
    list: String,
    /// All of its line.
    pub span: Span,
}

/// The statements of `text`, in order.
pub(super) fn find(text: &str) -> Vec<Statement> {
    let lines = cell::lines(text);
    // Among rows such as `→p: p q`, the line `accept: p q` is one too.
    let rows_have_colons = lines.iter().any(|line| {
        name_before_colon(line).is_some_and(|name| {
            marks::split(name).marks.any() || name.chars().count() <= SHORT_NAME
        })
    });
    lines
        .iter()
        .filter(|line| !rows_have_colons || name_before_colon(line).is_none())
        .flat_map(|line| of_line(line).unwrap_or_default())
        .collect()
}

fn name_before_colon<'a>(line: &Line<'a>) -> Option<&'a str> {
    let first = line.text.split_whitespace().next()?;
    first.strip_suffix(':')
}

/// `None` unless each clause of the line is a statement.
fn of_line(line: &Line<'_>) -> Option<Vec<Statement>> {
    if line.text.len() > LONGEST_LINE || line.text.contains(['|', '&']) {
        return None;
    }
    let typed = line.text.trim().trim_end_matches("\\\\");
    let typed = ["- ", "* ", "\\item "]
        .iter()
        .find_map(|bullet| typed.strip_prefix(bullet))
        .unwrap_or(typed);
    let shown = line.cell(typed).text;
    let clauses = shown
        .replace(" and the ", ";")
        .replace(" and F", ";F")
        .replace(". ", ";");
    clauses
        .trim_end_matches(['.', ';'])
        .split(';')
        .map(|clause| of_clause(clause, line.span()))
        .collect()
}

fn of_clause(clause: &str, span: Span) -> Option<Statement> {
    VERBS.iter().find_map(|&verb| {
        let (subject, list) = clause.split_once(verb)?;
        let subject = subject.trim().to_lowercase();
        let word = subject.strip_prefix("the ").unwrap_or(&subject);
        let marks = match word {
            "f" if verb == "=" => Marks::of_word("final")?,
            _ => Marks::of_word(word.trim_end_matches("states"))?,
        };
        let list = list.replace(" and ", ", ");
        let list = list.trim().trim_end_matches(',').to_owned();
        let span = span.clone();
        (!list.is_empty()).then_some(Statement { marks, list, span })
    })
}

/// `text` with spaces for the statements, so that every place stays where it is.
pub(super) fn without(text: &str, statements: &[Statement]) -> String {
    let mut rest = text.to_owned();
    for Statement { span, .. } in statements {
        rest.replace_range(span.clone(), &" ".repeat(span.len()));
    }
    rest
}

/// Marks the rows that the statements name. Where the table has marks of that kind, those count.
pub(super) fn apply(statements: &[Statement], table: &mut Table, notes: &mut Notes) {
    let names = RowNames::of(&table.rows, &mut Notes::default());
    let own: Vec<Marks> = table.rows.iter().map(|row| row.marks).collect();
    let rows_with = |has: fn(Marks) -> bool| -> BTreeSet<usize> {
        (0..own.len()).filter(|&at| has(own[at])).collect()
    };
    let starts = rows_with(|marks| marks.is_start);
    let accepting = rows_with(|marks| marks.is_accepting);
    for statement in statements {
        let marked = if statement.marks.is_start {
            &starts
        } else {
            &accepting
        };
        let mut warn = |message: &str, help: &str| {
            notes.warn(Diagnostic::at(statement.span.clone(), message).help(help));
        };
        match rows_of(statement, &names) {
            None => warn(
                "this line is not read, as it is not clear which rows it names",
                "write → or -> before the start state, and * before each accepting state",
            ),
            Some(rows) if marked.is_empty() => {
                for at in rows {
                    table.rows[at].marks.add(statement.marks);
                }
            }
            Some(rows) if rows == *marked => {}
            Some(_) => warn(
                "this line differs from the marks in the table, and only the marks are read",
                "make them agree",
            ),
        }
    }
}

fn rows_of(statement: &Statement, names: &RowNames) -> Option<BTreeSet<usize>> {
    let members = names::members(&statement.list);
    let each: Option<BTreeSet<usize>> = members.iter().map(|name| names.find(name)).collect();
    let whole = names.find(&statement.list).map(|row| BTreeSet::from([row]));
    match (whole, each) {
        // `{p,q}` may be one accepting row, or two.
        (Some(whole), Some(each)) if whole != each && statement.marks.is_accepting => None,
        (whole, each) => whole.or(each),
    }
}
