//! "Give an automaton, a regex or a regular grammar for this language."

use itertools::Itertools;

use super::{Ask, Kind, Setting, Work, fooling_set};
use crate::automata::{Alphabet, Automaton, Dfa, Nfa, Symbol, Word};
use crate::base::text::{clip, quoted};
use crate::base::{Budget, Error, Result};
use crate::compare::{Method, Side, equivalence, inclusion};
use crate::formats;
use crate::grade::answer::Fingerprint;
use crate::grade::assignment::Require;
use crate::grade::{Answer, Mistake, Problem, Status, credit, form, hint};
use crate::minimize::{Minimal, canonical};
use crate::operand::{Form, Meaning, Operand};
use crate::questions::{Decision, Question, Settled, compare};

/// A larger wrong answer is not kept for drawing.
const MOST_DRAWN_STATES: usize = 40;
/// How many steps of a path the feedback shows.
const SHOWN_STEPS: usize = 20;

/// An answer that describes a regular language.
struct Handed<'a> {
    problem: &'a Problem,
    operand: &'a Operand,
    /// Over the problem's symbols and any others that the answer has, like the two below.
    automaton: &'a Automaton,
    /// The answer's minimal DFA, unless that is out of reach.
    minimal: Option<Minimal>,
    /// The reference's DFA, if it is proved regular.
    reference: Option<Dfa>,
    budget: &'a Budget,
}

pub(super) const ASK: Ask = Ask {
    name: "language",
    keys: &[],
    read,
};

#[derive(Debug)]
pub(super) struct GiveLanguage;

