//! The problems as students see them, for a page that asks them one by one.

use serde::Serialize;

use super::{AnswerForm, Assignment, Given, Problem};
use crate::formats::{self, Options, Target};

/// One problem as a student sees it.
#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Exercise {
    /// Its key in `answers.yaml`.
    id: String,
    /// The teacher's title for it.
    name: Option<String>,
    /// The teacher's own words.
    description: Option<String>,
    points: f64,
    /// What to do, as in [`Assignment::template`]. Backticks enclose what is typed.
    question: String,
    /// The symbols that answers are over.
    alphabet: Vec<String>,
    pub given: Vec<Shown>,
    /// The ways to answer, of which a student takes one. There is at least one.
    pub forms: Vec<AnswerForm>,
    /// Whether it has `visibility: hidden`, so that students are never told its result.
    pub is_result_hidden: bool,
}

/// A language that the sheet shows.
#[derive(Debug, Serialize)]
pub(super) struct Shown {
    pub text: String,
    /// `None` unless it is an automaton, and small enough to draw.
    pub svg: Option<String>,
}

impl Assignment {
    /// The problems and their blanks, for a page that asks them one by one. Beyond what
    /// [`Self::template`] tells, they have only the alphabet, the visibility, and what the
    /// assignment lists as `given`.
    ///
    /// It serializes as a list with an object for each problem, whose `id` and `question` are
    /// texts. Its other keys lay out nerode's own page. Like the markup of an HTML report, they are
    /// not promised, and change with that page.
    ///
    /// ```
    /// use nerode::Assignment;
    ///
    /// let assignment = Assignment::load("specs/homework/assignment.yaml")?;
    /// let exercises = serde_json::to_value(assignment.exercises())?;
    /// assert_eq!(exercises[0]["question"], "Give a DFA for the language.");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn exercises(&self) -> impl Serialize + use<> {
        self.problems.iter().map(Exercise::of).collect::<Vec<_>>()
    }
}

impl Exercise {
    pub fn of(problem: &Problem) -> Self {
        let show = |given| Shown::of(given, &problem.options);
        Self {
            id: problem.id.clone(),
            name: problem.name.clone(),
            description: problem.description.clone(),
            points: problem.points,
            question: problem.kind.question(problem),
            alphabet: problem.alphabet().iter().map(str::to_owned).collect(),
            given: problem.shown.iter().filter_map(show).collect(),
            forms: problem.kind.forms(problem),
            is_result_hidden: !problem.is_shown_in_the_end(),
        }
    }
}

impl Shown {
    fn of(given: &Given, options: &Options) -> Option<Self> {
        match given {
            Given::Text(text) => Some(Self {
                text: text.clone(),
                svg: None,
            }),
            Given::Automaton(automaton) => {
                let written = |target| formats::write(automaton, target, options).ok();
                Some(Self {
                    text: written(Target::Yaml)?.to_string(),
                    svg: written(Target::Svg).map(|svg| svg.to_string()),
                })
            }
        }
    }
}
