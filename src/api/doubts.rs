//! A yes that rests on a default. The question is asked again without the default, and a warning
//! is given if the answer is then no.

use crate::automata::Alphabet;
use crate::base::{Advice, Budget, Diagnostic, Notes, Result};
use crate::notation::pattern::{self, Extent};
use crate::operand::{Body, Spec};
use crate::questions::{Decision, Question, Settled, compare};

/// The effort that a warning is worth.
const MOST_STATES: usize = 20_000;
const MOST_STEPS: u64 = 5_000_000;

/// What is to be said of the answer yes, for `specs` over the symbols `alphabet`.
pub(super) fn of_yes(
    specs: [&Spec; 2],
    alphabet: &Alphabet,
    question: Question,
    budget: &Budget,
) -> Option<Diagnostic> {
    let attempt = budget.attempt(MOST_STATES, budget.spare(MOST_STEPS));
    in_a_search(specs, question, &attempt)
        .or_else(|| with_another_symbol(specs, alphabet, question, &attempt))
}

/// Patterns that match the same whole strings are found in the same strings, unless one has an
/// assertion such as `^`.
fn in_a_search(specs: [&Spec; 2], question: Question, budget: &Budget) -> Option<Diagnostic> {
    let [Body::Pattern(left), Body::Pattern(right)] = specs.map(|spec| &spec.body) else {
        return None;
    };
    let texts = [left.unsearched.as_deref()?, right.unsearched.as_deref()?];
    if !left.has_assertions && !right.has_assertions {
        return None;
    }
    let searched = |text| -> Result<Settled> {
        let read = pattern::read(text, Extent::Anywhere, budget, &mut Notes::default())?;
        Ok(Settled::Regular(read.automaton))
    };
    let again = || {
        compare(
            [&searched(texts[0])?, &searched(texts[1])?],
            question,
            budget,
        )
    };
    let consequence = match again() {
        Ok(compared) => match &compared.outcome {
            Decision::Fails(difference) => {
                let witness = compared.alphabet.show(&difference.word);
                format!("a program that searches finds only one of them in {witness}")
            }
            _ => return None,
        },
        Err(_) => "a program that searches may see a difference".to_owned(),
    };
    let message = format!("the patterns are compared on whole strings, and {consequence}");
    Some(Diagnostic::new(message).advise(Advice::Search))
}

/// Between two regexes that state no alphabet, `.` is only the symbols that happen to occur.
fn with_another_symbol(
    specs: [&Spec; 2],
    alphabet: &Alphabet,
    question: Question,
    budget: &Budget,
) -> Option<Diagnostic> {
    let [Body::Regex(_, None, left), Body::Regex(_, None, right)] = specs.map(|spec| &spec.body)
    else {
        return None;
    };
    // Whoever writes Σ knows that it is an alphabet.
    let is_typed = |sign: &&str| left.text.contains(sign) || right.text.contains(sign);
    let sign = match [".", "[^"].into_iter().find(is_typed)? {
        "." => "`.`",
        _ => "`[^…]`",
    };
    let other = ('a'..=char::MAX).find(|&c| alphabet.find_char(c).is_none())?;
    let wider = alphabet.union(&Alphabet::from_iter([other]));
    let widened = |spec: &Spec| {
        let operand = spec.among(&wider, budget).ok()?;
        Settled::new(&operand, budget).ok()
    };
    let again = compare([&widened(specs[0])?, &widened(specs[1])?], question, budget).ok()?;
    if !matches!(again.outcome, Decision::Fails(_)) {
        return None;
    }
    let message = format!(
        "{sign} is taken to range over {alphabet}, and with one more symbol the answer would be no"
    );
    let warning = Diagnostic::new(message).help("to settle it, state the alphabet");
    Some(warning.advise(Advice::ReadAsPattern))
}
