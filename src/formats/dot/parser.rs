//! The DOT language, as far as it describes nodes, edges and their attributes.
//!
//! A *group* is what stands on one side of an arrow: a node, nodes with commas between, or a
//! subgraph. The arrow makes an edge from each node of one group to each node of the next.
//!
//! The parser is our own because errors must point at a line: of the crates, one is GPL and the
//! other keeps no positions.

use std::borrow::Cow;

use hashbrown::HashMap;

use super::graph::{Attributes, Graph, GraphEdge, GraphNode, TextId, known_name};
use super::scanner::{DotScanner, Id};
use super::subgraphs::{Defaults, Scope, Subgraphs};
use crate::base::limits::NESTING;
use crate::base::text::quoted;
use crate::base::{Diagnostic, Error, Notes, Result, Span};
use crate::notation::too_deep;

/// `{a b} -> {c d}` multiplies edges; without that, a file has fewer edges than bytes.
const MOST_EXTRA_EDGES: usize = 1_000_000;
/// What an edge takes when it is written out, as in `a->b`.
const BYTES_PER_EDGE: usize = 4;
/// Finding the two ends of an edge in subgraphs takes this many visits, if nothing is repeated.
const VISITS_PER_EDGE: usize = 4;
const COMPASS_POINTS: [&str; 10] = ["n", "ne", "e", "se", "s", "sw", "w", "nw", "c", "_"];

pub(super) fn parse<'a>(text: &'a str, notes: &mut Notes) -> Result<Graph<'a>> {
    let mut scanner = DotScanner::new(text);
    let is_strict = scanner.keyword("strict");
    if !scanner.keyword("digraph") {
        let error = scanner.expected("`digraph`");
        return Err(error.help("an automaton is a directed graph; put // before a title"));
    }
    let _name = scanner.id()?;
    let mut parser = DotParser {
        scanner,
        is_strict,
        graph: Graph::default(),
        subgraphs: Subgraphs::new(),
        numbers: HashMap::new(),
        named_edges: HashMap::new(),
        keys: HashMap::new(),
        edges_left: text.len() / BYTES_PER_EDGE + MOST_EXTRA_EDGES,
        most_visits: VISITS_PER_EDGE * MOST_EXTRA_EDGES + text.len(),
        notes,
    };
    parser.block(Scope::default())?;
    if !parser.scanner.skip().is_empty() {
        let error = parser.scanner.expected("the end");
        return Err(error.help("keep one graph to a file"));
    }
    Ok(parser.graph)
}

enum Group {
    Nodes(Vec<usize>),
    Subgraph(usize),
}

/// What tells an edge that a later statement can mean again.
#[derive(PartialEq, Eq, Hash)]
struct EdgeName {
    tail: usize,
    head: usize,
    key: Option<TextId>,
}

struct DotParser<'a, 'n> {
    scanner: DotScanner<'a>,
    /// Whether there is at most one edge from a node to another.
    is_strict: bool,
    graph: Graph<'a>,
    subgraphs: Subgraphs<'a>,
    /// The place in the graph's nodes of each id.
    numbers: HashMap<Cow<'a, str>, usize>,
    named_edges: HashMap<EdgeName, usize>,
    /// The first text that spells each key, so that equal keys have equal ids.
    keys: HashMap<String, TextId>,
    edges_left: usize,
    most_visits: usize,
    notes: &'n mut Notes,
}

