//! Sorting the answers to a problem into *piles*, on each of which a teacher can comment once.

use std::cmp::Reverse;

use itertools::Itertools;

use crate::base::text::clip;
use crate::diagnose::Cause;
use crate::grade::{Answer, Gradebook, Group, Status};

const LONGEST_TITLE: usize = 120;

/// What the answers in a pile share. It has no states' names, which differ between students.
#[derive(Debug, PartialEq, Eq, Hash)]
enum Likeness {
    /// The first diagnosis, in words.
    Diagnosis(String),
    /// A place in [`Gradebook::groups`], for wrong answers without a diagnosis.
    Language(usize),
    Status(Status),
}

pub(super) struct Pile<'a> {
    pub title: String,
    pub status: Status,
    /// Those with one language stand together.
    pub members: Vec<Member<'a>>,
}

pub(super) struct Member<'a> {
    /// A place in [`Gradebook::submissions`].
    pub student: usize,
    pub answer: &'a Answer,
    /// All whose answers have this language.
    pub group: Option<&'a Group>,
}

/// Whether there is something in the answer for a teacher to look at.
pub(super) fn is_piled(answer: &Answer) -> bool {
    !matches!(answer.status, Status::Correct | Status::Missing)
}

/// The wrong answers first, and among them the largest pile first.
pub(super) fn piles<'a>(book: &'a Gradebook<'_>, problem: usize) -> Vec<Pile<'a>> {
    let mut languages = vec![None; book.submissions.len()];
    for (at, group) in book.groups.iter().enumerate() {
        if group.problem == problem {
            for &student in &group.members {
                languages[student] = Some(at);
            }
        }
    }

    let mut members = Vec::new();
    for (student, submission) in book.submissions.iter().enumerate() {
        let answer = &submission.answers[problem];
        let language = languages[student];
        if is_piled(answer) {
            let member = Member {
                student,
                answer,
                group: language.map(|at| &book.groups[at]),
            };
            members.push((likeness(answer, language), member));
        }
    }
    members.sort_by_key(|(_, member)| languages[member.student].unwrap_or(usize::MAX));

    let mut piles = Vec::new();
    for (likeness, members) in members.into_iter().into_group_map() {
        let example = members[0].answer;
        let title = match likeness {
            Likeness::Diagnosis(words) => clip(&words, LONGEST_TITLE).into_owned(),
            Likeness::Language(_) => super::what_is_wrong(example),
            Likeness::Status(status) => status.name().to_owned(),
        };
        piles.push(Pile {
            title,
            status: example.status,
            members,
        });
    }
    // The first member breaks ties, as the map's own order differs from run to run.
    piles.sort_by_key(|pile| {
        let size = Reverse(pile.members.len());
        (pile.status != Status::Wrong, size, pile.members[0].student)
    });
    piles
}

fn likeness(answer: &Answer, language: Option<usize>) -> Likeness {
    if answer.status != Status::Wrong {
        return Likeness::Status(answer.status);
    }
    match (answer.diagnosis.first(), language) {
        (Some(diagnosis), _) => Likeness::Diagnosis(in_general(&diagnosis.cause)),
        (None, Some(at)) if !answer.mistakes.is_empty() => Likeness::Language(at),
        (None, _) => Likeness::Status(Status::Wrong),
    }
}

/// The cause, without what is peculiar to one student's answer.
fn in_general(cause: &Cause) -> String {
    let words = match cause {
        Cause::Merged { .. } => "one state does the work of two",
        Cause::Mark { .. } => "a state is wrongly marked as accepting or not",
        Cause::Missing { .. } => "a move is missing",
        Cause::Slips { .. } => "right but for small slips",
        Cause::Run { .. } => "a run goes astray or dies",
        Cause::Part { .. } => "a part of the regex is wrong",
        Cause::Examples { .. } => "wrong on many words",
        Cause::Only { words } => {
            let shown = words.iter().map(|word| match word.as_str() {
                "" => "ε",
                word => word,
            });
            return format!("wrong only on {}", shown.format(", "));
        }
        Cause::Known { text } => text,
        Cause::OtherProblem { id } => return format!("the answer to {id}"),
    };
    words.to_owned()
}
