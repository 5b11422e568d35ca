//! The Classes view: whether a language is regular, and the user's own arguments that it is not.

use nerode::{Error, Exploration};
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;

use crate::operand::Operand;
use crate::reply::{self, Exported, Rendered};
use crate::settings::{Settings, number};

/// The command's default and its limit.
const USUAL_LENGTH: usize = 8;
const GREATEST_LENGTH: usize = 100_000;
/// Listing classes costs far more than most proofs do. Over two symbols, it tries each word with
/// each suffix, so two symbols less take a sixteenth of the time.
const LENGTH_WHILE_TYPING: usize = 6;

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
struct Request {
    a: Operand,
    max_len: String,
    fooling_set: Option<Typed>,
    suffix: Option<Typed>,
    pump_word: Option<Typed>,
    pump: Option<Typed>,
    settings: Settings,
    pace: Pace,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Pace {
    /// The next key will replace the answer, so it has a short list and no certificate.
    Typing,
    Paused,
}

/// A part of an argument, and what messages call it.
#[derive(Deserialize)]
struct Typed {
    name: String,
    text: String,
}

#[derive(Serialize)]
struct Explored {
    #[serde(flatten)]
    rendered: Rendered,
    /// The proof's arithmetic in SMT-LIB, if it has any.
    certificate: Option<String>,
}

#[wasm_bindgen]
pub fn classes(request: JsValue) -> Exported {
    reply::to(request, answer)
}

fn answer(request: Request) -> Result<Explored, Error> {
    let exploration = exploration(&request)?;
    let language = request.a.read(&request.settings.options()?)?;
    let classes = language.explore(&exploration)?;
    let certificate = match request.pace {
        Pace::Typing => None,
        Pace::Paused => classes.smtlib().ok(),
    };
    Ok(Explored {
        rendered: Rendered::new("Myhill-Nerode classes", &classes)?,
        certificate,
    })
}

fn exploration(request: &Request) -> Result<Exploration, Error> {
    let wanted = length(&request.max_len)?;
    let mut exploration = Exploration::up_to(match request.pace {
        Pace::Typing => wanted.min(LENGTH_WHILE_TYPING),
        Pace::Paused => wanted,
    });
    if let Some(Typed { name, text }) = &request.fooling_set {
        exploration = exploration.with_fooling_set(name, text);
    }
    if let Some(Typed { name, text }) = &request.suffix {
        exploration = exploration.with_suffix(name, text);
    }
    if let Some(Typed { name, text }) = &request.pump_word {
        exploration = exploration.with_pump_word(name, text);
    }
    if let Some(Typed { name, text }) = &request.pump {
        exploration = exploration.with_pump(name, text);
    }
    Ok(exploration)
}

fn length(field: &str) -> Result<usize, Error> {
    if field.trim().is_empty() {
        return Ok(USUAL_LENGTH);
    }
    let length = number("the length", field)?;
    if length > GREATEST_LENGTH {
        let message = format!("the length must be at most {GREATEST_LENGTH}");
        return Err(Error::new(message));
    }
    Ok(length)
}
