//! The statements of a `flowchart`. A node in three pairs of round brackets accepts.
//!
//! A *group* is what stands on one side of a link: a node, or nodes with `&` between.

use super::canvas::{Canvas, first_statement, shown, split_id};
use super::link::{split_link, split_text};
use crate::base::text::quoted;
use crate::base::{Diagnostic, Error, Notes, Result};
use crate::formats::drawing::{Edge, Remedies};

pub(super) const REMEDIES: Remedies = Remedies {
    no_label: "give its symbol, as in `p -->|a| q` or `p -->|ε| q`; \
               an arrow to the start comes from a node called `start`",
    no_start: "add the line `start --> q0`",
    none_accepting: "write those that are as q1(((q1)))",
};
/// `a & b --> c & d` multiplies edges; without that, a file has fewer edges than bytes.
const MOST_EXTRA_EDGES: usize = 1_000_000;
const BYTES_PER_EDGE: usize = 4;
const DOUBLE_CIRCLE: &str = "(((";
/// How the text of each shape opens and closes. The longer openings come first.
const BRACKETS: [(&str, &str); 10] = [
    (DOUBLE_CIRCLE, ")))"),
    ("((", "))"),
    ("([", "])"),
    ("[[", "]]"),
    ("[(", ")]"),
    ("{{", "}}"),
    ("(", ")"),
    ("[", "]"),
    ("{", "}"),
    (">", "]"),
];
/// Names of shapes in `@{ shape: … }`.
const ACCEPTING_SHAPES: [&str; 5] = [
    "dbl-circ",
    "double-circle",
    "fr-circ",
    "framed-circle",
    "stop",
];
const BARE_SHAPES: [&str; 7] = [
    "sm-circ",
    "small-circle",
    "start",
    "f-circ",
    "filled-circle",
    "junction",
    "text",
];
/// Styles that hide a link, without their spaces.
const HIDING_STYLES: [&str; 5] = [
    "stroke:none",
    "stroke:transparent",
    "stroke-width:0px",
    "display:none",
    "opacity:0,",
];

pub(super) fn parse<'a>(text: &'a str, canvas: &mut Canvas<'a>, notes: &mut Notes) -> Result<()> {
    let mut parser = FlowchartParser {
        rest: text,
        canvas,
        subgraphs: Vec::new(),
        edges_left: text.len() / BYTES_PER_EDGE + MOST_EXTRA_EDGES,
    };
    loop {
        let is_between = |c: char| c.is_whitespace() || c == ';';
        parser.rest = parser.rest.trim_start_matches(is_between);
        if parser.rest.is_empty() {
            return parser.refuse_links_to_subgraphs();
        }
        parser.statement(notes)?;
    }
}

struct FlowchartParser<'a, 'c> {
    rest: &'a str,
    canvas: &'c mut Canvas<'a>,
    /// Their ids.
    subgraphs: Vec<&'a str>,
    edges_left: usize,
}

