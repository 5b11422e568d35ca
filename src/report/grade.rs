//! Grades, for people.

use std::cmp::Reverse;

use itertools::Itertools;

use super::Report;
use super::document::{Block, Cell, Detail, Document, Figure, Grid, Tone};
use crate::automata::Names;
use crate::base::text::{clip, counted};
use crate::base::{Limits, Warning};
use crate::grade::{Answer, Gradebook, Group, Mistake, Scope, Status, Submission};

const STATUSES: [Status; 6] = [
    Status::Correct,
    Status::Wrong,
    Status::WrongForm,
    Status::Missing,
    Status::Unreadable,
    Status::Undecided,
];
/// A page draws at most this many answers, shared out among the mistakes.
const MOST_DRAWN: usize = 600;
/// With more problems than this, the terminal has no room for a column for each.
const MOST_COLUMNS: usize = 12;
const MOST_NAMED_STUDENTS: usize = 6;
const MOST_NAMED_FILES: usize = 8;

impl Status {
    pub(super) fn name(self) -> &'static str {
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

/// How a student's row shows the answers.
#[derive(Clone, Copy)]
enum Marks {
    ColumnEach,
    InOneColumn,
}

impl Report for Gradebook<'_> {
    fn summary(&self, detail: Detail) -> Document {
        let mut document = self.headline(detail);
        if let Some(submission) = self.only_student() {
            document.blocks.extend(self.feedback(submission));
            return document;
        }
        let marks = if self.assignment.problems.len() <= MOST_COLUMNS {
            Marks::ColumnEach
        } else {
            Marks::InOneColumn
        };
        self.students(&mut document, marks);
        self.problems(&mut document);
        self.common_mistakes(&mut document);
        document
    }

    /// A page has room for every student's feedback, and for drawings.
    fn page(&self, detail: Detail) -> Document {
        let mut document = self.headline(detail);
        if let Some(submission) = self.only_student() {
            document.blocks.extend(self.feedback(submission));
            let drawn = submission
                .answers
                .iter()
                .filter_map(|answer| figure(answer.problem(), answer));
            document.push(Block::Figures(drawn.collect()));
            return document;
        }
        self.students(&mut document, Marks::ColumnEach);
        self.problems(&mut document);
        self.drawn_mistakes(&mut document);
        document.heading("Feedback for each student");
        for submission in &self.submissions {
            document.push(Block::Details {
                title: format!("{}: {} points", submission.student, submission.score()),
                blocks: self.feedback(submission),
            });
        }
        document
    }

    fn warnings(&self) -> &[Warning] {
        &self.warnings
    }
}

