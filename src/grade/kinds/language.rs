//! "Give an automaton, a regex or a regular grammar for this language."

use super::{Ask, Inherits, Kind, Setting, Work, fooling_set, grammar, language_solution};
use crate::base::text::counted;
use crate::base::{Budget, Diagnostic, Error, Result};
use crate::formats;
use crate::grade::assignment::Require;
use crate::grade::handed::{self, Handed, Standing};
use crate::grade::restating::{self, Operators};
use crate::grade::{Answer, AnswerForm, Blank, Input, Problem, Status, form, short};
use crate::operand::{Meaning, Operand};
use crate::questions::Settled;

const OPERATORS: [(&str, Operators); 2] = [
    ("basic", Operators::Basic),
    ("extended", Operators::Extended),
];

pub(super) const ASK: Ask = Ask {
    name: "language",
    keys: &[&["operators"], &["accept_up_to"], &["mistakes"]],
    inherits: &[Inherits::Require, Inherits::Credit],
    read,
};

#[derive(Debug)]
pub(super) struct GiveLanguage {
    operators: Operators,
    /// Whether feedback must be the same for a regular reference as for any other. There is then no
    /// hint, no second wrong word and no partial credit, since each needs the reference's DFA.
    pub hides_regularity: bool,
}

fn read(setting: &mut Setting<'_>) -> Result<Box<dyn Kind>> {
    let kind = GiveLanguage::read(setting)?;
    if setting.require == Require::Grammar {
        return grammar::read(setting, kind);
    }
    if let Some(span) = setting.fields.key("accept_up_to") {
        let message = "`accept_up_to` is only for context-free grammars, and is ignored";
        let help = "remove it, or use `require: grammar`";
        setting.notes.warn(Diagnostic::at(span, message).help(help));
    }
    if setting.require == Require::FoolingSet {
        return fooling_set::read(setting);
    }
    if let Settled::Open(open) = setting.reference {
        if open.is_nonregular() {
            let message = "this language is not regular, so no answer could be correct";
            let help = "use `require: fooling-set` or `require: grammar`, or change the reference";
            return Err(setting.fault(message, help).into());
        }
        let message = if open.is_regular() {
            "no automaton could be built for this regular language, so a right answer will be \
             `undecided`"
        } else {
            "this language is not proved regular, so a right answer will be `undecided`"
        };
        let warning = setting.fault(message, "give it as an automaton or a regex");
        setting.notes.warn(warning);
    }
    Ok(Box::new(kind))
}

impl Kind for GiveLanguage {
    fn question(&self, problem: &Problem) -> String {
        let wanted = problem.require.name();
        format!("Give {wanted} for the language.{}", self.rules(problem))
    }

    fn shapes(&self, problem: &Problem) -> Vec<String> {
        let automaton = |targets: &str| {
            let cell = |symbol| format!("{}: {targets}", as_key(symbol));
            let row: Vec<String> = problem.alphabet().iter().map(cell).collect();
            let row = row.join(", ");
            format!("start: …\naccept: […]\ntransitions:\n  …: {{{row}}}")
        };
        let regex = "regex: \"…\"".to_owned();
        let grammar = "grammar: |\n  S -> … | …".to_owned();
        match problem.require {
            Require::Any => vec![automaton("[…]"), regex, grammar],
            Require::Nfa => vec![automaton("[…]")],
            Require::Dfa | Require::CompleteDfa | Require::MinimalDfa => vec![automaton("…")],
            Require::Regex => vec![regex],
            Require::RegularGrammar | Require::Grammar => vec![grammar],
            // That is a kind of its own.
            Require::FoolingSet => Vec::new(),
        }
    }

    fn forms(&self, problem: &Problem) -> Vec<AnswerForm> {
        let blank = match problem.require {
            Require::Nfa | Require::Dfa | Require::CompleteDfa | Require::MinimalDfa => {
                Blank::whole("An automaton", Input::Automaton)
            }
            Require::Regex => Blank::whole(
                "A regex, with | for union and * for repetition",
                Input::Language,
            ),
            Require::RegularGrammar | Require::Grammar => {
                Blank::whole("A grammar, with rules such as S -> aS | ε", Input::Language)
            }
            Require::Any | Require::FoolingSet => Blank::whole(
                "A regex, a regular grammar or an automaton",
                Input::Language,
            ),
        };
        AnswerForm::only(vec![blank])
    }

