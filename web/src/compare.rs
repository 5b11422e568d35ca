//! The Compare view: `equiv` and `subset`.

use nerode::Error;
use serde::Deserialize;
use wasm_bindgen::prelude::*;

use crate::operand::Operand;
use crate::reply::{self, Exported, Rendered};
use crate::settings::Settings;

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Question {
    Equiv,
    Subset,
}

#[derive(Deserialize)]
struct Request {
    question: Question,
    a: Operand,
    b: Operand,
    settings: Settings,
}

#[wasm_bindgen]
pub fn compare(request: JsValue) -> Exported {
    reply::to(request, answer)
}

fn answer(request: Request) -> Result<Rendered, Error> {
    let options = request.settings.options()?;
    let left = request.a.read(&options)?;
    let right = request.b.read(&options)?;
    let report = match request.question {
        Question::Equiv => left.equivalence(&right, None)?,
        Question::Subset => left.inclusion(&right)?,
    };
    let title = format!("{} and {}", request.a.name, request.b.name);
    Rendered::new(&title, &report)
}
