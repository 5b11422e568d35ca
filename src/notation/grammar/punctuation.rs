//! Several rules on a line, as in `S -> aT, T -> b.`

use super::parser::ARROWS;
use crate::automata::Alphabet;

/// The rules of `line`, without the punctuation between and after them. An arrow that begins no
/// rule is left where it is.
pub(super) fn rules_of_line<'a>(line: &'a str, stated: Option<&Alphabet>) -> Vec<&'a str> {
    let is_stated = |c: char| stated.is_some_and(|alphabet| alphabet.find_char(c).is_some());
    let is_separator = |c: char| matches!(c, ',' | ';') && !is_stated(c);
    let mut rules = Vec::new();
    let mut rule_start = 0;
    // Where the body of the current rule starts, once its arrow has been seen.
    let mut body_start = line.starts_with('|').then_some(0);
    let mut arrow_end = 0;
    for (offset, _) in line.char_indices() {
        let arrow = ARROWS
            .iter()
            .find(|arrow| line[offset..].starts_with(**arrow));
        let Some(arrow) = arrow.filter(|_| offset >= arrow_end) else {
            continue;
        };
        arrow_end = offset + arrow.len();
        if let Some(start) = body_start
            && let Some(parted) = part_before_head(&line[start..offset], is_separator)
        {
            rules.push(&line[rule_start..start + parted.body_end]);
            rule_start = start + parted.head_start;
        }
        body_start = Some(arrow_end);
    }
    // Where any sign may be a terminal, only a line of several rules is taken for a sentence.
    let mut last = &line[rule_start..];
    if stated.is_some() || !rules.is_empty() {
        let is_stop = |c: char| matches!(c, ',' | ';' | '.') && !is_stated(c);
        let before = last.strip_suffix(is_stop);
        let before = before.filter(|before| !is_open(before) && !ends_in_symbol(last, stated));
        last = before.unwrap_or(last);
    }
    rules.push(last);
    rules
}

/// Whether the last body of `rule` is empty so far. A sign there is meant as a terminal.
fn is_open(rule: &str) -> bool {
    let rule = rule.trim_end();
    rule.is_empty() || rule.ends_with('|') || ARROWS.iter().any(|arrow| rule.ends_with(arrow))
}

/// Whether `rule` ends in a stated symbol, which may be a long one with a full stop in it.
fn ends_in_symbol(rule: &str, stated: Option<&Alphabet>) -> bool {
    stated.is_some_and(|alphabet| alphabet.iter().any(|symbol| rule.ends_with(symbol)))
}

struct Parted {
    body_end: usize,
    head_start: usize,
}

/// Parts the text between two arrows into a body and the next head. A separator or a wide gap must
/// stand between them, since `T -> ( T -> T )` is one rule.
fn part_before_head(between: &str, is_separator: impl Fn(char) -> bool) -> Option<Parted> {
    let up_to_head = between.trim_end();
    let is_in_head = |c: char| !c.is_whitespace() && !is_separator(c) && c != '|';
    let before_head = up_to_head.trim_end_matches(is_in_head);
    let head = &up_to_head[before_head.len()..];
    if !head.starts_with(|c: char| c.is_alphabetic() || c == '<') {
        return None;
    }
    let before_gap = before_head.trim_end();
    let is_wide = before_head.len() - before_gap.len() > 1;
    let body = match before_gap.strip_suffix(is_separator) {
        Some(body) => body,
        None if is_wide => before_gap,
        None => return None,
    };
    (!is_open(body)).then_some(Parted {
        body_end: body.len(),
        head_start: before_head.len(),
    })
}
