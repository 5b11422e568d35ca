//! Drawings of automata: as DOT for Graphviz, and as SVG and TikZ in a layout of our own.

mod dot;
mod geometry;
mod layout;
mod svg;
#[cfg(test)]
mod tests;
mod tikz;

use std::collections::BTreeMap;

use itertools::Itertools;

use crate::automata::{Automaton, EPSILON, Run, StateId, Symbol};
use crate::base::text::{clip, printable};
use crate::base::{Advice, Error, Result};
pub(crate) use dot::dot;
pub(crate) use layout::positions;
pub(crate) use tikz::tikz;

/// Beyond this many states and transitions no picture can be read, and Graphviz takes minutes.
const MOST_STATES: usize = 200;
const MOST_EDGES: usize = 1000;
/// The colour of a witness's path.
const MARK: &str = "#d9480f";
/// Light colours for groups of states.
const FILLS: [&str; 10] = [
    "#a5d8ff", "#b2f2bb", "#ffec99", "#fcc2d7", "#d0bfff", "#ffd8a8", "#96f2d7", "#dee2e6",
    "#d8f5a2", "#eebefa",
];

#[derive(Debug)]
pub(crate) struct Picture {
    nodes: Vec<Node>,
    edges: Vec<Edge>,
}

#[derive(Debug)]
struct Node {
    label: String,
    is_start: bool,
    is_accepting: bool,
    is_marked: bool,
    fill: Option<&'static str>,
}

/// All transitions from one state to another.
#[derive(Debug)]
struct Edge {
    from: usize,
    to: usize,
    symbols: Vec<Symbol>,
    label: String,
    is_marked: bool,
}

pub(crate) fn fill(group: usize) -> &'static str {
    FILLS[group % FILLS.len()]
}

impl Picture {
    pub fn of(automaton: &Automaton) -> Self {
        Self::new(automaton, true)
    }

    /// A picture that can be read back: labels are joined by commas only if no symbol could be taken for such a list.
    pub fn unmerged_if_unclear(automaton: &Automaton) -> Self {
        let is_clear = |symbol: &str| {
            symbol != "ε" && !symbol.contains(|c: char| c == ',' || c.is_whitespace())
        };
        Self::new(automaton, automaton.alphabet.iter().all(is_clear))
    }

    /// A picture that is small enough to lay out, with names cut to what fits in it.
    pub fn checked(automaton: &Automaton) -> Result<Self> {
        let picture = (automaton.nfa.len() <= MOST_STATES)
            .then(|| Self::of(automaton))
            .filter(|picture| picture.edges.len() <= MOST_EDGES);
        let mut picture = picture.ok_or_else(|| {
            Error::undecided(format!(
                "a drawing is limited to {MOST_STATES} states and {MOST_EDGES} arrows"
            ))
            .advise(Advice::WriteDot)
        })?;
        picture
            .nodes
            .iter_mut()
            .for_each(|node| node.label = printable(&clip(&node.label, 24)));
        picture
            .edges
            .iter_mut()
            .for_each(|edge| edge.label = printable(&clip(&edge.label, 40)));
        Ok(picture)
    }

    fn new(automaton: &Automaton, is_merged: bool) -> Self {
        let nfa = &automaton.nfa;
        let node = |state: StateId| Node {
            label: automaton.names.get(state).into_owned(),
            is_start: nfa.starts().binary_search(&state).is_ok(),
            is_accepting: nfa.is_accepting(state),
            is_marked: false,
            fill: None,
        };
        let mut groups: BTreeMap<_, Vec<Symbol>> = BTreeMap::new();
        for (source, step) in nfa.transitions() {
            groups
                .entry((source, step.target, (!is_merged).then_some(step.symbol)))
                .or_default()
                .push(step.symbol);
        }
        let name = |&symbol: &Symbol| automaton.written_label(symbol);
        let edges = groups.into_iter().map(|((from, to, _), symbols)| Edge {
            from: from as usize,
            to: to as usize,
            label: symbols.iter().map(name).join(", "),
            symbols,
            is_marked: false,
        });
        Self {
            nodes: nfa.states().map(node).collect(),
            edges: edges.collect(),
        }
    }

    /// Highlights the states and transitions that `run` takes on `word`.
    pub fn mark(&mut self, run: &Run, word: &[Symbol]) {
        run.sets
            .iter()
            .flatten()
            .for_each(|&state| self.nodes[state as usize].is_marked = true);
        for edge in &mut self.edges {
            let leaves = |set: &Vec<StateId>| set.binary_search(&(edge.from as StateId)).is_ok();
            let on_symbol = run
                .sets
                .iter()
                .zip(word)
                .any(|(set, symbol)| leaves(set) && edge.symbols.contains(symbol));
            edge.is_marked =
                on_symbol || edge.symbols.contains(&EPSILON) && run.sets.iter().any(leaves);
        }
    }

    /// Gives a state the colour of a group.
    pub fn colour(&mut self, state: StateId, group: usize) {
        self.nodes[state as usize].fill = Some(fill(group));
    }
}

/// The picture as SVG: by Graphviz if `dot` is on the PATH, else in our own layout.
pub(crate) fn svg(picture: &Picture) -> String {
    dot::by_graphviz(picture).unwrap_or_else(|| svg::svg(picture))
}

pub(crate) fn escape_xml(text: &str) -> String {
    maud::html! { (text) }.into_string()
}
