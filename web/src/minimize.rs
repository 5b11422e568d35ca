//! The Minimize view: the steps of an algorithm, and the result as a file.

use nerode::{Algorithm, Construction, Error, Minimization, Options, Target};
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;

use crate::operand::Operand;
use crate::reply::{self, Exported, Notice, Rendered};
use crate::settings::Settings;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Request {
    a: Operand,
    algorithm: String,
    trims: bool,
    keeps_unreachable: bool,
    settings: Settings,
}

#[derive(Deserialize)]
struct FileRequest {
    of: Request,
    format: FileFormat,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum FileFormat {
    Yaml,
    Jff,
    Svg,
    Tikz,
    Dot,
    Regex,
}

#[derive(Serialize)]
struct File {
    text: String,
    warnings: Vec<Notice>,
}

#[wasm_bindgen]
pub fn minimize(request: JsValue) -> Exported {
    reply::to(request, slides)
}

#[wasm_bindgen]
pub fn write_minimal(request: JsValue) -> Exported {
    reply::to(request, file)
}

fn slides(request: Request) -> Result<Rendered, Error> {
    let algorithm = match request.algorithm.as_str() {
        "moore" => Algorithm::Moore,
        "table" => Algorithm::Table,
        "hopcroft" => Algorithm::Hopcroft,
        "brzozowski" => Algorithm::Brzozowski,
        _ => return Err(Error::new("there is no such algorithm").help("choose one above")),
    };
    let minimized = minimized(&request, &request.settings.options()?)?;
    Rendered::with_page("Minimization", &minimized, &minimized.slides(algorithm))
}

fn file(request: FileRequest) -> Result<File, Error> {
    let target = match request.format {
        FileFormat::Yaml => Target::Yaml,
        FileFormat::Jff => Target::Jff,
        FileFormat::Svg => Target::Svg,
        FileFormat::Tikz => Target::Tikz,
        FileFormat::Dot => Target::Dot,
        FileFormat::Regex => Target::Regex,
    };
    let options = request.of.settings.options()?;
    let minimized = minimized(&request.of, &options)?;
    let written = minimized.automaton().write(target, &options)?;
    Ok(File {
        text: written.to_string(),
        warnings: Notice::all(written.warnings()),
    })
}

/// All algorithms give one result, so it is found in the fastest way, whichever is shown.
fn minimized(request: &Request, options: &Options) -> Result<Construction, Error> {
    let mut how = Minimization::default();
    if request.trims {
        how = how.without_dead_state();
    }
    if request.keeps_unreachable {
        how = how.with_unreachable_states();
    }
    request.a.read(options)?.minimize_with(how)
}
