//! An automaton from a Graphviz file: its graph as Graphviz would draw it, read as a [`Drawing`].

mod escapes;
mod graph;
mod parser;
mod scanner;
mod subgraphs;
#[cfg(test)]
mod tests;

use super::Options;
use super::drawing::{Drawing, Edge, Node, Remedies};
use super::patterns::{DOT_MARK, with_class_labels};
use super::sketch::Sketch;
use crate::automata::Alphabet;
use crate::base::text::clip;
use crate::base::{Notes, Result};
use crate::operand::Body;
use escapes::unescape;
use graph::{Graph, GraphEdge};

const REMEDIES: Remedies = Remedies {
    no_label: "give its symbol, as in [label=a] or [label=ε]; \
               an arrow to the start comes from a node with shape=point",
    no_start: "add the two lines `start [shape=point]` and `start -> q0`",
    none_accepting: "give those that are shape=doublecircle, before any edge mentions them",
};
/// A default label may name very many states, so all but the first get only this much of it.
const LONGEST_SHARED_NAME: usize = 40;

pub(super) fn read(text: &str, options: &Options, notes: &mut Notes) -> Result<Body> {
    let graph = parser::parse(text, notes)?;
    let list = graph.attributes.alphabet;
    let list = list.map_or("", |list| &graph.texts[list as usize]);
    let has_classes = list.starts_with(DOT_MARK);
    let listed = listed_alphabet(list);

    let mut drawing = drawing(graph);
    drawing.is_our_own = listed.is_some();
    let mut sketch = Sketch::new(listed.as_ref().or(options.stated()));
    drawing.read(&mut sketch, &REMEDIES, options, notes)?;
    if has_classes {
        return with_class_labels(sketch.finish(), options);
    }
    Ok(sketch.finish())
}

/// Our own drawings list their alphabet, so that unused and awkward symbols survive.
fn listed_alphabet(list: &str) -> Option<Alphabet> {
    let list = list.strip_prefix(DOT_MARK).unwrap_or(list);
    let mut symbols: Vec<String> = serde_json::from_str(list).ok()?;
    symbols.retain(|symbol| !symbol.is_empty());
    Some(symbols.into_iter().collect())
}

fn drawing(graph: Graph<'_>) -> Drawing {
    let nodes = nodes(&graph);
    let edges = graph.edges.into_iter();
    Drawing {
        nodes,
        edges: edges.map(|typed| edge(typed, &graph.texts)).collect(),
        labels: graph.texts,
        is_our_own: false,
    }
}

fn nodes(graph: &Graph<'_>) -> Vec<Node> {
    let mut is_used = vec![false; graph.texts.len()];
    let mut nodes = Vec::new();
    for node in &graph.nodes {
        let label = node.attributes.label.map(|label| label as usize);
        // To Graphviz, `\N` is the node's id.
        let label = label.filter(|&label| graph.texts[label] != "\\N");
        let text = label.map(|label| {
            let text = &graph.texts[label];
            if std::mem::replace(&mut is_used[label], true) {
                clip(text, LONGEST_SHARED_NAME).into_owned()
            } else {
                text.clone()
            }
        });
        nodes.push(Node {
            id: unescape(&node.id),
            text,
            is_accepting: node.attributes.is_accepting(),
            is_bare: node.attributes.is_bare(),
            is_bold: node.attributes.is_bold(),
        });
    }
    nodes
}

fn edge(typed: GraphEdge, texts: &[String]) -> Edge {
    let attributes = typed.attributes;
    let places = [
        attributes.label,
        attributes.xlabel,
        attributes.taillabel,
        attributes.headlabel,
    ];
    let labels = || places.into_iter().flatten().map(|label| label as usize);
    // A blank label only makes room, if another has text.
    let with_text = labels().find(|&label| !matches!(&*texts[label], "" | " "));
    let (tail, head) = if attributes.is_reversed() {
        (typed.head, typed.tail)
    } else {
        (typed.tail, typed.head)
    };
    Edge {
        tail,
        head,
        label: with_text.or(labels().next()),
        line: attributes.line(),
        span: typed.span,
    }
}
