//! The parts of a proof that speak of a grammar's rules.

use itertools::Itertools;

use super::phrases::regular_set;
use crate::automata::Alphabet;
use crate::base::text::printable;
use crate::minimize::Minimal;
use crate::proof::{Ahead, DerivedSets, Pumping};

/// The sets of more variables than this are not spelled out.
const MOST_LISTED: usize = 6;

pub(super) const BY_PARIKH: &str = "The derived words of this shape are a context-free language, so \
    by Parikh's theorem their exponents obey a formula of linear arithmetic. That formula was worked \
    out from the rules, and the claim was decided from it for all i and j.";

/// Why the words of the lower bound are all derived.
fn from_below(is_by_length: bool, alphabet: &Alphabet) -> String {
    let reordering = match (is_by_length, alphabet.len()) {
        (false, _) => "",
        (true, 0 | 1) => {
            "With one letter the order within a rule's body does not matter, so the variables can \
             be moved to its end. "
        }
        (true, _) => {
            "No rule tells one of the grammar's letters from another, so the order within a body does \
             not matter, and the variables can be moved to its end. "
        }
    };
    format!(
        "{reordering}Keep only a variable at one end of each body, and put for any other the words \
         that it is known to derive. That is a regular grammar whose words are all derived, and \
         the step can be repeated."
    )
}

pub(super) fn closed_rules(derived: &DerivedSets, alphabet: &Alphabet) -> String {
    let DerivedSets { sets, is_by_length } = derived;
    let derives = |(variable, set): &(String, Minimal)| {
        format!(
            "{} derives {}",
            printable(variable),
            regular_set(set, alphabet)
        )
    };
    let mut listed = sets.iter().take(MOST_LISTED).map(derives).join("; ");
    if sets.len() > MOST_LISTED {
        listed += "; each other variable derives a regular set too";
    }
    format!(
        "{} It shows this: {listed}. With these sets for the variables, no rule gives its variable \
         a new word. So by induction on derivations nothing else is derived, and the language is \
         regular.",
        from_below(*is_by_length, alphabet)
    )
}

pub(super) fn no_stack(dfa: &Minimal, is_by_length: bool, alphabet: &Alphabet) -> String {
    format!(
        "Let R be {}. {} It shows that every word of R is derived. Now let a finished variable \
         return to any place where it is used, and not only to the one that it came from. That is \
         a finite automaton which accepts every derived word, and it accepts only words of R. So \
         the language is R, and is regular.",
        regular_set(dfa, alphabet),
        from_below(is_by_length, alphabet)
    )
}

/// Why the one word of a family's claim is derived, and the other is not.
pub(super) fn derivations(pumping: &Pumping, alphabet: &Alphabet) -> String {
    let variable = printable(&pumping.variable);
    let u = alphabet.show(&pumping.u);
    let v = alphabet.show(&pumping.v);
    let (more, fewer) = match pumping.ahead {
        Ahead::First => ("first", "second"),
        Ahead::Second => ("second", "first"),
    };
    format!(
        "The one is derived by repeating a derivation of {variable} from itself that adds {u} to \
         the first block and {v} to the second. The other is not derived: by induction on the \
         rules, no word of this shape repeats its {more} block more often than its {fewer}."
    )
}
