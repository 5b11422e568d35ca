//! From a pattern to an automaton over classes of characters.
//!
//! Thompson's construction gives a *graph* whose edges read a character or make an assertion. A
//! state of the automaton is a *place* in the graph, with the neighbour that was last read and the
//! neighbours that the assertions passed since then allow next. So assertions are exact, and cost
//! a pattern that has none nothing.

use hashbrown::HashMap;
use regex_syntax::ast::ClassPerlKind;

use super::look::{Look, Neighbour, Neighbours, Repertoire};
use super::lower::shorthand;
use super::{Extent, Node, Pattern};
use crate::automata::{
    Alphabet, Automaton, CharClasses, CharSet, EPSILON, Nfa, NfaBuilder, StateId, Symbol,
};
use crate::base::{Budget, Diagnostic, Limited, Notes};

/// The memory of a place, of an edge and of a state's entry in the table, for the budget.
const CELLS_PER_PLACE: usize = 6;
const CELLS_PER_EDGE: usize = 6;
const CELLS_PER_STATE: usize = 10;

const START: usize = 0;
const END: usize = 1;

pub(super) fn compile(
    pattern: Pattern,
    extent: Extent,
    budget: &Budget,
    notes: &mut Notes,
) -> Limited<Automaton> {
    let Pattern {
        mut root,
        mut sets,
        looks,
    } = pattern;
    if extent == Extent::Anywhere {
        let any = sets.len();
        sets.push(CharSet::all());
        let anything = || Node::Repeat {
            inner: Box::new(Node::Chars(any)),
            least: 0,
            most: None,
        };
        root = Node::Concat(vec![anything(), root, anything()]);
    }
    sets.extend(looks.iter().filter_map(|&look| told_apart_by(look)));

    let mut graph = Graph {
        edges: vec![Vec::new(); 2],
        edge_count: 0,
        budget,
    };
    graph.connect(START, &root, END)?;
    // In a search a line feed may follow any `$`, so a warning would say nothing of this pattern.
    if extent != Extent::Anywhere && graph.reads_line_feed_after_end(&sets) {
        let message = "`$` is read as the very end, as in JavaScript, Go and Rust";
        let help = "Python and PCRE let a last line feed follow it; write \\z or \\n?\\z";
        notes.warn(Diagnostic::new(message).help(help));
    }

    CharClasses::charge_for(&sets, budget)?;
    let classes = CharClasses::telling_apart(&sets);
    let nfa = graph.automaton(&classes, &sets, &looks)?;
    Ok(Automaton::unnamed(Alphabet::from(classes), nfa))
}

/// The characters that an assertion takes differently from the rest.
fn told_apart_by(look: Look) -> Option<CharSet> {
    let words = |repertoire: Repertoire| shorthand(&ClassPerlKind::Word, repertoire);
    match look {
        Look::Start | Look::End | Look::LooseEnd => None,
        Look::LineStart | Look::LineEnd => Some('\n'.into()),
        Look::Boundary(repertoire) | Look::NoBoundary(repertoire) => Some(words(repertoire)),
    }
}

#[derive(Clone, Copy)]
enum Label {
    Empty,
    Chars(usize),
    Look(Look),
}

#[derive(Clone, Copy)]
struct Edge {
    label: Label,
    target: usize,
}

struct Graph<'a> {
    /// Those that leave each place.
    edges: Vec<Vec<Edge>>,
    edge_count: usize,
    budget: &'a Budget,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct State {
    place: usize,
    before: Neighbour,
    allowed: Neighbours,
}

