//! The reader against what Graphviz itself draws, where `dot` is on the PATH.

use std::io::{ErrorKind, Write};
use std::process::{Command, Stdio};

use itertools::Itertools;
use quickcheck::{Arbitrary, Gen};
use serde_json::Value;

use super::{drawing, parser};
use crate::base::Notes;
use crate::formats::drawing::Line;
use crate::testing::{below, check, pick};

const IDS: [&str; 8] = [
    "p",
    "q",
    "\"q\"",
    "r",
    "<r>",
    "-1.5",
    "\"p\\\nq\"",
    "\"p\" + \"q\"",
];
const NODE_ATTRIBUTES: [&str; 8] = [
    "shape=doublecircle",
    "shape=\"double\" + \"circle\"",
    "shape=circle",
    "shape=\"\"",
    "peripheries=2",
    "peripheries=1",
    "peripheries=\"\"",
    "color=red /* shape=doublecircle */",
];
const EDGE_ATTRIBUTES: [&str; 15] = [
    "label=a",
    "label=\"b,\\\nc\"",
    "label=\"&epsilon;\" + \"&#100;\"",
    "label=<<b>e</b>&amp;>",
    "label=\"f\\ng\"",
    "label=\"\"",
    "style=invis",
    "style=solid",
    "dir=back",
    "dir=both",
    "dir=none",
    "dir=forward",
    "arrowhead=none",
    "arrowtail=none",
    "arrowhead=vee",
];
/// Starting `dot` takes longer than a small graph does, so each run gets several.
const GRAPHS_PER_RUN: usize = 20;

#[derive(Clone, Debug)]
struct Graphs(Vec<String>);

impl Arbitrary for Graphs {
    fn arbitrary(g: &mut Gen) -> Self {
        let graph = |_| {
            let text = format!("digraph {{ p; {} }}\n", statements(g, 2));
            match below(g, 3) {
                // With a key, Graphviz lets a subgraph of a strict graph repeat an edge.
                0 => format!("strict {}", text.replace("[key=k]", "")),
                _ => text,
            }
        };
        Self((0..GRAPHS_PER_RUN).map(graph).collect())
    }
}

fn statements(g: &mut Gen, depth: usize) -> String {
    let count = 1 + below(g, 2 + 2 * depth);
    (0..count).map(|_| statement(g, depth)).join(";\n")
}

fn statement(g: &mut Gen, depth: usize) -> String {
    let of_node = attributes(g, &NODE_ATTRIBUTES);
    let of_edge = attributes(g, &EDGE_ATTRIBUTES);
    match below(g, 7) {
        0 => format!("node {of_node}"),
        1 => format!("edge {of_edge}"),
        2 | 3 => format!("{} {of_node}", group(g, depth)),
        4 => format!("{} -> {} [key=k] {of_edge}", pick(g, &IDS), pick(g, &IDS)),
        _ => {
            let length = 2 + below(g, 2);
            let chain = (0..length).map(|_| group(g, depth)).join(" -> ");
            format!("{chain} {of_edge}")
        }
    }
}

fn group(g: &mut Gen, depth: usize) -> String {
    match below(g, 5) {
        0 | 1 if depth > 0 => {
            let heading = pick(
                g,
                &["", "subgraph", "subgraph s", "subgraph s", "subgraph t"],
            );
            format!("{heading} {{ {} }}", statements(g, depth - 1))
        }
        2 => format!("{}, {}", pick(g, &IDS), pick(g, &IDS)),
        _ => pick(g, &IDS).to_owned(),
    }
}

fn attributes(g: &mut Gen, choices: &[&str]) -> String {
    let count = below(g, 3);
    format!("[{}]", (0..count).map(|_| pick(g, choices)).join(", "))
}

/// A line for each node and each visible edge, sorted.
type Description = Vec<String>;

fn as_read(text: &str) -> Description {
    let drawing = drawing(parser::parse(text, &mut Notes::default()).unwrap());
    let mut lines = Vec::new();
    for node in &drawing.nodes {
        lines.push(format!("{} accepts: {}", node.id, node.is_accepting));
    }
    for edge in drawing.edges.iter().filter(|e| e.line != Line::Invisible) {
        let [tail, head] = [edge.tail, edge.head].map(|end| &drawing.nodes[end].id);
        let label = edge.label.map_or("", |label| &drawing.labels[label]);
        let label = label.replace('\n', "");
        lines.push(format!("{tail} {:?} {head}: {label}", edge.line));
    }
    lines.sort();
    lines
}

fn items<'a>(object: &'a Value, key: &str) -> &'a [Value] {
    object[key].as_array().map_or(&[], Vec::as_slice)
}

/// It looks at the strokes that Graphviz makes, and at none of the attributes.
fn as_drawn(graph: &Value) -> Description {
    let objects = items(graph, "objects");
    let subgraphs = graph["_subgraph_cnt"].as_u64().unwrap() as usize;
    let mut lines = Vec::new();
    for node in &objects[subgraphs..] {
        let outlines = items(node, "_draw_").iter().filter(|op| op["op"] != "c");
        let name = node["name"].as_str().unwrap();
        lines.push(format!("{name} accepts: {}", outlines.count() > 1));
    }
    for edge in items(graph, "edges") {
        if items(edge, "_draw_").is_empty() {
            continue;
        }
        let name = |end: &str| objects[edge[end].as_u64().unwrap() as usize]["name"].as_str();
        let (tail, head) = (name("tail").unwrap(), name("head").unwrap());
        let has_tip = |key| items(edge, key).iter().any(|op| op["points"].is_array());
        let (tail, line, head) = match (has_tip("_tdraw_"), has_tip("_hdraw_")) {
            (false, false) => (tail, Line::Headless, head),
            (false, true) => (tail, Line::Arrow, head),
            (true, false) => (head, Line::Arrow, tail),
            (true, true) => (tail, Line::TwoHeaded, head),
        };
        let texts = items(edge, "_ldraw_").iter();
        let label = texts.filter_map(|op| op["text"].as_str()).join("");
        lines.push(format!("{tail} {line:?} {head}: {label}"));
    }
    lines.sort();
    lines
}

/// What `dot -Tjson` makes of each graph in `text`, or `None` if it is not installed.
fn run_dot(text: &str) -> Option<Vec<Value>> {
    let mut command = Command::new("dot");
    command.arg("-Tjson").stderr(Stdio::null());
    let mut child = match command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn() {
        Err(error) if error.kind() == ErrorKind::NotFound => return None,
        child => child.unwrap(),
    };
    let mut input = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        scope.spawn(move || input.write_all(text.as_bytes()));
        child.wait_with_output().unwrap()
    });
    let graphs = serde_json::Deserializer::from_slice(&output.stdout).into_iter();
    Some(graphs.map(Result::unwrap).collect())
}

#[test]
fn a_graph_is_read_as_graphviz_draws_it() {
    fn property(Graphs(texts): Graphs) {
        let drawn = run_dot(&texts.concat()).unwrap();
        assert_eq!(drawn.len(), texts.len());
        for (text, graph) in texts.iter().zip(&drawn) {
            assert_eq!(as_read(text), as_drawn(graph), "{text}");
        }
    }
    if run_dot("").is_none() {
        eprintln!("skipped: `dot` is not on the PATH");
        return;
    }
    check(4, property as fn(Graphs));
}