    fn judge(&self, work: Work<'_>, answer: &mut Answer) -> Result<Status> {
        let Work {
            name,
            bytes,
            problem,
            gives_hints,
        } = work;
        let budget = &problem.options.limits.budget();
        let gives_hints = gives_hints && !self.hides_regularity;
        let spec = formats::read_content(name, bytes, &problem.options)?;
        answer.note(&spec.warnings);
        if spec.alphabet(problem.alphabet()).classes().is_some() {
            answer.reasons.push(format!(
                "The answer is over all of Unicode, as a programmer's regex is, so it is not \
                 compared. Give {} over the alphabet {}.",
                problem.require.name(),
                problem.alphabet()
            ));
            return Ok(Status::WrongForm);
        }
        let operand = spec.among(problem.alphabet(), budget)?;
        let Meaning::Regular(automaton) = &operand.meaning else {
            answer.reasons.push(format!(
                "The answer is {}, which could just restate the question, so it is not compared. \
                 Give {}.",
                operand.form.name(),
                problem.require.name()
            ));
            return Ok(Status::WrongForm);
        };

        let handed = Handed::new(problem, &operand, automaton, budget);
        let fault = form::fault(&operand, problem);
        let copied = restating::handed_back(&operand, problem, budget)?;
        if let Some(refusal) = self.refusal(&operand, copied, fault.as_deref(), problem) {
            // A write-up that only repeats the question must not spoil the answer beside it.
            if handed.has_reference_dfa() {
                answer.language = handed.fingerprint()?;
            }
            answer.reasons.push(refusal);
            return Ok(Status::WrongForm);
        }

        answer
            .warnings
            .extend(handed::stray_symbols(&operand, problem));
        answer.language = handed.fingerprint()?;
        let comparison = handed.compare()?;
        answer.mistakes = match (comparison.standing, &fault) {
            (Standing::Differs(mistakes), _) => mistakes,
            (Standing::Open, _) => return Err(handed::undecided(comparison.right_below)),
            (Standing::Equal, None) => return Ok(Status::Correct),
            (Standing::Equal, Some(fault)) => {
                answer
                    .reasons
                    .push(format!("The language is right, but {fault}."));
                return Ok(Status::WrongForm);
            }
        };
        if self.hides_regularity {
            answer.mistakes.truncate(1);
        }
        if let Some(refusal) = self.operators.refusal_of_sign(&operand, problem) {
            answer.language = None;
            answer.mistakes.clear();
            answer.reasons.push(refusal);
            return Ok(Status::WrongForm);
        }

        for mistake in &answer.mistakes {
            answer.reasons.push(handed.describe(mistake));
        }
        if answer.mistakes.is_empty() {
            answer
                .reasons
                .push(handed::wrong_further_on(comparison.right_below));
        }
        answer.automaton = handed.for_drawing();
        let needs_repair = gives_hints || handed.credits_edits();
        let repair = if needs_repair { handed.repair() } else { None };
        if let Some(fault) = fault {
            answer.reasons.push(format!("Also, {fault}."));
        } else if copied.is_some() {
            answer
                .reasons
                .push("Also, it is just what the problem gives.".to_owned());
        } else if !self.hides_regularity {
            answer.score = handed.partial_credit(&answer.mistakes, repair.as_ref());
        }
        if gives_hints {
            answer.diagnosis = handed.diagnose(&answer.mistakes, repair.as_ref());
            answer.repair = repair.map(Box::new);
        }
        Ok(Status::Wrong)
    }

    fn solution(&self, problem: &Problem, budget: &Budget) -> Result<Option<String>> {
        language_solution::find(self, problem, budget)
    }
}

impl GiveLanguage {
    /// Reads the key `operators`.
    pub fn read(setting: &Setting<'_>) -> Result<Self> {
        let operators = setting.fields.choice("operators", &OPERATORS)?;
        if let Some(span) = setting.fields.key("operators")
            && !takes_regex(setting.require)
        {
            let wanted = setting.require.name();
            let message = format!("`operators` is for regexes, and this problem asks for {wanted}");
            let help = "remove it, or give the problem `require: regex`";
            return Err(Error::at(span, message).help(help));
        }
        Ok(Self {
            operators: operators.unwrap_or(Operators::Basic),
            hides_regularity: false,
        })
    }

    /// What else an answer must keep to, as sentences that each follow a space.
    pub fn rules(&self, problem: &Problem) -> String {
        let mut rules = String::new();
        if let Some(most) = problem.max_states
            && problem.require != Require::Regex
        {
            rules += &format!(" Use at most {}.", counted(most, "state"));
        }
        if problem.require == Require::Nfa {
            rules += " It may have ε-moves, and a DFA counts too.";
        }
        if problem.require == Require::RegularGrammar {
            rules += " Its rules must be all right-linear or all left-linear.";
        }
        if takes_regex(problem.require) {
            rules += match self.operators {
                Operators::Basic => " A regex may not use complement (~) or intersection (&).",
                Operators::Extended => " A regex may use complement (~) and intersection (&).",
            };
        }
        if problem.require == Require::Any && !problem.given.is_empty() {
            rules += " A copy of what is given does not count.";
        }
        rules
    }

    /// Why the answer is not even compared. `copied` is the `given` that it is a copy of.
    fn refusal(
        &self,
        answer: &Operand,
        copied: Option<&Operand>,
        fault: Option<&str>,
        problem: &Problem,
    ) -> Option<String> {
        const COPY: &str = "This is what the problem has given, under other names at most";
        if let Some(refusal) = self.operators.refusal(answer) {
            return Some(refusal);
        }
        match (copied, fault) {
            (Some(_), Some(fault)) => Some(format!("{COPY}, but {fault}.")),
            // A copy in a form that the problem names is fair: either `given` has that form, or the
            // task is just to add a dead state or to drop useless ones. So it is with `max_states`.
            (Some(given), None)
                if problem.require == Require::Any && form::fault(given, problem).is_none() =>
            {
                Some(format!(
                    "{COPY}. Describe the language in a way of your own."
                ))
            }
            // To say that the language is right would say that it is regular.
            (None, Some(fault)) if self.hides_regularity => {
                Some(format!("The answer is not compared, since {fault}."))
            }
            _ => None,
        }
    }
}

fn takes_regex(require: Require) -> bool {
    matches!(require, Require::Any | Require::Regex)
}

/// A symbol as a key in YAML.
fn as_key(symbol: &str) -> String {
    if symbol.chars().all(|c| c.is_ascii_alphanumeric()) {
        return symbol.to_owned();
    }
    short::in_quotes(symbol)
}
