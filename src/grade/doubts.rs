//! What a teacher should look at before trusting a class's grades.

use itertools::Itertools;

use super::{Gradebook, Status, Submission};
use crate::base::Diagnostic;
use crate::base::text::{counted, quoted};

pub(super) fn about(book: &Gradebook<'_>) -> Vec<Diagnostic> {
    if !book.is_class {
        return Vec::new();
    }
    let students = |what: &str, help: &str, test: &dyn Fn(&Submission) -> bool| {
        let names = book
            .submissions
            .iter()
            .filter(|submission| test(submission))
            .map(|submission| quoted(&submission.student))
            .collect_vec();
        let more = if names.len() > 6 {
            format!(" and {} more", names.len() - 6)
        } else {
            String::new()
        };
        (!names.is_empty()).then(|| {
            Diagnostic::new(format!("{what}: {}{more}", names.iter().take(6).join(", "))).help(help)
        })
    };
    let has_misnamed = |submission: &Submission| {
        !submission.unmatched.is_empty()
            && submission
                .answers
                .iter()
                .any(|answer| answer.status == Status::Missing)
    };
    let has_ambiguous = |submission: &Submission| {
        submission
            .answers
            .iter()
            .any(|answer| answer.is_name_ambiguous)
    };
    let may_be_several = |submission: &Submission| {
        let folders = submission
            .answers
            .iter()
            .filter_map(|answer| answer.file.as_ref())
            .map(|path| Some(path.split_once('/')?.0));
        folders.collect::<Option<Vec<_>>>().is_some_and(|folders| {
            !folders.iter().all_equal() || !folders.is_empty() && book.submissions.len() == 1
        })
    };
    let doubts = [
        students(
            "an answer is missing, and a file answers nothing, so it may be misnamed",
            "--html and --json list the files",
            &has_misnamed,
        ),
        students(
            "a file's name could be an answer to one problem or a resubmission of another",
            "--html and --json say how it was taken",
            &has_ambiguous,
        ),
        students(
            "all answers are in folders of their own, so this may be several students",
            "if so, grade the folder that holds the students' folders",
            &may_be_several,
        ),
    ];
    doubts
        .into_iter()
        .flatten()
        .chain(references(book))
        .collect()
}

fn references(book: &Gradebook<'_>) -> impl Iterator<Item = Diagnostic> {
    book.groups
        .chunk_by(|a, b| a.problem == b.problem)
        .filter_map(|groups| {
            let size = |is_mistake: bool| {
                groups
                    .iter()
                    .find(|group| book.is_mistake(group) == is_mistake)
                    .map_or(0, |group| group.members.len())
            };
            (size(true) > size(false).max(1)).then(|| {
                let id = quoted(&book.assignment.problems[groups[0].problem].id);
                let message = format!(
                    "{} gave the same wrong answer to {id}, and {} the reference's",
                    counted(size(true), "student"),
                    size(false)
                );
                Diagnostic::new(message).help("check the reference")
            })
        })
}
