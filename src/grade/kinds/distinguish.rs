//! "Give a suffix that separates these two words, or say that they are in one class."

use super::{Ask, Kind, Setting, Work};
use crate::automata::Word;
use crate::base::{Budget, Diagnostic, Error, Result};
use crate::formats::yaml::Key;
use crate::grade::claim::{self, Claim, Truth};
use crate::grade::recognizer::Recognizer;
use crate::grade::{Answer, AnswerForm, Problem, Status, keys, short};
use crate::questions::{Separation, distinguish};

pub(super) const ASK: Ask = Ask {
    name: "distinguish",
    keys: &[&["words"]],
    inherits: &[],
    read,
};

const SUFFIX: Key = &["suffix"];

#[derive(Debug)]
struct Distinguish {
    words: [Word; 2],
    truth: Truth,
}

fn read(setting: &mut Setting<'_>) -> Result<Box<dyn Kind>> {
    keys::refuse_forms(setting, ASK.name)?;
    keys::refuse_partial_credit(setting, ASK.name)?;
    let alphabet = setting.reference.alphabet();
    let node = setting.fields.require("words", "[aa, aaa]")?;
    let words = short::words(node, alphabet, setting.notes)?;
    let [x, y] = match <[Word; 2]>::try_from(words) {
        Ok([x, y]) if x != y => [x, y],
        _ => {
            let error = Error::at(node.span.clone(), "`words` must be two different words");
            return Err(error.help("write them as in `words: [aa, aaa]`"));
        }
    };
    let truth = match distinguish(setting.reference, alphabet, [&x, &y], setting.budget) {
        Ok(Separation::By(suffix)) => Truth::Different(Some(suffix.word)),
        Ok(Separation::Impossible) => Truth::Equal,
        Ok(Separation::Undecided(_)) => Truth::Unknown,
        Err(error) if error.is_undecided() => Truth::Unknown,
        Err(error) => return Err(error),
    };
    if let Truth::Unknown = truth {
        let message = "no suffix was found for these words, nor a proof that there is none, so \
                       `equal: true` will be `undecided`";
        let help = "grade those answers by hand, or choose other words";
        let warning = Diagnostic::at(node.span.clone(), message).help(help);
        setting.notes.warn(warning);
    }
    let words = [x, y];
    Ok(Box::new(Distinguish { words, truth }))
}

impl Kind for Distinguish {
    fn question(&self, problem: &Problem) -> String {
        let [x, y] = self
            .words
            .each_ref()
            .map(|word| problem.alphabet().show(word));
        format!(
            "Give a suffix that puts exactly one of `{x}` and `{y}` in the language. If there is \
             none, write `equal: true`."
        )
    }

    fn shapes(&self, _: &Problem) -> Vec<String> {
        claim::shapes(SUFFIX)
    }

    fn forms(&self, _: &Problem) -> Vec<AnswerForm> {
        claim::forms(SUFFIX, "A suffix separates them", "No suffix does")
    }

    fn judge(&self, work: Work<'_>, answer: &mut Answer) -> Result<Status> {
        let problem = work.problem;
        let alphabet = problem.alphabet();
        let shown = |word: &Word| short::shown(word, alphabet);
        let [x, y] = &self.words;
        let Claim::Witness(suffix) = Claim::read(work, SUFFIX, alphabet, answer)? else {
            let [x, y] = [x, y].map(shown);
            let denial =
                format!("{x} and {y} are in different classes: some suffix separates them.");
            return self.truth.judge_equal(denial, answer);
        };
        let budget = &problem.options.limits.budget();
        let mut language = Recognizer::of_reference(problem, budget)?;
        let [xz, yz] = [x, y].map(|word| [&word[..], &suffix[..]].concat());
        let has_xz = language.contains(&xz, budget)?;
        let has_yz = language.contains(&yz, budget)?;
        let place = match (has_xz, has_yz) {
            (true, true) => "both are in the language",
            (false, false) => "neither is in the language",
            _ => return Ok(Status::Correct),
        };
        let [z, xz, yz] = [&suffix, &xz, &yz].map(shown);
        let reason = format!("The suffix {z} gives {xz} and {yz}, and {place}.");
        answer.reasons.push(reason);
        Ok(Status::Wrong)
    }

    fn solution(&self, problem: &Problem, _: &Budget) -> Result<Option<String>> {
        Ok(self.truth.solution(SUFFIX, problem.alphabet()))
    }
}
