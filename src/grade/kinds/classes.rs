//! "Give one word of each class", or "give so many words of which any two are distinguishable."

use std::collections::HashMap;

use itertools::Itertools;

use super::{Ask, Inherits, Kind, Setting, Work};
use crate::automata::{StateId, Word};
use crate::base::text::counted;
use crate::base::{Budget, Diagnostic, Error, Result};
use crate::grade::{Answer, AnswerForm, Blank, Input, Problem, Status, keys, short};
use crate::minimize::Minimal;
use crate::questions::{Pairwise, Settled, pairwise, words_apart};

pub(super) const ASK: Ask = Ask {
    name: "classes",
    keys: &[&["at_least"]],
    inherits: &[Inherits::CreditIfRegular],
    read,
};

#[derive(Debug)]
struct GiveClasses {
    /// `None` asks for all the classes.
    at_least: Option<usize>,
}

fn read(setting: &mut Setting<'_>) -> Result<Box<dyn Kind>> {
    keys::refuse_forms(setting, ASK.name)?;
    let at_least = keys::word_count(setting, "at_least", 1)?;
    match at_least {
        Some(count) => check_enough_classes(setting, count)?,
        None => check_finitely_many_classes(setting)?,
    }
    if setting.minimal.is_none() && keys::promises_partial_credit(setting) {
        let span = setting.fields.key("partial_credit").unwrap_or_default();
        let message = "`ask: classes` has partial credit only for a regular language";
        return Err(Error::at(span, message).help("remove it"));
    }
    Ok(Box::new(GiveClasses { at_least }))
}

fn check_finitely_many_classes(setting: &mut Setting<'_>) -> Result<()> {
    let Settled::Open(open) = setting.reference else {
        return Ok(());
    };
    let help = "ask for some of the classes, as in `at_least: 4`";
    if open.is_nonregular() {
        let message = "this language is not regular, so it has infinitely many classes";
        return Err(setting.fault(message, help).into());
    }
    let message = "no automaton is known for this language, so a right answer will be `undecided`";
    let warning = setting.fault(message, help);
    setting.notes.warn(warning);
    Ok(())
}

fn check_enough_classes(setting: &mut Setting<'_>, count: usize) -> Result<()> {
    let span = setting.fields.key("at_least").unwrap_or_default();
    let help = "ask for fewer, or check the reference and the alphabet";
    if let Some(minimal) = setting.minimal
        && minimal.classes() < count
    {
        let classes = counted(minimal.classes(), "class");
        let message = format!("this asks for {count} classes, but the language has only {classes}");
        return Err(Error::at(span, message).help(help));
    }
    if let Settled::Open(open) = setting.reference
        && !open.is_nonregular()
        && words_apart(setting.reference, count, setting.budget)?.is_none()
    {
        let message =
            format!("a search did not find {count} classes, so perhaps no answer is correct");
        setting.notes.warn(Diagnostic::at(span, message).help(help));
    }
    Ok(())
}

impl Kind for GiveClasses {
    fn question(&self, problem: &Problem) -> String {
        let alphabet = problem.alphabet();
        match self.at_least {
            Some(count) => format!(
                "Give {} over {alphabet}, no two of them in the same Myhill-Nerode class of the \
                 language.",
                counted(count, "word")
            ),
            None => format!(
                "Give exactly one word of each Myhill-Nerode class of the language, over {alphabet}."
            ),
        }
    }

    fn shapes(&self, _: &Problem) -> Vec<String> {
        vec!["classes: […]".to_owned()]
    }

    fn forms(&self, _: &Problem) -> Vec<AnswerForm> {
        let words = Input::Words {
            count: self.at_least,
        };
        AnswerForm::only(vec![Blank::new(
            "classes",
            "Words of different classes",
            words,
        )])
    }

    fn judge(&self, work: Work<'_>, answer: &mut Answer) -> Result<Status> {
        let problem = work.problem;
        let words = short::read(work, &[&["classes"]], answer, |fields, _, notes| {
            short::words(fields.require("classes", "[…]")?, problem.alphabet(), notes)
        })?;
        let budget = &problem.options.limits.budget();
        match &problem.minimal {
            Some(minimal) => self.judge_by_states(&words, minimal, problem, budget, answer),
            None => self.judge_by_pairs(&words, problem, budget, answer),
        }
    }

    fn filled_rows(&self, text: String) -> Option<String> {
        Some(text)
    }

