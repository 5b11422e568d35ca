//! Drawings of automata: as DOT for Graphviz, and as SVG and TikZ in a layout of our own.

mod arrange;
mod by_hand;
mod dot;
mod geometry;
mod layout;
mod shapes;
mod svg;
#[cfg(test)]
mod tests;
mod tikz;

use std::collections::BTreeMap;
use std::fmt;
use std::sync::{Arc, OnceLock};

use itertools::Itertools;

use crate::automata::{Automaton, EPSILON, Run, StateId, Symbol};
use crate::base::text::{clip, printable};
use crate::base::{Advice, Error, Outside, Result};
pub(crate) use by_hand::{arrangement, arrangement_with_one_start};
pub(crate) use dot::dot;
pub(crate) use geometry::Point;
pub(crate) use layout::positions;
pub(crate) use tikz::tikz;

/// Beyond this many states and transitions no picture can be read, and Graphviz takes minutes.
const MOST_STATES: usize = 200;
const MOST_EDGES: usize = 1000;
const LONGEST_NAME: usize = 24;
const LONGEST_LABEL: usize = 40;
/// The colour of a witness's path.
const MARK: &str = "#d9480f";
/// The colour of a state that a diagnosis blames.
const BLAME: &str = "#ffe066";
/// Light colours for groups of states.
const FILLS: [&str; 10] = [
    "#a5d8ff", "#b2f2bb", "#ffec99", "#fcc2d7", "#d0bfff", "#ffd8a8", "#96f2d7", "#dee2e6",
    "#d8f5a2", "#eebefa",
];

#[derive(Debug)]
pub(crate) struct Picture {
    nodes: Vec<Node>,
    edges: Vec<Edge>,
    layout: SharedLayout,
}

/// A layout that is found when it is first needed. Pictures that differ only in colour may share it.
#[derive(Clone, Default)]
pub(crate) struct SharedLayout(Arc<OnceLock<layout::Layout>>);

impl fmt::Debug for SharedLayout {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("SharedLayout")
    }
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

fn too_large() -> Error {
    let message = format!("a drawing is limited to {MOST_STATES} states and {MOST_EDGES} arrows");
    Error::undecided(message).advise(Advice::WriteDot)
}

/// Whether transitions between the same two states share an arrow.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Arrows {
    Shared,
    OneForEachSymbol,
}

impl Picture {
    pub fn of(automaton: &Automaton) -> Self {
        Self::new(automaton, Arrows::Shared)
    }

    /// A picture that can be read back: labels are joined by commas only if no symbol could be
    /// taken for such a list.
    pub fn unmerged_if_unclear(automaton: &Automaton) -> Self {
        let is_clear = |symbol: &str| {
            symbol != "ε" && !symbol.contains(|c: char| c == ',' || c.is_whitespace())
        };
        if automaton.alphabet.labels().all(is_clear) {
            Self::new(automaton, Arrows::Shared)
        } else {
            Self::new(automaton, Arrows::OneForEachSymbol)
        }
    }

    /// A picture that is small enough to lay out, with names cut to what fits in it.
    pub fn checked(automaton: &Automaton) -> Result<Self> {
        if automaton.nfa.len() > MOST_STATES {
            return Err(too_large());
        }
        let mut picture = Self::of(automaton);
        if picture.edges.len() > MOST_EDGES {
            return Err(too_large());
        }
        for node in &mut picture.nodes {
            node.label = printable(&clip(&node.label, LONGEST_NAME));
        }
        for edge in &mut picture.edges {
            edge.label = printable(&clip(&edge.label, LONGEST_LABEL));
        }
        Ok(picture)
    }

    fn new(automaton: &Automaton, arrows: Arrows) -> Self {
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
            let own_arrow = (arrows == Arrows::OneForEachSymbol).then_some(step.symbol);
            let arrow = groups.entry((source, step.target, own_arrow));
            arrow.or_default().push(step.symbol);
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
            layout: SharedLayout::default(),
        }
    }

    /// Highlights the states and transitions that `run` takes on `word`.
    pub fn mark(&mut self, run: &Run, word: &[Symbol]) {
        for &state in run.sets.iter().flatten() {
            self.nodes[state as usize].is_marked = true;
        }
        for edge in &mut self.edges {
            let leaves = |set: &Vec<StateId>| set.binary_search(&(edge.from as StateId)).is_ok();
            let on_symbol = run
                .sets
                .iter()
                .zip(word)
                .any(|(set, symbol)| leaves(set) && edge.symbols.contains(symbol));
            let on_epsilon = edge.symbols.contains(&EPSILON) && run.sets.iter().any(leaves);
            edge.is_marked = on_symbol || on_epsilon;
        }
    }

    /// Shades a state at which a mistake lies.
    pub fn blame(&mut self, state: StateId) {
        if let Some(node) = self.nodes.get_mut(state as usize) {
            node.fill = Some(BLAME);
        }
    }

    /// All pictures that share `layout` must be of one automaton.
    pub fn share_layout(&mut self, layout: &SharedLayout) {
        self.layout = layout.clone();
    }

    /// Gives a state the colour of a group.
    pub fn colour(&mut self, state: StateId, group: usize) {
        self.nodes[state as usize].fill = Some(fill(group));
    }
}

/// The picture as SVG: in the front's layout if it has one, else in our own.
pub(crate) fn svg(picture: &Picture, outside: &Outside) -> String {
    let drawn = outside.draw(|| dot(picture, None));
    drawn.unwrap_or_else(|| svg::svg(picture))
}

pub(crate) fn escape_xml(text: &str) -> String {
    maud::html! { (text) }.into_string()
}
