//! "Give a context-free grammar for this language."
//!
//! Equality cannot always be decided for these. A grammar is correct when it is proved equal to the
//! reference or, with `accept_up_to`, when it agrees on every word up to that length.

use itertools::Itertools;

use super::language::GiveLanguage;
use super::{Kind, Setting, Work, language_solution};
use crate::automata::{Word, words};
use crate::base::text::quoted;
use crate::base::{Budget, Diagnostic, Error, Result};
use crate::formats;
use crate::grade::handed::{self, Comparison, Standing};
use crate::grade::{Answer, AnswerForm, Mistake, Problem, Status};
use crate::operand::{Form, Meaning, Operand};
use crate::questions::{Question, Settled, accepts_each, compare_described};

/// The largest `accept_up_to`.
const LONGEST: usize = 1000;
/// With more words than this up to `accept_up_to`, an answer's limits may not reach to try them all.
const MOST_WORDS: usize = 100_000;
/// Most wrong grammars fail on one of the first words, so these are tried before any proof.
const FIRST_WORDS: usize = 500;
/// Trying every word may take this many times the limits of an answer.
const TRIAL_LIMITS: usize = 10;

#[derive(Debug)]
struct GiveGrammar {
    accept_up_to: Option<usize>,
    /// For an answer that is not a grammar, or is a regular one.
    regular: GiveLanguage,
}

/// Reads a problem with `require: grammar`.
pub(super) fn read(setting: &mut Setting<'_>, regular: GiveLanguage) -> Result<Box<dyn Kind>> {
    if let Some(span) = setting.fields.key("max_states") {
        let error = Error::at(span, "a context-free grammar has no states to count");
        return Err(error.help("remove `max_states`"));
    }
    Ok(Box::new(GiveGrammar {
        accept_up_to: accept_up_to(setting)?,
        regular,
    }))
}

fn accept_up_to(setting: &mut Setting<'_>) -> Result<Option<usize>> {
    let Some(node) = setting.fields.get("accept_up_to") else {
        return Ok(None);
    };
    let text = node.text("`accept_up_to`")?;
    let Ok(length @ 1..=LONGEST) = text.trim().parse() else {
        let message = format!("`accept_up_to` cannot be {}", quoted(text));
        let help = format!("write a length from 1 to {LONGEST}, such as 12");
        return Err(Error::at(node.span.clone(), message).help(help));
    };
    let symbols = setting.reference.alphabet().len();
    if symbols.saturating_pow(length as u32) > MOST_WORDS {
        let message = "there may be too many words to try, so a right answer may be `undecided`";
        let warning = Diagnostic::at(node.span.clone(), message);
        setting.notes.warn(warning.help("lower `accept_up_to`"));
    }
    Ok(Some(length))
}

impl Kind for GiveGrammar {
    fn question(&self, _: &Problem) -> String {
        "Give a context-free grammar for the language. The first rule's variable is the start."
            .to_owned()
    }

    fn shapes(&self, problem: &Problem) -> Vec<String> {
        self.regular.shapes(problem)
    }

    fn forms(&self, problem: &Problem) -> Vec<AnswerForm> {
        self.regular.forms(problem)
    }

    fn judge(&self, work: Work<'_>, answer: &mut Answer) -> Result<Status> {
        let problem = work.problem;
        let spec = formats::read_content(work.name, work.bytes.clone(), &problem.options)?;
        match spec.form() {
            Form::Grammar => {}
            Form::RegularGrammar if self.accept_up_to.is_some() => {}
            _ => return self.regular.judge(work, answer),
        }
        answer.note(&spec.warnings);
        let grammar = spec.among(problem.alphabet(), &problem.options.limits.budget())?;
        answer
            .warnings
            .extend(handed::stray_symbols(&grammar, problem));

        let comparison = self.compare(&grammar, problem)?;
        if let Some(length) = self.accept_up_to
            && let Some(remark) = acceptance(&comparison, length)
        {
            answer.reasons.push(remark);
            return Ok(Status::Correct);
        }
        let Comparison {
            standing,
            right_below,
        } = comparison;
        match standing {
            Standing::Equal => return Ok(Status::Correct),
            Standing::Open => return Err(handed::undecided(right_below)),
            Standing::Differs(mistakes) => answer.mistakes = mistakes,
        }
        answer.reasons.push(match answer.mistakes.first() {
            Some(mistake) => describe(mistake),
            None => handed::wrong_further_on(right_below),
        });
        if work.gives_hints {
            let found = handed::diagnose_by_trial(&grammar, problem, &answer.mistakes);
            answer.diagnosis.extend(found);
        }
        Ok(Status::Wrong)
    }

