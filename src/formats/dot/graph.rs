//! The DOT language, as far as it describes nodes, edges and their attributes.
//!
//! The parser is our own because errors must point at a line: of the crates, one is GPL and the other keeps no positions.

use hashbrown::HashMap;

use crate::base::limits::NESTING;
use crate::base::text::quoted;
use crate::base::{Error, Result, Span};
use crate::notation::too_deep;

/// The attributes that can change what a graph means.
const MEANINGFUL: [&str; 7] = [
    "label",
    "xlabel",
    "shape",
    "style",
    "peripheries",
    "dir",
    "alphabet",
];
/// `{a b} -> {c d}` multiplies edges; without that, a file has fewer edges than bytes.
const MOST_EXTRA_EDGES: usize = 1_000_000;

#[derive(Clone, Debug, Default)]
pub(super) struct Attributes<'a>([Option<&'a str>; MEANINGFUL.len()]);

impl<'a> Attributes<'a> {
    /// The value as typed, without its quotes.
    pub fn get(&self, name: &str) -> Option<&'a str> {
        self.0[MEANINGFUL.iter().position(|known| *known == name)?]
    }

    pub fn has(&self, name: &str, part: &str) -> bool {
        self.get(name)
            .is_some_and(|value| value.to_lowercase().contains(part))
    }

    fn set(&mut self, name: &str, value: &'a str) {
        MEANINGFUL
            .iter()
            .position(|known| known.eq_ignore_ascii_case(name))
            .inspect(|&at| self.0[at] = Some(value));
    }

    fn extend(&mut self, other: &Self) {
        self.0
            .iter_mut()
            .zip(other.0)
            .for_each(|(old, new)| *old = new.or(*old));
    }
}

#[derive(Debug, Default)]
pub(super) struct Graph<'a> {
    pub attributes: Attributes<'a>,
    pub nodes: Vec<(&'a str, Attributes<'a>)>,
    pub edges: Vec<Edge<'a>>,
}

#[derive(Debug)]
pub(super) struct Edge<'a> {
    pub ends: [usize; 2],
    pub attributes: Attributes<'a>,
    pub span: Span,
}

/// The attributes that new nodes and edges get. A block's own end with it.
#[derive(Clone, Default)]
struct Defaults<'a> {
    node: Attributes<'a>,
    edge: Attributes<'a>,
}

pub(super) fn parse(text: &str) -> Result<Graph<'_>> {
    let mut parser = Parser {
        text,
        rest: text,
        graph: Graph::default(),
        numbers: HashMap::new(),
    };
    parser.keyword("strict");
    if !parser.keyword("digraph") {
        return Err(parser
            .expected("`digraph`")
            .help("an automaton is a directed graph; put // before a title"));
    }
    parser.id()?;
    parser.block(Defaults::default(), 0)?;
    if parser.skip().is_empty() {
        Ok(parser.graph)
    } else {
        Err(parser.expected("the end").help("keep one graph to a file"))
    }
}

struct Parser<'a> {
    text: &'a str,
    rest: &'a str,
    graph: Graph<'a>,
    numbers: HashMap<&'a str, usize>,
}

fn is_id_char(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '.' || !c.is_ascii()
}

