//! What each line is: some moves, the mark of a start or of an accepting state, or a remark.

use super::{Arrow, HOW_TO_LABEL, Maker, Reader, node_at};
use crate::automata::StateId;
use crate::base::{Error, Result};
use crate::formats::tikz::labels::{self, says_start};
use crate::formats::tikz::scene::{Line, Place};
use crate::formats::tikz::style::Heads;

impl Reader<'_> {
    pub(super) fn arrow(&mut self, line: &Line) -> Result<Arrow> {
        let mut texts = Vec::new();
        for tex in &line.labels {
            texts.push(labels::text(tex, &line.span)?);
        }
        texts.retain(|text| !text.is_empty());
        if texts.len() > 1 {
            let message = "this arrow has several labels, which are read as alternatives";
            let help = "list its symbols in one label, with commas";
            self.warn(&line.span, message, help);
        }
        let mut arrow = Arrow {
            from: line.from,
            to: line.to,
            heads: line.heads,
            label: (!texts.is_empty()).then(|| texts.join("\n")),
            span: line.span.clone(),
        };
        if line.heads == Heads::AtStart {
            std::mem::swap(&mut arrow.from, &mut arrow.to);
        }
        // `([xshift=-1cm]q.west) -- (q)` is a start arrow, and no loop.
        if let (Place::Near(tail), Place::Node(head), None) = (arrow.from, arrow.to, &arrow.label)
            && tail == head
        {
            arrow.from = Place::Elsewhere;
        }
        Ok(arrow)
    }

    /// Gives an arrow between states that has no label the loose text that comes right after it.
    pub(super) fn adopt_loose_labels(&mut self, arrows: &mut [Arrow]) -> Result<()> {
        let nodes = self.nodes;
        for (index, node) in nodes.iter().enumerate() {
            let Some(arrow) = node.follows.and_then(|line| arrows.get_mut(line)) else {
                continue;
            };
            let joins_states =
                self.state_at(arrow.from).is_some() && self.state_at(arrow.to).is_some();
            if !joins_states || arrow.label.is_some() || self.states[index].is_some() {
                continue;
            }
            let label = labels::text(&node.text, &node.span)?;
            if label.is_empty() {
                continue;
            }
            if self.maker == Maker::Person {
                let message =
                    "this text is on no arrow, and is taken for the label of the one before it";
                self.warn(&node.span, message, HOW_TO_LABEL);
            }
            arrow.label = Some(label);
            arrow.span = node.span.clone();
            self.used.insert(index);
        }
        Ok(())
    }

    pub(super) fn add_arrow(&mut self, arrow: &Arrow) -> Result<()> {
        let span = &arrow.span;
        let symbols = arrow.label.as_deref().filter(|label| !says_start(label));
        match (self.state_at(arrow.from), self.state_at(arrow.to), symbols) {
            (Some(source), Some(target), _) => return self.add_moves(arrow, source, target),
            (None, Some(target), None) => self.add_start(arrow, target),
            (Some(source), None, None)
                if arrow.heads != Heads::Neither && self.is_blank(arrow.to) =>
            {
                let message = "this arrow leads to no state, and is taken to mark an accepting one";
                let help = "give an accepting state the option `accepting`";
                self.warn(span, message, help);
                self.sketch.builder.accept(source);
                self.has_accepting = true;
            }
            (_, _, None) => {
                let message = "this line does not join two states, and is not read";
                self.warn(span, message, HOW_TO_LABEL);
            }
            (_, _, Some(_)) => {
                let message = "this arrow has a label, but does not join two states";
                return Err(Error::at(span.clone(), message).help(HOW_TO_LABEL));
            }
        }
        Ok(())
    }

    fn add_start(&mut self, arrow: &Arrow, state: StateId) {
        let help = "give a start state the option `initial`";
        let is_plain =
            self.is_blank(arrow.from) && matches!(arrow.heads, Heads::AtEnd | Heads::AtStart);
        if self.has_start && !is_plain {
            let message = "this line is taken for a remark, and not for a start arrow";
            self.warn(&arrow.span, message, help);
            return;
        }
        if self.has_start {
            let message = "this arrow is taken to mark one more start state";
            self.warn(&arrow.span, message, help);
        } else if !is_plain {
            let message = "this line is taken to mark the start state";
            self.warn(&arrow.span, message, help);
        }
        self.used.extend(node_at(arrow.from));
        self.sketch.builder.start(state);
        self.has_start = true;
    }

    fn add_moves(&mut self, arrow: &Arrow, source: StateId, target: StateId) -> Result<()> {
        let span = &arrow.span;
        let Some(label) = &arrow.label else {
            return Err(Error::at(span.clone(), "this arrow has no label").help(HOW_TO_LABEL));
        };
        let symbols = match self.alphabet {
            _ if self.maker == Maker::Nerode => {
                self.labels
                    .read(&labels::decoded(label), span, &mut self.sketch)?
            }
            Some(alphabet) if label == "Σ" && !alphabet.contains(label) => {
                let symbols = alphabet.iter().map(|name| self.sketch.symbol(name, span));
                symbols.collect::<Result<_>>()?
            }
            _ => {
                let mut parts = label.split(',');
                let is_stated = parts.all(|part| self.sketch.is_stated(part.trim()));
                if !is_stated && !self.labels.is_known_sigma(label) {
                    labels::check(label, span)?;
                }
                self.labels.read(label, span, &mut self.sketch)?
            }
        };
        self.sketch
            .add_moves(source, &symbols, &[target], &self.budget)?;
        if arrow.heads == Heads::Both {
            self.sketch
                .add_moves(target, &symbols, &[source], &self.budget)?;
        }
        Ok(())
    }

    pub(super) fn warn_of_doubtful_moves(&mut self, arrows: &[Arrow]) {
        let moves = || arrows.iter().filter(|arrow| arrow.label.is_some());
        let mut between_two = moves().filter(|arrow| node_at(arrow.from) != node_at(arrow.to));
        // Where no line has a head, the heads come from a preamble that was left behind.
        let some_have_heads = between_two
            .clone()
            .any(|arrow| arrow.heads != Heads::Neither);
        if let Some(headless) = between_two.find(|arrow| arrow.heads == Heads::Neither)
            && (some_have_heads || self.maker == Maker::Editor)
        {
            let message = "this line has no arrowhead, and is taken to lead the way it is written";
            self.warn(&headless.span, message, "give it the option `->`");
        }
        if let Some(first) = moves().next()
            && self.maker != Maker::Nerode
            && labels::are_triples(moves().filter_map(|arrow| arrow.label.as_deref()))
        {
            let message =
                "every label has three parts, as in a pushdown automaton or a Turing machine";
            let help = "each is read as a choice of three symbols";
            self.warn(&first.span, message, help);
        }
    }
}
