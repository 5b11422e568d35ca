//! Takes the nodes and lines of a scene for states and moves, and speaks of all that is left over.

mod arrows;
mod states;

use hashbrown::HashSet;

use super::labels::{self, says_start};
use super::scene::{Node, Place, Scene};
use super::style::Heads;
use crate::automata::{Alphabet, StateId};
use crate::base::text::quoted;
use crate::base::{Budget, Diagnostic, Error, Notes, Result, Span};
use crate::formats::Options;
use crate::formats::label::Labels;
use crate::formats::sketch::Sketch;
use crate::operand::Body;

const HOW_TO_LABEL: &str = "write a move as `(p) edge node {a} (q)`, with `\\varepsilon` for ε";

/// Where a picture comes from, as far as that changes how it is read.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Maker {
    Person,
    /// An editor that draws circles, and puts each label right after its line.
    Editor,
    /// Nerode, which also puts each label right after its line, and forgets nothing.
    Nerode,
}

/// A line, turned so that it leads from its tail to its head.
struct Arrow {
    from: Place,
    to: Place,
    heads: Heads,
    label: Option<String>,
    span: Span,
}

struct Reader<'r> {
    nodes: &'r [Node],
    /// The state that each node is, if any.
    states: Vec<Option<StateId>>,
    /// The nodes that are labels, or the tails of start arrows.
    used: HashSet<usize>,
    has_start: bool,
    has_accepting: bool,
    maker: Maker,
    alphabet: Option<&'r Alphabet>,
    sketch: Sketch,
    labels: Labels,
    budget: Budget,
    notes: &'r mut Notes,
}

pub(super) fn read(
    scene: &Scene,
    maker: Maker,
    alphabet: Option<&Alphabet>,
    options: &Options,
    notes: &mut Notes,
) -> Result<Body> {
    let mut reader = Reader {
        nodes: &scene.nodes,
        states: Vec::new(),
        used: HashSet::new(),
        has_start: false,
        has_accepting: false,
        maker,
        alphabet,
        sketch: Sketch::new(alphabet),
        labels: Labels::new(options),
        budget: options.limits.budget(),
        notes,
    };
    let arrows = scene.lines.iter().map(|line| reader.arrow(line));
    let mut arrows = arrows.collect::<Result<Vec<_>>>()?;
    reader.add_states(&arrows)?;
    reader.adopt_loose_labels(&mut arrows)?;
    for arrow in &arrows {
        let added = reader.add_arrow(arrow);
        reader.notes.keep(added);
    }
    reader.warn_of_doubtful_moves(&arrows);
    reader.check_loose_text()?;
    reader.finish()
}

impl Reader<'_> {
    fn warn(&mut self, span: &Span, message: impl AsRef<str>, help: &str) {
        self.notes
            .warn(Diagnostic::at(span.clone(), message).help(help));
    }

    fn state_at(&self, place: Place) -> Option<StateId> {
        self.states.get(node_at(place)?).copied().flatten()
    }

    /// Whether no text stands at `place`, but perhaps `start`.
    fn is_blank(&self, place: Place) -> bool {
        node_at(place).is_none_or(|index| {
            let node = &self.nodes[index];
            labels::text(&node.text, &node.span)
                .is_ok_and(|text| text.is_empty() || says_start(&text))
        })
    }

    fn check_loose_text(&mut self) -> Result<()> {
        let nodes = self.nodes;
        for (index, node) in nodes.iter().enumerate() {
            let is_read = self.states[index].is_some() || self.used.contains(&index);
            if !is_read && !self.is_blank(Place::Node(index)) {
                let text =
                    labels::text(&node.text, &node.span).unwrap_or_else(|_| node.text.clone());
                let message = format!(
                    "{} is neither a state nor on an arrow, and is not read",
                    quoted(&text)
                );
                self.warn(&node.span, message, HOW_TO_LABEL);
            }
        }
        self.notes.check()
    }

    fn finish(self) -> Result<Body> {
        if self.states.iter().all(Option::is_none) {
            let error = Error::new("this TikZ picture has no states");
            return Err(error.help("draw them with \\node[state]"));
        }
        if self.maker != Maker::Nerode {
            if !self.has_start {
                let error = Error::new("this TikZ picture has no start state");
                return Err(error.help("give one the option `initial`"));
            }
            if !self.has_accepting {
                let warning = Diagnostic::new("no state is drawn as accepting");
                self.notes
                    .warn(warning.help("give those that are the option `accepting`"));
            }
            self.labels.finish(self.notes);
        }
        Ok(self.sketch.finish())
    }
}

fn node_at(place: Place) -> Option<usize> {
    match place {
        Place::Node(index) | Place::Near(index) => Some(index),
        Place::Point(_) | Place::Elsewhere => None,
    }
}