impl<'a> Parser<'a> {
    /// Skips white space and comments, and returns what is left.
    fn skip(&mut self) -> &'a str {
        loop {
            self.rest = self.rest.trim_start();
            let comment = [("//", "\n"), ("#", "\n"), ("/*", "*/")]
                .into_iter()
                .find(|(start, _)| self.rest.starts_with(start));
            let Some((_, end)) = comment else {
                return self.rest;
            };
            self.rest = self.rest.split_once(end).map_or("", |(_, after)| after);
        }
    }

    fn offset(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    fn expected(&mut self, what: &str) -> Error {
        let found = self
            .skip()
            .chars()
            .next()
            .map_or("the end".to_owned(), |c| quoted(&c.to_string()));
        Error::at(
            self.offset()..self.offset() + 1,
            format!("expected {what}, found {found}"),
        )
        .help("a transition is written p -> q [label=\"a, b\"]")
    }

    fn eat(&mut self, sign: &str) -> bool {
        self.skip()
            .strip_prefix(sign)
            .map(|rest| self.rest = rest)
            .is_some()
    }

    fn keyword(&mut self, word: &str) -> bool {
        let rest = self.skip();
        let is_next = rest
            .get(..word.len())
            .is_some_and(|start| start.eq_ignore_ascii_case(word))
            && !rest[word.len()..].starts_with(is_id_char);
        is_next.then(|| self.rest = &rest[word.len()..]).is_some()
    }

    /// A name, a numeral, or what stands between quotes or angle brackets.
    fn id(&mut self) -> Result<Option<&'a str>> {
        let rest = self.skip();
        let (mut is_escaped, mut depth) = (false, 1);
        let closer = match rest.chars().next() {
            Some('"') => rest[1..].find(|c: char| {
                !std::mem::replace(&mut is_escaped, false) && {
                    is_escaped = c == '\\';
                    c == '"'
                }
            }),
            Some('<') => rest[1..].find(|c: char| {
                depth += i32::from(c == '<') - i32::from(c == '>');
                depth == 0
            }),
            _ => {
                let sign = usize::from(
                    rest.starts_with('-')
                        && rest[1..].starts_with(|c: char| c.is_ascii_digit() || c == '.'),
                );
                let (id, after) =
                    rest.split_at(rest.len() - rest[sign..].trim_start_matches(is_id_char).len());
                self.rest = after;
                return Ok(Some(id).filter(|id| !id.is_empty()));
            }
        };
        let length = closer.ok_or_else(|| {
            Error::at(self.offset()..self.offset() + 1, "this is never closed").help("close it")
        })?;
        self.rest = &rest[length + 2..];
        Ok(Some(&rest[1..=length]))
    }

    fn required_id(&mut self, what: &str) -> Result<&'a str> {
        self.id()?.ok_or_else(|| self.expected(what))
    }

    fn attributes(&mut self) -> Result<Attributes<'a>> {
        let mut attributes = Attributes::default();
        while self.eat("[") {
            while !self.eat("]") {
                let name = self.required_id("an attribute or `]`")?;
                if !self.eat("=") {
                    return Err(self
                        .expected("`=`")
                        .help("a label that lists symbols needs quotes: label=\"a, b\""));
                }
                attributes.set(name, self.required_id("a value")?);
                let _ = self.eat(",") || self.eat(";");
            }
        }
        Ok(attributes)
    }

    /// The statements between braces. Returns the nodes that they mention.
    fn block(&mut self, mut defaults: Defaults<'a>, depth: usize) -> Result<Vec<usize>> {
        if !self.eat("{") {
            return Err(self.expected("`{`"));
        } else if depth > NESTING {
            return Err(too_deep(self.offset() - 1..self.offset()));
        }
        let mut mentioned = Vec::new();
        while !self.eat("}") {
            if self.keyword("node") {
                defaults.node.extend(&self.attributes()?);
            } else if self.keyword("edge") {
                defaults.edge.extend(&self.attributes()?);
            } else if self.keyword("graph") {
                let attributes = self.attributes()?;
                self.graph.attributes.extend(&attributes);
            } else if !self.eat(";") && !self.assignment()? {
                mentioned.extend(self.statement(&defaults, depth)?);
            }
        }
        mentioned.sort_unstable();
        mentioned.dedup();
        Ok(mentioned)
    }

    /// Reads `name = value`, if that comes next.
    fn assignment(&mut self) -> Result<bool> {
        let before = self.rest;
        let Some(name) = self.id()?.filter(|_| self.eat("=")) else {
            self.rest = before;
            return Ok(false);
        };
        let value = self.required_id("a value")?;
        self.graph.attributes.set(name, value);
        Ok(true)
    }

    fn statement(&mut self, defaults: &Defaults<'a>, depth: usize) -> Result<Vec<usize>> {
        let start = self.offset();
        let mut groups = vec![self.nodes(defaults, depth)?];
        while self.eat("->") {
            groups.push(self.nodes(defaults, depth)?);
        }
        let (own, mut attributes) = (self.attributes()?, defaults.edge.clone());
        attributes.extend(&own);
        if let [nodes] = &groups[..] {
            nodes
                .iter()
                .for_each(|&node| self.graph.nodes[node].1.extend(&own));
        }
        let span = start..self.offset();
        for pair in groups.windows(2) {
            if self.graph.edges.len() + pair[0].len() * pair[1].len()
                > self.text.len() / 4 + MOST_EXTRA_EDGES
            {
                return Err(Error::at(
                    span,
                    format!(
                        "groups of nodes multiply to over {MOST_EXTRA_EDGES} edges, which is the limit"
                    ),
                ));
            }
            let edge = |(&from, &to)| Edge {
                ends: [from, to],
                attributes: attributes.clone(),
                span: span.clone(),
            };
            self.graph
                .edges
                .extend(itertools::iproduct!(&pair[0], &pair[1]).map(edge));
        }
        Ok(groups.concat())
    }

    /// One end of an edge: a node, nodes with commas between, or a block.
    fn nodes(&mut self, defaults: &Defaults<'a>, depth: usize) -> Result<Vec<usize>> {
        if self.keyword("subgraph") {
            self.id()?;
        }
        if self.skip().starts_with('{') {
            return self.block(defaults.clone(), depth + 1);
        }
        let mut nodes = Vec::new();
        while nodes.is_empty() || self.eat(",") {
            let name = self.required_id("a node")?;
            while self.eat(":") {
                self.required_id("a port")?;
            }
            nodes.push(*self.numbers.entry(name).or_insert_with(|| {
                self.graph.nodes.push((name, defaults.node.clone()));
                self.graph.nodes.len() - 1
            }));
        }
        Ok(nodes)
    }
}
