//! Which rows a cell names.
//!
//! After a subset construction the rows are named like sets, so `{p,q}` is first looked for as the
//! name of one row, with its members in any order. Only then is it two states.

use hashbrown::HashMap;
use itertools::Itertools;

use super::cell::split_outside_brackets;
use super::columns::Row;
use super::marks;
use crate::base::text::quoted;
use crate::base::{Error, Notes};

/// Spellings of the empty set.
const EMPTY_SET: [&str; 10] = ["∅", "Ø", "ø", "⌀", "φ", "ϕ", "Φ", "{}", "[]", "\\emptyset"];
/// Other ways to say that there is no move.
const NO_MOVE: [&str; 10] = [
    "", "-", "--", "---", "_", "/", "none", "null", "empty", "phi",
];

pub(super) struct RowNames {
    by_name: HashMap<String, usize>,
    /// The row of each set of members, or `None` if several rows have them, as `[p,q]` and `[q,p]`.
    by_members: HashMap<String, Option<usize>>,
    /// Whether some row is named like a set of several states.
    pub has_sets: bool,
}

impl RowNames {
    pub fn of(rows: &[Row], notes: &mut Notes) -> Self {
        let mut names = Self {
            by_name: HashMap::new(),
            by_members: HashMap::new(),
            has_sets: false,
        };
        for (at, row) in rows.iter().enumerate() {
            let name = &row.name;
            if name.is_blank() {
                let error = Error::at(name.span.clone(), "this row names no state");
                notes.error(error.help("begin it with the state's name"));
            } else if names.by_name.insert(plain(&name.text), at).is_some() {
                let message = format!("the state {} has two rows", quoted(&name.text));
                let help = "join them, with several states in a cell as {p,q}";
                notes.error(Error::at(name.span.clone(), message).help(help));
            }
            names.has_sets |= name.text.contains(',') && members(&name.text).len() > 1;
            names
                .by_members
                .entry(sorted_members(&name.text))
                .and_modify(|row| *row = None)
                .or_insert(Some(at));
        }
        names
    }

    /// The one row that all of `text` names.
    pub fn find(&self, text: &str) -> Option<usize> {
        // A target may repeat the marks of its row.
        let name = marks::split(text).name;
        if let Some(&row) = self.by_name.get(&plain(name)) {
            return Some(row);
        }
        if NO_MOVE.contains(&name) {
            return None;
        }
        *self.by_members.get(&sorted_members(name))?
    }

    /// Whether `text` names a row, or lists one.
    pub fn has_any(&self, text: &str) -> bool {
        self.find(text).is_some()
            || members(text)
                .iter()
                .any(|member| self.find(member).is_some())
    }
}

pub(super) fn is_nothing(text: &str) -> bool {
    NO_MOVE.contains(&text.to_lowercase().as_str()) || members(text).is_empty()
}

/// The names in `{p, q}`, `[p, q]`, `p, q` or `p q`. A pair such as `(p, q)` is one name.
pub(super) fn members(text: &str) -> Vec<&str> {
    let is_separator = |c: char| c.is_whitespace() || c == ',' || c == ';';
    let split = |list| {
        let mut parts = split_outside_brackets(list, is_separator);
        parts.retain(|part| !part.is_empty() && !EMPTY_SET.contains(part));
        parts
    };
    let inside = |open: char, close: char| text.strip_prefix(open)?.strip_suffix(close);
    let parts = split(text);
    match inside('{', '}').or_else(|| inside('[', ']')) {
        Some(list) if parts.len() == 1 || !list.contains(['{', '[']) => split(list),
        _ => parts,
    }
}

fn sorted_members(text: &str) -> String {
    members(text).into_iter().map(plain).sorted().join(",")
}

/// A name without what varies between its mentions: spaces beside punctuation, and how a subscript
/// is written.
fn plain(name: &str) -> String {
    let mut out = String::with_capacity(name.len());
    let mut follows_space = false;
    for c in name.chars() {
        if c.is_whitespace() {
            follows_space = true;
            continue;
        }
        if follows_space && c.is_alphanumeric() && out.ends_with(char::is_alphanumeric) {
            out.push(' ');
        }
        follows_space = false;
        let c = on_the_line(c);
        // `q_1` is `q1`.
        if c.is_ascii_digit()
            && let Some(stem) = out.strip_suffix('_')
            && stem.ends_with(char::is_alphabetic)
        {
            out.pop();
        }
        out.push(c);
    }
    out
}

/// The plain digit for a subscript one. Any other character stays as it is.
fn on_the_line(c: char) -> char {
    let value = u32::from(c).checked_sub(u32::from('₀'));
    value
        .and_then(|value| char::from_digit(value, 10))
        .unwrap_or(c)
}
