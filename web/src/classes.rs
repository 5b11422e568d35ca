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

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
struct Request {
    a: Operand,
    max_len: String,
    family: Option<Typed>,
    suffix: Option<Typed>,
    pump_word: Option<Typed>,
    pump: Option<Typed>,
    settings: Settings,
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
    Ok(Explored {
        rendered: Rendered::new("Myhill-Nerode classes", &classes)?,
        certificate: classes.smtlib().ok(),
    })
}

fn exploration(request: &Request) -> Result<Exploration, Error> {
    let mut exploration = Exploration::up_to(length(&request.max_len)?);
    if let Some(Typed { name, text }) = &request.family {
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
