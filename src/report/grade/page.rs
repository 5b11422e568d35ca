//! The pages for a class and for one student. Each answer is a card, to which the tables lead.

use std::cmp::Reverse;

use itertools::Itertools;

use super::card::{card, figure};
use super::piles::{Member, Pile, is_piled, piles};
use super::{LEGEND, MOST_NAMED_STUDENTS, shown_name, unmatched_files};
use crate::base::text::counted;
use crate::grade::{Gradebook, Problem, Status, Submission};
use crate::report::cards::{Anchor, Card, Overview};
use crate::report::document::{Block, Cell, Document, Grid, Level};
use crate::report::prose::Backticks;

/// A page draws at most this many answers, shared out among the piles.
const MOST_DRAWN: usize = 600;

pub(super) fn of_student(book: &Gradebook<'_>, submission: &Submission, document: &mut Document) {
    let mut cards = Vec::new();
    for (problem, answer) in book.assignment.problems.iter().zip(&submission.answers) {
        cards.push(Card {
            figure: figure(answer),
            ..card(Cell::from(&problem.id), problem, answer)
        });
    }
    cards.extend(card_of_unmatched_files(submission));
    document.push(Block::Cards(cards));
}

pub(super) fn of_class(book: &Gradebook<'_>, document: &mut Document) {
    let problems = &book.assignment.problems;
    let by_problem = (0..problems.len()).map(|at| piles(book, at)).collect_vec();
    // Headings show words, and students may have added symbols of their own.
    let mistakes = book.answers().flat_map(|(.., answer)| &answer.mistakes);
    document.backticks = Backticks::beside(mistakes.flat_map(|mistake| mistake.alphabet.labels()));

    document.section(Level::Section, Anchor::Students, "Students");
    document.say(LEGEND);
    document.push(Block::Overview(students(book)));
    document.heading("Problems");
    document.push(Block::Overview(problem_counts(book)));
    shared_mistakes(book, &by_problem, document);

    let mut room = Room::shared_among(&by_problem);
    for (at, (problem, piles)) in problems.iter().zip(&by_problem).enumerate() {
        if !piles.is_empty() {
            document.section(Level::Section, Anchor::Problem(at), title(problem));
            answers_to(book, at, piles, &mut room, document);
        }
    }

    document.heading("Feedback for each student");
    for (student, submission) in book.submissions.iter().enumerate() {
        document.push(Block::Details {
            anchor: Anchor::Student(student),
            title: format!("{}: {} points", submission.student, submission.score()),
            blocks: vec![Block::Cards(feedback(book, student, submission))],
        });
    }
}

fn title(problem: &Problem) -> String {
    match &problem.name {
        Some(name) => format!("{}: {name}", problem.id),
        None => problem.id.clone(),
    }
}

/// The problem's id, which leads to its section if it has one.
fn problem_cell(book: &Gradebook<'_>, problem: usize) -> Cell {
    let cell = Cell::from(&book.assignment.problems[problem].id);
    let mut submissions = book.submissions.iter();
    if submissions.any(|submission| is_piled(&submission.answers[problem])) {
        cell.leading_to(Anchor::Problem(problem))
    } else {
        cell
    }
}

fn students(book: &Gradebook<'_>) -> Overview {
    let problems = &book.assignment.problems;
    let mut head = vec![Cell::from("student"), Cell::from("score")];
    head.extend((0..problems.len()).map(|problem| problem_cell(book, problem)));
    let mut rows = Vec::new();
    for (student, submission) in book.submissions.iter().enumerate() {
        let name = Cell::from(shown_name(submission)).leading_to(Anchor::Student(student));
        let mut row = vec![name, submission.score().to_string().into()];
        for (problem, answer) in submission.answers.iter().enumerate() {
            let status = answer.status;
            let id = answer.problem();
            let label = format!("{}, {id}: {}", submission.student, status.name());
            let mark = Cell::toned(status.mark(), status.tone());
            row.push(mark.labelled_link(Anchor::Answer { student, problem }, label));
        }
        rows.push(row);
    }
    Overview { head, rows }
}

fn problem_counts(book: &Gradebook<'_>) -> Overview {
    let Grid { head, mut rows } = book.problems();
    for (problem, row) in rows.iter_mut().enumerate() {
        row[0] = problem_cell(book, problem);
    }
    Overview {
        head: head.into_iter().map(Cell::from).collect(),
        rows,
    }
}

