//! The statements of a `stateDiagram`. An arrow from `[*]` marks a start, and one to `[*]` an
//! accepting state.

use super::canvas::{Canvas, shown, split_id};
use super::{first_line, first_word};
use crate::base::text::{quoted, spells_empty_word};
use crate::base::{Diagnostic, Error, Notes, Result, Span};
use crate::formats::drawing::{Edge, Line, Remedies, is_start_name};

pub(super) const REMEDIES: Remedies = Remedies {
    no_label: "give its symbol, as in `p --> q : a` or `p --> q : ε`",
    no_start: "add the line `[*] --> q0`",
    none_accepting: "add a line such as `q1 --> [*]` for each one that accepts",
};
const TERMINAL: &str = "[*]";

pub(super) fn parse<'a>(text: &'a str, canvas: &mut Canvas<'a>, notes: &mut Notes) -> Result<()> {
    let mut rest = text;
    loop {
        rest = rest.trim_start_matches(|c: char| c.is_whitespace() || c == ';');
        if rest.is_empty() {
            return Ok(());
        }
        if let Some(after) = canvas.after_decoration(rest) {
            rest = after;
            continue;
        }
        let (line, after) = first_line(rest);
        rest = after;
        let line = line.split_once("%%").map_or(line, |(code, _)| code).trim();
        let (keyword, arguments) = first_word(line);
        let arguments = arguments.trim_start();
        match (keyword, first_word(arguments).0) {
            ("note", "left" | "right") if !line.contains(':') => {
                let Some((_, after)) = rest.split_once("end note") else {
                    let error = Error::at(canvas.span(line), "this note is never closed");
                    return Err(error.help("add the line `end note`"));
                };
                rest = after;
            }
            ("note", "left" | "right") | ("hide", "empty") => {}
            ("note", _) if arguments.starts_with('"') => {}
            ("scale", _) if line.ends_with("width") => {}
            ("state", _) if !arguments.starts_with(['-', ':']) => declare(arguments, canvas)?,
            _ => {
                let read = statement(line, canvas, notes);
                notes.keep(read);
            }
        }
    }
}

/// What follows `state`: an id, or `"text" as id`.
fn declare<'a>(arguments: &'a str, canvas: &mut Canvas<'a>) -> Result<()> {
    let described = arguments.strip_prefix('"').and_then(|rest| {
        let (text, after) = rest.split_once('"')?;
        Some((text, after.trim_start().strip_prefix("as")?.trim_start()))
    });
    let (id, rest) = state_id(described.map_or(arguments, |(_, after)| after), canvas);
    if rest.starts_with(['{', '<', '[']) {
        let message = "nested states, choices, forks and joins are not part of a finite automaton";
        return Err(Error::at(canvas.span(arguments), message).help("use plain states"));
    }
    if id.is_empty() || id == TERMINAL || !(is_end(rest) || rest.starts_with(':')) {
        let error = Error::at(canvas.span(arguments), "this does not name a state");
        return Err(error.help("write state \"even\" as q0"));
    }
    let node = canvas.node(id);
    if let Some((text, _)) = described {
        canvas.drawing.nodes[node].text = Some(shown(text));
    }
    Ok(())
}

/// A transition, or a state with perhaps a description.
fn statement<'a>(line: &'a str, canvas: &mut Canvas<'a>, notes: &mut Notes) -> Result<()> {
    let span = canvas.span(line);
    let unreadable = || {
        Error::at(span.clone(), "this is not a state or a transition")
            .help("write one to a line, as in `p --> q : a, b`")
    };
    let (source, rest) = state_id(line, canvas);
    if source.is_empty() {
        return Err(unreadable());
    }
    let Some(rest) = rest.strip_prefix("-->") else {
        let is_described = rest.starts_with(':') && !rest.contains("-->");
        if source == TERMINAL || !(is_end(rest) || is_described) {
            return Err(unreadable());
        }
        canvas.node(source);
        return Ok(());
    };
    let (target, rest) = state_id(rest.trim_start(), canvas);
    if target.is_empty() || !(is_end(rest) || rest.starts_with(':')) {
        return Err(unreadable());
    }
    let mut label = rest.strip_prefix(':').and_then(label);
    if source == TERMINAL || target == TERMINAL {
        label = label.filter(|text| is_read_at_terminal(text, &span, notes));
    }
    add_transition(source, target, label, span, canvas);
    Ok(())
}

fn add_transition<'a>(
    source: &'a str,
    target: &'a str,
    label: Option<String>,
    span: Span,
    canvas: &mut Canvas<'a>,
) {
    let arrow = |tail, head, label| Edge {
        tail,
        head,
        label,
        line: Line::Arrow,
        span: span.clone(),
    };
    // A label at `[*]` is read as input, so the terminal then needs a state of its own.
    let tail = if source == TERMINAL {
        let marker = canvas.add_node("start");
        if label.is_none() && target != TERMINAL {
            marker
        } else {
            let start = canvas.add_node(TERMINAL);
            canvas.drawing.edges.push(arrow(marker, start, None));
            start
        }
    } else {
        canvas.node(source)
    };
    let head = if target != TERMINAL {
        canvas.node(target)
    } else if label.is_some() {
        let end = canvas.add_node(TERMINAL);
        canvas.drawing.nodes[end].is_accepting = true;
        end
    } else {
        canvas.drawing.nodes[tail].is_accepting = true;
        return;
    };
    let label = label.map(|text| canvas.drawing.add_label(text));
    canvas.drawing.edges.push(arrow(tail, head, label));
}

/// Whether the label of an arrow from or to `[*]` lists symbols, and is not a remark.
fn is_read_at_terminal(label: &str, span: &Span, notes: &mut Notes) -> bool {
    let is_usual_remark = matches!(&*label.to_lowercase(), "accept" | "accepting" | "final");
    if is_usual_remark || is_start_name(label) || spells_empty_word(label) {
        return false;
    }
    let is_letter = |part: &str| part.trim().chars().count() == 1;
    let lists_letters = label.split([',', '|', '\n']).all(is_letter);
    let reading = if lists_letters { "input" } else { "a remark" };
    let message = format!(
        "{} on an arrow at `[*]` is read as {reading}",
        quoted(label)
    );
    let help = "put symbols only on arrows between states";
    notes.warn(Diagnostic::at(span.clone(), message).help(help));
    lists_letters
}

/// What stands after the colon. A `;` at its end closes the statement.
fn label(typed: &str) -> Option<String> {
    let mut text = shown(typed);
    if text.len() > 1 && text.ends_with(';') && !text.ends_with(", ;") {
        text = shown(typed.trim_end().strip_suffix(';').unwrap_or(typed));
    }
    Some(text).filter(|text| !text.is_empty())
}

/// The id or `[*]` that `text` begins with, and what follows it and its class.
fn state_id<'a>(text: &'a str, canvas: &mut Canvas<'a>) -> (&'a str, &'a str) {
    let (id, mut rest) = match text.strip_prefix(TERMINAL) {
        Some(rest) => (TERMINAL, rest),
        None => split_id(text),
    };
    if let Some(after) = rest.trim_start().strip_prefix(":::") {
        let (class, after) = split_id(after);
        canvas.give_class(id, class);
        rest = after;
    }
    (id, rest.trim_start())
}

fn is_end(rest: &str) -> bool {
    matches!(rest, "" | ";")
}
