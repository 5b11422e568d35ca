//! A regular subset and a regular superset of a set-builder's language. Where they meet, it is
//! regular.
//!
//! Each letter of a word is *tagged* with the piece of the pattern that spells it, so a tagged word
//! fixes the values of the pattern's variables. Over tagged words each condition has two *bounds*:
//! a *lower* DFA for the words that surely meet it, and an *upper* one for those that may. They are
//! equal for what is regular by construction. They are apart where a counter outgrows the
//! *precision*, or two long words are compared. Erasing the tags gives the bounds of the language.
//!
//! Soundness is one invariant, lower ⊆ truth ⊆ upper. Whatever is not understood is therefore left
//! out of the lower bound and kept in the upper one, which can lose a proof but never fake one.
//!
//! `pattern` is where a set begins, and `conditions` hands each condition to `words`, `numbers` or
//! `quantifiers`.

mod bounds;
mod conditions;
mod copies;
mod counters;
mod forms;
mod marks;
mod nonlinear;
mod numbers;
mod operations;
mod parity;
mod parts;
mod pattern;
mod powers;
mod quantifiers;
mod spelled;
mod tagged;
#[cfg(test)]
mod tests;
mod values;
mod words;

use std::cell::Cell;

use super::{BoundsBy, Looseness, Squeeze};
use crate::automata::{EPSILON, Nfa, NfaBuilder, StateId, Symbol};
use crate::base::{Budget, Limited};
use crate::minimize::{Minimal, canonical};
use crate::notation::setbuilder::{Expression, Set, SetBuilder};

/// The bounds of an expression's language, over the alphabet itself.
struct Untagged {
    lower: Minimal,
    /// An NFA, as it is often far harder to determinize than to compare with `lower`.
    upper: Nfa,
}

/// What all sets of a language share while their bounds are made.
#[derive(Clone, Copy)]
struct Setting<'a> {
    builder: &'a SetBuilder,
    precision: usize,
    budget: &'a Budget,
    /// What has been approximated so far. It only chooses the words of the proof.
    looseness: &'a Cell<Looseness>,
}

pub(super) fn squeeze(builder: &SetBuilder, precision: usize, budget: &Budget) -> Limited<Squeeze> {
    let looseness = Cell::default();
    let setting = Setting {
        builder,
        precision,
        budget,
        looseness: &looseness,
    };
    let bounds = of_expression(&builder.language, setting)?;
    let by = if looseness.get() == Looseness::default() {
        BoundsBy::Construction
    } else {
        BoundsBy::Approximation(looseness.get())
    };
    Ok(Squeeze {
        lower: bounds.lower,
        upper: bounds.upper,
        by,
    })
}

/// Union and star are monotone, so applied to the bounds of the parts they bound the whole.
fn of_expression(expression: &Expression, setting: Setting<'_>) -> Limited<Untagged> {
    const ENTRY: StateId = 0;
    const EXIT: StateId = 1;

    let Setting {
        builder, budget, ..
    } = setting;
    let parts = match expression {
        Expression::Set(set) => return of_set(set, setting),
        Expression::Operation(operation) => return operations::of_operation(operation, setting),
        Expression::Union(parts) => &parts[..],
        Expression::Star(inner) => std::slice::from_ref(&**inner),
    };
    let symbols = builder.alphabet.len();
    let mut lower = Minimal::nothing(symbols);
    let mut upper = NfaBuilder::with_states(2);
    for part in parts {
        let bounds = of_expression(part, setting)?;
        lower = lower.or(&bounds.lower, budget)?;
        upper.splice(ENTRY, &bounds.upper, EXIT);
    }
    upper.start(ENTRY);
    upper.accept(EXIT);
    if matches!(expression, Expression::Star(_)) {
        upper.add_move(EXIT, EPSILON, ENTRY);
        upper.accept(ENTRY);
        lower = lower.star(budget)?;
    }
    Ok(Untagged {
        lower,
        upper: upper.build(symbols),
    })
}

/// A word is in a set when some tagging of it meets the conditions. So the set is the image of
/// those tagged words when the tags are erased, and taking an image keeps both inclusions.
fn of_set(set: &Set, setting: Setting<'_>) -> Limited<Untagged> {
    let Setting {
        builder,
        budget,
        looseness,
        ..
    } = setting;
    let symbols = builder.alphabet.len();
    let Some(tagged) = pattern::tagged_bounds(set, setting)? else {
        looseness.set(Looseness {
            ignores_a_part: true,
            ..looseness.get()
        });
        if let Some(bounds) = copies::by_copies(set, setting)? {
            return Ok(bounds);
        }
        // Every language lies between these.
        return Ok(Untagged {
            lower: Minimal::nothing(symbols),
            upper: Nfa::clone(&Minimal::everything(symbols)),
        });
    };
    let letters = builder.letters.len() as Symbol;
    let erase_tags = |words: &Minimal| words.relabelled(symbols, |symbol| symbol % letters);
    Ok(Untagged {
        lower: canonical(&erase_tags(&tagged.lower), budget)?,
        upper: erase_tags(&tagged.upper),
    })
}
