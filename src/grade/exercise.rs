//! The problems as students see them.

use super::{AnswerForm, Assignment, Given, Problem};

/// One problem as a student sees it, from [`Assignment::exercises`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Exercise {
    /// Its key in `answers.yaml`.
    pub id: String,
    /// The teacher's title for it.
    pub name: Option<String>,
    /// The teacher's own words.
    pub description: Option<String>,
    /// What a correct answer earns.
    pub points: f64,
    /// The value of `ask`, such as `language` or `trace`.
    pub kind: &'static str,
    /// What to do, as in [`Assignment::template`]. Backticks enclose what is typed.
    pub question: String,
    /// The symbols that answers are over.
    pub alphabet: Vec<String>,
    /// What the sheet shows.
    pub given: Vec<Given>,
    /// The ways to answer, of which a student takes one. There is at least one.
    pub forms: Vec<AnswerForm>,
    /// Whether it has `visibility: hidden`, so that students are never told its result.
    pub is_result_hidden: bool,
}

impl Assignment {
    /// The problems, for a front that asks them one by one. Beyond what [`Self::template`] tells,
    /// they have only the alphabet, the visibility, and what the assignment lists as `given`.
    ///
    /// ```
    /// use nerode::{Assignment, Input};
    ///
    /// let exercises = Assignment::load("specs/homework/assignment.yaml")?.exercises();
    /// assert_eq!(exercises[0].question, "Give a DFA for the language.");
    /// assert_eq!(exercises[0].forms[0].blanks[0].input, Input::Automaton);
    /// # Ok::<(), nerode::Error>(())
    /// ```
    pub fn exercises(&self) -> Vec<Exercise> {
        self.problems.iter().map(exercise).collect()
    }
}

fn exercise(problem: &Problem) -> Exercise {
    Exercise {
        id: problem.id.clone(),
        name: problem.name.clone(),
        description: problem.description.clone(),
        points: problem.points,
        kind: problem.ask,
        question: problem.kind.question(problem),
        alphabet: problem.alphabet().iter().map(str::to_owned).collect(),
        given: problem.shown.clone(),
        forms: problem.kind.forms(problem),
        is_result_hidden: !problem.is_shown_in_the_end(),
    }
}
