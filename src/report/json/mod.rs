//! The JSON of each result. A struct here is an object of the manual's table, key for key, and a
//! key once released is promised for good.
//!
//! An `Option` is `null` when it is `None`, unless its field says that it is then left out.

mod classes;
mod compare;
mod construction;
mod grade;
mod words;

use std::borrow::Cow;

use serde::{Serialize, Serializer};

use crate::automata::{Automaton, Names, StateId, Symbol};
use crate::base::{Budget, Diagnostic, Error, Result, Warning};
use crate::compare::Side;
pub(super) use grade::Points;

const SCHEMA: u32 = 1;
/// The steps for following one word, beyond which its path is `null`.
const PATH_STEPS: u64 = 10_000_000;

/// The object that the command prints: `schema`, the keys of `body`, and `warnings`.
///
/// `body` is a [`Report`](crate::Report), an [`Error`], or anything else that serializes as a map.
///
/// ```
/// use nerode::{Language, Report};
///
/// let runs = Language::regex("a*")?.run(&["aa"])?;
/// let json = nerode::to_json(&runs, runs.warnings())?;
/// assert!(json.contains(r#""accepted": true"#));
/// # Ok::<(), nerode::Error>(())
/// ```
pub fn to_json(body: &impl Serialize, warnings: &[Warning]) -> Result<String> {
    #[derive(Serialize)]
    struct Object<'a, T> {
        schema: u32,
        #[serde(flatten)]
        body: &'a T,
        warnings: Vec<String>,
    }
    let object = Object {
        schema: SCHEMA,
        body,
        warnings: warnings.iter().map(Warning::to_string).collect(),
    };
    let text = serde_json::to_string_pretty(&object);
    let text = text.map_err(|error| Error::new(format!("cannot make the JSON: {error}")))?;
    // A CI runner obeys `##[` anywhere in a log. It can only be inside a string, where the escape
    // means the same.
    Ok(text.replace("##[", "#\\u0023[") + "\n")
}

#[derive(Serialize)]
struct ErrorJson<'a> {
    error: FaultJson<'a>,
    errors: Vec<FaultJson<'a>>,
}

#[derive(Serialize)]
struct FaultJson<'a> {
    message: String,
    file: Option<&'a str>,
    line: Option<usize>,
    column: Option<usize>,
}

fn fault(diagnostic: &Diagnostic) -> FaultJson<'_> {
    let place = diagnostic.place.as_ref();
    FaultJson {
        message: diagnostic.sentence(),
        file: diagnostic.file.as_deref(),
        line: place.map(|place| place.line),
        column: place.map(|place| place.column),
    }
}

impl Serialize for Error {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let json = ErrorJson {
            error: fault(self.first()),
            errors: self.diagnostics().map(fault).collect(),
        };
        json.serialize(serializer)
    }
}

/// A set of states, by their names.
type StateNames<'a> = Vec<Cow<'a, str>>;

fn state_names<'a>(names: &'a Names, states: &[StateId]) -> StateNames<'a> {
    states.iter().map(|&state| names.get(state)).collect()
}

/// The states that the automaton can be in after each prefix.
fn path<'a>(
    automaton: &'a Automaton,
    word: &[Symbol],
    budget: &Budget,
) -> Option<Vec<StateNames<'a>>> {
    let run = automaton.run(word, &budget.share(PATH_STEPS)).ok()?;
    let sets = run.sets.iter();
    Some(sets.map(|set| state_names(&automaton.names, set)).collect())
}

fn side_name(side: Side) -> &'static str {
    match side {
        Side::Left => "left",
        Side::Right => "right",
    }
}
