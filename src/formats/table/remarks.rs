//! Prose beside a table that may change what it means, such as `q is accepting too`.
//!
//! It is not read, so a warning names it. A title or a line that only introduces the table gets none.

use super::columns::Table;
use super::{cell, statements, table_in};
use crate::base::text::quoted;
use crate::base::{Diagnostic, Notes, Span};

/// Words that speak of what a table shows.
const TELLING: [&str; 10] = [
    "start",
    "starting",
    "initial",
    "accepting",
    "final",
    "rejecting",
    "loop",
    "loops",
    "missing",
    "except",
];
/// Names of rows that are more likely words of a sentence.
const COMMON_WORDS: [&str; 3] = ["a", "A", "I"];

/// Warns of remarks in the `section` of a document `text`, around the table at `place`.
pub(in crate::formats) fn warn_of_remarks(
    text: &str,
    section: Span,
    place: Span,
    notes: &mut Notes,
) {
    if let Some(table) = table_in(&text[place.clone()]) {
        let around = [section.start..place.start, place.end..section.end];
        warn_of_first(text, &around, &table, notes);
    }
}

/// Warns of remarks above the `table` that is all of `text`. Lines below it have their own warning.
pub(super) fn warn_of_preamble(text: &str, table: &Table, notes: &mut Notes) {
    let header = table.labels.first().map_or(0, |label| label.span.start);
    let end = text.get(..header).and_then(|above| above.rfind('\n'));
    let above = 0..end.unwrap_or(0);
    warn_of_first(text, &[above], table, notes);
}

fn warn_of_first(text: &str, stretches: &[Span], table: &Table, notes: &mut Notes) {
    for stretch in stretches {
        let prose = text.get(stretch.clone()).unwrap_or_default();
        let unread = statements::without(prose, &statements::find(prose));
        let lines = cell::lines(&unread);
        if let Some(line) = lines.iter().find(|line| is_remark(line.text, table)) {
            let number = text[..stretch.start + line.offset].matches('\n').count() + 1;
            let remark = quoted(line.text.trim());
            let message = format!("only the table is read, and not line {number}: {remark}");
            let help = "if that line changes the automaton, put it in the table";
            notes.warn(Diagnostic::new(message).help(help));
            return;
        }
    }
}

fn is_remark(line: &str, table: &Table) -> bool {
    // Headings, comments, commands and the upper lines of a header are no prose.
    if line.trim_start().starts_with(['#', '%', '\\', '|']) || line.contains('&') {
        return false;
    }
    let is_name = |word: &str| {
        word.starts_with(char::is_alphabetic)
            && !COMMON_WORDS.contains(&word)
            && table.rows.iter().any(|row| row.name.text == word)
    };
    let mut words = line.split(|c: char| !c.is_alphanumeric() && c != '_');
    words.any(|word| TELLING.contains(&word.to_lowercase().as_str()) || is_name(word))
}
