//! A grammar whose rules are the items of a list.

use super::node::{Kind, Node};
use super::traps;
use crate::base::{Notes, Result};
use crate::formats::{Format, Options, embedded, expression};
use crate::operand::Body;

const ARROWS: [&str; 6] = ["->", "→", "::=", "⟶", "\\to", "\\rightarrow"];

/// Whether `text` is written as a list that begins with a rule, sound or not.
pub(in crate::formats) fn is_rule_list(text: &str) -> bool {
    let is_content = |line: &&str| !matches!(*line, "" | "---" | "[") && !line.starts_with('#');
    let first = text
        .lines()
        .map(str::trim)
        .find(is_content)
        .unwrap_or_default();
    let Some((before, _)) = ARROWS.iter().find_map(|arrow| first.split_once(arrow)) else {
        return false;
    };
    // In `[p] -> a[q]` the brackets are part of a name.
    let is_item = before.starts_with("- ") || text.trim_start().starts_with('[');
    is_item && !before.contains([']', ':']) && before.contains(char::is_alphabetic)
}

fn has_arrow(text: &str) -> bool {
    ARROWS.iter().any(|arrow| text.contains(arrow))
}

/// The items of `node`, if it is a list that begins with a rule.
pub(super) fn rules(node: &Node) -> Option<&[Node]> {
    let Kind::List(items) = &node.kind else {
        return None;
    };
    has_arrow(items.first()?.as_text()?).then_some(items)
}

/// Reads the `rules`, which are in the file `source`, as the lines of one grammar.
pub(super) fn read(
    rules: &[Node],
    source: &str,
    options: &Options,
    notes: &mut Notes,
) -> Result<Body> {
    let mut lines = String::new();
    let mut starts = Vec::new();
    for rule in rules {
        let text = rule.text("a rule")?;
        // A comma in an unquoted rule cuts it in two.
        if !has_arrow(text) {
            let help = "write each rule as in \"S -> aS | b\", in quotes";
            return Err(rule.error("this item is not a rule").help(help));
        }
        traps::check_item(rule, source, options.alphabet.as_ref(), notes)?;
        starts.push(lines.len());
        lines += text;
        lines.push('\n');
    }
    let locate = |offset: usize| {
        let at = starts.partition_point(|&start| start <= offset) - 1;
        let rule = &rules[at];
        let length = rule.as_text().map_or(0, str::len);
        rule.locate(source, (offset - starts[at]).min(length))
    };
    embedded(notes, locate, |notes| {
        expression(&lines, Format::Grammar, options, notes)
    })
}
