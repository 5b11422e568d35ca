//! Proofs by the gaps in a set of numbers.

use super::phrases::NOT_REGULAR;
use crate::automata::Alphabet;
use crate::notation::setbuilder::{Condition, Num, Rounding, Style, Test};
use crate::proof::{GapsArgument, Sparse, WordLies, has_growing_gaps};

const GAPS_AMONG_PRIMES: &str =
    "there are gaps of every length between primes, as m!+2, …, m!+m are all composite";

pub(super) fn paragraph(argument: &GapsArgument, alphabet: &Alphabet) -> String {
    let word = argument
        .slice
        .pattern()
        .text(alphabet, "n", Style::Textbook);
    let prefix = argument.slice.prefix().text(alphabet, "n", Style::Textbook);
    let side = match argument.lies {
        WordLies::Inside => "in",
        WordLies::Outside => "outside",
    };
    let gaps = growing_gaps(argument, &format!("{word} is {side} the language"));
    format!(
        "{gaps} If two of the words {prefix} were in one class, membership would repeat with a \
         fixed period from there on, and then these n would be finitely many or have gaps of \
         bounded length. {NOT_REGULAR}"
    )
}

/// The same, where n is the length of a word.
pub(super) fn of_lengths(argument: &GapsArgument) -> String {
    let claim = match argument.lies {
        WordLies::Inside => "the language has a word of length n",
        WordLies::Outside => "the language has no word of length n",
    };
    let gaps = growing_gaps(argument, claim);
    format!(
        "{gaps} The lengths of a regular language's words repeat with a fixed period from some \
         point on, and then these n would be finitely many or have gaps of bounded length. \
         {NOT_REGULAR}"
    )
}

/// For which n `claim` holds, and that these have ever longer gaps.
fn growing_gaps(argument: &GapsArgument, claim: &str) -> String {
    let GapsArgument {
        set, tested, from, ..
    } = argument;
    let step = tested.coefficient(0);
    let number = Num::affine(step as i64, tested.constant() as i64).text("n", 0);
    let range = match from {
        0 => String::new(),
        from => format!(" ≥ {from}"),
    };
    let kind = kind(set);
    let infinite = why_infinite(set, step, tested.constant());
    let gaps = why_gaps_grow(set);
    format!(
        "For all n{range}, {claim} exactly when {number} is {kind}. \
         There are infinitely many such n{infinite}. \
         The gaps between them have no bound: {gaps}."
    )
}

fn is_primality(guard: &Condition) -> bool {
    matches!(guard, Condition::Test(Test::Prime(Num::Var(_))))
}

/// What a member is, to end the sentence "n is …".
fn kind(set: &Sparse) -> String {
    let (form, guards) = match set {
        Sparse::Primes => return "prime".to_owned(),
        Sparse::Slow { function, .. } => {
            return format!(
                "a k for which {} meets the condition",
                function.text("k", 0)
            );
        }
        Sparse::Image { function, guards } => {
            (format!("of the form {}", function.text("k", 0)), guards)
        }
        Sparse::Intervals { low, high, guards } => (
            format!(
                "in a stretch from {} to {}",
                low.text("k", 0),
                high.text("k", 0)
            ),
            guards,
        ),
    };
    let which = match &guards[..] {
        [] => "",
        [guard] if is_primality(guard) => " for a prime k",
        _ if guards.iter().any(is_primality) => " for a prime k that meets the condition",
        _ => " for a k that meets the condition",
    };
    format!("{form}{which}")
}

/// The end of the sentence "There are infinitely many such n", where `step`·n + `offset` is tested.
fn why_infinite(set: &Sparse, step: i128, offset: i128) -> String {
    match set {
        Sparse::Primes if step == 1 => ", by Euclid's theorem".to_owned(),
        Sparse::Primes => {
            format!(
                ", by Dirichlet's theorem, as {step} and {} are coprime",
                offset.abs()
            )
        }
        Sparse::Image { function, .. } if step > 1 => {
            let function = function.text("k", 0);
            let remainder = offset.rem_euclid(step);
            format!(
                ", as {function} leaves the remainder {remainder} modulo {step} again and again"
            )
        }
        Sparse::Image { guards, .. } if guards.is_empty() => String::new(),
        Sparse::Image { .. } => ", as infinitely many k qualify".to_owned(),
        Sparse::Intervals { .. } => ", as infinitely many stretches are not empty".to_owned(),
        Sparse::Slow { function, .. } => format!(
            ", as {} takes every large value, and infinitely many values meet the condition",
            function.text("k", 0)
        ),
    }
}

fn why_gaps_grow(set: &Sparse) -> String {
    match set {
        Sparse::Image { function, .. } if has_growing_gaps(function) => {
            let function = function.text("k", 0);
            format!("the step from one value of {function} to the next tends to infinity")
        }
        Sparse::Intervals { .. } => {
            "the step from the end of one stretch to the start of the next tends to infinity"
                .to_owned()
        }
        Sparse::Slow { function, .. } => {
            let is_exact =
                matches!(function, Num::Binary(op, ..) if op.rounding() == Some(Rounding::Exact));
            let function = function.text("k", 0);
            if is_exact {
                format!("the k for which {function} is whole lie further and further apart")
            } else {
                format!(
                    "{function} keeps each value for longer and longer, and infinitely many values fail the condition"
                )
            }
        }
        _ => GAPS_AMONG_PRIMES.to_owned(),
    }
}
