//! Results for people and for programs.
//!
//! Each command's result becomes a [`Document`], which `text`, `html` and `markdown` render, and a JSON object, which is
//! the contract with scripts. Escaping happens in the renderers alone, so users' text stays text in every output.

pub(crate) mod classes;
pub(crate) mod compare;
pub(crate) mod diagnostics;
mod document;
pub(crate) mod explain;
pub(crate) mod grade;
mod html;
mod markdown;
pub(crate) mod platforms;
mod text;
pub(crate) mod words;

use serde_json::{Value, json};

use crate::base::{Diagnostic, Error};
pub(crate) use document::Document;

/// The object on standard output under `--json`.
pub(crate) fn json_text(body: Value, warnings: &[Diagnostic]) -> String {
    let mut object = json!({ "schema": 1 });
    if let (Some(object), Value::Object(body)) = (object.as_object_mut(), body) {
        object.extend(body);
    }
    object["warnings"] = warnings.iter().map(ToString::to_string).collect();
    // A CI runner obeys `##[` anywhere in a log. It can only be inside a string, where the escape means the same.
    format!("{object:#}\n").replace("##[", "#\\u0023[")
}

pub(crate) fn error_json(error: &Error) -> Value {
    let describe = |diagnostic: &Diagnostic| {
        let (line, column) = diagnostic
            .place
            .as_ref()
            .map(|place| (place.line, place.column))
            .unzip();
        json!({ "message": diagnostic.sentence(), "file": diagnostic.file, "line": line, "column": column })
    };
    json!({ "error": describe(error.first()), "errors": error.diagnostics().map(describe).collect::<Value>() })
}
