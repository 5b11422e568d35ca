//! An argument by the pumping lemma, in words.

use itertools::Itertools;

use crate::automata::Alphabet;
use crate::notation::setbuilder::{Num, Style};
use crate::proof::PumpingArgument;

pub(super) fn paragraph(argument: &PumpingArgument, alphabet: &Alphabet) -> String {
    let word = argument.claim.word.text(alphabet, "p", Style::Notation);
    let pumps = argument.claim.pumps.iter().map(pump_text).join(" or k = ");
    let large = match argument.from {
        _ if !argument.margins.is_empty() => ", which we may take as large as we like".to_owned(),
        ..=1 => String::new(),
        from => format!(", which we may take to be at least {from}"),
    };
    format!(
        "Suppose that the language is regular, with the pumping length p{large}. The word {word} \
         is in the language and has at least p letters. For every split xyz of it with |xy| ≤ p \
         and y ≠ ε, xyᵏz is outside the language for k = {pumps}; arithmetic shows that for all \
         such p and all splits. This contradicts the pumping lemma, so the language is not regular."
    )
}

fn pump_text(pump: &Num) -> String {
    // Printing gives all variables one name, so |y| stands in as a constant that no pump has.
    let mut stand_in = i64::MAX;
    while pump.text("p", 0).contains(&stand_in.to_string()) {
        stand_in -= 1;
    }
    let marked = pump.replace(&|part| (*part == Num::Var(1)).then(|| stand_in.into()));
    marked.text("p", 0).replace(&stand_in.to_string(), "|y|")
}
