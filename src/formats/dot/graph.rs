//! A Graphviz graph, with only those attributes that can change what it means.

use crate::base::Span;

#[derive(Debug, Default)]
pub(super) struct Graph<'a> {
    pub attributes: Attributes<'a>,
    /// In the order in which the file first mentions them.
    pub nodes: Vec<GraphNode<'a>>,
    pub edges: Vec<Edge<'a>>,
}

#[derive(Debug)]
pub(super) struct GraphNode<'a> {
    pub id: &'a str,
    pub attributes: Attributes<'a>,
}

/// Its ends are places in [`Graph::nodes`].
#[derive(Debug)]
pub(super) struct Edge<'a> {
    pub tail: usize,
    pub head: usize,
    pub attributes: Attributes<'a>,
    /// The whole statement, which may make several edges.
    pub span: Span,
}

/// Each value is as it was typed, without its quotes.
#[derive(Clone, Debug, Default)]
pub(super) struct Attributes<'a> {
    pub label: Option<&'a str>,
    pub xlabel: Option<&'a str>,
    pub shape: Option<&'a str>,
    pub style: Option<&'a str>,
    pub peripheries: Option<&'a str>,
    pub dir: Option<&'a str>,
    /// Our own attribute of a graph: its symbols, as a JSON list.
    pub alphabet: Option<&'a str>,
}

impl<'a> Attributes<'a> {
    /// Sets the attribute of this name, if it is one that is kept.
    pub fn set(&mut self, name: &str, value: &'a str) {
        let fields = [
            ("label", &mut self.label),
            ("xlabel", &mut self.xlabel),
            ("shape", &mut self.shape),
            ("style", &mut self.style),
            ("peripheries", &mut self.peripheries),
            ("dir", &mut self.dir),
            ("alphabet", &mut self.alphabet),
        ];
        for (known, field) in fields {
            if known.eq_ignore_ascii_case(name) {
                *field = Some(value);
            }
        }
    }

    /// Takes over each value that `newer` has.
    pub fn update(&mut self, newer: &Self) {
        *self = Self {
            label: newer.label.or(self.label),
            xlabel: newer.xlabel.or(self.xlabel),
            shape: newer.shape.or(self.shape),
            style: newer.style.or(self.style),
            peripheries: newer.peripheries.or(self.peripheries),
            dir: newer.dir.or(self.dir),
            alphabet: newer.alphabet.or(self.alphabet),
        };
    }

    pub fn shape_has(&self, part: &str) -> bool {
        has_part(self.shape, part)
    }

    pub fn dir_has(&self, part: &str) -> bool {
        has_part(self.dir, part)
    }

    pub fn is_invisible(&self) -> bool {
        has_part(self.style, "invis")
    }
}

fn has_part(value: Option<&str>, part: &str) -> bool {
    value.is_some_and(|value| value.to_lowercase().contains(part))
}
