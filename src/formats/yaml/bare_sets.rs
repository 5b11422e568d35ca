//! Sets that are typed without quotes, such as `{A,B} {C}` and `{ w | #a(w) = 1 }`.
//!
//! To YAML these are maps, or faults. Where a short answer cannot be read as it is typed, they are
//! put in quotes. Lines stay where they are.

use itertools::Itertools;

use crate::base::Span;

/// No set is looked for further than so many bytes, which keeps the work linear.
const LONGEST: usize = 4000;

/// A value or a key that begins with a bracket, and is no list or map.
struct BareSets {
    span: Span,
    /// The places of the commas and semicolons between its sets, from its own start.
    separators: Vec<usize>,
    /// Whether it has a line to itself, outside all brackets.
    is_line: bool,
}

pub(crate) fn quote_bare_sets(text: &str) -> String {
    let all = find(text);
    let is_list = all.iter().filter(|sets| sets.is_line).count() > 1;
    let mut out = String::new();
    let mut copied = 0;
    for sets in all {
        out += &text[copied..sets.span.start];
        if is_list && sets.is_line {
            out += "- ";
        }
        out += &sets.quoted(text);
        copied = sets.span.end;
    }
    out + &text[copied..]
}

impl BareSets {
    /// `{A,B} {C}, {A} {B} {C}` is a list of two, but `{A,B}, {C}` is one text.
    fn quoted(&self, text: &str) -> String {
        let typed = &text[self.span.clone()];
        let in_quotes = |part: &str| format!("'{}'", part.trim().replace('\'', "''"));
        if self.separators.is_empty() || !has_sets_side_by_side(typed) {
            return in_quotes(typed);
        }
        let starts = std::iter::once(0).chain(self.separators.iter().map(|at| at + 1));
        let ends = self.separators.iter().copied().chain([typed.len()]);
        let parts = starts.zip(ends).map(|(start, end)| &typed[start..end]);
        let filled = parts.filter(|part| !part.trim().is_empty());
        format!("[{}]", filled.map(in_quotes).join(", "))
    }
}

fn has_sets_side_by_side(typed: &str) -> bool {
    let signs = typed.chars().filter(|c| !c.is_whitespace());
    let mut pairs = signs.tuple_windows();
    pairs.any(|pair| matches!(pair, ('}', '{') | (']', '[')))
}

fn find(text: &str) -> Vec<BareSets> {
    let mut found = Vec::new();
    // How many of YAML's own brackets are open.
    let mut depth = 0_usize;
    let mut may_begin_value = true;
    let mut begins_line = true;
    let mut at = 0;
    while let Some(c) = text[at..].chars().next() {
        let rest = &text[at..];
        let mut length = c.len_utf8();
        match c {
            '\n' => may_begin_value |= depth == 0,
            _ if c.is_whitespace() => {}
            '#' if begins_line || text[..at].ends_with(char::is_whitespace) => {
                length = rest.find('\n').unwrap_or(rest.len());
            }
            '"' | '\'' if may_begin_value => {
                // Of a doubled quote, the second half opens again.
                length = rest[1..].find(c).map_or(rest.len(), |end| end + 2);
            }
            '{' | '[' if may_begin_value => match sets_at(text, at, depth > 0) {
                Some(mut sets) => {
                    let is_key = text[sets.span.end..].trim_start().starts_with(':');
                    sets.is_line = begins_line && depth == 0 && !is_key;
                    length = sets.span.len();
                    may_begin_value = false;
                    found.push(sets);
                }
                None => depth += 1,
            },
            '}' | ']' => {
                depth = depth.saturating_sub(1);
                may_begin_value = false;
            }
            ':' => may_begin_value = true,
            ',' => may_begin_value = depth > 0,
            '-' => may_begin_value &= rest.starts_with("- "),
            _ => may_begin_value = false,
        }
        begins_line = c == '\n' || (begins_line && c.is_whitespace());
        at += length;
    }
    found
}

/// The sets that begin with the bracket at `start`, unless that opens a list or a map.
fn sets_at(text: &str, start: usize, is_in_brackets: bool) -> Option<BareSets> {
    let rest = &text[start..];
    let near = &rest[..rest.floor_char_boundary(LONGEST)];
    let line = near.lines().next()?;
    let mut depth = 0_usize;
    let mut first_end = None;
    let mut separators = Vec::new();
    let mut end = line.len();
    for (at, c) in line.char_indices() {
        match c {
            '{' | '[' | '(' => depth += 1,
            '}' | ']' | ')' if depth > 0 => {
                depth -= 1;
                if depth == 0 {
                    first_end.get_or_insert(at + 1);
                }
            }
            _ if depth > 0 => {}
            ',' | ';' if !is_in_brackets => separators.push(at),
            ',' | ':' | '}' | ']' | '#' => {
                end = at;
                break;
            }
            _ => {}
        }
    }
    let typed = line[..end].trim_end();
    let is_list = typed.starts_with('[') && first_end == Some(typed.len());
    // Whether arrows part rounds or blocks would be a guess.
    let is_unclear = has_sets_side_by_side(typed) && (typed.contains("->") || typed.contains('→'));
    if depth > 0 || is_list || is_unclear || is_map(typed) || typed.contains('"') {
        return None;
    }
    Some(BareSets {
        span: start..start + typed.len(),
        separators,
        is_line: false,
    })
}

/// The colon of a set-builder comes after its bar, or after a space.
fn is_map(typed: &str) -> bool {
    let before_colon = typed.split_once(':').map(|(before, _)| before);
    before_colon.is_some_and(|before| !before.contains('|') && !before.ends_with(' '))
}
