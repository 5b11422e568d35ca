//! The automaton of a spec: `states`, `start`, `accept`, and the rows of its `transitions`.
//!
//! States are numbered as they are met: first those in `states`, then those with a row, then other
//! targets, and last those that only `start` or `accept` names. So a state's number tells how it
//! came up, and the last two kinds may be slips of the hand.

use hashbrown::HashSet;

use super::fields::Fields;
use super::node::{Kind, Node};
use super::rows::{self, TransitionCell, TransitionRow};
use super::traps;
use crate::automata::{Alphabet, EPSILON, StateId, Symbol};
use crate::base::text::{nearest, quoted, suggest};
use crate::base::{Budget, Diagnostic, Error, Notes, Result, parallel};
use crate::formats::sketch::Sketch;
use crate::operand::Body;

/// The values of `type`, and whether each promises a DFA.
const TYPES: [(&str, bool); 4] = [
    ("dfa", true),
    ("nfa", false),
    ("ε-nfa", false),
    ("enfa", false),
];
// Looking for a similar name takes time linear in the number of states. These two limits keep that
// from happening for each state of a large automaton.
/// As many as [`Notes`] keeps.
const MOST_WARNINGS: usize = 8;
const MOST_STATES_TO_COMPARE: usize = 1000;
/// The targets of so many rows are looked up together.
const BATCH_ROWS: usize = 4096;

pub(super) fn read(
    fields: &Fields<'_>,
    transitions: &Node,
    stated: Option<&Alphabet>,
    budget: &Budget,
    notes: &mut Notes,
) -> Result<Body> {
    let is_dfa = fields.choice("type", &TYPES)?.unwrap_or(false);
    let rows = rows::read(transitions, notes)?;
    let mut reader = SpecAutomatonReader {
        sketch: Sketch::new(stated),
        is_closed: false,
        declared: 0,
        mentioned: 0,
        is_dfa,
        moves: HashSet::new(),
        notes,
    };
    if let Kind::Map(table) = &transitions.kind {
        reader.sketch.reserve(table.len());
    }
    if let Some(states) = fields.get("states") {
        reader.states(states, "`states`");
        reader.is_closed = true;
    }
    reader.add_rows(&rows, budget)?;
    // Their memory serves to finish the automaton.
    drop(rows);
    match fields.require("start", "q0") {
        Ok(start) => reader.mark_starts(start),
        Err(error) => reader.notes.error(error),
    }
    match fields.require("accept", "[q1]") {
        Ok(accept) => reader.mark_accepting(accept),
        Err(error) => reader.notes.error(error),
    }
    Ok(reader.sketch.finish())
}

/// For each cell in order, its target if that is one state which `sketch` has. Lookups in a large
/// table wait for memory, and in a loop of their own they wait together.
fn declared_targets(rows: &[TransitionRow<'_>], sketch: &Sketch) -> Vec<Option<StateId>> {
    let look_up = |batch: &[TransitionRow<'_>]| -> Vec<Option<StateId>> {
        let cells = batch.iter().flat_map(|row| &row.cells);
        let names: Vec<Option<&str>> = cells.map(|cell| cell.targets.as_text()).collect();
        names.into_iter().map(|name| sketch.find(name?)).collect()
    };
    if rows.len() <= BATCH_ROWS {
        return look_up(rows);
    }
    parallel::map(rows.chunks(BATCH_ROWS).collect(), look_up).concat()
}

/// A state, and the node that names it.
struct StateMention<'n> {
    state: StateId,
    node: &'n Node,
}

struct SpecAutomatonReader<'a> {
    sketch: Sketch,
    /// Whether `states` has named all states.
    is_closed: bool,
    /// How many states have a row or are in `states`, once all those are known; 0 until then.
    declared: usize,
    /// How many states are declared or are targets, once all rows are read.
    mentioned: usize,
    is_dfa: bool,
    /// Under `type: dfa`, the states and symbols that have a move.
    moves: HashSet<(StateId, Symbol)>,
    notes: &'a mut Notes,
}

