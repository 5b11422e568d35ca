//! Whose work each row of a Moodle worksheet gets.
//!
//! The number in a download's name is a participant's. But where groups hand in, it may be the
//! group's, and nothing in the name says so. Only the worksheet does, by its column of groups.

use std::collections::{HashMap, HashSet};

use itertools::Itertools;

use super::doubts::Entry;
use super::worksheet::Worksheet;
use crate::base::Diagnostic;
use crate::base::lists::listed;
use crate::base::text::{nfc, quoted};
use crate::grade::{Platform, Submission};

pub(super) struct Placing<'a> {
    /// One for each row.
    pub work: Vec<Option<&'a Submission>>,
    pub doubt: Option<Diagnostic>,
}

pub(super) fn place<'a>(entries: &[Entry<'a>], sheet: &Worksheet) -> Placing<'a> {
    by_group(entries, sheet).unwrap_or_else(|| by_number(entries, sheet))
}

/// A name without the marks that Moodle drops or changes in a file's name.
fn folded(name: &str) -> String {
    nfc(name)
        .to_lowercase()
        .replace(|c: char| !c.is_alphanumeric(), "")
}

/// `None` unless the download's names are in a column of details, and none is a participant's.
fn by_group<'a>(entries: &[Entry<'a>], sheet: &Worksheet) -> Option<Placing<'a>> {
    let submissions = entries.iter().map(|entry| entry.submission);
    let by_name = submissions
        .filter(|each| each.platform == Some(Platform::Moodle))
        .into_group_map_by(|each| folded(&each.student));
    let work_of = |cell: &str| match by_name.get(&folded(cell))?[..] {
        [only] if !cell.is_empty() => Some(only),
        _ => None,
    };
    let mut rows = 0..sheet.participants();
    if rows.any(|row| work_of(sheet.name(row)).is_some()) {
        return None;
    }
    let work = sheet
        .details()
        .map(|cells| cells.into_iter().map(work_of).collect_vec())
        .max_by_key(|work| work.iter().flatten().count())
        .filter(|work| work.iter().any(Option::is_some))?;
    let message =
        "the download's names are the worksheet's groups, so each member gets the group's grade";
    let help =
        "attach feedback pages by hand, as Moodle may take a group's number for a participant's";
    Some(Placing {
        work,
        doubt: Some(Diagnostic::new(message).help(help)),
    })
}

fn by_number<'a>(entries: &[Entry<'a>], sheet: &Worksheet) -> Placing<'a> {
    let by_id: HashMap<&str, &Submission> = entries
        .iter()
        .filter_map(|entry| Some((entry.id?, entry.submission)))
        .collect();
    let mut work = Vec::new();
    let mut strangers = Vec::new();
    for row in 0..sheet.participants() {
        let found = by_id.get(sheet.id(row)).copied();
        if let Some(Submission { student, .. }) = found
            && !could_be_called(sheet, row, student)
        {
            strangers.push(format!("{} in {}", quoted(student), sheet.who(row)));
        }
        work.push(found);
    }
    let doubt = listed(strangers).map(|rows| {
        let what = "some grades go by their numbers into rows that have other names";
        Diagnostic::new(format!("{what}: {rows}"))
            .help("check that the worksheet and the download are of one assignment")
    });
    Placing { work, doubt }
}

/// An anonymous student is called by the identifier's word.
fn could_be_called(sheet: &Worksheet, row: usize, student: &str) -> bool {
    let words = |text: &str| -> HashSet<String> {
        let words = text.split([' ', '-']).map(folded);
        let letters = words.map(|word| word.replace(char::is_numeric, ""));
        letters.filter(|word| !word.is_empty()).collect()
    };
    let cells = [sheet.identifier(row), sheet.name(row)];
    cells
        .into_iter()
        .any(|cell| !words(cell).is_disjoint(&words(student)))
}
