//! Proofs by a family of pairwise distinguishable words.

use itertools::Itertools;

use super::phrases::NOT_REGULAR;
use crate::automata::Alphabet;
use crate::evidence::Family;
use crate::notation::setbuilder::{Pattern, Style};
use crate::proof::{Argument, Lasso};

/// What a family claims, as a sentence.
pub(in crate::report) fn statement(family: &Family, alphabet: &Alphabet) -> String {
    let show = |pattern: &Pattern, index: &str| pattern.text(alphabet, index, Style::Textbook);
    let members = show(&family.prefix, "n");
    let (range, pairs) = match family.from {
        ..=2 if family.over_primes => (", n prime,".to_owned(), "primes i < j".to_owned()),
        from if family.over_primes => (
            format!(", n ≥ {from} prime,"),
            format!("primes {from} ≤ i < j"),
        ),
        0 => (String::new(), "i < j".to_owned()),
        from => (format!(", n ≥ {from},"), format!("{from} ≤ i < j")),
    };
    let opening = format!("The words {members}{range} are pairwise distinguishable");
    let Some(claim) = &family.claim else {
        return format!("{opening}, each pair by a suffix of its own.");
    };
    let suffix = show(&claim.suffix, claim.taken_at.of("i", "j"));
    let space = if alphabet.is_spaced() { " " } else { "" };
    let inside = show(&family.prefix, claim.accepted.of("i", "j"));
    let outside = show(&family.prefix, claim.accepted.of("j", "i"));
    format!(
        "{opening}: for {pairs}, the suffix {suffix} puts {inside}{space}{suffix} in the \
         language and {outside}{space}{suffix} outside it."
    )
}

pub(super) fn family(family: &Family, alphabet: &Alphabet) -> String {
    let statement = statement(family, alphabet);
    if family.over_primes {
        format!("{statement} There are infinitely many primes. {NOT_REGULAR}")
    } else {
        format!("{statement} {NOT_REGULAR}")
    }
}

pub(super) fn separators(prefix: &Pattern, suffixes: &[Pattern], alphabet: &Alphabet) -> String {
    let show = |pattern: &Pattern, index| pattern.text(alphabet, index, Style::Textbook);
    let members = show(prefix, "n");
    let smaller = show(prefix, "i");
    let larger = show(prefix, "j");
    let at_either_index = |suffix| [show(suffix, "i"), show(suffix, "j")];
    let suffixes = suffixes
        .iter()
        .flat_map(at_either_index)
        .unique()
        .join(", ");
    format!(
        "The words {members} are pairwise distinguishable: for i < j, one of the suffixes \
         {suffixes} puts exactly one of {smaller} and {larger} in the language. {NOT_REGULAR}"
    )
}

/// The step from what `basis` shows to the words of `prefix`, unless it is about those already.
pub(super) fn from_same_loop(
    prefix: &Pattern,
    basis: &Argument,
    alphabet: &Alphabet,
) -> Option<String> {
    let (spread, has_every_index) = match basis {
        Argument::Family(family) | Argument::Parikh(family) | Argument::Pumping { family, .. } => (
            family.prefix.clone(),
            family.from == 0 && !family.over_primes,
        ),
        Argument::Gaps(gaps) => (gaps.slice.prefix(), true),
        _ => return None,
    };
    if has_every_index && spread == *prefix {
        return None;
    }
    // The loop is the same, but the words of the basis may begin earlier in it.
    let all = Lasso::of(&spread)?
        .pattern(1)
        .text(alphabet, "n", Style::Textbook);
    let own = prefix.text(alphabet, "n", Style::Textbook);
    Some(format!(
        "If any two of the words {all} were in one class, the classes would repeat from there on, \
         and be finitely many; so any two different words of the form {own} are distinguishable."
    ))
}
