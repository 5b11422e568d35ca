//! What a set-builder is given from outside its text: languages by name, and a way to find the
//! automaton of a part that is regular.

use crate::automata::Automaton;
use crate::base::Budget;
use crate::minimize::Minimal;
use crate::notation::{Predicate, Reading};

/// Gives the DFA of a language only if that is proved, and may fail on any.
pub(crate) type Prover = fn(&Predicate, &Budget) -> Option<Minimal>;

/// A language over a part of the set-builder's alphabet.
pub(crate) enum Named {
    Regular(Automaton),
    Predicate(Predicate),
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Surroundings<'a> {
    /// Each name is as [`plain_name`] gives it.
    pub languages: &'a [(String, Named)],
    pub prover: Option<Prover>,
    pub reading: Reading,
}

/// The one spelling of `L1`, `L_1` and `L₁`. `None` if `typed` is not Latin letters and then digits.
pub(crate) fn plain_name(typed: &str) -> Option<String> {
    let subscript = typed.trim_start_matches(|c: char| c.is_ascii_alphabetic());
    let mut name = typed[..typed.len() - subscript.len()].to_owned();
    if name.is_empty() || subscript == "_" {
        return None;
    }
    for c in subscript.strip_prefix('_').unwrap_or(subscript).chars() {
        let digit = match c {
            '0'..='9' => c,
            '₀'..='₉' => char::from_digit(u32::from(c) - u32::from('₀'), 10)?,
            _ => return None,
        };
        name.push(digit);
    }
    Some(name)
}
