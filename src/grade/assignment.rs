//! An assignment and its problems, once they are read.

use std::path::PathBuf;

use super::file_pattern::FilePattern;
use super::foreseen::Foreseen;
use super::given::Given;
use super::kinds::Kind;
use super::name_key::NameKey;
use crate::automata::Alphabet;
use crate::base::Diagnostic;
use crate::formats::Options;
use crate::minimize::Minimal;
use crate::operand::Operand;
use crate::questions::Settled;

/// The form that an answer must have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Require {
    Any,
    Nfa,
    Dfa,
    CompleteDfa,
    MinimalDfa,
    Regex,
    RegularGrammar,
    Grammar,
    FoolingSet,
}

impl Require {
    /// Whether an answer in this form shows that its language is regular.
    pub(super) fn shows_regular(self) -> bool {
        !matches!(self, Self::Grammar | Self::FoolingSet)
    }
}

/// What a wrong answer earns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Credit {
    Nothing,
    /// A share for how much of it is right.
    Share,
    /// That or, if it is more, a share for how few changes would mend an automaton.
    Edits,
}

#[derive(Debug)]
pub(crate) struct Problem {
    pub id: String,
    /// The teacher's own words for it.
    pub name: Option<String>,
    pub description: Option<String>,
    pub points: f64,
    /// When Gradescope shows the result.
    pub visibility: &'static str,
    /// What an answer's file name ends with, unless `glob` says otherwise.
    pub(super) key: NameKey,
    pub(super) glob: Option<FilePattern>,
    pub(super) require: Require,
    pub(super) max_states: Option<usize>,
    /// `None` leaves it to the kind.
    pub(super) partial_credit: Option<Credit>,
    pub(super) kind: Box<dyn Kind>,
    /// What the sheet shows, over the problem's alphabet.
    pub(super) given: Vec<Operand>,
    /// The same, as the teacher wrote it.
    pub(super) shown: Vec<Given>,
    pub(super) reference: Settled,
    /// The reference's minimal DFA, if it is regular.
    pub(super) minimal: Option<Minimal>,
    /// `None` unless the problem asks for a language, and may give hints about it.
    pub(super) foreseen: Option<Foreseen>,
    /// How answers are read, and the limits on each.
    pub(super) options: Options,
}

impl Problem {
    pub(crate) fn alphabet(&self) -> &Alphabet {
        self.reference.alphabet()
    }

    pub(super) fn promises_partial_credit(&self) -> bool {
        matches!(self.partial_credit, Some(Credit::Share | Credit::Edits))
    }

    /// The points for this `share` of an answer, down to hundredths.
    pub(super) fn points_for(&self, share: f64) -> f64 {
        // A mere error of rounding does not cost a hundredth.
        (self.points * share * 100.0 + 1e-9).floor() / 100.0
    }

    /// The points for a wrong answer of which `right` rows of `all` are right.
    pub(super) fn points_by_row(&self, right: usize, all: usize) -> f64 {
        const MOST: f64 = 0.9;
        if self.partial_credit == Some(Credit::Nothing) || all == 0 {
            return 0.0;
        }
        self.points_for(MOST.min(right as f64 / all as f64))
    }
}

/// Problems with their references, from an assignment file.
///
/// ```
/// use nerode::{Assignment, Status};
///
/// let assignment = Assignment::load("specs/homework/assignment.yaml")?;
/// assert!(assignment.warnings().is_empty());
/// let submission = assignment.grade("specs/homework/submissions/s01")?;
/// assert_eq!(submission.score(), assignment.max_score());
///
/// let class = assignment.grade_class("specs/homework/submissions")?;
/// assert_eq!(class[1].student(), "s02");
/// assert_eq!(class[1].answers()[0].status(), Status::Wrong);
/// # Ok::<(), nerode::Error>(())
/// ```
#[derive(Debug)]
pub struct Assignment {
    pub(crate) name: String,
    pub(crate) problems: Vec<Problem>,
    pub(crate) warnings: Vec<Diagnostic>,
    pub(crate) gives_hints: bool,
    /// The resolved paths that are never a student's answer: the assignment's own file, its
    /// references, and any that the caller adds.
    pub(crate) own_files: Vec<PathBuf>,
    pub(crate) options: Options,
}

impl Assignment {
    /// The name in the file, or `Assignment`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The points of all problems together.
    pub fn max_score(&self) -> f64 {
        total(self.problems.iter().map(|problem| problem.points))
    }
}

/// A sum of scores, without the noise of binary fractions.
pub(super) fn total(scores: impl Iterator<Item = f64>) -> f64 {
    // `sum` would give -0 for no scores.
    let sum = scores.fold(0.0, |sum, score| sum + score);
    (sum * 1e6).round() / 1e6
}
