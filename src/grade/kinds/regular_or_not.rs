//! "Is this language regular? Describe it if it is, and prove it if it is not."
//!
//! An answer is one to `language` or one to `nonregular`, and is judged as that. Nothing that a
//! student sees depends on which side is true, but for whether their own answer is right.

use super::language::GiveLanguage;
use super::nonregular::{ProveNonregular, is_argument};
use super::{Ask, Inherits, Kind, Setting, Work};
use crate::base::{Budget, Diagnostic, Error, Result};
use crate::grade::{Answer, AnswerForm, Problem, Status};
use crate::questions::Settled;

pub(super) const ASK: Ask = Ask {
    name: "regular-or-not",
    keys: &[&["operators"]],
    inherits: &[Inherits::RegularRequire],
    read,
};

#[derive(Debug)]
struct RegularOrNot {
    regular: GiveLanguage,
    nonregular: ProveNonregular,
}

fn read(setting: &mut Setting<'_>) -> Result<Box<dyn Kind>> {
    if !setting.require.shows_regular() {
        let span = setting.fields.key("require").unwrap_or_default();
        let message = format!(
            "{} does not show a language regular",
            setting.require.name()
        );
        let help = "remove `require`, or name a form for the regular side, such as `dfa`";
        return Err(Error::at(span, message).help(help));
    }
    if let Some(span) = setting.fields.key("partial_credit") {
        let message = "partial credit would tell which side is true, so none is given";
        let warning = Diagnostic::at(span, message).help("remove it");
        setting.notes.warn(warning);
    }
    if let Settled::Open(open) = setting.reference
        && !open.is_nonregular()
    {
        let message = if open.is_regular() {
            "no automaton could be built for this regular language, so a right answer may be \
             `undecided`"
        } else {
            "this language is proved neither regular nor nonregular, so a right answer may be \
             `undecided`"
        };
        let warning = setting.fault(message, "grade an answer of your own first");
        setting.notes.warn(warning);
    }
    let mut regular = GiveLanguage::read(setting)?;
    regular.hides_regularity = true;
    Ok(Box::new(RegularOrNot {
        regular,
        nonregular: ProveNonregular { method: None },
    }))
}

impl Kind for RegularOrNot {
    fn question(&self, problem: &Problem) -> String {
        format!(
            "Is the language regular? If it is, give {} for it.{} If it is not, prove that: give a \
             `fooling_set` and its `suffix`, or a `word` for the pumping lemma and its `pump`.",
            problem.require.name(),
            self.regular.rules(problem)
        )
    }

    fn shapes(&self, problem: &Problem) -> Vec<String> {
        let mut shapes = self.regular.shapes(problem);
        shapes.extend(self.nonregular.shapes(problem));
        shapes
    }

    fn forms(&self, problem: &Problem) -> Vec<AnswerForm> {
        let mut forms = Vec::new();
        for form in self.regular.forms(problem) {
            forms.push(AnswerForm::new("Regular", form.blanks));
        }
        for form in self.nonregular.forms(problem) {
            let title = format!("Not regular, {}", form.title.to_lowercase());
            forms.push(AnswerForm::new(&title, form.blanks));
        }
        forms
    }

    fn judge(&self, work: Work<'_>, answer: &mut Answer) -> Result<Status> {
        if !is_argument(&work) {
            return self.regular.judge(work, answer);
        }
        let is_regular = work.problem.reference.is_regular();
        let status = self.nonregular.judge(work, answer)?;
        // No argument holds for a regular language, even if its flaw was not found.
        if is_regular && status == Status::Undecided {
            answer.reasons = vec!["The argument does not hold.".to_owned()];
            return Ok(Status::Wrong);
        }
        Ok(status)
    }

    fn solution(&self, problem: &Problem, budget: &Budget) -> Result<Option<String>> {
        if problem.reference.is_regular() {
            self.regular.solution(problem, budget)
        } else {
            self.nonregular.solution(problem, budget)
        }
    }
}
