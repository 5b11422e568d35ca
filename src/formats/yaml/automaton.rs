//! The automaton of a spec: `states`, `start`, `accept`, and `transitions` as a table or as a list.

use hashbrown::HashSet;

use super::fields::Key;
use super::{Fields, Kind, Node, traps};
use crate::automata::{Alphabet, EPSILON, StateId, Symbol};
use crate::base::text::{nearest, quoted, suggest};
use crate::base::{Diagnostic, Error, Notes, Result};
use crate::formats::sketch::Sketch;
use crate::operand::Body;

const TRANSITION: [Key; 3] = [&["from"], &["on", "read", "symbol", "input"], &["to"]];

/// A state's name, and its labels with their targets.
type Row<'a> = (&'a Node, Vec<(&'a Node, &'a Node)>);

pub(super) fn read(
    fields: &Fields<'_>,
    transitions: &Node,
    stated: Option<&Alphabet>,
    notes: &mut Notes,
) -> Result<Body> {
    let is_dfa = fields.choice(
        "type",
        &[
            ("dfa", true),
            ("nfa", false),
            ("ε-nfa", false),
            ("enfa", false),
        ],
    )? == Some(true);
    let rows = rows(transitions, notes)?;
    let mut reader = Reader {
        sketch: Sketch::new(stated),
        is_closed: false,
        with_rows: 0,
        is_dfa,
        moves: HashSet::new(),
        notes,
    };
    if let Some(states) = fields.get("states") {
        reader.states(states, "`states`");
        reader.is_closed = true;
    }
    let sources: Vec<Option<StateId>> = rows
        .iter()
        .map(|row| reader.state(row.0, "a state"))
        .collect();
    reader.with_rows = reader.sketch.builder.len();
    for (source, (_, cells)) in sources.into_iter().zip(&rows) {
        cells
            .iter()
            .for_each(|(label, targets)| reader.cell(source, label, targets));
    }

    let mentioned = reader.sketch.builder.len() as StateId;
    let (start, accept) = (
        fields.require("start", "q0"),
        fields.require("accept", "[q1]"),
    );
    for (node, is_start) in [(start, true), (accept, false)] {
        let Some(node) = reader.notes.keep(node) else {
            continue;
        };
        let states = reader.states(
            node,
            if is_start {
                "the start state"
            } else {
                "the list of accepting states ([] for none)"
            },
        );
        if is_start && (node.items().is_empty() || is_dfa && states.len() > 1) {
            let message = if states.is_empty() {
                "there is no start state"
            } else {
                "a DFA has one start state"
            };
            reader.notes.error(
                Error::at(node.span.clone(), message).help("name one state, as in `start: q0`"),
            );
        }
        for (state, item) in states {
            if is_start {
                reader.sketch.builder.start(state)
            } else {
                reader.sketch.builder.accept(state)
            }
            if state >= mentioned && reader.notes.warnings.len() < 8 {
                let name = item.text("").unwrap_or_default();
                let help = suggest(
                    name,
                    reader.sketch.names().take(mentioned as usize),
                    "check its spelling",
                );
                reader.notes.warn(
                    Diagnostic::at(
                        item.span.clone(),
                        format!("no transition mentions the state {}", quoted(name)),
                    )
                    .help(help),
                );
            }
        }
    }
    Ok(reader.sketch.finish())
}

fn rows<'a>(transitions: &'a Node, notes: &mut Notes) -> Result<Vec<Row<'a>>> {
    match &transitions.kind {
        Kind::Empty => Ok(Vec::new()),
        Kind::List(items) => Ok(items
            .iter()
            .filter_map(|item| Some(listed(item, notes)).and_then(|row| notes.keep(row)))
            .collect()),
        Kind::Map(rows) => {
            refuse_repeats(rows, "put all of its transitions in one row", notes);
            Ok(rows
                .iter()
                .filter_map(|(state, row)| {
                    Some(cells(state, row, notes)).and_then(|row| notes.keep(row))
                })
                .collect())
        }
        Kind::Text(text) => Err(
            traps::missing_space(text, &transitions.span).unwrap_or_else(|| {
                Error::at(
                    transitions.span.clone(),
                    "`transitions` must be a table or a list",
                )
                .help("write a row for each state: q0: {a: q1, b: q0}")
            }),
        ),
    }
}

fn refuse_repeats(entries: &[(Node, Node)], help: &str, notes: &mut Notes) {
    let mut seen = HashSet::with_capacity(entries.len());
    for (key, text) in entries
        .iter()
        .filter_map(|(key, _)| Some((key, key.text("").ok()?)))
    {
        if !seen.insert(text) {
            notes.error(
                Error::at(key.span.clone(), format!("{} is given twice", quoted(text))).help(help),
            );
        }
    }
}

fn cells<'a>(state: &'a Node, row: &'a Node, notes: &mut Notes) -> Result<Row<'a>> {
    match &row.kind {
        Kind::Map(cells) => {
            refuse_repeats(
                cells,
                "list several targets together, as in a: [q0, q1]",
                notes,
            );
            Ok((
                state,
                cells
                    .iter()
                    .map(|(label, targets)| (label, targets))
                    .collect(),
            ))
        }
        Kind::List(items) if items.is_empty() => Ok((state, Vec::new())),
        Kind::Empty => Ok((state, Vec::new())),
        _ => Err([state, row]
            .into_iter()
            .find_map(|node| traps::missing_space(node.text("").ok()?, &node.span))
            .unwrap_or_else(|| {
                Error::at(row.span.clone(), "a state's row must map symbols to states")
                    .help("write it as q0: {a: q1, b: q0}")
            })),
    }
}

