//! Which nodes are states.

use hashbrown::HashSet;

use super::{Arrow, Maker, Reader, node_at};
use crate::base::Result;
use crate::formats::tikz::labels::{self, says_start};
use crate::formats::tikz::scene::{Node, Place};
use crate::formats::tikz::style::moore;

impl Reader<'_> {
    /// A node is a state if it is drawn as one, or if it shows and a labelled arrow ends at it.
    pub(super) fn add_states(&mut self, arrows: &[Arrow]) -> Result<()> {
        let mut ends_of_moves = HashSet::new();
        let mut heads = HashSet::new();
        for arrow in arrows {
            if arrow.label.as_ref().is_some_and(|label| !says_start(label)) {
                ends_of_moves.extend(node_at(arrow.from));
                ends_of_moves.extend(node_at(arrow.to));
            }
            heads.extend(node_at(arrow.to));
        }
        let mut keys = HashSet::new();
        let nodes = self.nodes;
        for (index, node) in nodes.iter().enumerate() {
            if node.text.contains("\\nodepart") {
                return Err(moore(node.span.start));
            }
            // A state's name does not bear on the language, so its key will do as well.
            let text = labels::text(&node.text, &node.span).unwrap_or_else(|_| "?".to_owned());
            if labels::is_dots(&text) && self.maker != Maker::Nerode {
                return Err(labels::dots(&node.span));
            }
            let shows = has_outline(node) || !text.is_empty();
            let is_end_of_move = shows && ends_of_moves.contains(&index);
            if !is_drawn_as_state(node) && !is_end_of_move {
                self.states.push(None);
                continue;
            }
            let key = node.look.name.as_deref();
            let repeats_name = key.is_some_and(|key| !keys.insert(key));
            let is_joined = ends_of_moves.contains(&index) || heads.contains(&index);
            if repeats_name || (self.lies_on_earlier_state(index) && !is_joined) {
                let message = "this node has the name or the place of another, \
                               but is read as a state of its own";
                let help = "draw each state once, under its own name";
                self.warn(&node.span, message, help);
            }
            let name = if matches!(text.as_str(), "" | "?") {
                key.map_or_else(|| format!("node {index}"), str::to_owned)
            } else {
                text.replace('\n', " ")
            };
            self.add_state(index, &name);
        }
        self.refuse_outputs()
    }

    fn lies_on_earlier_state(&self, index: usize) -> bool {
        match self.nodes[index].place {
            Place::Node(other) if other < index => self.states[other].is_some(),
            _ => false,
        }
    }

    fn add_state(&mut self, index: usize, name: &str) {
        let look = &self.nodes[index].look;
        let state = self.sketch.add_state(&index.to_string(), name);
        self.states.push(Some(state));
        if look.is_initial {
            self.sketch.builder.start(state);
            self.has_start = true;
        }
        if look.is_accepting || look.is_double {
            self.sketch.builder.accept(state);
            self.has_accepting = true;
        }
    }

    /// Names such as `q0/1` throughout, with no accepting state, show a Moore machine.
    fn refuse_outputs(&self) -> Result<()> {
        let have_outputs = self.sketch.names().all(|name| name.contains('/'));
        match self.states.iter().position(Option::is_some) {
            Some(first) if have_outputs && !self.has_accepting && self.maker != Maker::Nerode => {
                Err(moore(self.nodes[first].span.start))
            }
            _ => Ok(()),
        }
    }
}

fn has_outline(node: &Node) -> bool {
    let look = &node.look;
    !look.is_transparent && (look.is_drawn.unwrap_or(look.is_state) || look.is_filled)
}

fn is_drawn_as_state(node: &Node) -> bool {
    let look = &node.look;
    let is_marked = look.is_initial || look.is_accepting;
    let is_outlined = look.is_drawn.unwrap_or(look.is_state) && !look.is_transparent;
    !look.is_coordinate && (is_marked || (is_outlined && (look.is_state || look.is_round)))
}