impl<'a> DotParser<'a, '_> {
    /// The statements between braces.
    fn block(&mut self, mut scope: Scope) -> Result<()> {
        if !self.scanner.eat("{") {
            return Err(self.scanner.expected("`{`"));
        }
        if scope.depth > NESTING {
            let after_brace = self.scanner.offset();
            return Err(too_deep(after_brace - 1..after_brace));
        }
        while !self.scanner.eat("}") {
            if !self.scanner.eat(";") && !self.setting(&mut scope)? {
                self.statement(&scope)?;
            }
        }
        Ok(())
    }

    /// Reads a statement that sets defaults or attributes of the graph, if one comes next.
    fn setting(&mut self, scope: &mut Scope) -> Result<bool> {
        let mut defaults = Defaults::default();
        let mut of_graph = Attributes::default();
        if self.scanner.keyword("node") {
            defaults.node = self.attributes()?;
        } else if self.scanner.keyword("edge") {
            defaults.edge = self.attributes()?;
            defaults.edge.key = None;
        } else if self.scanner.keyword("graph") {
            of_graph = self.attributes()?;
        } else if let Some(name) = self.assigned_name()? {
            self.value(&name, &mut of_graph)?;
        } else {
            return Ok(false);
        }
        self.subgraphs.set_defaults(scope, &defaults);
        self.graph.attributes.update(&of_graph);
        Ok(true)
    }

    /// Any number of lists such as `[name = value, …]`.
    fn attributes(&mut self) -> Result<Attributes> {
        let mut attributes = Attributes::default();
        while self.scanner.eat("[") {
            while !self.scanner.eat("]") {
                let name = self.scanner.required_id("an attribute or `]`")?;
                if !self.scanner.eat("=") {
                    let help = "a label that lists symbols needs quotes: label=\"a, b\"";
                    return Err(self.scanner.expected("`=`").help(help));
                }
                self.value(&name, &mut attributes)?;
                if !self.scanner.eat(",") {
                    self.scanner.eat(";");
                }
            }
        }
        Ok(attributes)
    }

    /// Reads the value of the attribute `name`.
    fn value(&mut self, name: &Id<'_>, attributes: &mut Attributes) -> Result<()> {
        let start = self.scanner.offset();
        let value = self.scanner.required_id("a value")?;
        let Some(known) = known_name(&name.text) else {
            return Ok(());
        };
        if known != name.text {
            let typed = quoted(&name.text);
            let message = format!("{typed} is read as `{known}`, though Graphviz ignores it");
            self.warn(start, &message, "write it in small letters");
        }
        attributes.set(known, &value, &mut self.graph.texts);
        Ok(())
    }

    /// Reads `name =`, if that comes next.
    fn assigned_name(&mut self) -> Result<Option<Id<'a>>> {
        let mut ahead = self.scanner.clone();
        if let Some(name) = ahead.id()?
            && ahead.eat("=")
        {
            self.scanner = ahead;
            return Ok(Some(name));
        }
        Ok(None)
    }

    /// Groups with arrows between, and then attributes: of the edges, or of the nodes if there is
    /// only one group.
    fn statement(&mut self, scope: &Scope) -> Result<()> {
        let start = self.scanner.offset();
        let mut groups = vec![self.group(scope)?];
        while self.scanner.eat("->") {
            groups.push(self.group(scope)?);
        }
        if self.scanner.skip().starts_with("--") {
            return Err(self.scanner.expected("`->`"));
        }
        let own = self.attributes()?;
        match &groups[..] {
            [Group::Nodes(nodes)] => {
                for &node in nodes {
                    self.graph.nodes[node].attributes.update(&own);
                }
            }
            [Group::Subgraph(_)] if own.sets_outline() => {
                let message = "attributes after braces do nothing, as in Graphviz";
                self.warn(start, message, "write p, q [shape=doublecircle]");
            }
            _ => self.add_edges(&groups, scope, own, &(start..self.scanner.offset()))?,
        }
        Ok(())
    }

    fn add_edges(
        &mut self,
        groups: &[Group],
        scope: &Scope,
        mut own: Attributes,
        span: &Span,
    ) -> Result<()> {
        if let Some(key) = &mut own.key {
            let text = &self.graph.texts[*key as usize];
            *key = *self.keys.entry_ref(text).or_insert(*key);
        }
        for (from, to) in groups.iter().zip(&groups[1..]) {
            let tails = self.nodes_of(from);
            let heads = self.nodes_of(to);
            let count = tails.len().saturating_mul(heads.len());
            if count > self.edges_left || self.subgraphs.visits > self.most_visits {
                let message = format!(
                    "groups of nodes multiply to over {MOST_EXTRA_EDGES} edges, which is the limit"
                );
                return Err(Error::at(span.clone(), message));
            }
            self.edges_left -= count;
            for &tail in &tails {
                for &head in &heads {
                    let edge = GraphEdge {
                        tail,
                        head,
                        attributes: own,
                        span: span.clone(),
                    };
                    self.add_edge(edge, scope);
                }
            }
        }
        Ok(())
    }

    /// Adds an edge with the defaults of `scope`, or else updates the one that it names again.
    fn add_edge(&mut self, mut edge: GraphEdge, scope: &Scope) {
        let own = edge.attributes;
        if self.is_strict || own.key.is_some() {
            let name = EdgeName {
                tail: edge.tail,
                head: edge.head,
                key: own.key.filter(|_| !self.is_strict),
            };
            let next = self.graph.edges.len();
            let place = *self.named_edges.entry(name).or_insert(next);
            if let Some(earlier) = self.graph.edges.get_mut(place) {
                let is_label_lost = own.label.is_some() && earlier.attributes.label.is_some();
                // A strict graph drops a second edge that has a key of its own.
                if own.key.is_none() || own.key == earlier.attributes.key {
                    earlier.attributes.update(&own);
                    earlier.span = edge.span.clone();
                }
                if is_label_lost {
                    let message = "this edge and an earlier one are merged, and keep one label";
                    let help = "remove `strict` or `key`, or list the symbols in one label";
                    self.warn(edge.span.start, message, help);
                }
                return;
            }
        }
        edge.attributes = scope.defaults.edge;
        edge.attributes.update(&own);
        self.graph.edges.push(edge);
    }

    fn nodes_of(&mut self, group: &Group) -> Vec<usize> {
        match group {
            Group::Nodes(nodes) => nodes.clone(),
            Group::Subgraph(subgraph) => self.subgraphs.nodes(*subgraph),
        }
    }

    fn group(&mut self, scope: &Scope) -> Result<Group> {
        let has_keyword = self.scanner.keyword("subgraph");
        if has_keyword || self.scanner.skip().starts_with('{') {
            let name = self.scanner.id()?.map(|name| name.text);
            let inner = self.subgraphs.open(scope, name);
            self.block(inner)?;
            return Ok(Group::Subgraph(inner.subgraph));
        }
        let mut nodes = vec![self.node(scope)?];
        while self.scanner.eat(",") {
            nodes.push(self.node(scope)?);
        }
        Ok(Group::Nodes(nodes))
    }

    /// A node, which is added if it is new. As in Graphviz, it gets the defaults only then.
    fn node(&mut self, scope: &Scope) -> Result<usize> {
        let start = self.scanner.offset();
        let id = self.scanner.required_id("a node")?.text;
        while self.scanner.eat(":") {
            let port = self.scanner.required_id("a port")?;
            if !COMPASS_POINTS.contains(&&*port.text) {
                let message = "a node is one state, whichever of its ports an edge names";
                self.warn(start, message, "if the colon is in its name, add quotes");
            }
        }
        let next = self.graph.nodes.len();
        let number = *self.numbers.entry(id.clone()).or_insert(next);
        if number == next {
            let attributes = scope.defaults.node;
            self.graph.nodes.push(GraphNode { id, attributes });
        }
        self.subgraphs.mention(scope, number);
        Ok(number)
    }

    /// Warns of the text from `start` to here.
    fn warn(&mut self, start: usize, message: &str, help: &str) {
        let span = start..self.scanner.offset();
        self.notes.warn(Diagnostic::at(span, message).help(help));
    }
}
