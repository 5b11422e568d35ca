//! The `transitions` of a spec, as a table or as a list, brought into one shape.
//!
//! A *row* is a state with its cells, as in `q0: {a: q1, b: q0}`. A *cell* is a label with its
//! targets. A transition in a list is a row of one cell.

use hashbrown::HashSet;

use super::fields::{Fields, Key, name_of};
use super::node::{Kind, Node};
use super::traps;
use crate::base::text::quoted;
use crate::base::{Error, Notes, Result};

const TRANSITION: [Key; 3] = [&["from"], &["on", "read", "symbol", "input"], &["to"]];
// What home-made files call the three parts. Beside the keys above, these are ignored.
pub(super) const SOURCE: Key = &[
    "from",
    "source",
    "src",
    "from_state",
    "source_state",
    "current_state",
    "state",
    "start",
];
pub(super) const LABEL: Key = &[
    "on",
    "read",
    "symbol",
    "input",
    "symbols",
    "inputs",
    "input_symbol",
    "label",
    "labels",
    "char",
    "letter",
];
pub(super) const TARGET: Key = &[
    "to",
    "target",
    "targets",
    "dst",
    "dest",
    "destination",
    "to_state",
    "to_states",
    "target_state",
    "next_state",
    "next_states",
    "next",
    "end",
];

pub(super) struct TransitionRow<'a> {
    pub source: &'a Node,
    pub cells: Vec<TransitionCell<'a>>,
}

pub(super) struct TransitionCell<'a> {
    pub label: &'a Node,
    pub targets: &'a Node,
}

/// The rows that can be read. The faults of the others are noted.
pub(super) fn read<'a>(transitions: &'a Node, notes: &mut Notes) -> Result<Vec<TransitionRow<'a>>> {
    let mut rows = Vec::new();
    match &transitions.kind {
        Kind::Empty => {}
        Kind::List(items) => {
            for item in items {
                match listed_row(item, notes) {
                    Ok(row) => rows.push(row),
                    Err(error) => notes.error(error),
                }
            }
        }
        Kind::Map(table) => {
            refuse_repeats(table, "put all of its transitions in one row", notes);
            for (source, row) in table {
                match cells(source, row, notes) {
                    Ok(cells) => rows.push(TransitionRow { source, cells }),
                    Err(error) => notes.error(error),
                }
            }
        }
        Kind::Text(_) => {
            if let Some(error) = missing_space(transitions) {
                return Err(error);
            }
            let error = transitions.error("`transitions` must be a table or a list");
            return Err(error.help("write a row for each state: q0: {a: q1, b: q0}"));
        }
    }
    Ok(rows)
}

fn refuse_repeats(entries: &[(Node, Node)], help: &str, notes: &mut Notes) {
    // Most rows are so short that comparing their keys is quicker than hashing them.
    const FEW: usize = 8;
    let is_new = |(at, (key, _)): (usize, &(Node, Node))| {
        entries[..at]
            .iter()
            .all(|(earlier, _)| earlier.as_text() != key.as_text())
    };
    if entries.len() <= FEW && entries.iter().enumerate().all(is_new) {
        return;
    }
    let mut seen = HashSet::with_capacity(entries.len());
    for (key, _) in entries {
        if let Some(text) = key.as_text()
            && !seen.insert(text)
        {
            let message = format!("{} is given twice", quoted(text));
            notes.error(key.error(&message).help(help));
        }
    }
}

/// The cells of `source: row` in a table.
fn cells<'a>(source: &Node, row: &'a Node, notes: &mut Notes) -> Result<Vec<TransitionCell<'a>>> {
    match &row.kind {
        Kind::Map(entries) => {
            let help = "list several targets together, as in a: [q0, q1]";
            refuse_repeats(entries, help, notes);
            let cells = entries
                .iter()
                .map(|(label, targets)| TransitionCell { label, targets });
            Ok(cells.collect())
        }
        Kind::Empty => Ok(Vec::new()),
        Kind::List(items) if items.is_empty() => Ok(Vec::new()),
        Kind::List(_) | Kind::Text(_) => {
            if let Some(error) = missing_space(source).or_else(|| missing_space(row)) {
                return Err(error);
            }
            let error = row.error("a state's row must map symbols to states");
            Err(error.help("write it as q0: {a: q1, b: q0}"))
        }
    }
}

fn listed_row<'a>(item: &'a Node, notes: &mut Notes) -> Result<TransitionRow<'a>> {
    let [source, label, targets] = three_parts(item, notes)?;
    let cells = vec![TransitionCell { label, targets }];
    Ok(TransitionRow { source, cells })
}

fn three_parts<'a>(item: &'a Node, notes: &mut Notes) -> Result<[&'a Node; 3]> {
    if let Kind::List(parts) = &item.kind
        && let [source, label, targets] = &parts[..]
    {
        return Ok([source, label, targets]);
    }
    if let Kind::Map(entries) = &item.kind {
        let typed = || entries.iter().filter_map(|(key, _)| key.as_text());
        let spellings = |usual: Key, wider: Key| {
            let has_usual = typed().any(|key| name_of(key, &[usual]).is_some());
            if has_usual { usual } else { wider }
        };
        let [from, on, to] = TRANSITION;
        let keys = [
            spellings(from, SOURCE),
            spellings(on, LABEL),
            spellings(to, TARGET),
        ];
        let fields = Fields::read(item, &keys, "a transition", "", notes)?;
        let source = fields.require("from", "q0")?;
        let label = fields.require("on", "a")?;
        let targets = fields.require("to", "q1")?;
        return Ok([source, label, targets]);
    }
    let error = item.error("a listed transition has three parts");
    Err(error.help("write it as [q0, a, q1] or {from: q0, on: a, to: q1}"))
}

fn missing_space(node: &Node) -> Option<Error> {
    traps::missing_space(node.as_text()?, &node.span)
}