fn shared_mistakes(book: &Gradebook<'_>, by_problem: &[Vec<Pile<'_>>], document: &mut Document) {
    let mut shared = Vec::new();
    for (problem, piles) in by_problem.iter().enumerate() {
        for (group, pile) in piles.iter().enumerate() {
            if pile.status == Status::Wrong && pile.members.len() > 1 {
                shared.push((problem, group, pile));
            }
        }
    }
    if shared.is_empty() {
        return;
    }
    shared.sort_by_key(|(.., pile)| Reverse(pile.members.len()));
    let mut cards = Vec::new();
    for (problem, group, pile) in shared {
        let id = &book.assignment.problems[problem].id;
        let students = pile.members.iter().map(|member| member.student).sorted();
        cards.push(Card {
            head: vec![
                Cell::from(id).leading_to(Anchor::Group { problem, group }),
                counted(pile.members.len(), "student").into(),
            ],
            lines: vec![pile.title.clone()],
            backticks: document.backticks,
            aside: Some(book.names(&students.collect_vec(), MOST_NAMED_STUDENTS)),
            ..Card::default()
        });
    }
    document.heading("Shared mistakes, the most common first");
    document.push(Block::Index(cards));
}

/// How many more answers may be drawn.
struct Room {
    in_each_pile: usize,
    in_all: usize,
}

impl Room {
    fn shared_among(by_problem: &[Vec<Pile<'_>>]) -> Self {
        let drawable = |pile: &Pile<'_>| {
            let answers = pile.members.iter().map(|member| member.answer);
            answers.filter(|answer| answer.automaton.is_some()).count()
        };
        let sizes = by_problem.iter().flatten().map(drawable).collect_vec();
        let total = |most: usize| sizes.iter().map(|&size| size.min(most)).sum::<usize>();
        let fitting = (1..=MOST_DRAWN).take_while(|&most| total(most) <= MOST_DRAWN);
        Self {
            in_each_pile: fitting.last().unwrap_or(1),
            in_all: MOST_DRAWN,
        }
    }
}

fn answers_to(
    book: &Gradebook<'_>,
    problem: usize,
    piles: &[Pile<'_>],
    room: &mut Room,
    document: &mut Document,
) {
    let asked = &book.assignment.problems[problem];
    if let Some(description) = &asked.description {
        document.say(description.split_whitespace().join(" "));
    }
    for (group, pile) in piles.iter().enumerate() {
        let students = counted(pile.members.len(), "student");
        let title = format!("{}: {} ({students})", asked.id, pile.title);
        document.section(Level::Subsection, Anchor::Group { problem, group }, title);

        let allowed = room.in_each_pile.min(room.in_all);
        let mut drawn = 0;
        let mut cards = Vec::new();
        for member in &pile.members {
            let student = member.student;
            let name = Cell::from(&book.submissions[student].student);
            let name = name.leading_to(Anchor::Student(student));
            let mut card = card(name, asked, member.answer);
            card.anchor = Some(Anchor::Answer { student, problem });
            card.aside = same_language(book, member);
            if drawn < allowed {
                card.figure = figure(member.answer);
                drawn += usize::from(card.figure.is_some());
            }
            cards.push(card);
        }
        room.in_all -= drawn;
        document.push(Block::Cards(cards));
    }
}

fn same_language(book: &Gradebook<'_>, member: &Member<'_>) -> Option<String> {
    let all = &member.group?.members;
    if member.answer.status != Status::Wrong || all.len() < 2 {
        return None;
    }
    let others = all.iter().copied().filter(|&other| other != member.student);
    let names = book.names(&others.collect_vec(), MOST_NAMED_STUDENTS);
    Some(format!("The same language as {names}."))
}

/// All of a student's answers. Those that are in no pile have their anchors here.
fn feedback(book: &Gradebook<'_>, student: usize, submission: &Submission) -> Vec<Card> {
    let answers = book.assignment.problems.iter().zip(&submission.answers);
    let mut cards = Vec::new();
    for (problem, (asked, answer)) in answers.enumerate() {
        let anchor = Anchor::Answer { student, problem };
        let id = Cell::from(&asked.id);
        cards.push(if is_piled(answer) {
            card(id.leading_to(anchor), asked, answer)
        } else {
            Card {
                anchor: Some(anchor),
                ..card(id, asked, answer)
            }
        });
    }
    cards.extend(card_of_unmatched_files(submission));
    cards
}

pub(super) fn card_of_unmatched_files(submission: &Submission) -> Option<Card> {
    Some(Card {
        lines: vec![unmatched_files(submission)?],
        ..Card::default()
    })
}
