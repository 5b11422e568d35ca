//! The result of `grade`, for people and as JSON.

use itertools::Itertools;
use serde_json::{Value, json};

use super::document::{Block, Cell, Document, Figure, Tone};
use crate::automata::Names;
use crate::base::Limits;
use crate::base::text::{clip, counted};
use crate::grade::{Answer, Gradebook, Group, Mistake, Problem, Status, Submission};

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

impl Status {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Correct => "correct",
            Self::Wrong => "wrong",
            Self::WrongForm => "wrong-form",
            Self::Missing => "missing",
            Self::Unreadable => "unreadable",
            Self::Undecided => "undecided",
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

impl Answer {
    /// All that the student is told, a sentence a line.
    pub(crate) fn lines(&self) -> Vec<String> {
        let notes = self
            .warnings
            .iter()
            .map(|warning| format!("Note: {warning}"));
        self.feedback
            .iter()
            .cloned()
            .chain(self.hint.iter().map(|hint| format!("Hint: {hint}")))
            .chain(notes)
            .collect()
    }
}

/// A score without a needless `.0`.
pub(super) fn number(score: f64) -> Value {
    if score.fract() == 0.0 {
        json!(score as i64)
    } else {
        json!(score)
    }
}

fn mistake_json(
    Mistake {
        alphabet,
        word,
        is_accepted,
    }: &Mistake,
) -> Value {
    json!({ "word": alphabet.spell(word), "accepted_by": if *is_accepted { "submission" } else { "reference" } })
}

pub(crate) fn json(book: &Gradebook<'_>) -> Value {
    let problems = &book.assignment.problems;
    let answer = |(problem, answer): (&Problem, &Answer)| {
        json!({
            "id": problem.id,
            "status": answer.status.name(),
            "score": number(answer.score),
            "max_score": number(problem.points),
            "file": answer.file,
            "witness": answer.mistakes.first().map(mistake_json),
            "witnesses": answer.mistakes.iter().map(mistake_json).collect::<Value>(),
            "feedback": answer.feedback,
            "hint": answer.hint,
            "warnings": answer.warnings,
        })
    };
    let submission = |submission: &Submission| {
        let mut entry = json!({
            "student": submission.student,
            "student_id": submission.id,
            "late": submission.is_late,
            "score": number(submission.score()),
            "max_score": number(book.assignment.max_score()),
            "unmatched_files": submission.unmatched,
        });
        entry["problems"] = problems
            .iter()
            .zip(&submission.answers)
            .map(answer)
            .collect();
        entry
    };
    let group = |group: &Group| {
        let students = group
            .members
            .iter()
            .map(|&at| &book.submissions[at].student)
            .collect_vec();
        json!({ "problem": problems[group.problem].id, "students": students, "witness": book.example(group).mistakes.first().map(mistake_json) })
    };
    let mut body = json!({ "assignment": book.assignment.name });
    body["submissions"] = book.submissions.iter().map(submission).collect();
    body["groups"] = book.groups.iter().map(group).collect();
    body
}

/// The answer's automaton, with the path of its first mistake.
fn figure(caption: &str, answer: &Answer) -> Option<Figure> {
    let (
        automaton,
        Mistake {
            alphabet,
            word,
            is_accepted,
        },
    ) = (answer.automaton.as_ref()?, answer.mistakes.first()?);
    let caption = format!(
        "{caption}{}: wrongly {} {}",
        if matches!(automaton.names, Names::Invented) {
            ", as a DFA"
        } else {
            ""
        },
        if *is_accepted { "accepts" } else { "rejects" },
        clip(&alphabet.show(word), 60)
    );
    Some(Figure::new(caption, automaton, |picture| {
        automaton
            .run(word, &Limits::default().budget())
            .iter()
            .for_each(|run| picture.mark(run, word))
    }))
}

/// The rows that tell one student about each answer.
fn feedback(book: &Gradebook<'_>, submission: &Submission) -> Document {
    let mut document = Document::default();
    let rows = book
        .assignment
        .problems
        .iter()
        .zip(&submission.answers)
        .flat_map(|(problem, answer)| {
            let mut lines = answer.lines().into_iter();
            let status = Cell::toned(answer.status.name(), answer.status.tone());
            let first = vec![
                problem.id.clone().into(),
                status,
                format!("{}/{}", answer.score, problem.points).into(),
                lines.next().unwrap_or_default().into(),
            ];
            [first].into_iter().chain(lines.map(|line| {
                vec![
                    Cell::default(),
                    Cell::default(),
                    Cell::default(),
                    line.into(),
                ]
            }))
        });
    document.lines(rows);
    if !submission.unmatched.is_empty() {
        let more = if submission.unmatched.len() > 8 {
            ", …"
        } else {
            ""
        };
        document.say(format!(
            "Files that answer nothing: {}{more}",
            submission
                .unmatched
                .iter()
                .take(8)
                .map(|path| clip(path, 80))
                .join(", ")
        ));
    }
    document
}

/// A `page` has room for every student's feedback and for drawings; the terminal gets a summary.
pub(crate) fn document(book: &Gradebook<'_>, is_page: bool) -> Document {
    let (mut document, assignment) = (Document::default(), book.assignment);
    let correct = book
        .answers()
        .filter(|(.., answer)| answer.status == Status::Correct)
        .count();
    let all = book.submissions.len() * assignment.problems.len();
    let tone = if correct == all {
        Tone::Yes
    } else {
        Tone::Plain
    };
    if let (false, [submission]) = (book.is_class, &book.submissions[..]) {
        let lead = format!(
            "{}: {} of {} points.",
            assignment.name,
            submission.score(),
            assignment.max_score()
        );
        document.verdict(
            tone,
            lead,
            format!(" Correct: {correct} of {}.", counted(all, "answer")),
        );
        document.append(feedback(book, submission));
        document.figures(
            assignment
                .problems
                .iter()
                .zip(&submission.answers)
                .filter(|_| is_page)
                .filter_map(|(problem, answer)| figure(&problem.id, answer)),
        );
        return document;
    }
    let mean =
        book.submissions.iter().map(Submission::score).sum::<f64>() / book.submissions.len() as f64;
    let rest = format!(
        " Correct: {correct} of {}. The mean is {mean:.1} of {} points.",
        counted(all, "answer"),
        assignment.max_score()
    );
    document.verdict(
        tone,
        format!(
            "{}: {}.",
            assignment.name,
            counted(book.submissions.len(), "student")
        ),
        rest,
    );
    students(&mut document, book, is_page);
    problems(&mut document, book);
    mistakes(&mut document, book, is_page);
    if is_page {
        document.heading("Feedback for each student");
        let details = |submission: &Submission| {
            Block::Details(
                format!("{}: {} points", submission.student, submission.score()),
                feedback(book, submission),
            )
        };
        document.0.extend(book.submissions.iter().map(details));
    }
    document
}

fn students(document: &mut Document, book: &Gradebook<'_>, is_page: bool) {
    let problems = &book.assignment.problems;
    let mark = |answer: &Answer| match answer.status {
        Status::Correct => "✓",
        Status::Wrong => "✗",
        Status::WrongForm => "F",
        Status::Missing => "-",
        Status::Unreadable => "!",
        Status::Undecided => "?",
    };
    let row = |submission: &Submission| {
        let name = submission.student.clone() + if submission.is_late { " (late)" } else { "" };
        let marks = submission
            .answers
            .iter()
            .map(|answer| Cell::toned(mark(answer), answer.status.tone()));
        let marks = if is_page || problems.len() <= 12 {
            marks.collect_vec()
        } else {
            vec![marks.map(|cell| cell.text).join("").into()]
        };
        [name.into(), submission.score().to_string().into()]
            .into_iter()
            .chain(marks)
            .collect()
    };
    let ids = if is_page || problems.len() <= 12 {
        problems.iter().map(|problem| problem.id.as_str()).collect()
    } else {
        vec!["answers"]
    };
    document.heading(
        "Students (✓ correct, ✗ wrong, F wrong form, - missing, ! unreadable, ? undecided)",
    );
    document.list(
        ["student", "score"].into_iter().chain(ids),
        book.submissions.iter().map(row),
    );
}

fn problems(document: &mut Document, book: &Gradebook<'_>) {
    let row = |(at, problem): (usize, &Problem)| {
        let counts = book
            .submissions
            .iter()
            .map(|submission| submission.answers[at].status)
            .counts();
        [problem.id.clone().into()]
            .into_iter()
            .chain(STATUSES.map(|status| {
                counts
                    .get(&status)
                    .map(usize::to_string)
                    .unwrap_or_default()
                    .into()
            }))
            .collect()
    };
    document.heading("Problems");
    document.list(
        ["problem"].into_iter().chain(STATUSES.map(Status::name)),
        book.assignment.problems.iter().enumerate().map(row),
    );
}

fn mistakes(document: &mut Document, book: &Gradebook<'_>, is_page: bool) {
    let groups = book
        .groups
        .iter()
        .filter(|group| book.is_mistake(group))
        .collect_vec();
    let id = |group: &Group| book.assignment.problems[group.problem].id.clone();
    let students = |group: &Group, most: usize| {
        let more = if group.members.len() > most {
            format!(" and {} more", group.members.len() - most)
        } else {
            String::new()
        };
        group
            .members
            .iter()
            .take(most)
            .map(|&at| &book.submissions[at].student)
            .join(", ")
            + &more
    };
    let what = |group: &Group| {
        let mistake = |Mistake {
                           alphabet,
                           word,
                           is_accepted,
                       }: &Mistake| {
            format!(
                "{} {}",
                if *is_accepted { "accepts" } else { "rejects" },
                clip(&alphabet.show(word), 40)
            )
        };
        format!(
            "wrongly {}",
            book.example(group)
                .mistakes
                .iter()
                .map(mistake)
                .join(", and ")
        )
    };
    if !is_page && !groups.is_empty() {
        document.heading("Mistakes, the most common first");
        let common = groups
            .iter()
            .sorted_by_key(|group| std::cmp::Reverse(group.members.len()));
        document.list(
            ["problem", "mistake", "students"],
            common.map(|group| {
                vec![
                    id(group).into(),
                    what(group).into(),
                    students(group, 6).into(),
                ]
            }),
        );
    }
    let each = (MOST_DRAWN / groups.len().max(1)).max(1);
    for (at, group) in groups.iter().enumerate().filter(|_| is_page) {
        document.heading(format!(
            "{}: {} ({})",
            id(group),
            what(group),
            counted(group.members.len(), "student")
        ));
        document.say(format!("Given by {}.", students(group, usize::MAX)));
        let answers = group
            .members
            .iter()
            .map(|&at| &book.submissions[at])
            .filter_map(|submission| {
                figure(&submission.student, &submission.answers[group.problem])
            });
        document.figures(answers.take(if at < MOST_DRAWN { each } else { 0 }));
    }
}
