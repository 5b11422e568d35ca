//! Why a language is regular when its regular bounds meet.

use super::grammar;
use super::phrases::short_regex;
use crate::automata::Alphabet;
use crate::base::text::counted;
use crate::minimize::Minimal;
use crate::proof::{BoundsBy, Looseness};

pub(super) fn paragraph(dfa: &Minimal, by: &BoundsBy, alphabet: &Alphabet) -> String {
    match by {
        BoundsBy::Construction => format!(
            "Each condition on the parts of the pattern can be checked with a finite memory while \
             the word is read, and an automaton can guess where each part begins. Regular languages \
             are closed under the operations that join these, so the language is regular. {}",
            result(dfa, alphabet)
        ),
        BoundsBy::Approximation(looseness) => format!(
            "Let a finite automaton check the definition as far as it can. {} The words that then \
             surely belong form a regular subset of the language, and those that may belong a \
             regular superset. The two have the same minimal DFA, so the language equals both, and \
             is regular. {}",
            shortcuts(*looseness),
            result(dfa, alphabet)
        ),
        BoundsBy::ClosedRules(derived) => grammar::closed_rules(derived, alphabet),
        BoundsBy::NoStack { is_by_length } => grammar::no_stack(dfa, *is_by_length, alphabet),
    }
}

/// A sentence for each thing that was approximated.
fn shortcuts(looseness: Looseness) -> String {
    let mut sentences = Vec::new();
    if let Some(reach) = looseness.counts_up_to {
        sentences.push(format!(
            "It follows each number that is tested, such as a count or a difference of two, exactly \
             while that stays within {reach} of 0, and from then on keeps only a bound on it."
        ));
    }
    if looseness.uses_parity {
        sentences.push("It also keeps whether a number is odd, and so is not 0.".into());
    }
    if let Some(depth) = looseness.words_up_to {
        sentences.push(format!(
            "It compares words of up to {} in full, and longer ones only by their lengths and by \
             that many letters at each end.",
            counted(depth, "letter")
        ));
    }
    if looseness.knows_mirrored_runs {
        sentences.push(
            "It knows that a run of one letter is a palindrome, also between two equal letters."
                .into(),
        );
    }
    if let Some(most) = looseness.values_up_to {
        sentences.push(format!(
            "Where it needs the value of a number, it tries each up to {most}, and takes all larger \
             ones as one case."
        ));
    }
    if let Some(product) = looseness.sieve {
        sentences.push(format!(
            "Of a larger prime it uses only that it is no proper multiple of a prime factor of \
             {product}."
        ));
    }
    if looseness.ignores_a_part {
        sentences
            .push("What it does not check, it takes as possibly true and possibly false.".into());
    }
    sentences.join(" ")
}

/// What the language turned out to be.
fn result(dfa: &Minimal, alphabet: &Alphabet) -> String {
    if dfa.is_empty() {
        return "In fact it is empty.".to_owned();
    }
    let mut facts = Vec::new();
    if let Some(longest) = longest_word(dfa) {
        facts.push(format!(
            "it is finite, with a longest word of length {longest}"
        ));
    }
    if let Some(regex) = short_regex(dfa, alphabet) {
        facts.push(format!("it is the language of {regex}"));
    }
    facts.push(format!(
        "its minimal DFA has {}",
        counted(dfa.classes(), "state")
    ));
    format!("In fact {}.", facts.join("; "))
}

/// The length of a longest word, unless there is a cycle. The DFA must accept some word.
fn longest_word(dfa: &Minimal) -> Option<usize> {
    let mut unseen_moves = vec![0_usize; dfa.len()];
    for (_, step) in dfa.transitions() {
        unseen_moves[step.target as usize] += 1;
    }
    // Each round takes the states that no state which is left leads to.
    let mut round: Vec<_> = dfa
        .states()
        .filter(|&at| unseen_moves[at as usize] == 0)
        .collect();
    let mut rounds: usize = 0;
    while !round.is_empty() {
        let mut next = Vec::new();
        for step in round.into_iter().flat_map(|state| dfa.moves(state)) {
            unseen_moves[step.target as usize] -= 1;
            if unseen_moves[step.target as usize] == 0 {
                next.push(step.target);
            }
        }
        round = next;
        rounds += 1;
    }
    let has_cycle = unseen_moves.iter().any(|&count| count > 0);
    rounds.checked_sub(1).filter(|_| !has_cycle)
}
