//! A set-builder to offer in place of typed text that cannot be read, such as `a^n b^n`.

use nerode::{Error, Options};
use serde::Deserialize;
use wasm_bindgen::prelude::*;

use crate::operand::{Operand, split_prefix};
use crate::reply::{self, Exported};
use crate::settings::Settings;

/// Stands in for a missing alphabet, which the user is asked for once the text is a set-builder.
const SOME_ALPHABET: &str = "ab";

#[derive(Deserialize)]
struct Request {
    language: Operand,
    settings: Settings,
}

#[wasm_bindgen]
pub fn respell_as_set(request: JsValue) -> Exported {
    reply::to(request, answer)
}

fn answer(Request { language, settings }: Request) -> Result<Option<String>, Error> {
    let options = settings.options()?;
    let with_some_alphabet = options.clone().with_alphabet(SOME_ALPHABET);
    let is_readable = |operand: &Operand| {
        has_meaning(operand, &options) || has_meaning(operand, &with_some_alphabet)
    };
    let Some(respelled) = as_set(language.text().trim()) else {
        return Ok(None);
    };
    let helps = !is_readable(&language) && is_readable(&language.with_text(&respelled));
    Ok(helps.then_some(respelled))
}

/// `None` if nothing in the text speaks for a set-builder.
fn as_set(text: &str) -> Option<String> {
    if text.contains('\n') || split_prefix(text).is_some() {
        None
    } else if text.starts_with('{') {
        Some(format!("set:{text}"))
    } else if text.contains('^') {
        Some(format!("{{ {text} }}"))
    } else {
        None
    }
}

/// Some faults show only when a question is asked, so this asks the cheapest.
fn has_meaning(operand: &Operand, options: &Options) -> bool {
    let language = operand.read(options);
    language.is_ok_and(|language| language.accepts("").is_ok())
}
