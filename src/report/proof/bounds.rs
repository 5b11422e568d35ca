//! Why a language is regular when its regular bounds meet.

use super::grammar;
use crate::automata::Alphabet;
use crate::minimize::Minimal;
use crate::proof::BoundsBy;

pub(super) fn paragraph(dfa: &Minimal, by: &BoundsBy, alphabet: &Alphabet) -> String {
    match by {
        BoundsBy::Construction => {
            "Each condition can be checked with a finite memory while the word \
            is read, and an automaton can guess where each part of the pattern begins. Regular \
            languages are closed under the operations that join these, so the language is regular."
                .to_owned()
        }
        BoundsBy::Approximation { precision } => format!(
            "Follow each count only up to {precision} beyond its constant, and compare repeated words \
             only by their first and last few letters. The words that then surely belong form a \
             regular subset of the language, and those that may belong a regular superset. The two \
             have the same minimal DFA, so the language equals both, and is regular."
        ),
        BoundsBy::ClosedRules(derived) => grammar::closed_rules(derived, alphabet),
        BoundsBy::NoStack { is_by_length } => grammar::no_stack(dfa, *is_by_length, alphabet),
    }
}
