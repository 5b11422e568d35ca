//! "Give a fooling set for this language."

use crate::base::{Notes, Result};
use crate::formats::yaml;
use crate::grade::{Answer, Problem, Status};
use crate::questions::{self, FamilyVerdict, UserFamily};

const HOW_TO_WRITE_ONE: &str = "The problem asks for a fooling set. \
    Write it as fooling_set: \"a^n\", and if you like, suffix: \"b^i\".";

pub(in crate::grade) fn judge(
    name: &str,
    bytes: Vec<u8>,
    problem: &Problem,
    answer: &mut Answer,
) -> Result<Status> {
    let alphabet = problem.alphabet();
    let budget = &problem.options.limits.budget();
    let mut notes = Notes::default();
    let pattern = |text: &str, part| UserFamily::pattern(text, part, alphabet, budget);
    let Some(parts) = yaml::read_family(name, bytes, &problem.options, &mut notes, pattern)? else {
        answer.reasons.push(HOW_TO_WRITE_ONE.to_owned());
        return Ok(Status::WrongForm);
    };
    answer.note(&notes.warnings, problem);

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
