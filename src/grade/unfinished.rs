//! An entry of a sheet that still has a `…` of the blank form.
//!
//! It is no answer, so a file for its problem goes before it. But where there is no other answer
//! and rows earn credit, the rows that are filled in earn theirs.

use super::kinds::Work;
use super::{Answer, Problem, Status};
use crate::formats::entries::{Entry, PLACEHOLDER};
use crate::formats::yaml::{Kind, Node};

/// The grade for what is filled in, if that earns anything.
pub(super) fn grade(entry: &Entry, problem: &Problem, gives_hints: bool) -> Option<Answer> {
    let text = entry.content(problem.alphabet()).ok()?;
    let work = Work {
        name: entry.file_name(),
        bytes: problem.kind.filled_rows(text)?.into_bytes(),
        problem,
        gives_hints,
    };
    let mut answer = Answer::unjudged(problem, &[]);
    answer.status = problem.kind.judge(work, &mut answer).ok()?;
    if answer.status == Status::Correct {
        answer.score = problem.points;
    }
    answer.warnings.push(format!(
        "The entry at line {} still has a `{PLACEHOLDER}`, so only what is filled in is graded.",
        entry.line
    ));
    (answer.score > 0.0).then_some(answer)
}

/// A list of steps up to the first that is not filled in. Anything else stays as it is.
pub(super) fn up_to_first_blank(node: &Node) -> Node {
    let mut node = node.clone();
    if let Kind::List(steps) = &mut node.kind
        && let Some(first) = steps.iter().position(has_blank)
    {
        steps.truncate(first);
    }
    node
}

fn has_blank(node: &Node) -> bool {
    match &node.kind {
        Kind::Empty => false,
        Kind::Text(text) => text.contains(PLACEHOLDER),
        Kind::List(items) => items.iter().any(has_blank),
        Kind::Map(entries) => entries.iter().any(|(key, _)| has_blank(key)),
    }
}

/// An automaton in YAML without the rows of transitions that have a blank. `None` if there is one
/// elsewhere. Lines keep their numbers.
pub(super) fn without_blank_rows(text: &str) -> Option<String> {
    let mut kept = String::new();
    for line in text.lines() {
        let typed = line.split(" #").next().unwrap_or_default().trim();
        let is_row = typed.ends_with('}') && typed.matches(':').count() > 1;
        if !typed.contains(PLACEHOLDER) || typed.starts_with('#') {
            kept += line;
        } else if !is_row {
            return None;
        }
        kept.push('\n');
    }
    Some(kept)
}
