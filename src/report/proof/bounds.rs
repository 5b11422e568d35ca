//! Why a language is regular when its regular bounds meet.

use crate::proof::BoundsBy;

pub(super) fn paragraph(by: BoundsBy) -> String {
    match by {
        BoundsBy::Construction => "Each condition can be checked with a finite memory while the word \
            is read, and an automaton can guess where each part of the pattern begins. Regular \
            languages are closed under the operations that join these, so the language is regular."
            .to_owned(),
        BoundsBy::Approximation { precision } => format!(
            "Follow each count only up to {precision} beyond its constant, and compare repeated words \
             only by their first and last few letters. The words that then surely belong form a \
             regular subset of the language, and those that may belong a regular superset. The two \
             have the same minimal DFA, so the language equals both, and is regular."
        ),
        BoundsBy::ClosedRules => "Solving the left- and right-recursive rules gives each variable a \
            regular set of words that it derives. Applying any rule to these sets gives no new word, \
            so they are all that the variables derive, and the language is regular."
            .to_owned(),
        BoundsBy::NoStack => "A regular set of words that the grammar derives equals the regular set \
            that it would derive if a variable could return to any place where it is used. The \
            language lies between the two, so it is regular."
            .to_owned(),
    }
}
