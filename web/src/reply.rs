//! What the page gets back: a value, or why there is none.

use nerode::{Colour, Detail, Document, Error, Report, Warning};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_wasm_bindgen::Serializer;
use wasm_bindgen::{JsError, JsValue};

/// What an exported function gives. It throws only if the page and this crate disagree on a type.
pub type Exported = Result<JsValue, JsError>;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub enum Reply<T> {
    Value(T),
    Failure(Failure),
}

/// Reads the request, asks, and writes the reply.
pub fn to<Q: DeserializeOwned, T: Serialize>(
    request: JsValue,
    ask: impl FnOnce(Q) -> Result<T, Error>,
) -> Exported {
    let reply = match ask(serde_wasm_bindgen::from_value(request)?) {
        Ok(value) => Reply::Value(value),
        Err(error) => Reply::Failure(Failure::from(&error)),
    };
    let serializer = Serializer::new()
        .serialize_missing_as_null(true)
        .serialize_maps_as_objects(true);
    Ok(reply.serialize(&serializer)?)
}

/// An error or a warning, and its place.
#[derive(Serialize, Deserialize)]
pub struct Notice {
    message: String,
    file: Option<String>,
    line: Option<usize>,
    column: Option<usize>,
}

impl Notice {
    pub fn all(warnings: &[Warning]) -> Vec<Self> {
        let notice = |warning: &Warning| Self {
            message: warning.message(),
            file: warning.file().map(str::to_owned),
            line: warning.line(),
            column: warning.column(),
        };
        warnings.iter().map(notice).collect()
    }
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Failure {
    faults: Vec<Notice>,
    warnings: Vec<Notice>,
    is_undecided: bool,
    /// As the command prints it, with each line shown and underlined.
    text: String,
}

impl From<&Error> for Failure {
    fn from(error: &Error) -> Self {
        #[derive(Deserialize)]
        struct Listed {
            errors: Vec<Notice>,
        }
        let listed = serde_json::to_value(error).and_then(serde_json::from_value::<Listed>);
        Self {
            faults: listed.map(|listed| listed.errors).unwrap_or_default(),
            warnings: Notice::all(error.warnings()),
            is_undecided: error.is_undecided(),
            text: error.text(Colour::None),
        }
    }
}

/// A result in the library's own renderings.
#[derive(Serialize)]
pub struct Rendered {
    /// The page of `--html`.
    html: String,
    /// The object of `--json`.
    json: String,
    warnings: Vec<Notice>,
}

impl Rendered {
    pub fn new(title: &str, report: &impl Report) -> Result<Self, Error> {
        Self::with_page(title, report, &report.page(Detail::Brief))
    }

    pub fn with_page(title: &str, report: &impl Report, page: &Document) -> Result<Self, Error> {
        Ok(Self {
            html: page.html(title),
            json: nerode::to_json(report, report.warnings())?,
            warnings: Notice::all(report.warnings()),
        })
    }
}