    fn solution(&self, problem: &Problem, budget: &Budget) -> Result<Option<String>> {
        language_solution::find(self, problem, budget)
    }
}

impl GiveGrammar {
    fn compare(&self, grammar: &Operand, problem: &Problem) -> Result<Comparison> {
        let limits = problem.options.limits;
        let symbols = grammar.alphabet.len();
        let first_words = words(symbols, FIRST_WORDS.ilog2() as usize).take(FIRST_WORDS);
        if let Some(mistake) = first_mistake(grammar, problem, first_words, &limits.budget())? {
            return Ok(Comparison::first_wrong_on(mistake));
        }

        let mut comparison = match by_proof(grammar, problem) {
            Err(error) if error.is_undecided() && self.accept_up_to.is_some() => Comparison {
                standing: Standing::Open,
                right_below: 0,
            },
            result => result?,
        };
        if let Some(length) = self.accept_up_to
            && comparison.right_below <= length as u64
            && matches!(comparison.standing, Standing::Open)
        {
            let wider = limits.with_max_states(limits.states.saturating_mul(TRIAL_LIMITS));
            match first_mistake(grammar, problem, words(symbols, length), &wider.budget())? {
                Some(mistake) => return Ok(Comparison::first_wrong_on(mistake)),
                None => comparison.right_below = length as u64 + 1,
            }
        }
        Ok(comparison)
    }
}

/// Each of the two stages has an answer's limits, since the first may use all that it is given.
fn by_proof(grammar: &Operand, problem: &Problem) -> Result<Comparison> {
    let limits = problem.options.limits;
    let own = Settled::new(grammar, &limits.budget())?;
    let rules = match &grammar.meaning {
        Meaning::Predicate(predicate) => Some(predicate),
        Meaning::Regular(_) => None,
    };
    let pair = [&own, &problem.reference];
    let question = Question::Equivalent(None);
    Ok(compare_described(pair, [rules, None], question, &limits.budget())?.into())
}

/// The first of `words` that the grammar gets wrong.
fn first_mistake(
    grammar: &Operand,
    problem: &Problem,
    words: impl Iterator<Item = Word>,
    budget: &Budget,
) -> Result<Option<Mistake>> {
    const BATCH: usize = 64;
    let mut reference = problem.reference.membership(&grammar.alphabet, budget)?;
    for batch in &words.chunks(BATCH) {
        let batch = batch.collect_vec();
        let derived = accepts_each(grammar, &batch, budget)?;
        for (word, is_accepted) in batch.into_iter().zip(derived) {
            budget.spend(1 + word.len())?;
            if reference.contains(&word, budget)? != is_accepted {
                return Ok(Some(Mistake {
                    alphabet: grammar.alphabet.clone(),
                    word,
                    is_accepted,
                }));
            }
        }
    }
    Ok(None)
}

/// What to say of a grammar that is correct only because it is right up to `length`.
fn acceptance(comparison: &Comparison, length: usize) -> Option<String> {
    if comparison.right_below <= length as u64 {
        return None;
    }
    let beyond = match &comparison.standing {
        Standing::Equal => return None,
        Standing::Open => "It is not proved right on longer ones.",
        Standing::Differs(_) => "It is wrong on a longer one.",
    };
    Some(format!(
        "It agrees with the language on every word up to length {length}, \
         which the problem accepts. {beyond}"
    ))
}

fn describe(mistake: &Mistake) -> String {
    let word = handed::shown_word(mistake);
    if mistake.is_accepted {
        format!("It derives {word}, which is not in the language.")
    } else {
        format!("It does not derive {word}, which is in the language.")
    }
}
