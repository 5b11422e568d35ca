//! The hint for a regex whose `+` was meant the other way.

use super::Problem;
use crate::base::{Budget, Result};
use crate::diagnose::{Cause, Diagnosis};
use crate::formats::{Options, read_content};
use crate::notation::regex::Plus;
use crate::questions::{Decision, Question, Settled, compare};

/// A hint if the regex would be right with `+` read the other way. Both readings are tried: the one
/// that was used is known to be wrong, so it cannot be the one that is found.
pub(super) fn other_plus(
    name: &str,
    bytes: &[u8],
    problem: &Problem,
    budget: &Budget,
) -> Option<Diagnosis> {
    for plus in [Plus::Union, Plus::Repeat] {
        if is_right_with(plus, name, bytes, problem, budget).unwrap_or(false) {
            let hint = match plus {
                Plus::Union => "It would be right with `+` read as union. Write | for union.",
                Plus::Repeat => {
                    "It would be right with `+` read as one or more. Write ^+ for that."
                }
            };
            let cause = Cause::Part {
                text: "+".to_owned(),
                column: column_of_plus(bytes),
            };
            return Some(Diagnosis {
                cause,
                sentence: hint.to_owned(),
                blamed: Vec::new(),
            });
        }
    }
    None
}

/// The column of the first `+` in its line of the file.
fn column_of_plus(bytes: &[u8]) -> usize {
    let text = String::from_utf8_lossy(bytes);
    let mut lines = text.lines();
    let before = lines.find_map(|line| line.chars().position(|c| c == '+'));
    before.unwrap_or(0) + 1
}

fn is_right_with(
    plus: Plus,
    name: &str,
    bytes: &[u8],
    problem: &Problem,
    budget: &Budget,
) -> Result<bool> {
    let options = Options {
        plus: Some(plus),
        ..problem.options.clone()
    };
    let spec = read_content(name, bytes.to_vec(), &options)?;
    let operand = spec.among(problem.alphabet(), budget)?;
    let answer = Settled::new(&operand, budget)?;
    let sides = [&answer, &problem.reference];
    let comparison = compare(sides, Question::Equivalent(None), budget)?;
    Ok(comparison.outcome == Decision::Holds)
}
