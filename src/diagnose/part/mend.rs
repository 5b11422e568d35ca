//! The search for one change that makes a regex right.

use super::change;
use super::typed::Typed;
use crate::automata::{Dfa, Nfa, Stepper, Symbol, Word, determinize};
use crate::base::Budget;
use crate::compare::first_difference;
use crate::diagnose::Diagnosis;
use crate::notation::regex::Token;

/// What it costs to copy and parse a token.
const STEPS_PER_TOKEN: usize = 8;
/// One change may give a regex that blows up, which must not end the search.
const STEPS_PER_CHANGE: u64 = 500_000;

pub(super) fn diagnose(
    typed: &Typed<'_>,
    wrong_word: &[Symbol],
    reference: &Dfa,
    budget: &Budget,
) -> Option<Diagnosis> {
    let mut judge = Judge {
        typed,
        reference,
        witnesses: vec![wrong_word.to_vec()],
        budget,
    };
    if let Some(diagnosis) = other_plus(&mut judge) {
        return Some(diagnosis);
    }
    for change in change::all(typed) {
        let steps = typed.tokens.len().saturating_mul(STEPS_PER_TOKEN);
        budget.spend(steps).ok()?;
        if judge.is_right(change.apply(&typed.tokens)) {
            return Some(change.describe(typed));
        }
    }
    None
}

/// A diagnosis if the regex would be right with `+` read the other way.
fn other_plus(judge: &mut Judge<'_>) -> Option<Diagnosis> {
    let typed = judge.typed;
    let unsettled = typed.written.unsettled_tokens()?;
    let is_plus = |token: &Token| *token == Token::Plus;
    let first = unsettled.iter().position(|placed| is_plus(&placed.token))?;
    let (other, sentence) = match typed.tokens.get(first)? {
        Token::Union if typed.written.is_jflap() => (
            Token::ONE_OR_MORE,
            "It would be right with `+` read as one or more, but in JFLAP `+` is union. \
             One or more of a is `aa*`.",
        ),
        Token::Union => (
            Token::ONE_OR_MORE,
            "It would be right with `+` read as one or more. Write ^+ for that.",
        ),
        _ => (
            Token::Union,
            "It would be right with `+` read as union. Write | for union.",
        ),
    };
    let mut tokens: Vec<Token> = unsettled.into_iter().map(|placed| placed.token).collect();
    for token in tokens.iter_mut().filter(|token| is_plus(token)) {
        *token = other.clone();
    }
    judge
        .is_right(tokens)
        .then(|| typed.diagnosis(first..first + 1, sentence.to_owned()))
}

struct Judge<'a> {
    typed: &'a Typed<'a>,
    reference: &'a Dfa,
    /// Words that earlier tries got wrong. They rule out most others without a DFA.
    witnesses: Vec<Word>,
    budget: &'a Budget,
}

impl Judge<'_> {
    /// Whether `tokens` are shown to be a regex for the language.
    fn is_right(&mut self, tokens: Vec<Token>) -> bool {
        let budget = self.budget.share(STEPS_PER_CHANGE);
        let Some(nfa) = self.typed.compile(tokens, &budget) else {
            return false;
        };
        let agrees =
            |word: &Word| accepts(&nfa, word, &budget) == Some(self.reference.accepts(word));
        if !self.witnesses.iter().all(agrees) {
            return false;
        }
        let Ok(dfa) = determinize(&nfa, &budget) else {
            return false;
        };
        match first_difference(&dfa, self.reference) {
            Some(difference) => {
                self.witnesses.push(difference.word);
                false
            }
            None => true,
        }
    }
}

/// `None` if the budget runs out.
pub(super) fn accepts(nfa: &Nfa, word: &[Symbol], budget: &Budget) -> Option<bool> {
    let mut stepper = Stepper::new(nfa);
    let mut set = stepper.start();
    for &symbol in word {
        set = stepper.step(&set, symbol);
        budget.spend(1 + stepper.take_work()).ok()?;
    }
    Some(nfa.any_accepting(&set))
}
