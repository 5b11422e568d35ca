//! An automaton from nodes and edges, by the conventions that people draw with. Graphviz and
//! Mermaid share them.
//!
//! A *marker* is a node that is no state: the tail of the arrow to a start state, or a note.

pub(super) mod markup;
mod start;

use super::Options;
use super::label::Labels;
use super::sketch::Sketch;
use crate::automata::{StateId, Symbol};
use crate::base::text::quoted;
use crate::base::{Diagnostic, Error, Notes, Result, Span};
pub(super) use start::is_start_name;

#[derive(Default)]
pub(super) struct Drawing {
    /// In the order in which the file first mentions them.
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    /// The texts of labels. Many edges may share one, which is then read once.
    pub labels: Vec<String>,
    /// Whether nerode wrote it, so that nothing in it is a slip.
    pub is_our_own: bool,
}

#[derive(Default)]
pub(super) struct Node {
    pub id: String,
    /// What it shows in place of its id.
    pub text: Option<String>,
    pub is_accepting: bool,
    /// Whether it is a dot, text without an outline, or not seen at all.
    pub is_bare: bool,
    pub is_bold: bool,
}

/// Its ends are places in [`Drawing::nodes`], and its label is one in [`Drawing::labels`].
pub(super) struct Edge {
    pub tail: usize,
    pub head: usize,
    pub label: Option<usize>,
    pub line: Line,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Line {
    /// It only steers the layout.
    Invisible,
    Headless,
    Arrow,
    TwoHeaded,
}

/// How to mend a drawing, in the syntax of its format.
pub(super) struct Remedies {
    pub no_label: &'static str,
    pub no_start: &'static str,
    pub none_accepting: &'static str,
}

impl Node {
    fn name(&self) -> &str {
        match &self.text {
            Some(text) if !text.is_empty() => text,
            _ => &self.id,
        }
    }
}

impl Drawing {
    /// Keeps the text of a label, and returns its place.
    pub fn add_label(&mut self, text: String) -> usize {
        self.labels.push(text);
        self.labels.len() - 1
    }

    /// Adds the states and the moves to `sketch`.
    pub fn read(
        &self,
        sketch: &mut Sketch,
        remedies: &Remedies,
        options: &Options,
        notes: &mut Notes,
    ) -> Result<()> {
        let states = self.add_states(sketch);
        self.add_moves(&states, sketch, remedies, options, notes)?;
        let starts = start::find(self, &states, remedies, notes)?;
        for state in starts.iter().filter_map(|&node| states[node]) {
            sketch.builder.start(state);
        }
        if self.is_our_own {
            return Ok(());
        }
        self.warn_of_unmentioned(&starts, &states, notes);
        if !self.nodes.iter().any(|node| node.is_accepting) {
            let warning = Diagnostic::new("no state is drawn as accepting");
            notes.warn(warning.help(remedies.none_accepting));
        }
        Ok(())
    }

    /// Returns the state of each node, or `None` for a marker.
    fn add_states(&self, sketch: &mut Sketch) -> Vec<Option<StateId>> {
        let mut states = Vec::new();
        for (node, is_marker) in self.nodes.iter().zip(start::markers(self)) {
            if is_marker {
                states.push(None);
                continue;
            }
            let state = sketch.add_state(&node.id, node.name());
            if node.is_accepting {
                sketch.builder.accept(state);
            }
            states.push(Some(state));
        }
        states
    }

    fn add_moves(
        &self,
        states: &[Option<StateId>],
        sketch: &mut Sketch,
        remedies: &Remedies,
        options: &Options,
        notes: &mut Notes,
    ) -> Result<()> {
        let budget = options.limits.budget();
        let mut labels = Labels::new(options);
        let mut symbols_of: Vec<Option<Vec<Symbol>>> = vec![None; self.labels.len()];
        for edge in &self.edges {
            let (Some(source), Some(target)) = (states[edge.tail], states[edge.head]) else {
                continue;
            };
            if edge.line == Line::Invisible {
                continue;
            }
            let Some(label) = edge.label else {
                let error = Error::at(edge.span.clone(), "this edge has no label");
                notes.error(error.help(remedies.no_label));
                continue;
            };
            let symbols = symbols_of[label].get_or_insert_with(|| {
                let read = labels.read(&self.labels[label], &edge.span, sketch);
                notes.keep(read).unwrap_or_default()
            });
            sketch.add_moves(source, symbols, &[target], &budget)?;
            if edge.line == Line::TwoHeaded {
                sketch.add_moves(target, symbols, &[source], &budget)?;
            } else if edge.line == Line::Headless && source != target {
                let message = "this edge has no arrowhead, so it is read in the order it is typed";
                notes.warn(Diagnostic::at(edge.span.clone(), message).help("give it one"));
            }
        }
        labels.finish(notes);
        Ok(())
    }

    /// A start or an accepting state that stands apart from the others is mostly a misspelt name.
    fn warn_of_unmentioned(&self, starts: &[usize], states: &[Option<StateId>], notes: &mut Notes) {
        let mut is_mentioned = vec![false; self.nodes.len()];
        for edge in self.transitions(states) {
            is_mentioned[edge.tail] = true;
            is_mentioned[edge.head] = true;
        }
        if !is_mentioned.contains(&true) {
            return;
        }
        let is_apart = |node: &usize| !is_mentioned[*node];
        let start = starts.iter().copied().find(is_apart);
        let accepting = (0..self.nodes.len())
            .filter(|&node| self.nodes[node].is_accepting && Some(node) != start)
            .find(is_apart);
        for (node, kind) in [(start, "start"), (accepting, "accepting")] {
            if let Some(node) = node {
                let id = quoted(&self.nodes[node].id);
                let message = format!("no transition mentions the {kind} state {id}");
                notes.warn(Diagnostic::new(message).help("check its spelling"));
            }
        }
    }

    /// The visible edges between states.
    fn transitions(&self, states: &[Option<StateId>]) -> impl Iterator<Item = &Edge> {
        self.edges.iter().filter(|edge| {
            let joins_states = states[edge.tail].is_some() && states[edge.head].is_some();
            joins_states && edge.line != Line::Invisible
        })
    }
}
