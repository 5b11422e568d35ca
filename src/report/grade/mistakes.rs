//! The table of a class's wrong answers, with a row for each mistake.

use std::cmp::Reverse;

use itertools::Itertools;

use super::{MOST_NAMED_STUDENTS, what_is_wrong};
use crate::base::text::clip;
use crate::grade::{Gradebook, Status};
use crate::report::document::{Block, Document, Grid};

/// In characters. A longer one would push its students out of their column.
const LONGEST_REASON: usize = 59;

struct Row {
    /// A place in the assignment.
    problem: usize,
    mistake: String,
    /// Places among the submissions, in order.
    students: Vec<usize>,
}

pub(super) fn list(book: &Gradebook<'_>, document: &mut Document) {
    let mut rows = Vec::new();
    for problem in 0..book.assignment.problems.len() {
        let by_language = by_language(book, problem);
        let by_reason = by_reason(book, problem, &by_language);
        rows.extend(by_language);
        rows.extend(by_reason);
    }
    if rows.is_empty() {
        return;
    }
    rows.sort_by_key(|row| Reverse(row.students.len()));
    let mut grid = Grid::new(&["problem", "mistake", "students"]);
    for row in rows {
        let id = &book.assignment.problems[row.problem].id;
        let names = book.names(&row.students, document.at_most(MOST_NAMED_STUDENTS));
        grid.rows
            .push(vec![id.into(), row.mistake.into(), names.into()]);
    }
    document.heading("Mistakes, the most common first");
    document.push(Block::List(grid));
}

fn by_language(book: &Gradebook<'_>, problem: usize) -> Vec<Row> {
    let mut rows = Vec::new();
    for group in &book.groups {
        if group.problem == problem && book.is_mistake(group) {
            rows.push(Row {
                problem,
                mistake: what_is_wrong(book.example(group)),
                students: group.members.clone(),
            });
        }
    }
    rows
}

/// The wrong answers that are in none of the `listed` rows, as a trace or a proof has no language.
/// Those whose feedback begins alike share a row.
fn by_reason(book: &Gradebook<'_>, problem: usize, listed: &[Row]) -> Vec<Row> {
    let mut others = Vec::new();
    for (student, submission) in book.submissions.iter().enumerate() {
        let answer = &submission.answers[problem];
        let is_in = |row: &Row| row.students.contains(&student);
        if answer.status == Status::Wrong && !listed.iter().any(is_in) {
            others.push((answer.reasons.first().map_or("", String::as_str), student));
        }
    }
    let mut rows = Vec::new();
    for (reason, students) in others.into_iter().into_group_map() {
        rows.push(Row {
            problem,
            mistake: clip(reason, LONGEST_REASON).into_owned(),
            students,
        });
    }
    // The map's own order differs from run to run.
    rows.sort_by_key(|row| row.students[0]);
    rows
}
