//! What the text in a picture prints, and the labels that no finite automaton has.

use crate::base::text::quoted;
use crate::base::{Error, Result, Span};
use crate::formats::tex::printed;

/// What `tex` prints, with the characters that our own pictures give by their codes.
pub(super) fn text(tex: &str, span: &Span) -> Result<String> {
    if tex.replace("\\#", "").contains('#') {
        let error = Error::at(span.clone(), "this text depends on the argument of a macro");
        return Err(error.help("write the picture outside the macro"));
    }
    let tex = tex
        .replace("\\char34", "\"")
        .replace("\\char94", "^")
        .replace("\\char96", "`")
        .replace("\\char126", "\\sim");
    printed(&tex).map_err(|unknown| unknown.at(span))
}

/// Undoes `U+03B1`, which our own pictures have for a character that LaTeX lacks.
pub(super) fn decoded(label: &str) -> String {
    let mut parts = label.split("U+");
    let mut text = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let (code, rest) = part.split_at(part.bytes().take_while(u8::is_ascii_hexdigit).count());
        match u32::from_str_radix(code, 16).ok().and_then(char::from_u32) {
            Some(character) => text.extend([character.to_string().as_str(), rest]),
            None => text.extend(["U+", part]),
        }
    }
    text
}

pub(super) fn says_start(text: &str) -> bool {
    let word = text.trim_end_matches([':', '.']).to_lowercase();
    matches!(
        word.as_str(),
        "start" | "initial" | "init" | "begin" | "start state"
    )
}

pub(super) fn is_dots(text: &str) -> bool {
    let is_dot = |c| matches!(c, '…' | '⋯' | '⋮' | '.' | '·' | ' ');
    text.chars().all(is_dot) && (text.chars().count() > 1 || text.contains(['…', '⋯', '⋮']))
}

pub(super) fn dots(span: &Span) -> Error {
    Error::at(
        span.clone(),
        "these dots stand for states or symbols that the picture leaves out",
    )
    .help("write them all out")
}

/// Refuses the label of another kind of machine, or one that describes symbols and does not list
/// them.
pub(super) fn check(label: &str, span: &Span) -> Result<()> {
    let refuse = |what: &str, help: &str| {
        let message = format!("the label {} {what}", quoted(label));
        Err(Error::at(span.clone(), message).help(help))
    };
    for line in label.lines() {
        if let Some(machine) = machine(&line.replace("->", "→")) {
            return refuse(
                &format!("is that of {machine}"),
                "only finite automata are read",
            );
        }
    }
    if label.contains('…') || label.contains("..") {
        return Err(dots(span));
    }
    let has_operator = |part: &str| {
        part.trim().chars().count() > 1
            && part.contains(['*', '∪', '∖', '¬', '≠', '∈', '∧', '∨', '^'])
    };
    if label.contains(['Σ', '∅']) || label.split([',', '\n']).any(has_operator) {
        return refuse(
            "is not a list of symbols",
            "list them with commas, or state the alphabet if it is `Σ` alone",
        );
    }
    Ok(())
}

/// The kind of machine that has such a line in a label.
fn machine(line: &str) -> Option<&'static str> {
    let fields: Vec<&str> = line
        .split([',', ';', '/', '|', '→'])
        .map(str::trim)
        .collect();
    // In `+,/` the slash is a symbol.
    if fields.len() < 2 || fields.contains(&"") {
        return None;
    }
    let rewrites = line.contains(['→', '/']) || (line.contains([';', '|']) && line.contains(','));
    if !rewrites {
        None
    } else if fields.last().is_some_and(|last| is_head_move(last)) {
        Some("a Turing machine")
    } else if fields.len() == 2 || line.split(',').all(|part| part.contains('/')) {
        Some("a Mealy machine")
    } else {
        Some("a pushdown automaton")
    }
}

fn is_head_move(field: &str) -> bool {
    matches!(field, "L" | "R")
}

/// Whether the labels are different triples, as in `a,Z,ε` or `0,1,R`. A finite automaton with
/// three symbols on every arrow nearly always has the same three.
pub(super) fn are_triples<'a>(labels: impl Iterator<Item = &'a str>) -> bool {
    let mut triples = Vec::new();
    for line in labels.flat_map(str::lines) {
        let mut fields: Vec<&str> = line.split(',').map(str::trim).collect();
        if fields.len() != 3 {
            return false;
        }
        fields.sort_unstable();
        triples.push(fields);
    }
    triples.windows(2).any(|pair| pair[0] != pair[1])
}
