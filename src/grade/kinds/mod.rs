//! The kinds of problem. Each has one file with its keys, its answer and its judgement, and one
//! line in [`ASKS`].

#[cfg(test)]
mod argument_tests;
mod classes;
mod construction;
mod distinguish;
mod equal;
mod fooling_set;
mod given_automata;
mod grammar;
#[cfg(test)]
mod hand_run_tests;
mod invariants;
mod language;
mod language_solution;
#[cfg(test)]
mod language_tests;
mod model_argument;
mod nonregular;
mod product;
mod regular_or_not;
mod rounds;
mod shown;
mod subsets;
mod table;
mod trace;
#[cfg(test)]
mod word_tests;
mod words;

use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};

use super::assignment::Require;
use super::{Answer, AnswerForm, Problem, Status};
use crate::base::{Budget, Diagnostic, Notes, Result, Span};
use crate::formats::yaml::{Fields, Key};
use crate::minimize::Minimal;
use crate::operand::Operand;
use crate::questions::Settled;

/// The values of `ask`. The first is for a problem that leaves it out.
pub(super) const ASKS: &[Ask] = &[
    language::ASK,
    words::ASK,
    equal::ASK,
    distinguish::ASK,
    classes::ASK,
    trace::ASK,
    rounds::ASK,
    table::ASK,
    subsets::ASK,
    product::ASK,
    invariants::ASK,
    nonregular::ASK,
    regular_or_not::ASK,
];

/// How a teacher sets a problem of one kind.
pub(super) struct Ask {
    pub name: &'static str,
    /// The keys that only this kind takes.
    pub keys: &'static [Key],
    /// The defaults of `every_problem` that it has a use for.
    pub inherits: &'static [Inherits],
    /// Reads its own keys. It fails if no answer could be correct.
    pub read: fn(&mut Setting<'_>) -> Result<Box<dyn Kind>>,
}

/// A default that only some kinds of problem take.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Inherits {
    Require,
    /// `require`, if an answer in that form shows the language regular.
    RegularRequire,
    /// `partial_credit`.
    Credit,
    /// `partial_credit`, if the reference has a DFA.
    CreditIfRegular,
}

/// What all kinds of problem have, as far as it is read before a kind's own keys.
pub(super) struct Setting<'a> {
    pub fields: &'a Fields<'a>,
    pub require: Require,
    /// The first of `given`, if the problem has no `reference`.
    pub reference: &'a Settled,
    /// Where the reference is given.
    pub span: Span,
    pub minimal: Option<&'a Minimal>,
    pub given: &'a [Operand],
    pub budget: &'a Budget,
    pub notes: &'a mut Notes,
}

impl Setting<'_> {
    /// Something that is amiss with the reference.
    pub fn fault(&self, message: &str, help: &str) -> Diagnostic {
        Diagnostic::at(self.span.clone(), message).help(help)
    }
}

/// A student's answer to one problem, as a file.
pub(crate) struct Work<'a> {
    pub name: &'a str,
    pub bytes: Vec<u8>,
    pub problem: &'a Problem,
    pub gives_hints: bool,
}

/// `text`, judged as an answer in YAML.
#[cfg(test)]
fn judged(problem: &Problem, text: &str) -> Result<Answer> {
    let work = Work {
        name: "q1.yaml",
        bytes: text.into(),
        problem,
        gives_hints: true,
    };
    let mut answer = Answer::unjudged(problem, &[]);
    answer.status = problem.kind.judge(work, &mut answer)?;
    Ok(answer)
}

pub(crate) trait Kind: Debug + Send + Sync + UnwindSafe + RefUnwindSafe {
    /// What the student is to do, in a sentence or two. It never shows the reference.
    fn question(&self, problem: &Problem) -> String;

    /// An answer as lines of YAML, with `…` for all that the student fills in. Where there is a
    /// choice of shapes, there is one text for each.
    fn shapes(&self, problem: &Problem) -> Vec<String>;

    /// The same choice as data. Like the question, it tells nothing of the reference.
    fn forms(&self, problem: &Problem) -> Vec<AnswerForm>;

    /// Fills in the answer's feedback and any partial credit, and gives its status. An error makes
    /// the answer unreadable, or undecided.
    fn judge(&self, work: Work<'_>, answer: &mut Answer) -> Result<Status>;

    /// What there is to judge of a `text` that still has a `…`, if this kind is judged row by row.
    fn filled_rows(&self, _text: String) -> Option<String> {
        None
    }

    /// A correct answer as lines of YAML, if one can be found.
    fn solution(&self, problem: &Problem, budget: &Budget) -> Result<Option<String>>;
}