/// The answer's automaton, with the path of its first mistake.
fn figure(owner: &str, answer: &Answer) -> Option<Figure> {
    let automaton = answer.automaton.as_ref()?;
    let mistake = answer.mistakes.first()?;
    let form = match automaton.names {
        Names::Invented => ", as a DFA",
        _ => "",
    };
    let caption = format!("{owner}{form}: wrongly {}", mistake.deed(60));
    let mut figure = Figure::new(caption, automaton);
    if let Ok(picture) = &mut figure.picture
        && let Ok(run) = automaton.run(&mistake.word, &Limits::default().budget())
    {
        picture.mark(&run, &mistake.word);
    }
    Some(figure)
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
        }
        document
    }

    /// What one student is told about each answer.
    fn feedback(&self, submission: &Submission) -> Vec<Block> {
        let mut grid = Grid::default();
        for (problem, answer) in self.assignment.problems.iter().zip(&submission.answers) {
            let mut lines = answer.feedback().iter();
            grid.rows.push(vec![
                Cell::from(&problem.id),
                Cell::toned(answer.status.name(), answer.status.tone()),
                format!("{}/{}", answer.score, problem.points).into(),
                lines.next().map(Cell::from).unwrap_or_default(),
            ]);
            for line in lines {
                let mut row = vec![Cell::default(); 3];
                row.push(line.into());
                grid.rows.push(row);
            }
        }
        let mut blocks = vec![Block::Table(grid)];
        let unmatched = &submission.unmatched;
        if !unmatched.is_empty() {
            let first = unmatched.iter().take(MOST_NAMED_FILES);
            let mut names = first.map(|path| clip(path, 80)).join(", ");
            if unmatched.len() > MOST_NAMED_FILES {
                names += ", …";
            }
            blocks.push(Block::Text(format!("Files that answer nothing: {names}")));
        }
        blocks
    }

    fn students(&self, document: &mut Document, marks: Marks) {
        let mut grid = Grid::new(&["student", "score"]);
        let ids = self
            .assignment
            .problems
            .iter()
            .map(|problem| problem.id.clone());
        match marks {
            Marks::ColumnEach => grid.head.extend(ids),
            Marks::InOneColumn => grid.head.push("answers".to_owned()),
        }
        for submission in &self.submissions {
            let late = if submission.is_late { " (late)" } else { "" };
            let name = format!("{}{late}", submission.student);
            let mut row = vec![name.into(), submission.score().to_string().into()];
            let statuses = submission.answers.iter().map(|answer| answer.status);
            match marks {
                Marks::ColumnEach => {
                    row.extend(statuses.map(|status| Cell::toned(status.mark(), status.tone())));
                }
                Marks::InOneColumn => row.push(statuses.map(Status::mark).join("").into()),
            }
            grid.rows.push(row);
        }
        document.heading(
            "Students (✓ correct, ✗ wrong, F wrong form, - missing, ! unreadable, ? undecided)",
        );
        document.push(Block::List(grid));
    }

    fn problems(&self, document: &mut Document) {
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
        document.heading("Problems");
        document.push(Block::List(grid));
    }

    fn wrong_groups(&self) -> Vec<&Group> {
        self.groups
            .iter()
            .filter(|group| self.is_mistake(group))
            .collect()
    }

    fn members(&self, group: &Group, most: usize) -> String {
        let first = group.members.iter().take(most);
        let names = first.map(|&at| &self.submissions[at].student).join(", ");
        if group.members.len() <= most {
            return names;
        }
        format!("{names} and {} more", group.members.len() - most)
    }

    fn what_is_wrong(&self, group: &Group) -> String {
        let mut deeds = self
            .example(group)
            .mistakes
            .iter()
            .map(|mistake| mistake.deed(40));
        format!("wrongly {}", deeds.join(", and "))
    }

    fn common_mistakes(&self, document: &mut Document) {
        let mut groups = self.wrong_groups();
        if groups.is_empty() {
            return;
        }
        groups.sort_by_key(|group| Reverse(group.members.len()));
        let mut grid = Grid::new(&["problem", "mistake", "students"]);
        for group in groups {
            grid.rows.push(vec![
                self.example(group).problem().into(),
                self.what_is_wrong(group).into(),
                self.members(group, MOST_NAMED_STUDENTS).into(),
            ]);
        }
        document.heading("Mistakes, the most common first");
        document.push(Block::List(grid));
    }

    fn drawn_mistakes(&self, document: &mut Document) {
        let groups = self.wrong_groups();
        let share = (MOST_DRAWN / groups.len().max(1)).max(1);
        for (at, group) in groups.into_iter().enumerate() {
            let id = self.example(group).problem();
            let students = counted(group.members.len(), "student");
            document.heading(format!("{id}: {} ({students})", self.what_is_wrong(group)));
            document.say(format!("Given by {}.", self.members(group, usize::MAX)));

            let room = if at < MOST_DRAWN { share } else { 0 };
            let drawn = group.members.iter().filter_map(|&member| {
                let submission = &self.submissions[member];
                figure(&submission.student, &submission.answers[group.problem])
            });
            document.push(Block::Figures(drawn.take(room).collect()));
        }
    }
}
