//! Grading every student, and grouping the answers that have one language.

use std::cmp::Reverse;
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};

use itertools::Itertools;

use super::desk::Desk;
use super::remarks::Remarks;
use super::roster::{self, Student};
use super::{
    Assignment, Gradebook, Group, Scope, Submission, doubts, guessing, matching, sheet, unpacking,
};
use crate::base::{Files, Result, parallel};

/// Grades what is at `path`.
pub(crate) fn grade<'a>(
    assignment: &'a Assignment,
    files: &dyn Files,
    path: &Path,
    scope: Scope,
) -> Result<Gradebook<'a>> {
    let mut warnings = assignment.warnings.clone();
    let roster = match scope {
        Scope::Student => roster::single(files, path, &mut warnings)?,
        Scope::Class => roster::class(files, path, assignment, &mut warnings)?,
    };

    let options = &assignment.options;
    let count = roster.students.len();
    let begun = AtomicUsize::new(0);
    let submissions = parallel::map_deeply(roster.students, |student| {
        let done = begun.fetch_add(1, Ordering::Relaxed);
        options.outside.progress("grading", done, count);
        grade_student(assignment, files, student)
    });

    let problems = 0..assignment.problems.len();
    let groups = problems.flat_map(|problem| groups(problem, &submissions));
    let mut book = Gradebook {
        assignment,
        scope,
        platform: roster.platform,
        groups: groups.collect(),
        submissions,
        warnings: Vec::new(),
    };
    warnings.extend(doubts::about(&book));
    book.warnings = options.present_warnings(&warnings);
    Ok(book)
}

fn grade_student(assignment: &Assignment, files: &dyn Files, student: Student) -> Submission {
    let unpacked = unpacking::unpack(files, student.files, assignment);
    let handed_in = &unpacked.files;
    let desk = Desk {
        assignment,
        files,
        root: student.root.as_deref(),
    };
    let by_name = sheet::find(&desk, handed_in);
    let mut sorted = matching::sort_out(&desk, handed_in, &by_name);
    let by_content = if sorted.has_gap() {
        guessing::sheets_by_content(&desk, handed_in, &by_name)
    } else {
        Vec::new()
    };
    let sheets = by_name.iter().chain(&by_content).collect_vec();
    guessing::fill_gaps(&desk, &sheets, &mut sorted);

    let mut answers = Vec::new();
    for (problem, candidates) in assignment.problems.iter().zip(&sorted.by_problem) {
        answers.push(desk.grade(problem, candidates));
    }
    for archive in &unpacked.shut {
        sorted.unmatched.push(archive.file.path.clone());
    }
    unpacked.remark(&sorted.by_problem, &mut answers);
    let remarks = Remarks {
        assignment,
        sorted: &sorted,
        answers: &mut answers,
    };
    let stray_keys = remarks.add(&sheets);
    Submission {
        student: student.name,
        platform: student.platform,
        id: student.id,
        is_late: student.is_late,
        file_prefix: student.file_prefix,
        answers,
        unmatched: sorted.unmatched,
        stray_keys,
    }
}

fn groups(problem: usize, submissions: &[Submission]) -> Vec<Group> {
    let mut languages = Vec::new();
    for (at, submission) in submissions.iter().enumerate() {
        if let Some(language) = &submission.answers[problem].language {
            languages.push((language, at));
        }
    }
    let by_language = languages.into_iter().into_group_map();
    let mut groups: Vec<Group> = by_language
        .into_values()
        .map(|members| Group { problem, members })
        .collect();
    // The first member breaks ties, as the map's own order differs from run to run.
    groups.sort_by_key(|group| (Reverse(group.members.len()), group.members[0]));
    groups
}