impl SpecAutomatonReader<'_> {
    fn add_rows(&mut self, rows: &[TransitionRow<'_>], budget: &Budget) -> Result<()> {
        let mut sources = Vec::with_capacity(rows.len());
        for row in rows {
            sources.push(self.state(row.source, "a state"));
        }
        self.declared = self.sketch.builder.len();
        let mut targets = declared_targets(rows, &self.sketch).into_iter();
        for (row, source) in rows.iter().zip(sources) {
            for (cell, target) in row.cells.iter().zip(&mut targets) {
                self.add_cell(source, cell, target, budget)?;
            }
        }
        self.mentioned = self.sketch.builder.len();
        Ok(())
    }

    /// Without a `source`, which is after an error, the cell is only checked for more of them.
    fn add_cell(
        &mut self,
        source: Option<StateId>,
        cell: &TransitionCell<'_>,
        declared_target: Option<StateId>,
        budget: &Budget,
    ) -> Result<()> {
        let symbols = self.symbols(cell);
        let Some(symbols) = self.notes.keep(symbols) else {
            return Ok(());
        };
        if let Some(state) = declared_target {
            self.sketch.require_room(symbols.len(), 1, budget)?;
            let node = cell.targets;
            self.add_moves(source, &symbols, cell.label, &StateMention { state, node });
            return Ok(());
        }
        let target_count = cell.targets.items().len();
        self.sketch
            .require_room(symbols.len(), target_count, budget)?;
        let known = self.sketch.builder.len();
        for target in self.states(cell.targets, "the target") {
            if target.state as usize >= known {
                self.warn_of_slip(target.node);
            }
            self.add_moves(source, &symbols, cell.label, &target);
        }
        Ok(())
    }

    fn add_moves(
        &mut self,
        source: Option<StateId>,
        symbols: &[Symbol],
        label: &Node,
        target: &StateMention<'_>,
    ) {
        let Some(source) = source else {
            return;
        };
        for &symbol in symbols {
            if self.is_dfa {
                self.check_dfa_move(source, symbol, label, target.node);
            }
            self.sketch.builder.add_move(source, symbol, target.state);
        }
    }

    fn symbols(&mut self, cell: &TransitionCell<'_>) -> Result<Vec<Symbol>> {
        if let Kind::List(labels) = &cell.label.kind
            && !labels.is_empty()
        {
            let mut symbols = Vec::new();
            for label in labels {
                symbols.extend(self.sketch.label(label.text("the symbol")?, &label.span)?);
            }
            return Ok(symbols);
        }
        let label = cell.label;
        let text = label.text("the symbol")?;
        if cell.targets.is_empty() {
            if let Some(error) = traps::missing_space(text, &label.span) {
                return Err(error);
            }
            let message = format!("{} leads to no state", quoted(text));
            let help = "write a: q1, several symbols as \"a, b\": q1, \
                        and several targets as a: [q0, q1]";
            return Err(label.error(&message).help(help));
        }
        if text == "<<" && !self.sketch.is_stated(text) {
            let error = label.error("YAML's merge key `<<` is not read");
            return Err(error.help("write the row out"));
        }
        self.sketch.label(text, &label.span)
    }

    fn check_dfa_move(&mut self, source: StateId, symbol: Symbol, label: &Node, target: &Node) {
        let help = "remove this one, or write `type: nfa`";
        if symbol == EPSILON {
            self.notes
                .error(label.error("a DFA has no ε-moves").help(help));
        } else if !self.moves.insert((source, symbol)) {
            let message = "a DFA has one target for each state and symbol";
            self.notes.error(target.error(message).help(help));
        }
    }

    fn mark_starts(&mut self, node: &Node) {
        let starts = self.states(node, "the start state");
        let help = "name one state, as in `start: q0`";
        if node.items().is_empty() {
            self.notes
                .error(node.error("there is no start state").help(help));
        } else if self.is_dfa && starts.len() > 1 {
            self.notes
                .error(node.error("a DFA has one start state").help(help));
        }
        for start in &starts {
            self.sketch.builder.start(start.state);
            self.warn_if_unmentioned(start);
        }
    }

    fn mark_accepting(&mut self, node: &Node) {
        for accepting in self.states(node, "the list of accepting states ([] for none)") {
            self.sketch.builder.accept(accepting.state);
            self.warn_if_unmentioned(&accepting);
        }
    }

    /// The state that `node` names, or `None` with an error noted. `what` names it for the error.
    fn state(&mut self, node: &Node, what: &str) -> Option<StateId> {
        let name = self.notes.keep(node.text(what))?;
        if !self.is_closed {
            return Some(self.sketch.state(name));
        }
        let state = self.sketch.find(name);
        if state.is_none() && !self.notes.is_full() {
            let message = format!("there is no state {}", quoted(name));
            let help = suggest(name, self.sketch.names(), "add it to `states`");
            self.notes.error(node.error(&message).help(help));
        }
        state
    }

    /// The states of a list, a set or a name alone. An error is noted for any that are left out.
    fn states<'n>(&mut self, list: &'n Node, what: &str) -> Vec<StateMention<'n>> {
        let items = list.items();
        if let Some(error) = items.iter().find_map(|item| self.joined_names(item, list)) {
            self.notes.error(error);
            return Vec::new();
        }
        let mut states = Vec::new();
        for node in items {
            if let Some(state) = self.state(node, what) {
                states.push(StateMention { state, node });
            }
        }
        states
    }

    /// The error for an item of `list` that seems to name several states. Read as one name,
    /// `q0, q1` would be a state of its own, and the automaton silently another.
    fn joined_names(&self, item: &Node, list: &Node) -> Option<Error> {
        let name = item.as_text()?;
        if !name.contains([',', ' ']) || self.sketch.find(name).is_some() {
            return None;
        }
        let parts: Vec<&str> = name
            .split([',', ' '])
            .filter(|part| !part.is_empty())
            .collect();
        let are_all_states =
            self.declared > 0 && parts.iter().all(|part| self.sketch.find(part).is_some());
        // A name such as `{q0, q1}` or `(p, q)` comes from a subset or a product construction.
        let is_bare_list = name.contains(',') && !name.starts_with(['{', '(', '[']);
        let stands_alone = std::ptr::eq(item, list);
        let seems_several = are_all_states || (stands_alone && is_bare_list);
        if !seems_several {
            return None;
        }
        let message = format!("{} would be the name of one state", quoted(name));
        let parts = parts.join(", ");
        let help = format!("write [{parts}]; if it is one state, give it a row of its own");
        Some(item.error(&message).help(help))
    }

    /// A target without a row is often a trap state, but not when it is nearly the name of a row.
    fn warn_of_slip(&mut self, target: &Node) {
        if self.sketch.builder.len() > MOST_STATES_TO_COMPARE {
            return;
        }
        let name = target.as_text().unwrap_or_default();
        // q1 and q2 are a letter apart too, and short names all are.
        let is_telling = |other: &&str| {
            let is_long_word = other.len() > 3 && !other.contains(|c: char| c.is_ascii_digit());
            is_long_word || other.eq_ignore_ascii_case(name.trim())
        };
        let declared = self.sketch.names().take(self.declared);
        if let Some(near) = nearest(name, declared.filter(is_telling)) {
            let message = format!("the state {} has no row", quoted(name));
            let help = format!("did you mean {}?", quoted(near));
            self.notes
                .warn(Diagnostic::at(target.span.clone(), message).help(help));
        }
    }

    fn warn_if_unmentioned(&mut self, marked: &StateMention<'_>) {
        let is_mentioned = (marked.state as usize) < self.mentioned;
        if is_mentioned || self.notes.warnings.len() >= MOST_WARNINGS {
            return;
        }
        let name = marked.node.as_text().unwrap_or_default();
        let mentioned = self.sketch.names().take(self.mentioned);
        let message = format!("no transition mentions the state {}", quoted(name));
        let help = suggest(name, mentioned, "check its spelling");
        self.notes
            .warn(Diagnostic::at(marked.node.span.clone(), message).help(help));
    }
}
