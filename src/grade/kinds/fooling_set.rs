//! "Give a fooling set for this language."

use super::nonregular::Method;
use super::{Kind, Setting, Work, model_argument};
use crate::base::{Budget, Notes, Result};
use crate::formats::yaml;
use crate::grade::{Answer, AnswerForm, Problem, Status};
use crate::questions::{self, FamilyVerdict, UserFamily};

const HOW_TO_WRITE_ONE: &str = "The problem asks for a fooling set. \
    Write it as fooling_set: \"a^n\", and if you like, suffix: \"b^i\".";

#[derive(Debug)]
struct GiveFoolingSet;

/// Reads a problem with `require: fooling-set`.
pub(super) fn read(setting: &Setting<'_>) -> Result<Box<dyn Kind>> {
    if setting.reference.is_regular() {
        let message = "this language is regular, so it has no infinite fooling set";
        let help = "change `require`, or the reference";
        return Err(setting.fault(message, help).into());
    }
    Ok(Box::new(GiveFoolingSet))
}

impl Kind for GiveFoolingSet {
    fn question(&self, _: &Problem) -> String {
        "Give an infinite fooling set for the language.".to_owned()
    }

    fn shapes(&self, _: &Problem) -> Vec<String> {
        vec!["fooling_set: \"…\"\nsuffix: \"…\"".to_owned()]
    }

    fn forms(&self, _: &Problem) -> Vec<AnswerForm> {
        vec![Method::FoolingSet.form()]
    }

    fn judge(&self, work: Work<'_>, answer: &mut Answer) -> Result<Status> {
        judge(work, answer)
    }

    fn solution(&self, problem: &Problem, budget: &Budget) -> Result<Option<String>> {
        let reference = &problem.reference;
        let with_suffix = model_argument::with_suffix(reference, budget);
        Ok(with_suffix.or_else(|| model_argument::without_suffix(reference, budget)))
    }
}

fn judge(work: Work<'_>, answer: &mut Answer) -> Result<Status> {
    let Work {
        name,
        bytes,
        problem,
        ..
    } = work;
    let alphabet = problem.alphabet();
    let budget = &problem.options.limits.budget();
    let mut notes = Notes::default();
    let pattern = |text: &str, part| UserFamily::pattern(text, part, alphabet, budget);
    let Some(parts) = yaml::read_family(name, bytes, &problem.options, &mut notes, pattern)? else {
        answer.reasons.push(HOW_TO_WRITE_ONE.to_owned());
        return Ok(Status::WrongForm);
    };
    answer.note(&notes.warnings);

    let family = UserFamily::new(parts);
    let reference = &problem.reference;
    let mut membership = reference.membership(alphabet, budget)?;
    let judgement = questions::judge(family, Some(reference), &mut *membership, alphabet, budget)?;
    let status = match judgement.verdict {
        FamilyVerdict::Proved(_) => Status::Correct,
        FamilyVerdict::Refuted { .. } => Status::Wrong,
        FamilyVerdict::Undecided(_) => Status::Undecided,
    };
    answer.reasons.extend(judgement.remark(alphabet));
    Ok(status)
}
