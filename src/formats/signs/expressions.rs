//! The signs of a set-builder, a grammar and a regex that stand alone, in plain text or in LaTeX.

use super::{Head, is_half};

const ARROWS: [&str; 6] = ["-->", "->", "→", "⟶", "::=", "–>"];
const ARROW_COMMANDS: [&str; 5] = [
    "to",
    "rightarrow",
    "longrightarrow",
    "Rightarrow",
    "Longrightarrow",
];
/// What parts a set-builder's words from its condition.
const BAR_COMMANDS: [&str; 4] = ["mid", "vert", "colon", "middle"];
/// What a condition has, and a regex does not.
const RELATIONS: &str = "=<>≤≥≠∈∉≡";
const CONDITION_WORDS: [&str; 24] = [
    "in", "notin", "le", "leq", "ge", "geq", "ne", "neq", "equiv", "nmid", "mod", "text", "is",
    "has", "not", "and", "contains", "starts", "begins", "ends", "even", "odd", "divides",
    "matches",
];

pub(in crate::formats) fn is_set_builder(head: &Head<'_>) -> bool {
    let text = head.text;
    // JSON begins with a brace too, but has keys in quotes.
    if text.contains("\":") || text.contains("':") {
        return false;
    }
    if text.starts_with('{') && text.contains(['|', '^']) {
        return true;
    }
    let mut lines = head.content().filter(|line| !is_only_markup(line));
    let Some((before, _)) = lines.next().and_then(|line| line.split_once('{')) else {
        return false;
    };
    let is_document =
        text.contains("\\begin{t") || text.contains("\\documentclass") || text.contains("\\node");
    split_at_arrow(before).is_none() && !is_document && has_builder(text)
}

/// Whether it is one line such as `{ w w }` or `L = {a, ab}`: a set with no bar and no power to show
/// it. It is no regex, in which braces hold a count and follow what they repeat.
pub(in crate::formats) fn is_bare_set(head: &Head<'_>) -> bool {
    // In LaTeX, braces may only group a part of a regex.
    if !head.is_one_line() || head.text.contains('\\') {
        return false;
    }
    let line = head.text.trim_end().trim_end_matches('.');
    let Some((before, rest)) = line.split_once('{') else {
        return false;
    };
    let Some(inside) = rest.strip_suffix('}') else {
        return false;
    };
    if before.is_empty() {
        // `{}` is as likely JSON with nothing filled in.
        return !inside.trim().is_empty();
    }
    let name = before
        .trim_end()
        .strip_suffix('=')
        .unwrap_or_default()
        .trim_end();
    let is_name = !name.is_empty() && name.chars().all(char::is_alphanumeric);
    let (first_braces, _) = inside.split_once('}').unwrap_or((inside, ""));
    let is_no_count = first_braces.contains(char::is_alphabetic);
    is_name && is_no_count
}

/// A pair of braces that is open.
#[derive(Default)]
struct Braces {
    open_brackets: usize,
    is_past_bar: bool,
}

/// Whether some braces hold a bar and then a condition, or a power with a variable.
fn has_builder(text: &str) -> bool {
    // Without spaces or commands, `\{a|b=c\}` is a regex with braces among its symbols.
    let is_terse = !text.trim().contains(' ') && text.contains("\\{") && !text.contains("\\mid");
    let mut open: Vec<Braces> = Vec::new();
    let mut previous = ' ';
    for (at, c) in text.char_indices() {
        let starts_word = !previous.is_ascii_alphabetic();
        let word = if starts_word {
            leading_word(&text[at..])
        } else {
            ""
        };
        match (c, open.last_mut()) {
            ('{', _) => open.push(Braces::default()),
            ('}', _) => {
                open.pop();
            }
            (_, None) => {}
            ('^', Some(_)) if previous != '[' && is_variable_power(&text[at + 1..]) => return true,
            ('(' | '[', Some(braces)) => braces.open_brackets += 1,
            (')' | ']', Some(braces)) => {
                braces.open_brackets = braces.open_brackets.saturating_sub(1)
            }
            (_, Some(braces)) if braces.is_past_bar => {
                if RELATIONS.contains(c) || CONDITION_WORDS.contains(&word) {
                    return true;
                }
            }
            (_, Some(braces)) => {
                let is_bar =
                    "|:∣".contains(c) || (previous == '\\' && BAR_COMMANDS.contains(&word));
                braces.is_past_bar = is_bar && braces.open_brackets == 0 && !is_terse;
            }
        }
        previous = c;
    }
    false
}

/// `n`, `{n}` or `{2n}`, after a `^`.
fn is_variable_power(exponent: &str) -> bool {
    let inside = match exponent.strip_prefix(['{', '(']) {
        Some(inside) => inside.trim_start_matches(|c: char| c.is_ascii_digit()),
        None => exponent,
    };
    let is_reversal = inside.starts_with("rev");
    inside.starts_with(|c: char| c.is_ascii_lowercase()) && !is_reversal
}

fn leading_word(text: &str) -> &str {
    let end = text.find(|c: char| !c.is_ascii_alphabetic());
    &text[..end.unwrap_or(text.len())]
}

/// A line such as `\[` or `\begin{align*}`.
fn is_only_markup(line: &str) -> bool {
    let is_environment = line.starts_with("\\begin{") || line.starts_with("\\end{");
    matches!(line, "\\[" | "\\]" | "$" | "$$") || (is_environment && !line.contains(' '))
}

/// The two sides of the first arrow.
pub(super) fn split_at_arrow(line: &str) -> Option<(&str, &str)> {
    line.char_indices().find_map(|(at, c)| {
        let rest = &line[at..];
        let length = if c == '\\' {
            let name = leading_word(&rest[1..]);
            ARROW_COMMANDS.contains(&name).then_some(name.len() + 1)
        } else {
            ARROWS
                .iter()
                .find(|arrow| rest.starts_with(**arrow))
                .map(|arrow| arrow.len())
        };
        Some((line[..at].trim(), rest[length?..].trim()))
    })
}

/// Whether each line is a plain rule, or goes on with one.
pub(in crate::formats) fn is_all_rules(head: &Head<'_>) -> bool {
    let is_rule = |line: &str| {
        split_at_arrow(line).is_some_and(|(variable, _)| {
            let has_markup =
                variable.starts_with(['|', '%']) || variable.contains(['\\', ',', ';', ':']);
            !variable.is_empty() && !variable.contains(char::is_whitespace) && !has_markup
        })
    };
    head.content().next().is_some_and(is_rule)
        && head
            .content()
            .all(|line| is_rule(line) || line.starts_with('|'))
}

/// Whether it is a grammar in LaTeX, or one with a title or a faulty rule.
pub(in crate::formats) fn is_mostly_rules(head: &Head<'_>) -> bool {
    let goes_on = |line: &str| {
        let start = line.trim_start_matches(['&', ' ']);
        start.starts_with('|') || start.starts_with("\\mid")
    };
    let lines = head
        .content()
        .filter(|line| !is_only_markup(line) && !goes_on(line));
    is_half(lines, |line| {
        split_at_arrow(line).is_some_and(|(variable, _)| head.is_one_line() || !variable.is_empty())
    })
}

/// One line with an operator of regexes. A word alone could be anything.
pub(in crate::formats) fn is_regex(head: &Head<'_>) -> bool {
    let has_operator = head.text.contains(['*', '∗', '|', '+', '∪']) || head.text.contains("\\cup");
    head.may_be_regex() && has_operator && !head.text.starts_with("$ ")
}
