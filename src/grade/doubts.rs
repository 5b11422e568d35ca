//! What a teacher should look at before trusting a class's grades.

use itertools::Itertools;

use super::{Gradebook, Group, Scope, Status, Submission};
use crate::base::text::{counted, quoted};
use crate::base::{Advice, Diagnostic};

const MOST_NAMED: usize = 6;

pub(super) fn about(book: &Gradebook<'_>) -> Vec<Diagnostic> {
    let mut doubts = Vec::new();
    if book.scope != Scope::Class {
        return doubts;
    }
    if let Some(names) = students(book, &may_have_misnamed) {
        let what = "an answer is missing, and a file answers nothing, so it may be misnamed";
        let doubt = Diagnostic::new(format!("{what}: {names}"));
        doubts.push(doubt.advise(Advice::SeeUnmatchedFiles));
    }
    if let Some(names) = students(book, &has_ambiguous_name) {
        let what = "a file's name could be an answer to one problem or a resubmission of another";
        let doubt = Diagnostic::new(format!("{what}: {names}"));
        doubts.push(doubt.advise(Advice::SeeHowTaken));
    }
    if let Some(names) = students(book, &|submission| may_be_several(submission, book)) {
        let what = "all answers are in folders of their own, so this may be several students";
        let doubt = Diagnostic::new(format!("{what}: {names}"));
        doubts.push(doubt.help("if so, grade the folder that holds the students' folders"));
    }
    for groups in book.groups.chunk_by(|a, b| a.problem == b.problem) {
        doubts.extend(about_reference(book, groups));
    }
    doubts
}

/// The names of the students who pass `test`, if any do.
fn students(book: &Gradebook<'_>, test: &dyn Fn(&Submission) -> bool) -> Option<String> {
    let passing = book
        .submissions
        .iter()
        .filter(|submission| test(submission));
    let names = passing
        .map(|submission| quoted(&submission.student))
        .collect_vec();
    let first = names.iter().take(MOST_NAMED).join(", ");
    match names.len() {
        0 => None,
        1..=MOST_NAMED => Some(first),
        count => Some(format!("{first} and {} more", count - MOST_NAMED)),
    }
}

fn may_have_misnamed(submission: &Submission) -> bool {
    let mut statuses = submission.answers.iter().map(|answer| answer.status);
    !submission.unmatched.is_empty() && statuses.contains(&Status::Missing)
}

fn has_ambiguous_name(submission: &Submission) -> bool {
    submission
        .answers
        .iter()
        .any(|answer| answer.is_name_ambiguous)
}

fn may_be_several(submission: &Submission, book: &Gradebook<'_>) -> bool {
    // A platform says whose each file is.
    if submission.platform.is_some() && submission.id.is_some() {
        return false;
    }
    let mut folders = Vec::new();
    for path in submission
        .answers
        .iter()
        .filter_map(|answer| answer.file.as_ref())
    {
        let Some((folder, _)) = path.split_once('/') else {
            return false;
        };
        folders.push(folder);
    }
    // With one student in the whole class, even a single folder is suspect.
    let is_whole_class = book.submissions.len() == 1 && !folders.is_empty();
    !folders.iter().all_equal() || is_whole_class
}

/// `groups` are those of one problem, the largest first.
fn about_reference(book: &Gradebook<'_>, groups: &[Group]) -> Option<Diagnostic> {
    let wrong = groups.iter().find(|group| book.is_mistake(group))?;
    let right = groups.iter().find(|group| !book.is_mistake(group));
    let right_count = right.map_or(0, |group| group.members.len());
    if wrong.members.len() <= right_count.max(1) {
        return None;
    }
    let students = counted(wrong.members.len(), "student");
    let id = quoted(&book.assignment.problems[wrong.problem].id);
    let message =
        format!("{students} gave the same wrong answer to {id}, and {right_count} the reference's");
    Some(Diagnostic::new(message).help("check the reference"))
}
