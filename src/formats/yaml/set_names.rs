//! States that are named for sets or pairs, and typed without quotes.
//!
//! To YAML, `{p,q}` is a map and `(p,r)` is two items. Where such names are what was asked for, they
//! are put in quotes before the file is parsed. Lines stay where they are.

use hashbrown::HashSet;
use itertools::Itertools;

use super::fields::{Key, name_of};
use super::spec::{ACCEPT, ALPHABET};

/// The keys whose value is a list of states.
const LISTS: [Key; 2] = [ACCEPT, &["states", "Q"]];
const OPENERS: [char; 3] = ['{', '[', '('];
/// The most bytes before a colon that are looked at for its key.
const LONGEST_KEY: usize = 40;

/// Brackets on one line, with only names between them.
struct Group<'a> {
    before: &'a str,
    text: &'a str,
    after: &'a str,
}

pub(in crate::formats) fn quote_set_names(text: &str) -> String {
    let groups = text.lines().flat_map(groups);
    let keys = groups.filter(Group::is_key);
    let rows: HashSet<Vec<&str>> = keys.map(|key| key.members()).collect();
    let mut out = String::with_capacity(text.len());
    for line in text.split_inclusive('\n') {
        quote_line(line, &rows, &mut out);
    }
    out
}

fn quote_line(line: &str, rows: &HashSet<Vec<&str>>, out: &mut String) {
    let mut copied = 0;
    let mut scanned = 0;
    let mut open_quote = None;
    for group in groups(line) {
        let start = group.before.len();
        open_quote = quote_after(&line[scanned..start], open_quote);
        scanned = start;
        if open_quote.is_none() && group.is_whole_value() && group.is_one_state(rows) {
            out.push_str(&line[copied..start]);
            out.push_str(&format!("'{}'", group.text.replace('\'', "''")));
            copied = start + group.text.len();
        }
    }
    out.push_str(&line[copied..]);
}

/// The quote that is open after `text`, if `open` was before it.
fn quote_after(text: &str, mut open: Option<char>) -> Option<char> {
    let mut previous = ' ';
    for c in text.chars() {
        // The mark in q' opens nothing.
        let may_open = previous.is_whitespace() || "{[,:".contains(previous);
        match open {
            Some(quote) if c == quote => open = None,
            None if may_open && matches!(c, '"' | '\'') => open = Some(c),
            _ => {}
        }
        previous = c;
    }
    open
}

fn groups(line: &str) -> impl Iterator<Item = Group<'_>> {
    line.match_indices(OPENERS).filter_map(|(start, opener)| {
        let inside = start + 1;
        let last = inside + line[inside..].find(|c| "{[(}]):\"#".contains(c))?;
        let closer = line.get(last..=last)?;
        let is_closed = matches!((opener, closer), ("{", "}") | ("[", "]") | ("(", ")"));
        is_closed.then(|| Group {
            before: &line[..start],
            text: &line[start..=last],
            after: &line[last + 1..],
        })
    })
}

impl<'a> Group<'a> {
    fn members(&self) -> Vec<&'a str> {
        let inside = &self.text[1..self.text.len() - 1];
        let names = inside.split([',', ' ']).filter(|name| !name.is_empty());
        names.sorted_unstable().collect()
    }

    /// Whether a colon follows, be it after a closing quote.
    fn is_key(&self) -> bool {
        let after = self.after.trim_start_matches(['"', '\'', ' ']);
        after.starts_with(':')
    }

    /// Whether it is more than a part of a name, as in `q_{1}`.
    fn is_whole_value(&self) -> bool {
        let before = self.before.trim_end();
        let after = self.after.trim_start();
        let begins = before.is_empty() || before.ends_with([':', ',', '[', '{', '-']);
        let ends = after.is_empty() || after.starts_with([':', ',', ']', '}', '#']);
        begins && ends
    }

    fn is_value_of(&self, keys: &[Key]) -> bool {
        let Some(before) = self.before.trim_end().strip_suffix(':') else {
            return false;
        };
        let near = before.ceil_char_boundary(before.len().saturating_sub(LONGEST_KEY));
        let key = before[near..].rsplit([',', '{']).next().unwrap_or_default();
        let key = key.trim_matches(['"', '\'', ' ']);
        // One letter is more likely a symbol, unless it begins its line.
        let may_be_key = key.chars().count() > 1 || key == before;
        may_be_key && name_of(key, keys).is_some()
    }

    /// Whether it names one state, and is no list. `rows` has the members of each row's name.
    fn is_one_state(&self, rows: &HashSet<Vec<&str>>) -> bool {
        if self.is_key() || self.text.starts_with('(') {
            return true;
        }
        let members = self.members();
        let has_quoted_member = members.iter().any(|name| name.starts_with('\''));
        if members.is_empty() || has_quoted_member || self.is_value_of(&[ALPHABET]) {
            return false;
        }
        let has_braces = self.text.starts_with('{');
        if self.is_value_of(&LISTS) {
            return has_braces && rows.contains(&members);
        }
        has_braces || rows.contains(&members)
    }
}