impl<'a> FlowchartParser<'a, '_> {
    fn statement(&mut self, notes: &mut Notes) -> Result<()> {
        let (statement, after_statement) = first_statement(self.rest);
        let (keyword, arguments) = split_id(statement);
        if keyword == "linkStyle" {
            let styles = arguments.replace(' ', "") + ",";
            if HIDING_STYLES.iter().any(|style| styles.contains(style)) {
                let message = "a link that its style hides is read like any other";
                let warning = Diagnostic::at(self.canvas.span(statement), message);
                notes.warn(warning.help("write it as p ~~~ q"));
            }
        }
        if let Some(after) = self.canvas.after_decoration(self.rest) {
            self.rest = after;
        } else if keyword == "subgraph" {
            self.subgraphs.push(split_id(arguments.trim_start()).0);
            self.rest = after_statement;
        } else if statement.trim_end() == "end" {
            self.rest = after_statement;
        } else {
            self.chain()?;
        }
        Ok(())
    }

    /// Groups with links between.
    fn chain(&mut self) -> Result<()> {
        let start = self.rest;
        let mut tails = self.group()?;
        while !self.is_at_end() {
            let Some((link, after)) = split_link(self.rest) else {
                return Err(self.expected("a link"));
            };
            self.rest = after.trim_start();
            let heads = self.group()?;
            let span = self.canvas.span(&start[..start.len() - self.rest.len()]);
            let count = tails.len().saturating_mul(heads.len());
            if count > self.edges_left {
                let message = format!(
                    "groups of nodes multiply to over {MOST_EXTRA_EDGES} edges, which is the limit"
                );
                return Err(Error::at(span, message));
            }
            self.edges_left -= count;

            let drawing = &mut self.canvas.drawing;
            let text = link.label.map(shown).filter(|text| !text.is_empty());
            let label = text.map(|text| drawing.add_label(text));
            for &tail in &tails {
                for &head in &heads {
                    drawing.edges.push(Edge {
                        tail,
                        head,
                        label,
                        line: link.line,
                        span: span.clone(),
                    });
                }
            }
            tails = heads;
        }
        Ok(())
    }

    fn group(&mut self) -> Result<Vec<usize>> {
        let mut nodes = vec![self.node()?];
        while self.eat("&") {
            nodes.push(self.node()?);
        }
        Ok(nodes)
    }

    /// An id, and perhaps a shape and a class. The last shape that a node is given holds.
    fn node(&mut self) -> Result<usize> {
        self.skip_spaces();
        let (id, after) = split_id(self.rest);
        if id.is_empty() {
            return Err(self.expected("a node"));
        }
        self.rest = after;
        let number = self.canvas.node(id);
        if self.eat("@{") {
            let settings = self.text_until("}")?;
            self.apply_settings(number, settings);
        } else if let Some((opening, closing)) =
            BRACKETS.into_iter().find(|(opening, _)| self.eat(opening))
        {
            let text = shown(self.text_until(closing)?);
            let node = &mut self.canvas.drawing.nodes[number];
            node.text = Some(text);
            node.is_accepting = opening == DOUBLE_CIRCLE;
        }
        if self.eat(":::") {
            let (class, after) = split_id(self.rest);
            self.canvas.give_class(id, class);
            self.rest = after;
        }
        Ok(number)
    }

    /// What stands inside `@{ shape: dbl-circ, label: "even" }`.
    fn apply_settings(&mut self, number: usize, settings: &str) {
        let node = &mut self.canvas.drawing.nodes[number];
        for (key, value) in settings.split(',').filter_map(|pair| pair.split_once(':')) {
            let value = value.trim().trim_matches(['"', '\'']);
            match key.trim() {
                "shape" => {
                    node.is_accepting = ACCEPTING_SHAPES.contains(&value);
                    node.is_bare = BARE_SHAPES.contains(&value);
                }
                "label" => node.text = Some(shown(value)),
                _ => {}
            }
        }
    }

    /// Reads up to `closing`, and that too.
    fn text_until(&mut self, closing: &str) -> Result<&'a str> {
        let Some((text, after)) = split_text(self.rest, closing) else {
            let span = self.canvas.span(first_statement(self.rest).0);
            let error = Error::at(span, "this is never closed");
            return Err(error.help(format!("close it with `{closing}`")));
        };
        self.rest = &after[closing.len()..];
        Ok(text)
    }

    fn refuse_links_to_subgraphs(&self) -> Result<()> {
        let is_node = |id: &&str| self.canvas.find(id).is_some();
        let Some(id) = self.subgraphs.iter().copied().find(is_node) else {
            return Ok(());
        };
        let message = format!("{} is both a subgraph and a node", quoted(id));
        Err(Error::at(self.canvas.span(id), message).help("link to a state inside it"))
    }

    fn skip_spaces(&mut self) {
        let is_space = |c: char| c.is_whitespace() && c != '\n';
        self.rest = self.rest.trim_start_matches(is_space);
    }

    /// Reads `sign`, if that comes next on this line.
    fn eat(&mut self, sign: &str) -> bool {
        self.skip_spaces();
        let Some(after) = self.rest.strip_prefix(sign) else {
            return false;
        };
        self.rest = after;
        true
    }

    fn is_at_end(&mut self) -> bool {
        self.skip_spaces();
        self.rest.is_empty() || self.rest.starts_with(['\n', ';']) || self.rest.starts_with("%%")
    }

    fn expected(&self, what: &str) -> Error {
        let span = self.canvas.span(first_statement(self.rest).0);
        Error::at(span, format!("expected {what}")).help("a transition is written p -->|a, b| q")
    }
}
