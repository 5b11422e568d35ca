//! Grades, for people.

mod card;
mod handed_back;
mod mistakes;
mod page;
mod piles;
#[cfg(test)]
mod tests;

use itertools::Itertools;

use super::Report;
use super::cards::as_lines;
use super::document::{Block, Cell, Detail, Document, Grid, Tone};
use super::prose::Backticks;
use crate::base::Warning;
use crate::base::lists::first_few;
use crate::base::text::{clip, clip_front, counted};
use crate::grade::{Answer, Gradebook, Mistake, Scope, Status, Submission};

const STATUSES: [Status; 6] = [
    Status::Correct,
    Status::Wrong,
    Status::WrongForm,
    Status::Missing,
    Status::Unreadable,
    Status::Undecided,
];
const LEGEND: &str = "✓ correct, ✗ wrong, F wrong form, - missing, ! unreadable, ? undecided";
/// The terminal has room for this many problems beside the students. More go into further tables.
const MOST_COLUMNS: usize = 12;
const MOST_NAMED_STUDENTS: usize = 6;
const MOST_NAMED_FILES: usize = 8;

impl Status {
    pub(in crate::report) fn name(self) -> &'static str {
        match self {
            Self::Correct => "correct",
            Self::Wrong => "wrong",
            Self::WrongForm => "wrong-form",
            Self::Missing => "missing",
            Self::Unreadable => "unreadable",
            Self::Undecided => "undecided",
        }
    }

    fn mark(self) -> &'static str {
        match self {
            Self::Correct => "✓",
            Self::Wrong => "✗",
            Self::WrongForm => "F",
            Self::Missing => "-",
            Self::Unreadable => "!",
            Self::Undecided => "?",
        }
    }

    fn tone(self) -> Tone {
        match self {
            Self::Correct => Tone::Yes,
            Self::Wrong | Self::WrongForm => Tone::No,
            Self::Missing | Self::Unreadable | Self::Undecided => Tone::Open,
        }
    }
}

impl Mistake {
    /// "accepts 001", with at most `most` characters of the word.
    fn deed(&self, most: usize) -> String {
        let does = if self.is_accepted {
            "accepts"
        } else {
            "rejects"
        };
        format!("{does} {}", clip(&self.alphabet.show(&self.word), most))
    }
}

impl Report for Gradebook<'_> {
    fn summary(&self, detail: Detail) -> Document {
        let mut document = self.headline(detail);
        if let Some(submission) = self.only_student() {
            self.feedback(submission, &mut document);
            return document;
        }
        self.students(&mut document);
        document.heading("Problems");
        document.push(Block::Table(self.problems()));
        mistakes::list(self, &mut document);
        document
    }

    /// A page has room for every student's feedback, and for drawings.
    fn page(&self, detail: Detail) -> Document {
        let mut document = self.headline(detail);
        match self.only_student() {
            Some(submission) => page::of_student(self, submission, &mut document),
            None => page::of_class(self, &mut document),
        }
        document
    }

    fn warnings(&self) -> &[Warning] {
        &self.warnings
    }
}

fn what_is_wrong(answer: &Answer) -> String {
    let mut deeds = answer.mistakes.iter().map(|mistake| mistake.deed(40));
    format!("wrongly {}", deeds.join(", and "))
}

fn shown_name(submission: &Submission) -> String {
    let late = if submission.is_late { " (late)" } else { "" };
    format!("{}{late}", submission.student)
}

fn unmatched_files(submission: &Submission) -> Option<String> {
    let unmatched = &submission.unmatched;
    if unmatched.is_empty() {
        return None;
    }
    let first = unmatched.iter().take(MOST_NAMED_FILES);
    let mut names = first.map(|path| clip_front(path, 80)).join(", ");
    if unmatched.len() > MOST_NAMED_FILES {
        names += ", …";
    }
    Some(format!("Files that answer nothing: {names}"))
}

