//! One line of AT&T text.
//!
//! OpenFst splits a line at any run of spaces and tabs. foma splits it at tabs alone, so that a
//! label may be a space, or have one.

use crate::base::text::{is_number, quoted, span_in};
use crate::base::{Error, Result};

pub(super) enum Line<'a> {
    State { state: u64, accepts: bool },
    Transition(Transition<'a>),
}

pub(super) struct Transition<'a> {
    pub source: u64,
    pub target: u64,
    pub label: &'a str,
    pub columns: Columns,
    /// No path takes a transition of infinite weight.
    pub is_open: bool,
}

/// Whether a label stands once, as an acceptor's, or twice, as a transducer's.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Columns {
    Three,
    Four,
}

/// The five fields that a line can have, and one to show that it has more.
type Fields<'a> = [Option<&'a str>; 6];

/// `state [weight]`, or `source target label [output] [weight]`.
pub(super) fn parse<'a>(text: &str, line: &'a str) -> Result<Line<'a>> {
    let [first, second, label, output, weight, extra] =
        between_tabs(line).unwrap_or_else(|| first_fields(line.split_whitespace()));
    let source = state_number(text, first.unwrap_or_default())?;
    if let Some(extra) = extra {
        let error = fault(text, extra, "this line has too many fields");
        return Err(error.help("write it as `source target label`"));
    }
    let (Some(target), Some(label)) = (second, label) else {
        return Ok(Line::State {
            state: source,
            accepts: is_finite(text, second)?,
        });
    };
    // The fourth field may be a weight. But a bare 0 there is as likely a transducer's ε.
    let is_weight = |field: &str| field == "Infinity" || (field != "0" && is_zero(field));
    let (columns, weight) = match output {
        None => (Columns::Three, None),
        Some(output) if output == label => (Columns::Four, weight),
        Some(output) if weight.is_none() && is_weight(output) => (Columns::Three, Some(output)),
        Some(output) => return Err(transducer(text, label, output)),
    };
    Ok(Line::Transition(Transition {
        is_open: is_finite(text, weight)?,
        source,
        target: state_number(text, target)?,
        label,
        columns,
    }))
}

fn first_fields<'a>(mut fields: impl Iterator<Item = &'a str>) -> Fields<'a> {
    std::array::from_fn(|_| fields.next())
}

/// The fields of a transition in which only tabs can be the separators. In any other line, spaces
/// and further tabs may just align the columns.
fn between_tabs(line: &str) -> Option<Fields<'_>> {
    let mut fields = first_fields(line.trim_start().split('\t').map(unpadded));
    let [Some(source), Some(target), Some(label), output, weight, _] = fields else {
        return None;
    };
    if !is_number(source) || !is_number(target) {
        return None;
    }
    let is_for_tabs = if label.is_empty() {
        output.is_none_or(str::is_empty) && weight.is_none_or(is_zero)
    } else {
        label.trim().is_empty() || output == Some(label)
    };
    // Tabs at the end of the line begin no fields.
    let unfilled = fields.iter_mut().skip(3).rev();
    for field in unfilled.take_while(|field| field.is_none_or(str::is_empty)) {
        *field = None;
    }
    if label.is_empty() && output.is_some() {
        fields[3] = output;
    }
    is_for_tabs.then_some(fields)
}

/// A field without the spaces around it, unless it is one character.
fn unpadded(field: &str) -> &str {
    if field.chars().nth(1).is_some() {
        field.trim()
    } else {
        field
    }
}

/// Whether the line has four fields between tabs, and just one of the two labels is empty.
pub(super) fn has_one_empty_side(line: &str) -> bool {
    match first_fields(line.split('\t')) {
        [
            Some(source),
            Some(target),
            Some(label),
            Some(output),
            None,
            _,
        ] => is_number(source) && is_number(target) && label.is_empty() != output.is_empty(),
        _ => false,
    }
}

pub(super) fn fault(text: &str, field: &str, message: &str) -> Error {
    Error::at(span_in(text, field).unwrap_or_default(), message)
}

fn state_number(text: &str, field: &str) -> Result<u64> {
    field.parse().map_err(|_| {
        if field == "--" {
            let error = fault(text, field, "a second automaton begins here");
            return error.help("give each a file of its own");
        }
        let message = format!("{} is not a state's number", quoted(field));
        fault(text, field, &message)
            .help("a line is `source target label`, or an accepting state; put # before a title")
    })
}

fn is_zero(weight: &str) -> bool {
    weight.parse::<f64>() == Ok(0.0)
}

/// An automaton without weights has just two: 0, which may be left out, and infinity for "never".
fn is_finite(text: &str, weight: Option<&str>) -> Result<bool> {
    let Some(weight) = weight.filter(|weight| !is_zero(weight)) else {
        return Ok(true);
    };
    if weight.parse::<f64>() == Ok(f64::INFINITY) {
        return Ok(false);
    }
    let message = format!("the weight {} is not 0", quoted(weight));
    let help = "a transition needs its label; drop weights with `fstmap --map_type=rmweight`";
    Err(fault(text, weight, &message).help(help))
}

fn transducer(text: &str, label: &str, output: &str) -> Error {
    let message = format!(
        "the labels {} and {} differ, so this is a transducer, or has weights",
        quoted(label),
        quoted(output)
    );
    fault(text, output, &message)
        .help("keep one side with `fstproject`, and drop weights with `fstmap --map_type=rmweight`")
}