fn listed<'a>(item: &'a Node, notes: &mut Notes) -> Result<Row<'a>> {
    match &item.kind {
        Kind::List(parts) if parts.len() == 3 => Ok((&parts[0], vec![(&parts[1], &parts[2])])),
        Kind::Map(_) => {
            let fields = Fields::read(item, &TRANSITION, "a transition", "", notes)?;
            Ok((
                fields.require("from", "q0")?,
                vec![(fields.require("on", "a")?, fields.require("to", "q1")?)],
            ))
        }
        _ => Err(
            Error::at(item.span.clone(), "a listed transition has three parts")
                .help("write it as [q0, a, q1] or {from: q0, on: a, to: q1}"),
        ),
    }
}

struct Reader<'a> {
    sketch: Sketch,
    /// Whether `states` has named all states.
    is_closed: bool,
    /// How many states have a row or are in `states`, once all those are known.
    with_rows: usize,
    is_dfa: bool,
    /// Under `type: dfa`, the states and symbols that have a move.
    moves: HashSet<(StateId, Symbol)>,
    notes: &'a mut Notes,
}

impl Reader<'_> {
    fn state(&mut self, node: &Node, what: &str) -> Option<StateId> {
        let name = self.notes.keep(node.text(what))?;
        if let Some(state) = self.sketch.find(name) {
            return Some(state);
        }
        if self.is_closed && !self.notes.is_full() {
            let help = suggest(name, self.sketch.names(), "add it to `states`");
            self.notes.error(
                Error::at(
                    node.span.clone(),
                    format!("there is no state {}", quoted(name)),
                )
                .help(help),
            );
        }
        (!self.is_closed).then(|| self.sketch.state(name))
    }

    fn states<'n>(&mut self, node: &'n Node, what: &str) -> Vec<(StateId, &'n Node)> {
        for item in node.items() {
            // Read as one name, `q0, q1` would be a state of its own, and the automaton silently another.
            if let Kind::Text(name) = &item.kind
                && name.contains([',', ' '])
                && self.sketch.find(name).is_none()
                && let parts = name
                    .split([',', ' '])
                    .filter(|part| !part.is_empty())
                    .collect::<Vec<_>>()
                && (parts.iter().all(|part| self.sketch.find(part).is_some()) && self.with_rows > 0
                    || std::ptr::eq(item, node)
                        && name.contains(',')
                        && !name.starts_with(['{', '(', '[']))
            {
                let help = format!(
                    "write [{}]; if it is one state, give it a row of its own",
                    parts.join(", ")
                );
                self.notes.error(
                    Error::at(
                        item.span.clone(),
                        format!("{} would be the name of one state", quoted(name)),
                    )
                    .help(help),
                );
                return Vec::new();
            }
        }
        node.items()
            .into_iter()
            .filter_map(|item| Some((self.state(item, what)?, item)))
            .collect()
    }

    fn label(&mut self, label: &Node, targets: &Node) -> Result<Vec<Symbol>> {
        let text = label.text("the symbol")?;
        if matches!(targets.kind, Kind::Empty) {
            return Err(traps::missing_space(text, &label.span).unwrap_or_else(|| {
                Error::at(label.span.clone(), format!("{} leads to no state", quoted(text)))
                    .help("write a: q1, several symbols as \"a, b\": q1, and several targets as a: [q0, q1]")
            }));
        }
        if text == "<<" && !self.sketch.is_stated(text) {
            return Err(
                Error::at(label.span.clone(), "YAML's merge key `<<` is not read")
                    .help("write the row out"),
            );
        }
        self.sketch.label(text, &label.span)
    }

    fn cell(&mut self, source: Option<StateId>, label: &Node, targets: &Node) {
        let symbols = self.label(label, targets);
        let Some(symbols) = self.notes.keep(symbols) else {
            return;
        };
        let known = self.sketch.builder.len() as StateId;
        for (target, node) in self.states(targets, "the target") {
            if target >= known {
                self.warn_of_slip(node);
            }
            for (&symbol, source) in symbols.iter().zip(source.into_iter().cycle()) {
                if self.is_dfa && (symbol == EPSILON || !self.moves.insert((source, symbol))) {
                    let (at, fault) = if symbol == EPSILON {
                        (label, "no ε-moves")
                    } else {
                        (node, "one target for each state and symbol")
                    };
                    self.notes.error(
                        Error::at(at.span.clone(), format!("a DFA has {fault}"))
                            .help("remove this one, or write `type: nfa`"),
                    );
                }
                self.sketch.builder.add_move(source, symbol, target);
            }
        }
    }

    /// A target without a row is often a trap state, but not when it is nearly the name of a row.
    fn warn_of_slip(&mut self, node: &Node) {
        let name = node.text("").unwrap_or_default();
        // q1 and q2 are a letter apart too, and short names all are.
        let is_telling = |other: &&str| {
            other.eq_ignore_ascii_case(name.trim())
                || other.len() > 3 && !other.contains(|c: char| c.is_ascii_digit())
        };
        if self.sketch.builder.len() <= 1000
            && let Some(near) = nearest(
                name,
                self.sketch.names().take(self.with_rows).filter(is_telling),
            )
        {
            let warning = Diagnostic::at(
                node.span.clone(),
                format!("the state {} has no row", quoted(name)),
            );
            self.notes
                .warn(warning.help(format!("did you mean {}?", quoted(near))));
        }
    }
}
