//! Takes the nodes and lines of a scene for states and moves, and speaks of all that is left over.

use hashbrown::HashSet;

use super::labels::{self, says_start};
use super::scene::{Line, Node, Place, Scene};
use super::style::{Heads, moore};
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

    fn arrow(&mut self, line: &Line) -> Result<Arrow> {
        let mut texts = Vec::new();
        for tex in &line.labels {
            texts.push(labels::text(tex, &line.span)?);
        }
        texts.retain(|text| !text.is_empty());
        if texts.len() > 1 {
            let message = "this arrow has several labels, which are read as alternatives";
            self.warn(
                &line.span,
                message,
                "list its symbols in one label, with commas",
            );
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

    fn add_states(&mut self, arrows: &[Arrow]) -> Result<()> {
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
            let lies_on_state = matches!(node.place, Place::Node(other) if other < index && self.state_at(node.place).is_some());
            let is_joined = ends_of_moves.contains(&index) || heads.contains(&index);
            if key.is_some_and(|key| !keys.insert(key)) || (lies_on_state && !is_joined) {
                let message = "this node has the name or the place of another, but is read as a state of its own";
                self.warn(
                    &node.span,
                    message,
                    "draw each state once, under its own name",
                );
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

    fn state_at(&self, place: Place) -> Option<StateId> {
        self.states.get(node_at(place)?).copied().flatten()
    }

    /// Gives an arrow between states that has no label the loose text that comes right after it.
    fn adopt_loose_labels(&mut self, arrows: &mut [Arrow]) -> Result<()> {
        let nodes = self.nodes;
        for (index, node) in nodes.iter().enumerate() {
            let Some(arrow) = node.follows.and_then(|line| arrows.get_mut(line)) else {
                continue;
            };
            let joins_states = self
                .state_at(arrow.from)
                .and(self.state_at(arrow.to))
                .is_some();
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

    fn add_arrow(&mut self, arrow: &Arrow) -> Result<()> {
        let span = &arrow.span;
        let symbols = arrow.label.as_deref().filter(|label| !says_start(label));
        match (self.state_at(arrow.from), self.state_at(arrow.to), symbols) {
            (Some(source), Some(target), _) => return self.add_moves(arrow, source, target),
            (None, Some(target), None) => self.add_start(arrow, target),
            (Some(source), None, None)
                if arrow.heads != Heads::Neither && self.is_blank(arrow.to) =>
            {
                let message = "this arrow leads to no state, and is taken to mark an accepting one";
                self.warn(
                    span,
                    message,
                    "give an accepting state the option `accepting`",
                );
                self.sketch.builder.accept(source);
                self.has_accepting = true;
            }
            (_, _, None) => self.warn(
                span,
                "this line does not join two states, and is not read",
                HOW_TO_LABEL,
            ),
            (_, _, Some(_)) => {
                let error = Error::at(
                    span.clone(),
                    "this arrow has a label, but does not join two states",
                );
                return Err(error.help(HOW_TO_LABEL));
            }
        }
        Ok(())
    }

    /// Whether no text stands at `place`, but perhaps `start`.
    fn is_blank(&self, place: Place) -> bool {
        node_at(place).is_none_or(|index| {
            let node = &self.nodes[index];
            labels::text(&node.text, &node.span)
                .is_ok_and(|text| text.is_empty() || says_start(&text))
        })
    }

    fn add_start(&mut self, arrow: &Arrow, state: StateId) {
        let help = "give a start state the option `initial`";
        let is_plain =
            self.is_blank(arrow.from) && matches!(arrow.heads, Heads::AtEnd | Heads::AtStart);
        if self.has_start && !is_plain {
            self.warn(
                &arrow.span,
                "this line is taken for a remark, and not for a start arrow",
                help,
            );
            return;
        }
        if self.has_start {
            self.warn(
                &arrow.span,
                "this arrow is taken to mark one more start state",
                help,
            );
        } else if !is_plain {
            self.warn(
                &arrow.span,
                "this line is taken to mark the start state",
                help,
            );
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

    fn warn_of_doubtful_moves(&mut self, arrows: &[Arrow]) {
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
            self.warn(
                &first.span,
                message,
                "each is read as a choice of three symbols",
            );
        }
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
            return Err(
                Error::new("this TikZ picture has no states").help("draw them with \\node[state]")
            );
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