impl Graph<'_> {
    fn add_place(&mut self) -> usize {
        self.edges.push(Vec::new());
        self.edges.len() - 1
    }

    fn add_edge(&mut self, source: usize, label: Label, target: usize) -> Limited<()> {
        self.edges[source].push(Edge { label, target });
        self.edge_count += 1;
        let places = self.edges.len();
        let cells = CELLS_PER_PLACE * places + CELLS_PER_EDGE * self.edge_count;
        self.budget.hold(places, cells)
    }

    /// Leads from `source` to `target` on the words of `node`. It adds no edge into `source` and
    /// none out of `target`, so other parts may share them.
    fn connect(&mut self, source: usize, node: &Node, target: usize) -> Limited<()> {
        self.budget.spend(1)?;
        match node {
            Node::Chars(set) => self.add_edge(source, Label::Chars(*set), target),
            Node::Look(look) => self.add_edge(source, Label::Look(*look), target),
            Node::Union(parts) => {
                for part in parts {
                    self.connect(source, part, target)?;
                }
                Ok(())
            }
            Node::Concat(parts) => {
                let Some((last, others)) = parts.split_last() else {
                    return self.add_edge(source, Label::Empty, target);
                };
                let mut place = source;
                for part in others {
                    place = self.extend(place, part)?;
                }
                self.connect(place, last, target)
            }
            Node::Repeat { inner, least, most } => match most {
                Some(most) => self.repeat_up_to(source, inner, *least, *most, target),
                None => self.repeat_at_least(source, inner, *least, target),
            },
        }
    }

    /// Leads from `source` on the words of `node`, to a new place.
    fn extend(&mut self, source: usize, node: &Node) -> Limited<usize> {
        let target = self.add_place();
        self.connect(source, node, target)?;
        Ok(target)
    }

    fn repeat_up_to(
        &mut self,
        source: usize,
        node: &Node,
        least: u32,
        most: u32,
        target: usize,
    ) -> Limited<()> {
        let mut place = source;
        for copies in 0..most {
            if copies >= least {
                self.add_edge(place, Label::Empty, target)?;
            }
            place = self.extend(place, node)?;
        }
        self.add_edge(place, Label::Empty, target)
    }

    fn repeat_at_least(
        &mut self,
        source: usize,
        node: &Node,
        least: u32,
        target: usize,
    ) -> Limited<()> {
        let mut place = source;
        for _ in 1..least {
            place = self.extend(place, node)?;
        }
        let loop_start = self.add_place();
        self.add_edge(place, Label::Empty, loop_start)?;
        let loop_end = self.extend(loop_start, node)?;
        self.add_edge(loop_end, Label::Empty, loop_start)?;
        let exit = if least == 0 { loop_start } else { loop_end };
        self.add_edge(exit, Label::Empty, target)
    }

    /// Whether the next character after some `$` could be a line feed, where engines differ.
    fn reads_line_feed_after_end(&self, sets: &[CharSet]) -> bool {
        let is_end = |edge: &&Edge| matches!(edge.label, Label::Look(Look::LooseEnd));
        let ends = self.edges.iter().flatten().filter(is_end);
        let mut pending: Vec<usize> = ends.map(|edge| edge.target).collect();
        let mut is_seen = vec![false; self.edges.len()];
        while let Some(place) = pending.pop() {
            if std::mem::replace(&mut is_seen[place], true) {
                continue;
            }
            for edge in &self.edges[place] {
                match edge.label {
                    Label::Chars(set) if sets[set].contains('\n') => return true,
                    Label::Chars(_) => {}
                    Label::Empty | Label::Look(_) => pending.push(edge.target),
                }
            }
        }
        false
    }

    fn automaton(&self, classes: &CharClasses, sets: &[CharSet], looks: &[Look]) -> Limited<Nfa> {
        let symbols_of: Vec<Vec<Symbol>> = sets.iter().map(|set| classes.within(set)).collect();
        // `looks` take all members of a class alike, so its example speaks for it.
        let as_next: Vec<Neighbour> = classes.examples().map(Neighbour::of).collect();
        let as_last: Vec<Neighbour> = as_next.iter().map(|kind| kind.as_seen_by(looks)).collect();

        let mut found = Found::default();
        let start = found.number(State {
            place: START,
            before: Neighbour::Edge,
            allowed: Neighbours::ANY,
        });
        found.builder.start(start);
        let mut source = start;
        while let Some(&state) = found.states.get(source as usize) {
            if state.place == END && state.allowed.contains(Neighbour::Edge) {
                found.builder.accept(source);
            }
            for edge in &self.edges[state.place] {
                let mut next = State {
                    place: edge.target,
                    ..state
                };
                match edge.label {
                    Label::Empty => found.add_move(source, EPSILON, next),
                    Label::Look(look) => {
                        next.allowed = state.allowed.intersection(look.allows_after(state.before));
                        if next.allowed != Neighbours::NONE {
                            found.add_move(source, EPSILON, next);
                        }
                    }
                    Label::Chars(set) => {
                        self.budget.spend(symbols_of[set].len())?;
                        next.allowed = Neighbours::ANY;
                        for &symbol in &symbols_of[set] {
                            if state.allowed.contains(as_next[symbol as usize]) {
                                next.before = as_last[symbol as usize];
                                found.add_move(source, symbol, next);
                            }
                        }
                    }
                }
                let cells = found.builder.cells() + CELLS_PER_STATE * found.states.len();
                self.budget.hold(found.states.len(), cells)?;
            }
            source += 1;
        }
        Ok(found.builder.build(as_next.len()))
    }
}

/// The states that have been reached, numbered in that order.
#[derive(Default)]
struct Found {
    states: Vec<State>,
    numbers: HashMap<State, StateId>,
    builder: NfaBuilder,
}

impl Found {
    fn number(&mut self, state: State) -> StateId {
        *self.numbers.entry(state).or_insert_with(|| {
            self.states.push(state);
            self.builder.add_state()
        })
    }

    fn add_move(&mut self, source: StateId, symbol: Symbol, target: State) {
        let target = self.number(target);
        self.builder.add_move(source, symbol, target);
    }
}
