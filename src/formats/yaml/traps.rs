//! Valid YAML that does not mean what those who type automata into it expect, each kind with a
//! message of its own.
//!
//! An *expression* is a regex, a set-builder, a grammar or the pattern of a fooling set. These are
//! full of signs that YAML takes for its own unless they are quoted.

use super::node::Node;
use crate::automata::Alphabet;
use crate::base::text::{clip, quoted};
use crate::base::{Diagnostic, Error, Notes, Result, Span};

const EXPRESSION_KEYS: [&str; 6] = [
    "regex",
    "pattern",
    "language",
    "grammar",
    "fooling_set",
    "suffix",
];

/// The expression whose key is at the byte `key`, unless YAML has taken a part of it for its own.
pub(super) fn intact<'a>(
    value: &'a Node,
    key: usize,
    source: &str,
    alphabet: Option<&Alphabet>,
    notes: &mut Notes,
) -> Result<&'a str> {
    let line = rest_of_line(source, key);
    let line_end = key + line.len();
    let typed = line
        .split_once(':')
        .map_or("", |(_, typed)| typed.trim_start());
    let fault = |message: &str| needs_quotes(line, line_end - typed.len()..line_end, message);

    if value.is_empty() && !typed.starts_with(['#', '&', '!']) {
        let error = Error::at(key..line_end, "nothing follows this key");
        return Err(error.help("for the empty word write ε"));
    }
    let Some(text) = value.as_text() else {
        let message = "without quotes, YAML reads this as a list, a map or a comment, \
                       and not as an expression";
        return Err(fault(message).into());
    };
    if typed.starts_with(['&', '!']) {
        let message =
            "without quotes, YAML takes the start of this for an anchor or a tag, and drops it";
        return Err(fault(message).into());
    }
    let is_bare = !typed.starts_with(['"', '\'', '|', '>']);
    if is_bare {
        check_comment(value, source, alphabet, &fault, notes)?;
    }
    Ok(text)
}

/// Sees to it that YAML has dropped no part of an expression that is an `item` of a list.
pub(super) fn check_item(
    item: &Node,
    source: &str,
    alphabet: Option<&Alphabet>,
    notes: &mut Notes,
) -> Result<()> {
    let fault = |message: &str| Diagnostic::at(item.span.clone(), message).help("quote it");
    check_comment(item, source, alphabet, &fault, notes)
}

/// A comment straight after an unquoted `value` may have been meant as a part of it.
fn check_comment(
    value: &Node,
    source: &str,
    alphabet: Option<&Alphabet>,
    fault: &dyn Fn(&str) -> Diagnostic,
    notes: &mut Notes,
) -> Result<()> {
    let after = rest_of_line(source, value.span.end);
    if after.trim_start().starts_with('#') {
        let read = quoted(value.as_text().unwrap_or_default());
        let message = format!("YAML takes all from ` #` on for a comment, so only {read} is read");
        match alphabet {
            Some(alphabet) if alphabet.contains("#") => return Err(fault(&message).into()),
            // Where # is known to be no symbol, it is a comment indeed.
            Some(_) => {}
            None => notes.warn(fault(&message)),
        }
    }
    Ok(())
}

/// Whether the value of the key at the byte `key` is on lines of its own, after a `|` or a `>`.
pub(super) fn is_block(source: &str, key: usize) -> bool {
    let typed = rest_of_line(source, key).split_once(':');
    typed.is_some_and(|(_, typed)| typed.trim_start().starts_with(['|', '>']))
}

fn rest_of_line(source: &str, from: usize) -> &str {
    source[from..].lines().next().unwrap_or_default()
}

/// A fault of the expression on `line` that quotes would mend.
fn needs_quotes(line: &str, span: Span, message: &str) -> Diagnostic {
    let advice = quote_advice(line);
    let help = advice
        .as_deref()
        .unwrap_or("put it in quotes, or on lines of its own after a |");
    Diagnostic::at(span, message).quoting_help(help, "quote it")
}

/// The advice to quote the expression after `key:` on `line`, with the line as it should be. `None`
/// if the line has no unquoted expression.
pub(super) fn quote_advice(line: &str) -> Option<String> {
    let (key, value) = line.trim().split_once(':')?;
    let value = value.trim();
    let is_expression = EXPRESSION_KEYS.contains(&key.trim().to_lowercase().as_str());
    if !is_expression || value.is_empty() || value.starts_with(['"', '\'']) {
        return None;
    }
    let value = clip(value, 120);
    // Between single quotes only a single quote is special.
    let in_quotes = if value.contains(['"', '\\']) {
        format!("'{}'", value.replace('\'', "''"))
    } else {
        format!("\"{value}\"")
    };
    Some(format!("quote it: {key}: {in_quotes}"))
}

/// The error for a key such as `0:q1` that has swallowed its value, if `key` looks like one.
pub(super) fn missing_space(key: &str, span: &Span) -> Option<Error> {
    let (name, value) = key.split_once(':')?;
    if name.is_empty() || value.is_empty() {
        return None;
    }
    let key = quoted(key);
    let message = format!("YAML reads {key} as one word, because no space follows the colon");
    let help = format!("add the space: {}: {}", clip(name, 40), clip(value, 40));
    Some(Error::at(span.clone(), message).help(help))
}
