//! What several platforms' files have to warn of, and whose ids can be trusted.

use std::collections::HashSet;

use itertools::Itertools;

use crate::base::Diagnostic;
use crate::base::lists::{in_runs, listed};
use crate::base::text::{is_number, quoted};
use crate::grade::{Gradebook, Platform, Status, Submission};

pub(super) fn names<'a>(students: impl IntoIterator<Item = &'a Submission>) -> Option<String> {
    listed(students.into_iter().map(|each| quoted(&each.student)))
}

/// The platform whose ids a download has.
fn issuer(platform: Platform) -> &'static str {
    match platform {
        Platform::CanvasQuiz => Platform::Canvas.title(),
        _ => platform.title(),
    }
}

/// A student's line in a platform's gradebook.
pub(super) struct Entry<'a> {
    pub submission: &'a Submission,
    /// `None` unless it is sure to mean this student there.
    pub id: Option<&'a str>,
}

impl Gradebook<'_> {
    fn issuer_other_than(&self, platform: &str) -> Option<&'static str> {
        self.platform.map(issuer).filter(|&name| name != platform)
    }

    /// Another platform's id may well be someone else's on this one, so it is never passed on.
    pub(super) fn entries(&self, platform: &str) -> Vec<Entry<'_>> {
        let is_native = |each: &Submission| each.platform.map(issuer) == Some(platform);
        let natives = self.submissions.iter().filter(|each| is_native(each));
        let ids = natives.filter_map(|each| each.id.as_deref());
        let shared: HashSet<&str> = ids.duplicates().collect();
        let mut entries = Vec::new();
        for submission in &self.submissions {
            // Canvas's anonymous ids are not user ids, though one may be all digits.
            let is_anonymous = submission.student.starts_with("anon_");
            let is_usable = |id: &&str| is_number(id) && !shared.contains(id);
            let id = submission.id.as_deref().filter(is_usable);
            entries.push(Entry {
                submission,
                id: id.filter(|_| is_native(submission) && !is_anonymous),
            });
        }
        entries
    }

    /// `outcome` says what the file has for a student without an id.
    pub(super) fn doubt_about_ids(&self, platform: &str, outcome: &str) -> Option<Diagnostic> {
        let entries = self.entries(platform);
        let unknown = entries.iter().filter(|entry| entry.id.is_none());
        let names = names(unknown.map(|entry| entry.submission))?;
        let has_no_ids = entries.iter().all(|entry| entry.id.is_none());
        let message = match self.issuer_other_than(platform).filter(|_| has_no_ids) {
            Some(other) => format!(
                "this download is from {other}, whose ids are not {platform}'s, so {outcome}"
            ),
            None => {
                format!("some students have no {platform} id of their own, so {outcome}: {names}")
            }
        };
        let help = format!("grade {platform}'s download with its files' names unchanged");
        Some(Diagnostic::new(message).help(help))
    }

    /// A platform takes only a number, which does not show that it may be too low. The teacher has
    /// to look at each such answer, so all are named, in as many warnings as it takes.
    pub(super) fn doubts_about_undecided(&self, platform: &str) -> Vec<Diagnostic> {
        let undecided = self
            .answers()
            .filter(|(.., answer)| answer.status == Status::Undecided)
            .map(|(submission, problem, _)| {
                format!("{} ({})", quoted(&submission.student), quoted(&problem.id))
            });
        let mut doubts = Vec::new();
        for run in in_runs(undecided) {
            let answers = run.join(", ");
            let message = format!(
                "the grades for {platform} may be too low, as these answers are undecided: {answers}"
            );
            doubts
                .push(Diagnostic::new(message).help("look at each, and correct its grade by hand"));
        }
        doubts
    }

    /// For a platform that shows the result on handing in.
    pub(super) fn autograder_doubts(&self, platform: &str) -> Vec<Diagnostic> {
        let mut doubts = self.doubts_about_undecided(platform);
        let problems = self.assignment.problems.iter();
        let withheld = problems.filter(|problem| !problem.is_shown_at_once());
        if let Some(ids) = listed(withheld.map(|problem| quoted(&problem.id))) {
            doubts.push(Diagnostic::new(format!(
                "{platform} shows the total at once, and it counts problems that are not visible: {ids}"
            )));
        }
        doubts
    }
}