    fn solution(&self, problem: &Problem, budget: &Budget) -> Result<Option<String>> {
        let words = match (&problem.minimal, self.at_least) {
            (Some(minimal), _) => Some(first_words(minimal, self.wanted(minimal), budget)?),
            (None, Some(count)) => words_apart(&problem.reference, count, budget)?,
            (None, None) => None,
        };
        let typed = words.map(|words| short::typed_words(&words, problem.alphabet()));
        Ok(typed.map(|list| format!("classes: {list}")))
    }
}

impl GiveClasses {
    fn wanted(&self, minimal: &Minimal) -> usize {
        self.at_least.unwrap_or(minimal.classes())
    }

    /// For a regular language, where a word's class is the state that it leads to.
    fn judge_by_states(
        &self,
        words: &[Word],
        minimal: &Minimal,
        problem: &Problem,
        budget: &Budget,
        answer: &mut Answer,
    ) -> Result<Status> {
        let mut first_at: HashMap<StateId, &Word> = HashMap::new();
        for word in words {
            budget.spend(1 + word.len())?;
            // The empty language has one class, though its DFA stores a start apart from `DEAD`.
            let state = if minimal.is_empty() {
                minimal.start()
            } else {
                minimal.walk(minimal.start(), word)
            };
            match first_at.get(&state) {
                Some(first) if answer.reasons.is_empty() => {
                    answer.reasons.push(in_one_class([first, word], problem));
                }
                Some(_) => {}
                None => {
                    first_at.insert(state, word);
                }
            }
        }
        let classes = first_at.len();
        let wanted = self.wanted(minimal);
        if classes < wanted {
            answer.reasons.push(self.too_few(classes));
        }
        if answer.reasons.is_empty() {
            return Ok(Status::Correct);
        }
        if problem.promises_partial_credit() {
            // Any word is in some class, so the first earns nothing. Each surplus word costs one,
            // or listing all short words would pay.
            let surplus = words.len().saturating_sub(wanted);
            let right = classes.min(wanted).saturating_sub(1 + surplus);
            answer.score = problem.points_by_row(right, wanted - 1);
        }
        Ok(Status::Wrong)
    }

    fn judge_by_pairs(
        &self,
        words: &[Word],
        problem: &Problem,
        budget: &Budget,
        answer: &mut Answer,
    ) -> Result<Status> {
        // What is plain to see comes first, since the pairs may be out of reach.
        if let Some(word) = words.iter().duplicates().next() {
            answer.reasons.push(in_one_class([word, word], problem));
            return Ok(Status::Wrong);
        }
        let least = self.at_least.unwrap_or(1);
        if words.len() < least {
            let listed = counted(words.len(), "word");
            let reason = format!("The list has {listed}, and needs at least {least}.");
            answer.reasons.push(reason);
            return Ok(Status::Wrong);
        }
        match pairwise(&problem.reference, words, budget)? {
            Pairwise::Apart if self.at_least.is_some() => Ok(Status::Correct),
            Pairwise::Apart => Err(Error::undecided(
                "the words are in different classes, but it is not known whether there are more",
            )),
            Pairwise::Together(places) => {
                let pair = places.map(|place| &words[place]);
                answer.reasons.push(in_one_class(pair, problem));
                Ok(Status::Wrong)
            }
            Pairwise::Undecided(places) => {
                let [x, y] = places.map(|place| short::shown(&words[place], problem.alphabet()));
                Err(Error::undecided(format!(
                    "no suffix was found that separates {x} and {y}, nor a proof that there is none"
                )))
            }
        }
    }

    /// The feedback for words that are in only so many `classes`. It does not say how many the
    /// language has.
    fn too_few(&self, classes: usize) -> String {
        let found = counted(classes, "class");
        match self.at_least {
            Some(count) => format!("The list covers {found}, and needs at least {count}."),
            None => format!("The list covers {found}, and at least one class is missing."),
        }
    }
}

fn in_one_class(pair: [&Word; 2], problem: &Problem) -> String {
    let [x, y] = pair.map(|word| short::shown(word, problem.alphabet()));
    if pair[0] == pair[1] {
        return format!("{x} is listed twice, and so has the same class twice.");
    }
    format!("{x} and {y} are in one class: no suffix separates them.")
}

/// The shortest word of each of the first `count` classes.
fn first_words(minimal: &Minimal, count: usize, budget: &Budget) -> Result<Vec<Word>> {
    let (_, tree) = minimal.complete(budget)?.breadth_first();
    let mut words = Vec::new();
    let mut symbols = 0;
    for class in 0..count {
        let word = tree.word(class);
        symbols += word.len();
        budget.hold(0, symbols)?;
        words.push(word);
    }
    Ok(words)
}
