//! The editor: a language as states and arrows, and those as a file.

use std::collections::BTreeMap;

use nerode::{Automaton, AutomatonBuilder, Error, Language, Minimization, Options, Report, Target};
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;

use crate::front::PracticeFront;
use crate::operand::Operand;
use crate::reply::{self, Exported, Notice};
use crate::settings::Settings;

/// A minimal DFA of up to this many states is easier to read than any NFA.
const SMALL_DFA: usize = 12;

#[derive(Serialize, Deserialize)]
struct Drawing {
    states: Vec<State>,
    edges: Vec<Edge>,
    alphabet: Vec<String>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
struct State {
    name: String,
    is_start: bool,
    is_accepting: bool,
    at: Option<Point>,
}

#[derive(Serialize, Deserialize)]
struct Point {
    x: f64,
    y: f64,
}

/// All transitions from one state to another. The empty symbol is an ε-move.
#[derive(Serialize, Deserialize)]
struct Edge {
    from: usize,
    to: usize,
    symbols: Vec<String>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct OpenRequest {
    language: Operand,
    most_states: usize,
    /// Whether it answers a problem. To make the automaton of a regex is then the student's part.
    is_answer: bool,
    settings: Settings,
}

#[derive(Serialize)]
struct Opened {
    drawing: Drawing,
    warnings: Vec<Notice>,
}

#[wasm_bindgen]
pub fn open_drawing(request: JsValue) -> Exported {
    reply::to(request, open)
}

fn open(request: OpenRequest) -> Result<Opened, Error> {
    let mut options = request.settings.options()?;
    if request.is_answer {
        options = options.with_front(PracticeFront);
    }
    match request.language.read(&options) {
        Ok(language) => opened(&language, &request),
        Err(error) => jflap_without_start(&request, &options).ok_or(error),
    }
}

/// The library refuses a JFLAP file that has no start, which is just what the editor can mend. If
/// lending it one makes it readable, that was its only fault.
fn jflap_without_start(request: &OpenRequest, options: &Options) -> Option<Opened> {
    let (before, after) = request.language.text().split_once("</state>")?;
    let with_start = format!("{before}<initial/></state>{after}");
    let language = request.language.with_text(&with_start).read(options).ok()?;
    if !language.is_automaton() {
        return None;
    }
    let mut opened = opened(&language, request).ok()?;
    for state in &mut opened.drawing.states {
        state.is_start = false;
    }
    Some(opened)
}

fn opened(language: &Language, request: &OpenRequest) -> Result<Opened, Error> {
    if request.is_answer && !language.is_automaton() {
        let error = Error::new("it is no automaton, and to make one of it is your part");
        return Err(error.help("clear the text, and draw your own"));
    }
    let converted = language.convert(&[])?;
    let as_read = converted.automaton();
    if as_read.has_classes() {
        return Err(Error::new(
            "its arrows would read classes of characters, and those of a drawing read symbols",
        ));
    }
    let minimal = better_dfa(language, as_read);
    let automaton = minimal.as_ref().unwrap_or(as_read);
    let count = automaton.state_count();
    let most = request.most_states;
    if count > most {
        let message = format!("it has {count} states, and a drawing holds at most {most}");
        return Err(Error::new(message));
    }
    Ok(Opened {
        drawing: Drawing::of(automaton),
        warnings: Notice::all(converted.warnings()),
    })
}

/// The minimal DFA, unless the states are the user's own, or it would be the harder one to read.
fn better_dfa(language: &Language, as_read: &Automaton) -> Option<Automaton> {
    if language.is_automaton() {
        return None;
    }
    let trimmed = Minimization::default().without_dead_state();
    let minimized = language.minimize_with(trimmed).ok()?;
    let dfa = minimized.automaton();
    let is_small = dfa.state_count() <= SMALL_DFA.max(as_read.state_count());
    (is_small && dfa.starts().next().is_some()).then(|| dfa.clone())
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Format {
    Jff,
    Yaml,
    Tikz,
}

#[derive(Deserialize)]
struct SaveRequest {
    drawing: Drawing,
    format: Format,
    settings: Settings,
}

#[wasm_bindgen]
pub fn save_drawing(request: JsValue) -> Exported {
    reply::to(request, save)
}

fn save(request: SaveRequest) -> Result<String, Error> {
    let target = match request.format {
        Format::Jff => Target::Jff,
        Format::Yaml => Target::Yaml,
        Format::Tikz => Target::Tikz,
    };
    let automaton = request.drawing.automaton()?;
    let written = automaton.write(target, &request.settings.options()?)?;
    Ok(written.to_string())
}

impl Drawing {
    fn of(automaton: &Automaton) -> Self {
        let mut states = Vec::new();
        let mut arrows: BTreeMap<(usize, usize), Vec<String>> = BTreeMap::new();
        for state in 0..automaton.state_count() {
            states.push(State {
                name: automaton.state_name(state).unwrap_or_default().into_owned(),
                is_start: automaton.starts().any(|start| start == state),
                is_accepting: automaton.is_accepting(state),
                at: automaton.position(state).map(|(x, y)| Point { x, y }),
            });
            for step in automaton.transitions(state) {
                let symbols = arrows.entry((state, step.target())).or_default();
                symbols.push(step.symbol().unwrap_or_default().to_owned());
            }
        }
        let edge = |((from, to), symbols)| Edge { from, to, symbols };
        Self {
            states,
            edges: arrows.into_iter().map(edge).collect(),
            alphabet: automaton.alphabet().map(str::to_owned).collect(),
        }
    }

    fn automaton(&self) -> Result<Automaton, Error> {
        if !self.states.iter().any(|state| state.is_start) {
            let error = Error::new("the drawing has no start state");
            return Err(error.help("select a state, and press Start"));
        }
        let mut builder = AutomatonBuilder::new();
        for state in &self.states {
            if let Some(Point { x, y }) = state.at {
                builder.place(&state.name, x, y);
            }
            if state.is_start {
                builder.start(&state.name);
            }
            if state.is_accepting {
                builder.accept(&state.name);
            }
        }
        for symbol in &self.alphabet {
            builder.symbol(symbol);
        }
        for edge in &self.edges {
            let source = self.name(edge.from)?;
            let target = self.name(edge.to)?;
            for symbol in &edge.symbols {
                if symbol.is_empty() {
                    builder.epsilon(source, target);
                } else {
                    builder.transition(source, symbol, target);
                }
            }
        }
        builder.build()
    }

    fn name(&self, state: usize) -> Result<&str, Error> {
        match self.states.get(state) {
            Some(state) => Ok(&state.name),
            None => Err(Error::new("an arrow of the drawing ends at no state")),
        }
    }
}
