//! Writing an `answers.yaml`: the blank one for students, and one with model answers.

use itertools::Itertools;

use super::kinds::Work;
use super::{Answer, Assignment, Problem, Status, sheet, short};
use crate::automata::Alphabet;
use crate::base::Result;
use crate::base::text::printable;
use crate::formats::entries::{self, PLACEHOLDER};

/// Questions are wrapped at this many characters.
const WIDTH: usize = 96;
const INSTRUCTIONS: &str = "\
Write each answer below its id, indented, and hand this file in as answers.yaml.
Replace every …, and keep the quotes. Write ε for the empty word.
To hand in a file for a problem instead, name it for the id and leave the entry as it is.";

/// Model answers to an assignment, from [`Assignment::solve`].
#[derive(Clone, Debug)]
pub struct Solution {
    text: String,
    unsolved: Vec<String>,
}

impl Solution {
    /// The answers as an `answers.yaml`. Each has been graded, and is correct.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The ids of the problems for which no answer was found. Their entries are blank.
    pub fn unsolved(&self) -> &[String] {
        &self.unsolved
    }
}

impl Assignment {
    /// A blank `answers.yaml` for students. It has each problem's name, description, question and
    /// alphabet, and the shape of its answer, and shows no reference.
    ///
    /// ```
    /// let assignment = nerode::Assignment::load("specs/homework/assignment.yaml")?;
    /// assert!(assignment.template().contains("\nq1:\n"));
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn template(&self) -> String {
        let mut text = comment(&self.name) + &comment(INSTRUCTIONS);
        let alphabets = self.problems.iter().map(Problem::alphabet);
        let shared = alphabets.dedup().exactly_one().ok();
        text.extend(shared.map(alphabet_comment));
        for problem in &self.problems {
            text += &heading(problem);
            if shared.is_none() {
                text += &alphabet_comment(problem.alphabet());
            }
            text += &blank_entry(problem);
        }
        text
    }

    /// A model answer to each problem for which one is found within the limits on a student's
    /// answer. Keep it from students.
    pub fn solve(&self) -> Solution {
        let mut text = comment(&format!("{}: model answers", self.name));
        let mut unsolved = Vec::new();
        let most_bytes = sheet::limits(self).file_bytes;
        for problem in &self.problems {
            text += &heading(problem);
            match model_entry(problem) {
                Ok(Some(entry)) if text.len() + entry.len() <= most_bytes => text += &entry,
                _ => {
                    text += &comment("No model answer was found.");
                    text += &entry(problem, "");
                    unsolved.push(problem.id.clone());
                }
            }
        }
        Solution { text, unsolved }
    }
}

/// An entry that is correct when it is read back and judged as a student's would be.
fn model_entry(problem: &Problem) -> Result<Option<String>> {
    let budget = problem.options.limits.budget();
    let Some(solution) = problem.kind.solution(problem, &budget)? else {
        return Ok(None);
    };
    let text = entry(problem, &solution);
    let read_back = entries::cut(text.clone().into_bytes(), &|id| id == problem.id)?;
    let [only] = &read_back[..] else {
        return Ok(None);
    };
    if only.is_blank() || only.has_placeholder() {
        return Ok(None);
    }
    let work = Work {
        name: only.file_name(),
        bytes: only.content(problem.alphabet())?.into_bytes(),
        problem,
        gives_hints: false,
    };
    let mut answer = Answer::unjudged(problem, &[]);
    let status = problem.kind.judge(work, &mut answer)?;
    Ok((status == Status::Correct).then_some(text))
}

/// The comments above a problem's entry.
fn heading(problem: &Problem) -> String {
    let title = problem.name.as_ref().unwrap_or(&problem.id);
    let unit = if problem.points == 1.0 {
        "point"
    } else {
        "points"
    };
    let mut text = "\n".to_owned();
    text += &comment(&format!("{} ({} {unit})", title.trim(), problem.points));
    if let Some(description) = &problem.description {
        text += &comment(description);
    }
    text + &comment(&wrapped(&problem.kind.question(problem)))
}

fn alphabet_comment(alphabet: &Alphabet) -> String {
    let symbols = alphabet.labels().join(", ");
    comment(&wrapped(&format!("The alphabet is {{{symbols}}}.")))
}

/// A sole shape is there to be filled in. A choice of shapes is shown in comments.
fn blank_entry(problem: &Problem) -> String {
    let shapes = problem.kind.shapes(problem);
    if let [shape] = &shapes[..]
        && shape.contains(PLACEHOLDER)
    {
        return entry(problem, shape);
    }
    let mut text = String::new();
    for (at, shape) in shapes.iter().enumerate() {
        text += &comment(if at == 0 { "Write" } else { "or" });
        text += &comment(&indented(shape));
    }
    text + &entry(problem, "")
}

fn entry(problem: &Problem, answer: &str) -> String {
    let id = &problem.id;
    let is_plain = id.starts_with(char::is_alphanumeric)
        && id.chars().all(|c| c.is_alphanumeric() || "_-.".contains(c));
    let key = if is_plain {
        id.clone()
    } else {
        short::in_quotes(id)
    };
    format!("{key}:\n{}", indented(answer))
}

fn indented(text: &str) -> String {
    text.lines().map(|line| format!("  {line}\n")).collect()
}

/// No character of `text` can end the comment.
fn comment(text: &str) -> String {
    let mut out = String::new();
    for line in text.lines() {
        out += format!("# {}", printable(&line.replace('\t', " "))).trim_end();
        out.push('\n');
    }
    out
}

fn wrapped(text: &str) -> String {
    let mut out = String::new();
    for line in text.lines() {
        let mut width = 0;
        for word in line.split_inclusive(' ') {
            let length = word.chars().count();
            if width > 0 && width + length > WIDTH {
                out.push('\n');
                width = 0;
            }
            out += word;
            width += length;
        }
        out.push('\n');
    }
    out
}
