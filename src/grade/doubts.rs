//! What a teacher should look at before trusting a class's grades.

use itertools::Itertools;

use super::answer::NameDoubt;
use super::matching::is_picture;
use super::{Gradebook, Group, Scope, Status, Submission};
use crate::base::lists::{first_few, listed};
use crate::base::text::{clip_front, counted, quoted};
use crate::base::{Advice, Diagnostic};

const MOST_STUDENTS: usize = 6;
/// How many files or keys are named for one student, and the characters of each.
const MOST_LEFT_OVER: usize = 2;
const LONGEST_NAME: usize = 40;

const NAME_DOUBTS: [(NameDoubt, &str); 3] = [
    (
        NameDoubt::Resubmission,
        "a file's name could be an answer to one problem or a resubmission of another",
    ),
    (
        NameDoubt::Guessed,
        "a file is taken for answers.yaml, or a key for an id, though it has another name",
    ),
    (
        NameDoubt::SheetForOneProblem,
        "a file has answers to several problems, but by its name it answers one, so it may be \
         misnamed",
    ),
];

pub(super) fn about(book: &Gradebook<'_>) -> Vec<Diagnostic> {
    let mut doubts = Vec::new();
    if book.scope != Scope::Class {
        return doubts;
    }
    if let Some(names) = left_over(book, unmatched_files) {
        let what = "an answer is missing, and a file answers nothing, so it may be misnamed";
        let doubt = Diagnostic::new(format!("{what}: {names}"));
        doubts.push(doubt.advise(Advice::SeeUnmatchedFiles));
    }
    if let Some(names) = left_over(book, stray_keys) {
        let what = "an answer is missing, and a key is no problem's id, so it may be misnamed";
        let doubt = Diagnostic::new(format!("{what}: {names}"));
        doubts.push(doubt.help("if so, mend the key in the student's file, and grade again"));
    }
    for (kind, what) in NAME_DOUBTS {
        let has_it = |submission: &Submission| {
            let mut answers = submission.answers.iter();
            answers.any(|answer| answer.name_doubt == Some(kind))
        };
        if let Some(names) = students(book, &has_it) {
            let doubt = Diagnostic::new(format!("{what}: {names}"));
            doubts.push(doubt.advise(Advice::SeeHowTaken));
        }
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
    (!names.is_empty()).then(|| first_few(names, MOST_STUDENTS))
}

/// The students who lack an answer and have something left over, each with the first of it.
fn left_over(book: &Gradebook<'_>, names_of: fn(&Submission) -> Vec<&str>) -> Option<String> {
    let mut students = Vec::new();
    for submission in &book.submissions {
        let names = names_of(submission);
        let mut statuses = submission.answers.iter().map(|answer| answer.status);
        if !names.is_empty() && statuses.contains(&Status::Missing) {
            let shown = |name| format!("`{}`", clip_front(name, LONGEST_NAME));
            let first = first_few(names.into_iter().map(shown), MOST_LEFT_OVER);
            students.push(format!("{} ({first})", quoted(&submission.student)));
        }
    }
    listed(students)
}

/// Pictures come last, since no other name would make one an answer.
fn unmatched_files(submission: &Submission) -> Vec<&str> {
    let paths = submission.unmatched.iter().map(String::as_str);
    paths.sorted_by_key(|path| is_picture(path)).collect()
}

fn stray_keys(submission: &Submission) -> Vec<&str> {
    submission.stray_keys.iter().map(String::as_str).collect()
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
