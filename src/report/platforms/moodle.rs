//! Moodle's grading worksheet: a new one in English, or the teacher's own filled in.
//!
//! Moodle finds a student by the number in the first column, which is the one in the download's
//! names. It takes comments for HTML, and skips a grade that is over the maximum.

use std::collections::HashSet;

use csv::WriterBuilder;
use maud::html;

use super::doubts::{Entry, names};
use super::spreadsheet::{BYTE_ORDER_MARK, csv_text, table};
use super::worksheet::Worksheet;
use super::{Exported, placing};
use crate::base::lists::listed;
use crate::base::text::{clip, printable};
use crate::base::{Diagnostic, Result};
use crate::grade::{Gradebook, Submission};

pub(super) const NAME: &str = "Moodle";
const HEAD: [&str; 5] = [
    "Identifier",
    "Full name",
    "Grade",
    "Last modified (grade)",
    "Feedback comments",
];
const LONGEST_LINE: usize = 1000;

impl Gradebook<'_> {
    pub(super) fn moodle(&self) -> Result<String> {
        self.class_for(NAME)?;
        let mut rows = vec![HEAD.map(String::from).to_vec()];
        for Entry { submission, id } in self.entries(NAME) {
            if let Some(id) = id {
                rows.push(vec![
                    format!("Participant {id}"),
                    csv_text(&submission.student),
                    submission.score().to_string(),
                    "-".to_owned(),
                    self.comment(submission),
                ]);
            }
        }
        Ok(BYTE_ORDER_MARK.to_owned() + &table(&rows, &WriterBuilder::new())?)
    }

    pub(super) fn moodle_doubts(&self) -> Vec<Diagnostic> {
        let outcome = "the worksheet has no grades for them";
        let mut doubts = Vec::from_iter(self.doubt_about_ids(NAME, outcome));
        doubts.extend(self.doubts_about_undecided(NAME));
        doubts
    }

    /// A class's grades and comments in a grading worksheet that Moodle wrote, in any language.
    /// Grades are scaled to its maximum, and every other cell is kept. `name` is for errors.
    pub fn fill_moodle_worksheet(&self, name: &str, worksheet: &[u8]) -> Result<Exported> {
        self.class_for(NAME)?;
        let mut sheet = Worksheet::read(worksheet).map_err(|error| error.in_file(name))?;
        let entries = self.entries(NAME);
        let placing = placing::place(&entries, &sheet);

        let mut placed = HashSet::new();
        let mut rows_without_work = Vec::new();
        let mut overwritten = Vec::new();
        for (row, work) in placing.work.into_iter().enumerate() {
            let Some(submission) = work else {
                rows_without_work.push(sheet.who(row));
                continue;
            };
            let grade = self.grade_out_of(sheet.maximum, submission);
            if sheet.has_other_grade(row, grade) || sheet.has_comment(row) {
                overwritten.push(submission);
            }
            sheet.fill(row, grade, self.comment(submission));
            placed.insert(&submission.student);
        }
        let without_row = entries
            .iter()
            .filter(|entry| entry.id.is_some() && !placed.contains(&entry.submission.student));

        let mut doubts = self.moodle_doubts();
        doubts.extend(placing.doubt);
        if let Some(names) = names(without_row.map(|entry| entry.submission)) {
            let doubt = Diagnostic::new(format!("the worksheet has no row for {names}"));
            doubts.push(doubt.help("download this assignment's worksheet, for all groups"));
        }
        if let Some(rows) = listed(rows_without_work) {
            let what = "no work matches these rows of the worksheet, so they are left as they were";
            doubts.push(Diagnostic::new(format!("{what}: {rows}")));
        }
        if let Some(names) = names(overwritten) {
            let what = "a grade or a comment that the worksheet had is replaced";
            doubts.push(Diagnostic::new(format!("{what}: {names}")));
        }
        let most = self.assignment.max_score();
        if sheet.maximum != most {
            doubts.push(Diagnostic::new(format!(
                "the grades are scaled from {most} points to the worksheet's maximum of {}",
                sheet.maximum
            )));
        }
        if !sheet.takes_comments() {
            let doubt =
                Diagnostic::new("found no column for comments, so only grades are filled in");
            doubts.push(doubt.help("turn on feedback comments in Moodle, and download it again"));
        }
        Ok(self.exported(sheet.text()?, &doubts))
    }

    /// Rounded down to hundredths, so that only full marks give the maximum.
    fn grade_out_of(&self, maximum: f64, submission: &Submission) -> f64 {
        // A mere error of rounding does not cost a hundredth.
        let hundredths = (self.share(submission) * maximum * 100.0 + 1e-9).floor();
        hundredths / 100.0
    }

    /// As it begins with a tag, no spreadsheet takes it for a formula.
    fn comment(&self, submission: &Submission) -> String {
        let answers = self.assignment.problems.iter().zip(&submission.answers);
        let comment = html! {
            @for (problem, answer) in answers {
                p {
                    b { (printable(&problem.id)) } ": "
                    @if problem.is_shown_in_the_end() {
                        (answer.status.name()) ", " (answer.score) "/" (problem.points)
                        @for line in answer.feedback() {
                            br; (printable(&clip(line, LONGEST_LINE)))
                        }
                    } @else {
                        "it counts, but its result is not shown"
                    }
                }
            }
        };
        comment.into_string()
    }
}
