//! Tips for commands and flags that people guess, and whose real names are spelled nothing like
//! them.

use clap::builder::StyledStr;
use clap::error::{ContextKind, ContextValue};

/// `error`, with a tip in place of clap's own if there is one for what was typed.
pub(super) fn with_tip(mut error: clap::Error) -> clap::Error {
    let unknown = [ContextKind::InvalidSubcommand, ContextKind::InvalidArg];
    let tip = unknown.into_iter().find_map(|kind| match error.get(kind)? {
        ContextValue::String(typed) => tip(typed),
        _ => None,
    });
    if let Some(tip) = tip {
        error.remove(ContextKind::SuggestedSubcommand);
        error.remove(ContextKind::SuggestedArg);
        let tips = ContextValue::StyledStrs(vec![StyledStr::from(tip)]);
        error.insert(ContextKind::Suggested, tips);
    }
    error
}

fn tip(typed: &str) -> Option<&'static str> {
    let tip = match typed {
        "--fooling-set" | "--fooling_set" | "--fooling" | "fooling-set" | "fooling" => {
            "to check a fooling set: nerode classes LANGUAGE --family 'a^n'"
        }
        "pump" | "pumping" | "--pumping" => {
            "to check a pumping argument: nerode classes LANGUAGE --pump-word 'a^p b^p' --pump 2"
        }
        "check" | "verify" => {
            "'equiv' checks an automaton or a regex, 'classes' a proof, and 'grade' a whole sheet"
        }
        "prove" | "regular" => "'classes' proves a language regular or not",
        "compare" | "diff" => "'equiv' compares two languages",
        "test" | "match" | "accepts" => "'run' says whether each word is accepted",
        _ => return None,
    };
    Some(tip)
}
