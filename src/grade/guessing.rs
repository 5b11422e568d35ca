//! A second look for the answers that no name has led to.
//!
//! Two things are guessed: that a file is the sheet under another name, and that a key such as `q5`
//! means the id `5`. A guess only fills a gap, so it never takes the place of another answer.

use std::path::Path;

use itertools::Itertools;

use super::desk::Desk;
use super::file::File;
use super::matching::{Candidate, Doubt, Sorted, answers_any, narrow_down};
use super::sheet::{Naming, Sheet};
use super::unfinished;
use crate::base::text::quoted;

const TEXT_EXTENSIONS: [&str; 4] = ["yaml", "yml", "json", "txt"];
/// If a student has more such files than this, none is looked into.
const MOST_LOOKED_INTO: usize = 64;

/// The files that are sheets by their content alone. `sheets` are those that are found already.
pub(super) fn sheets_by_content<'a>(
    desk: &Desk<'_>,
    handed_in: &'a [File],
    sheets: &[Sheet<'_>],
) -> Vec<Sheet<'a>> {
    let is_worth_a_look = |file: &&File| {
        has_text_extension(file)
            && !sheets.iter().any(|sheet| sheet.is_in(file))
            && !file.is_among(desk.files, &desk.assignment.own_files)
    };
    let texts = handed_in.iter().filter(is_worth_a_look).collect_vec();
    if texts.len() > MOST_LOOKED_INTO {
        return Vec::new();
    }
    let mut found = Vec::new();
    for file in texts {
        let naming = if answers_any(file, desk.assignment) {
            Naming::ForOneProblem
        } else {
            Naming::Other
        };
        let sheet = Sheet::read(desk, file, naming);
        if sheet.has_mostly_ids() {
            found.push(sheet);
        }
    }
    found
}

fn has_text_extension(file: &File) -> bool {
    match Path::new(file.name()).extension() {
        Some(own) => TEXT_EXTENSIONS
            .iter()
            .any(|it| own.eq_ignore_ascii_case(it)),
        None => true,
    }
}

/// Gives each problem that has no answer what `sheets` may have for it.
pub(super) fn fill_gaps<'a>(desk: &Desk<'_>, sheets: &[&'a Sheet<'a>], sorted: &mut Sorted<'a>) {
    for (problem, candidates) in sorted.by_problem.iter_mut().enumerate() {
        if !candidates.is_empty() {
            continue;
        }
        let mut guesses = Vec::new();
        for sheet in sheets {
            guesses.extend(guesses_from(desk, sheet, problem));
        }
        let is_begun = |sheet: &&Sheet<'_>| has_unfinished_answer(desk, sheet, problem);
        if !guesses.is_empty() && !sheets.iter().any(is_begun) {
            narrow_down(desk.files, &mut guesses);
            *candidates = guesses;
        }
    }
    for sheet in sheets {
        if sheet.naming != Naming::ForOneProblem && sorted.takes_from(sheet.file) {
            sorted.unmatched.retain(|path| *path != sheet.file.path);
        }
    }
}

fn guesses_from<'a>(desk: &Desk<'_>, sheet: &'a Sheet<'a>, problem: usize) -> Vec<Candidate<'a>> {
    if sheet.naming == Naming::ForOneProblem {
        return Vec::new();
    }
    let id = quoted(&desk.assignment.problems[problem].id);
    let mut guesses = Vec::new();
    for answer in sheet.filled_in().filter(|it| it.problem == problem) {
        let key = quoted(&answer.entry.key);
        let note = format!("The key {key} is taken for the id {id}.");
        guesses.push(Candidate {
            file: sheet.file,
            entry: Some(answer.entry),
            doubt: (!answer.is_exact).then_some(Doubt::Guessed(note)),
        });
    }
    guesses
}

/// Whether the student's proper sheet has rows for the problem that earn something.
fn has_unfinished_answer(desk: &Desk<'_>, sheet: &Sheet<'_>, problem: usize) -> bool {
    let asked = &desk.assignment.problems[problem];
    let entry = sheet.entry_for(problem).filter(|it| it.has_placeholder());
    sheet.naming == Naming::AsSheet
        && entry.is_some_and(|entry| unfinished::grade(entry, asked, false).is_some())
}
