//! Why a language is regular when its DFA is too large to build.

use crate::proof::{ClosureArgument, SetClaim};

const FINITE_MEMORY: &str = "Any quantity that the conditions bound by a constant has finitely many \
    values, so take these one at a time. Each variable that is left then spells at most one part of \
    the pattern, and the conditions ask only which of finitely many regular sets a word lies in, and \
    how a number compares with constants and what its remainders by constants are. A finite \
    automaton can guess where each part begins and keep track of that, and a finite union of regular \
    languages is regular.";

pub(super) fn paragraph(argument: &ClosureArgument) -> String {
    if let Some(longest) = argument.longest() {
        return format!(
            "The conditions bound the length of each part of the pattern, so no word of the \
             language is longer than {longest}. There are only finitely many such words, and every \
             finite language is regular."
        );
    }
    if argument.sets.len() == 1 && !argument.has_star && !argument.has_operation {
        return format!("{FINITE_MEMORY} So the language is regular.");
    }
    let mut sentences = Vec::new();
    let mut infinite = Vec::new();
    for (claim, number) in argument.sets.iter().zip(1..) {
        match claim {
            SetClaim::Finite { longest } => sentences.push(format!(
                "The conditions of set {number} allow no word longer than {longest}, so it is \
                 finite, and hence regular."
            )),
            SetClaim::FiniteMemory => infinite.push(format!("set {number}")),
        }
    }
    if !infinite.is_empty() {
        let sets = infinite.join(" and ");
        sentences.push(format!(
            "The following shows {sets} to be regular. {FINITE_MEMORY}"
        ));
    }
    let operations = if argument.has_operation {
        "union, intersection, complement, concatenation and star"
    } else if argument.has_star {
        "union and star"
    } else {
        "union"
    };
    sentences.push(format!(
        "Regular languages are closed under {operations}, so the language is regular."
    ));
    sentences.join(" ")
}