fn read(setting: &mut Setting<'_>) -> Result<Box<dyn Kind>> {
    if setting.require == Require::FoolingSet {
        return fooling_set::read(setting);
    }
    if let Settled::Open(open) = setting.reference {
        if open.is_nonregular() {
            let message = "this language is not regular, so no answer could be correct";
            let help = "use `require: fooling-set`, or change the reference";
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
    Ok(Box::new(GiveLanguage))
}

impl Kind for GiveLanguage {
    fn question(&self, problem: &Problem) -> String {
        format!("Give {} for the language.", problem.require.name())
    }

    fn shapes(&self, problem: &Problem) -> Vec<String> {
        let automaton = "start: …
accept: […]
transitions: {…}"
            .to_owned();
        let regex = "regex: \"…\"".to_owned();
        match problem.require {
            Require::Any => vec![automaton, regex],
            Require::Regex => vec![regex],
            _ => vec![automaton],
        }
    }

    fn judge(&self, work: Work<'_>, answer: &mut Answer) -> Result<Status> {
        judge(work, answer)
    }

    fn solution(&self, _: &Problem, _: &Budget) -> Result<Option<String>> {
        Ok(None)
    }
}

fn judge(work: Work<'_>, answer: &mut Answer) -> Result<Status> {
    let Work {
        name,
        bytes,
        problem,
        gives_hints,
    } = work;
    let budget = &problem.options.limits.budget();
    // The hint about `+` reads the file again.
    let may_reread = gives_hints && bytes.contains(&b'+');
    let retained = may_reread.then(|| bytes.clone());
    let spec = formats::read_content(name, bytes, &problem.options)?;
    answer.note(&spec.warnings, problem);
    if spec.alphabet(problem.alphabet()).classes().is_some() {
        answer.reasons.push(format!(
            "The answer is over all of Unicode, as a programmer's regex is, so it is not compared. \
             Give {} over the alphabet {}.",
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
    answer.warnings.extend(handed.stray_symbols());
    answer.language = handed.fingerprint()?;
    answer.mistakes = handed.mistakes()?;
    let fault = form::fault(&operand, problem);
    if answer.mistakes.is_empty() {
        let Some(fault) = fault else {
            return Ok(Status::Correct);
        };
        answer
            .reasons
            .push(format!("The language is right, but {fault}."));
        return Ok(Status::WrongForm);
    }

    for mistake in &answer.mistakes {
        answer.reasons.push(handed.describe(mistake));
    }
    answer.automaton = handed.for_drawing();
    match fault {
        Some(fault) => answer.reasons.push(format!("Also, {fault}.")),
        None => answer.score = handed.partial_credit(&answer.mistakes),
    }
    if let Some(reference) = &handed.reference
        && gives_hints
    {
        answer.hint = match (operand.form, retained) {
            (Form::Automaton, _) => {
                hint::one_change(automaton, reference, &answer.mistakes, budget)
            }
            (Form::Regex, Some(bytes)) => hint::other_plus(name, &bytes, problem, budget),
            _ => None,
        };
    }
    Ok(Status::Wrong)
}

impl<'a> Handed<'a> {
    fn new(
        problem: &'a Problem,
        operand: &'a Operand,
        automaton: &'a Automaton,
        budget: &'a Budget,
    ) -> Self {
        // An answer that blows up can still be compared on the fly, so half is kept for that.
        let half = budget.share(budget.steps_left() / 2);
        let widen = |minimal: &Minimal| {
            let own = Automaton::unnamed(problem.alphabet().clone(), Nfa::clone(minimal));
            own.over(&operand.alphabet).nfa.as_dfa()
        };
        Self {
            problem,
            operand,
            automaton,
            minimal: canonical(&automaton.nfa, &half).ok(),
            reference: problem.minimal.as_ref().and_then(widen),
            budget,
        }
    }

    /// A warning, if the answer has symbols that the problem does not.
    fn stray_symbols(&self) -> Option<String> {
        let alphabet = self.problem.alphabet();
        let strays = self
            .operand
            .own
            .iter()
            .filter(|name| !alphabet.contains(name));
        let some = strays.take(5).map(quoted).join(", ");
        if some.is_empty() {
            return None;
        }
        Some(format!(
            "The answer has {some}, which the problem's alphabet {alphabet} does not."
        ))
    }

    fn fingerprint(&self) -> Result<Option<Fingerprint>> {
        let Some(minimal) = &self.minimal else {
            return Ok(None);
        };
        let alphabet: &Alphabet = &self.operand.alphabet;
        let labels = minimal.transitions().map(|(_, step)| step.symbol);
        let used = labels.sorted_unstable().dedup().collect_vec();
        let position = |symbol: Symbol| used.partition_point(|&other| other < symbol) as Symbol;
        let minimal = if used.len() == alphabet.len() {
            minimal.clone()
        } else {
            canonical(&minimal.relabelled(used.len(), position), self.budget)?
        };
        let names = used.iter().map(|&symbol| alphabet.name(symbol).to_owned());
        Ok(Some(Fingerprint {
            symbols: names.collect(),
            minimal,
        }))
    }

    fn mistake(&self, word: Word, accepted_by: Side) -> Mistake {
        Mistake {
            alphabet: self.automaton.alphabet.clone(),
            word,
            is_accepted: accepted_by == Side::Left,
        }
    }

    /// The shortest word that it gets wrong, and the shortest that it gets wrong the other way.
    fn mistakes(&self) -> Result<Vec<Mistake>> {
        let Some(reference) = &self.reference else {
            return self.mistakes_against_unproved();
        };
        let own: &Nfa = match &self.minimal {
            Some(minimal) => minimal,
            None => &self.automaton.nfa,
        };
        let compared = equivalence(own, reference, Some(Method::OnTheFly), self.budget)?;
        let Some(first) = compared.witness else {
            return Ok(Vec::new());
        };
        let (other_side, other_word) = match first.accepted_by {
            Side::Left => (Side::Right, inclusion(reference, own, self.budget)),
            Side::Right => (Side::Left, inclusion(own, reference, self.budget)),
        };
        let mut mistakes = vec![self.mistake(first.word, first.accepted_by)];
        // The answer is wrong in any case, so it does not matter if the other is out of reach.
        if let Ok(Some(word)) = other_word {
            mistakes.push(self.mistake(word, other_side));
        }
        Ok(mistakes)
    }

    fn mistakes_against_unproved(&self) -> Result<Vec<Mistake>> {
        let own = Settled::Regular(self.automaton.clone());
        let pair = [&own, &self.problem.reference];
        match compare(pair, Question::Equivalent(None), self.budget)?.outcome {
            Decision::Holds => Ok(Vec::new()),
            Decision::Fails(first) => Ok(vec![self.mistake(first.word, first.accepted_by)]),
            Decision::FailsUnseen(_, length) | Decision::Undecided(length) => {
                Err(Error::undecided(format!(
                    "the answer is right on all words shorter than {length}, \
                     and beyond that it cannot be decided"
                )))
            }
        }
    }

    fn describe(&self, mistake: &Mistake) -> String {
        let Mistake {
            alphabet,
            word,
            is_accepted,
        } = mistake;
        let (does, should) = if *is_accepted {
            ("accepts", "reject")
        } else {
            ("rejects", "accept")
        };
        let shown = alphabet.show(word);
        let claim = format!("It {does} {}, which it should {should}", clip(&shown, 200));
        if let Some(drawn) = self.operand.drawn()
            && let Ok(run) = drawn.run(word, self.budget)
        {
            return format!("{claim}: {}", drawn.trace(&run, word, SHOWN_STEPS));
        }
        claim + "."
    }

    fn for_drawing(&self) -> Option<Automaton> {
        let automaton = match self.operand.drawn() {
            Some(drawn) => drawn.clone(),
            None => {
                let dfa = Nfa::clone(self.minimal.as_ref()?);
                Automaton::unnamed(self.operand.alphabet.clone(), dfa)
            }
        };
        (automaton.nfa.len() <= MOST_DRAWN_STATES).then_some(automaton)
    }

    /// The points for a wrong answer in the right form.
    fn partial_credit(&self, mistakes: &[Mistake]) -> f64 {
        let (Some(minimal), Some(reference)) = (&self.minimal, &self.reference) else {
            return 0.0;
        };
        if self.problem.partial_credit != Some(true) {
            return 0.0;
        }
        let alphabet = &self.operand.alphabet;
        let own = self.problem.alphabet();
        let share = credit::share(minimal, reference, alphabet, own, mistakes, self.budget);
        self.problem.points_for(share.unwrap_or(0.0))
    }
}