impl Gradebook<'_> {
    fn only_student(&self) -> Option<&Submission> {
        self.submissions
            .first()
            .filter(|_| self.scope == Scope::Student)
    }

    fn headline(&self, detail: Detail) -> Document {
        let name = &self.assignment.name;
        let most = self.assignment.max_score();
        let statuses = self
            .answers()
            .map(|(.., answer)| answer.status)
            .collect_vec();
        let correct = statuses
            .iter()
            .filter(|&&status| status == Status::Correct)
            .count();
        let tone = if correct == statuses.len() {
            Tone::Yes
        } else {
            Tone::Plain
        };
        let tally = format!(
            " Correct: {correct} of {}.",
            counted(statuses.len(), "answer")
        );

        let mut document = Document::new(detail, &self.assignment.options.outside);
        if let Some(submission) = self.only_student() {
            let lead = format!("{name}: {} of {most} points.", submission.score());
            document.verdict(tone, lead, tally);
        } else {
            let count = self.submissions.len();
            let mean = self.submissions.iter().map(Submission::score).sum::<f64>() / count as f64;
            let lead = format!("{name}: {}.", counted(count, "student"));
            let rest = format!("{tally} The mean is {mean:.1} of {most} points.");
            document.verdict(tone, lead, rest);
            document.say(match self.platform {
                Some(platform) => format!("Layout: {} download.", platform.title()),
                None => "Layout: a folder or a zip for each student.".to_owned(),
            });
        }
        document
    }

    /// What one student is told about each answer.
    fn feedback(&self, submission: &Submission, document: &mut Document) {
        let mut cards = Vec::new();
        for (problem, answer) in self.assignment.problems.iter().zip(&submission.answers) {
            cards.push(card::card(Cell::from(&problem.id), problem, answer));
        }
        let unmatched = unmatched_files(submission);
        if cards.iter().all(|card| card.backticks == Backticks::Quotes) {
            document.backticks = Backticks::beside(&unmatched);
        }
        document.push(Block::Table(as_lines(&cards)));
        document.blocks.extend(unmatched.map(Block::Text));
    }

    fn students(&self, document: &mut Document) {
        let problems = (0..self.assignment.problems.len()).collect_vec();
        let tables = problems.len().div_ceil(MOST_COLUMNS);
        let columns = problems.len().div_ceil(tables);
        for (at, in_table) in problems.chunks(columns).enumerate() {
            document.heading(match at {
                0 => format!("Students ({LEGEND})"),
                _ => "Students, continued".to_owned(),
            });
            document.push(Block::Table(self.marks(in_table)));
        }
    }

    /// Each student's whole score, and the marks for the problems at these places.
    fn marks(&self, problems: &[usize]) -> Grid {
        let mut grid = Grid::new(&["student", "score"]);
        for &problem in problems {
            grid.head.push(self.assignment.problems[problem].id.clone());
        }
        for submission in &self.submissions {
            let name = shown_name(submission);
            let mut row = vec![name.into(), submission.score().to_string().into()];
            for &problem in problems {
                let status = submission.answers[problem].status;
                row.push(Cell::toned(status.mark(), status.tone()));
            }
            grid.rows.push(row);
        }
        grid
    }

    /// How many answers to each problem have each status.
    fn problems(&self) -> Grid {
        let mut grid = Grid::new(&["problem"]);
        grid.head
            .extend(STATUSES.map(|status| status.name().to_owned()));
        for (at, problem) in self.assignment.problems.iter().enumerate() {
            let mut row = vec![Cell::from(&problem.id)];
            for status in STATUSES {
                let has_it = |submission: &&Submission| submission.answers[at].status == status;
                row.push(match self.submissions.iter().filter(has_it).count() {
                    0 => Cell::default(),
                    count => count.to_string().into(),
                });
            }
            grid.rows.push(row);
        }
        grid
    }

    /// The names of the students at these places among the submissions.
    fn names(&self, students: &[usize], most: usize) -> String {
        let name = |&at: &usize| self.submissions[at].student.clone();
        first_few(students.iter().map(name), most)
    }
}
