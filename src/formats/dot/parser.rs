//! The DOT language, as far as it describes nodes, edges and their attributes.
//!
//! A *group* is what stands on one side of an arrow: a node, nodes with commas between, or a block.
//! The arrow makes an edge from each node of one group to each node of the next.
//!
//! The parser is our own because errors must point at a line: of the crates, one is GPL and the
//! other keeps no positions.

use hashbrown::HashMap;

use super::graph::{Attributes, Edge, Graph, GraphNode};
use super::scanner::DotScanner;
use crate::base::limits::NESTING;
use crate::base::{Error, Result, Span};
use crate::notation::too_deep;

/// `{a b} -> {c d}` multiplies edges; without that, a file has fewer edges than bytes.
const MOST_EXTRA_EDGES: usize = 1_000_000;
/// What an edge takes when it is written out, as in `a->b`.
const BYTES_PER_EDGE: usize = 4;

/// The attributes that new nodes and edges get. A block's own end with it.
#[derive(Clone, Default)]
struct Defaults<'a> {
    node: Attributes<'a>,
    edge: Attributes<'a>,
}

pub(super) fn parse(text: &str) -> Result<Graph<'_>> {
    let mut parser = DotParser {
        scanner: DotScanner::new(text),
        graph: Graph::default(),
        numbers: HashMap::new(),
        most_edges: text.len() / BYTES_PER_EDGE + MOST_EXTRA_EDGES,
    };
    parser.scanner.keyword("strict");
    if !parser.scanner.keyword("digraph") {
        let error = parser.scanner.expected("`digraph`");
        return Err(error.help("an automaton is a directed graph; put // before a title"));
    }
    let _name = parser.scanner.id()?;
    parser.block(Defaults::default(), 0)?;
    if !parser.scanner.skip().is_empty() {
        let error = parser.scanner.expected("the end");
        return Err(error.help("keep one graph to a file"));
    }
    Ok(parser.graph)
}

struct DotParser<'a> {
    scanner: DotScanner<'a>,
    graph: Graph<'a>,
    /// The place in the graph's nodes of each id.
    numbers: HashMap<&'a str, usize>,
    most_edges: usize,
}

impl<'a> DotParser<'a> {
    /// The statements between braces. Returns the nodes that they mention.
    fn block(&mut self, mut defaults: Defaults<'a>, depth: usize) -> Result<Vec<usize>> {
        if !self.scanner.eat("{") {
            return Err(self.scanner.expected("`{`"));
        }
        if depth > NESTING {
            let after_brace = self.scanner.offset();
            return Err(too_deep(after_brace - 1..after_brace));
        }
        let mut mentioned = Vec::new();
        while !self.scanner.eat("}") {
            if self.scanner.eat(";") {
                continue;
            }
            if self.scanner.keyword("node") {
                defaults.node.update(&self.attributes()?);
            } else if self.scanner.keyword("edge") {
                defaults.edge.update(&self.attributes()?);
            } else if self.scanner.keyword("graph") {
                let attributes = self.attributes()?;
                self.graph.attributes.update(&attributes);
            } else if let Some(name) = self.assigned_name()? {
                let value = self.scanner.required_id("a value")?;
                self.graph.attributes.set(name, value);
            } else {
                mentioned.extend(self.statement(&defaults, depth)?);
            }
        }
        mentioned.sort_unstable();
        mentioned.dedup();
        Ok(mentioned)
    }

    /// Any number of lists such as `[name = value, …]`.
    fn attributes(&mut self) -> Result<Attributes<'a>> {
        let mut attributes = Attributes::default();
        while self.scanner.eat("[") {
            while !self.scanner.eat("]") {
                let name = self.scanner.required_id("an attribute or `]`")?;
                if !self.scanner.eat("=") {
                    let help = "a label that lists symbols needs quotes: label=\"a, b\"";
                    return Err(self.scanner.expected("`=`").help(help));
                }
                attributes.set(name, self.scanner.required_id("a value")?);
                if !self.scanner.eat(",") {
                    self.scanner.eat(";");
                }
            }
        }
        Ok(attributes)
    }

    /// Reads `name =`, if that comes next.
    fn assigned_name(&mut self) -> Result<Option<&'a str>> {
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
    /// only one group. Returns the nodes that it mentions.
    fn statement(&mut self, defaults: &Defaults<'a>, depth: usize) -> Result<Vec<usize>> {
        let start = self.scanner.offset();
        let mut groups = vec![self.group(defaults, depth)?];
        while self.scanner.eat("->") {
            groups.push(self.group(defaults, depth)?);
        }
        let own = self.attributes()?;
        if let [nodes] = &groups[..] {
            for &node in nodes {
                self.graph.nodes[node].attributes.update(&own);
            }
        } else {
            let mut attributes = defaults.edge.clone();
            attributes.update(&own);
            let span = start..self.scanner.offset();
            for (tails, heads) in groups.iter().zip(&groups[1..]) {
                self.add_edges(tails, heads, &attributes, &span)?;
            }
        }
        Ok(groups.concat())
    }

    fn add_edges(
        &mut self,
        tails: &[usize],
        heads: &[usize],
        attributes: &Attributes<'a>,
        span: &Span,
    ) -> Result<()> {
        if self.graph.edges.len() + tails.len() * heads.len() > self.most_edges {
            let message = format!(
                "groups of nodes multiply to over {MOST_EXTRA_EDGES} edges, which is the limit"
            );
            return Err(Error::at(span.clone(), message));
        }
        for &tail in tails {
            for &head in heads {
                self.graph.edges.push(Edge {
                    tail,
                    head,
                    attributes: attributes.clone(),
                    span: span.clone(),
                });
            }
        }
        Ok(())
    }

    fn group(&mut self, defaults: &Defaults<'a>, depth: usize) -> Result<Vec<usize>> {
        if self.scanner.keyword("subgraph") {
            let _name = self.scanner.id()?;
        }
        if self.scanner.skip().starts_with('{') {
            return self.block(defaults.clone(), depth + 1);
        }
        let mut nodes = vec![self.node(defaults)?];
        while self.scanner.eat(",") {
            nodes.push(self.node(defaults)?);
        }
        Ok(nodes)
    }

    /// A node, which is added if it is new. As in Graphviz, it gets the defaults only then.
    fn node(&mut self, defaults: &Defaults<'a>) -> Result<usize> {
        let id = self.scanner.required_id("a node")?;
        while self.scanner.eat(":") {
            self.scanner.required_id("a port")?;
        }
        let next = self.graph.nodes.len();
        let number = *self.numbers.entry(id).or_insert(next);
        if number == next {
            let attributes = defaults.node.clone();
            self.graph.nodes.push(GraphNode { id, attributes });
        }
        Ok(number)
    }
}
