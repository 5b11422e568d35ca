//! A proof as a paragraph that a student could hand in, and as SMT-LIB.

mod bounds;
mod closure;
mod families;
mod gaps;
mod grammar;
mod phrases;
mod pumping_lemma;

use crate::automata::Alphabet;
use crate::base::text::printable;
use crate::minimize::Minimal;
use crate::presburger::smtlib;
use crate::proof::{Argument, BoundsBy, Coverage, Proof};
use crate::questions::{FamilyVerdict, Judgement, PumpJudgement, PumpVerdict};
pub(super) use families::statement;
use phrases::{NOT_REGULAR, regular_set};

/// A name for scripts.
pub(super) fn method(argument: &Argument) -> &'static str {
    match argument {
        Argument::Given(_) => "automaton",
        Argument::Bounds { by, .. } => match by {
            BoundsBy::Construction | BoundsBy::ClosedRules(_) => "construction",
            BoundsBy::Approximation(_) | BoundsBy::NoStack { .. } => "squeeze",
        },
        Argument::Closure(_) => "closure",
        Argument::Agreement { .. } => "learning",
        Argument::Family(_)
        | Argument::Parikh(_)
        | Argument::Pumping { .. }
        | Argument::Separators { .. } => "family",
        Argument::Gaps(_) | Argument::Lengths(_) => "gaps",
        Argument::PumpingLemma(_) => "pumping",
        Argument::Lasso { basis, .. } => method(basis),
    }
}

/// The proof's arithmetic, negated, if it has any.
pub(crate) fn script(proof: &Proof, alphabet: &Alphabet) -> Option<String> {
    let sentence = proof.sentence()?;
    let paragraph = printable(&paragraph(proof.argument(), alphabet));
    let script = smtlib(&sentence.formula, &sentence.names);
    Some(format!(
        "; {paragraph}\n; The claim is negated, so `unsat` confirms it.\n{script}"
    ))
}

/// Why a user's family has its verdict.
pub(super) fn reason(judgement: &Judgement, alphabet: &Alphabet) -> String {
    let mut parts = Vec::new();
    if let FamilyVerdict::Proved(proof) = &judgement.verdict {
        parts.push(paragraph(proof.argument(), alphabet));
    }
    parts.extend(judgement.remark(alphabet));
    parts.join(" ")
}

/// Why a user's pumping argument has its verdict.
pub(super) fn pumping_reason(judgement: &PumpJudgement, alphabet: &Alphabet) -> String {
    match &judgement.verdict {
        PumpVerdict::Proved(proof) => paragraph(proof.argument(), alphabet),
        _ => judgement.remark(alphabet).unwrap_or_default(),
    }
}

pub(crate) fn paragraph(argument: &Argument, alphabet: &Alphabet) -> String {
    match argument {
        Argument::Given(form) => format!(
            "The language is given by {}, so it is regular; its classes are the states of its \
             minimal DFA.",
            form.name()
        ),
        Argument::Bounds { dfa, by } => bounds::paragraph(dfa, by, alphabet),
        Argument::Closure(argument) => closure::paragraph(argument),
        Argument::Agreement { dfa, coverage } => agreement(dfa, *coverage, alphabet),
        Argument::Family(family) => families::family(family, alphabet),
        Argument::Parikh(family) => {
            let statement = statement(family, alphabet);
            format!("{statement} {} {NOT_REGULAR}", grammar::BY_PARIKH)
        }
        Argument::Pumping { family, pumping } => {
            let statement = statement(family, alphabet);
            let derivations = grammar::derivations(pumping, alphabet);
            format!("{statement} {derivations} {NOT_REGULAR}")
        }
        Argument::Separators { prefix, suffixes } => {
            families::separators(prefix, suffixes, alphabet)
        }
        Argument::Gaps(argument) => gaps::paragraph(argument, alphabet),
        Argument::Lengths(argument) => gaps::of_lengths(argument),
        Argument::PumpingLemma(argument) => pumping_lemma::paragraph(argument, alphabet),
        Argument::Lasso { prefix, basis } => {
            let mut text = paragraph(basis, alphabet);
            if let Some(step) = families::from_same_loop(prefix, basis, alphabet) {
                text = format!("{text} {step}");
            }
            text
        }
    }
}

fn agreement(dfa: &Minimal, coverage: Coverage, alphabet: &Alphabet) -> String {
    let reason = match coverage {
        Coverage::Shapes => "Every word of the language and of R is a row of repeated blocks, \
            so only the numbers of repetitions matter"
            .to_owned(),
        Coverage::Length => {
            "Whether a word is in the language, or in R, depends only on its length".to_owned()
        }
        Coverage::Letter(letter) => format!(
            "Whether a word is in the language, or in R, depends only on how often {} occurs in it",
            alphabet.show(&[letter])
        ),
    };
    format!(
        "Let R be {}. {reason}. That the condition holds exactly for the words of R is then a \
         statement of linear arithmetic, which was decided for all numbers. So the language is R, \
         and is regular.",
        regular_set(dfa, alphabet)
    )
}
