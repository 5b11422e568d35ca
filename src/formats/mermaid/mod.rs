//! An automaton from a Mermaid state diagram or flowchart, read as a
//! [`Drawing`](super::drawing::Drawing).

mod canvas;
mod flowchart;
mod link;
mod state_diagram;

use super::Options;
use super::sketch::Sketch;
use crate::base::{Error, Notes, Result};
use crate::operand::Body;
use canvas::Canvas;

const DIRECTIONS: [&str; 5] = ["LR", "RL", "TB", "TD", "BT"];

enum Diagram {
    State,
    Flowchart,
}

pub(super) fn is_shown_by(text: &str) -> bool {
    // Without statements, a word such as `graph` is a regex; before a brace, it is Graphviz.
    heading(after_preamble(text)).is_some_and(|(_, statements)| {
        let statements = statements.trim_start();
        !statements.is_empty() && !statements.starts_with('{')
    })
}

pub(super) fn read(text: &str, options: &Options, notes: &mut Notes) -> Result<Body> {
    let mut canvas = Canvas::new(text);
    let body = after_preamble(text);
    let Some((diagram, statements)) = heading(body) else {
        let message = "expected `stateDiagram-v2` or `flowchart LR`";
        let error = Error::at(canvas.span(first_line(body).0), message);
        return Err(error.help("no other diagram is an automaton; put %% before a title"));
    };
    let remedies = match diagram {
        Diagram::State => {
            state_diagram::parse(statements, &mut canvas, notes)?;
            state_diagram::REMEDIES
        }
        Diagram::Flowchart => {
            flowchart::parse(statements, &mut canvas, notes)?;
            flowchart::REMEDIES
        }
    };
    let drawing = canvas.finish(&remedies, notes);
    let mut sketch = Sketch::new(options.stated());
    drawing.read(&mut sketch, &remedies, options, notes)?;
    Ok(sketch.finish())
}

/// The first line, and the text after it.
fn first_line(text: &str) -> (&str, &str) {
    text.split_once('\n').unwrap_or((text, &text[text.len()..]))
}

/// The text after a comment or a directive, if it begins with one.
fn after_comment(text: &str) -> Option<&str> {
    if !text.starts_with("%%") {
        return None;
    }
    let (line, mut rest) = first_line(text);
    // A directive may go on for several lines.
    let mut is_open = line.starts_with("%%{") && !line.contains("}%%");
    while is_open && !rest.is_empty() {
        let (line, after) = first_line(rest);
        is_open = !line.contains("}%%");
        rest = after;
    }
    Some(rest)
}

/// The text after its comments and its settings between two lines of `---`.
fn after_preamble(text: &str) -> &str {
    let mut rest = text.trim_start();
    loop {
        let after_settings = || Some(rest.strip_prefix("---")?.split_once("\n---")?.1);
        match after_comment(rest).or_else(after_settings) {
            Some(after) => rest = after.trim_start(),
            None => return rest,
        }
    }
}

/// The kind of diagram that `text` begins with, and its statements.
fn heading(text: &str) -> Option<(Diagram, &str)> {
    let (keyword, rest) = first_word(text);
    match keyword {
        "stateDiagram" | "stateDiagram-v2" => Some((Diagram::State, rest)),
        "flowchart" | "flowchart-elk" | "graph" => {
            let (direction, statements) = first_word(rest.trim_start_matches([' ', '\t']));
            let is_known = direction.is_empty() || DIRECTIONS.contains(&direction);
            is_known.then_some((Diagram::Flowchart, statements))
        }
        _ => None,
    }
}

/// What comes before white space or `;`, and the text after that word.
fn first_word(text: &str) -> (&str, &str) {
    let end = text.find(|c: char| c.is_whitespace() || c == ';');
    text.split_at(end.unwrap_or(text.len()))
}
