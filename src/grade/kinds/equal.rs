//! "Are these two languages equal? If not, give a word that is in just one."

use super::{Ask, Kind, Setting, Work};
use crate::automata::Alphabet;
use crate::base::{Budget, Error, Result};
use crate::formats::yaml::Key;
use crate::grade::claim::{self, Claim, Truth};
use crate::grade::recognizer::Recognizer;
use crate::grade::{Answer, AnswerForm, Problem, Status, keys, short};
use crate::minimize::{Minimal, canonical};
use crate::operand::Operand;
use crate::questions::{Decision, Question, Settled, Unseen, compare};

pub(super) const ASK: Ask = Ask {
    name: "equal",
    keys: &[],
    inherits: &[],
    read,
};

const WORD: Key = &["word", "witness", "counterexample"];

#[derive(Debug)]
struct EqualOrNot {
    /// The language that the reference is compared with.
    other: Settled,
    other_minimal: Option<Minimal>,
    /// The symbols of both.
    alphabet: Alphabet,
    truth: Truth,
}

fn read(setting: &mut Setting<'_>) -> Result<Box<dyn Kind>> {
    keys::refuse_forms(setting, ASK.name)?;
    keys::refuse_partial_credit(setting, ASK.name)?;
    let budget = setting.budget;
    let other = Settled::new(other_operand(setting)?, budget)?;
    let other_minimal = match &other {
        Settled::Regular(automaton) => Some(canonical(&automaton.nfa, budget)?),
        Settled::Open(_) => None,
    };
    let truth = truth([setting.reference, &other], budget)?;
    if let Truth::Unknown = truth {
        let warning = setting.fault(
            "the two languages are proved neither equal nor different, so `equal: true` will be \
             `undecided`",
            "grade those answers by hand, or write the languages another way",
        );
        setting.notes.warn(warning);
    }
    Ok(Box::new(EqualOrNot {
        alphabet: setting.reference.alphabet().union(other.alphabet()),
        other,
        other_minimal,
        truth,
    }))
}

fn other_operand<'a>(setting: &Setting<'a>) -> Result<&'a Operand> {
    let has_reference = setting.fields.get("reference").is_some();
    match setting.given {
        [other] if has_reference => Ok(other),
        [_, other] if !has_reference => Ok(other),
        _ => {
            let span = setting.fields.key("given").unwrap_or(setting.span.clone());
            let error = Error::at(span, "`ask: equal` needs exactly two languages");
            Err(error.help("give one as `reference` and one as `given`, or both as `given`"))
        }
    }
}

fn truth(languages: [&Settled; 2], budget: &Budget) -> Result<Truth> {
    let decision = match compare(languages, Question::Equivalent(None), budget) {
        Ok(compared) => compared.outcome,
        Err(error) if error.is_undecided() => return Ok(Truth::Unknown),
        Err(error) => return Err(error),
    };
    Ok(match decision {
        Decision::Holds => Truth::Equal,
        Decision::Fails(witness) | Decision::FailsUnseen(Unseen::NotFirst(witness), _) => {
            Truth::Different(Some(witness.word))
        }
        Decision::FailsUnseen(..) => Truth::Different(None),
        Decision::Undecided(_) => Truth::Unknown,
    })
}

impl Kind for EqualOrNot {
    fn question(&self, _: &Problem) -> String {
        "Are the two languages equal? If so, write `equal: true`. If not, give a word that is in \
         exactly one of them."
            .to_owned()
    }

    fn shapes(&self, _: &Problem) -> Vec<String> {
        claim::shapes(WORD)
    }

    fn forms(&self, _: &Problem) -> Vec<AnswerForm> {
        claim::forms(WORD, "They differ", "They are equal")
    }

    fn judge(&self, work: Work<'_>, answer: &mut Answer) -> Result<Status> {
        let problem = work.problem;
        let alphabet = &self.alphabet;
        let Claim::Witness(word) = Claim::read(work, WORD, alphabet, answer)? else {
            let denial = "The languages are not equal: some word is in just one of them.";
            return self.truth.judge_equal(denial.to_owned(), answer);
        };
        let budget = &problem.options.limits.budget();
        let contains = |language: &Settled, minimal: &Option<Minimal>| {
            Recognizer::new(language, minimal.as_ref(), alphabet, budget)?.contains(&word, budget)
        };
        let is_in_reference = contains(&problem.reference, &problem.minimal)?;
        let is_in_other = contains(&self.other, &self.other_minimal)?;
        let place = match (is_in_reference, is_in_other) {
            (true, true) => "both languages",
            (false, false) => "neither language",
            _ => return Ok(Status::Correct),
        };
        let shown = short::shown(&word, alphabet);
        let reason = format!("{shown} is in {place}, so it does not tell them apart.");
        answer.reasons.push(reason);
        Ok(Status::Wrong)
    }

    fn solution(&self, _: &Problem, _: &Budget) -> Result<Option<String>> {
        Ok(self.truth.solution(WORD, &self.alphabet))
    }
}
