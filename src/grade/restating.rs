//! Answers that only say the question again: a regex with complement or intersection, and what the
//! sheet gives, handed back.

use super::Problem;
use crate::base::text::quoted;
use crate::base::{Budget, Result};
use crate::compare::is_isomorphic;
use crate::operand::{Form, Meaning, Operand};

/// The signs of complement and intersection.
const EXTENDED_SIGNS: [&str; 4] = ["~", "¬", "&", "∩"];

/// The operators that a regex may have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operators {
    /// Union, concatenation, star, and shorthand for them.
    Basic,
    /// Also complement and intersection.
    Extended,
}

impl Operators {
    /// Why `answer` is refused, if it has an operator beyond these.
    pub fn refusal(self, answer: &Operand) -> Option<String> {
        if self == Self::Extended {
            return None;
        }
        let regex = answer.regex.as_ref()?;
        let used = match (regex.has_complement(), regex.has_intersection()) {
            (true, true) => "complement (~) and intersection (&)",
            (true, false) => "complement (~)",
            (false, true) => "intersection (&)",
            (false, false) => return None,
        };
        Some(format!(
            "The regex uses {used}, which could just restate the question, so it is not compared. \
             Write it with union, concatenation and star."
        ))
    }

    /// The same for a wrong answer in which the operator was read as a symbol, as it is in JFLAP
    /// and on a transition.
    pub fn refusal_of_sign(self, answer: &Operand, problem: &Problem) -> Option<String> {
        if self == Self::Extended {
            return None;
        }
        let is_stray =
            |sign: &&str| answer.own.contains(sign) && !problem.alphabet().contains(sign);
        let sign = quoted(EXTENDED_SIGNS.into_iter().find(is_stray)?);
        Some(format!(
            "The answer has {sign}, which is not in the alphabet, and the problem allows neither \
             complement nor intersection."
        ))
    }
}

/// The one of the problem's `given` that `answer` is, but for names, spelling, and states or rules
/// that no accepted word uses.
pub(super) fn handed_back<'a>(
    answer: &Operand,
    problem: &'a Problem,
    budget: &Budget,
) -> Result<Option<&'a Operand>> {
    for given in &problem.given {
        if is_copy(answer, given, budget)? {
            return Ok(Some(given));
        }
    }
    Ok(None)
}

fn is_copy(answer: &Operand, given: &Operand, budget: &Budget) -> Result<bool> {
    // To turn one form into another is work, however alike their automata are. But one regex on a
    // transition that nothing reaches does not make another form.
    let plain = |form| match form {
        Form::Generalized => Form::Automaton,
        other => other,
    };
    if plain(answer.form) != plain(given.form) {
        return Ok(false);
    }
    if let (Some(own), Some(shown)) = (&answer.regex, &given.regex) {
        return Ok(own.is_respelling_of(shown, &given.alphabet, budget)?);
    }
    let (Meaning::Regular(own), Meaning::Regular(shown)) = (&answer.meaning, &given.meaning) else {
        return Ok(false);
    };
    let alphabet = own.alphabet.union(&shown.alphabet);
    let [own, shown] = [own, shown].map(|automaton| automaton.over(&alphabet).nfa);
    Ok(is_isomorphic(&own, &shown, budget)?)
}
