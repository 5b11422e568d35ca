//! Pictures in Graphviz's DOT language.

use super::{MARK, Picture};
use crate::base::text::{is_invisible, is_unprintable};

/// A label that Graphviz shows as it is: in its labels a backslash and an ampersand begin escapes.
fn quote(text: &str) -> String {
    let mut out = String::from('"');
    for c in text.chars() {
        match c {
            '"' | '\\' => out.extend(['\\', c]),
            '&' => out += "&amp;",
            _ if is_unprintable(c) || is_invisible(c) => out += &format!("&#{};", c as u32),
            _ => out.push(c),
        }
    }
    out + "\""
}

fn mark(is_marked: bool) -> String {
    if is_marked {
        format!(", color=\"{MARK}\", penwidth=2")
    } else {
        String::new()
    }
}

/// `alphabet` is kept as an attribute that Graphviz ignores and our reader uses.
pub(crate) fn dot(picture: &Picture, alphabet: Option<&str>) -> String {
    let mut out = String::from("digraph {\n");
    out += "  rankdir=LR\n  ranksep=0.35\n  nodesep=0.4\n  bgcolor=transparent\n";
    if let Some(alphabet) = alphabet {
        out += &format!("  alphabet={}\n", quote(alphabet));
    }
    out += "  node [shape=circle, fontname=Helvetica]\n";
    out += "  edge [fontname=Helvetica, arrowsize=0.8]\n";
    for (id, node) in picture.nodes.iter().enumerate() {
        out += &format!("  {id} [label={}", quote(&node.label));
        if node.is_accepting {
            out += ", shape=doublecircle";
        }
        if let Some(fill) = node.fill {
            out += &format!(", style=filled, fillcolor=\"{fill}\"");
        }
        out += &format!("{}]\n", mark(node.is_marked));
        if node.is_start {
            out += &format!("  __start{id} [shape=none, label=\"\", width=0, height=0]\n");
            out += &format!("  __start{id} -> {id}\n");
        }
    }
    for edge in &picture.edges {
        let label = quote(&edge.label);
        let mark = mark(edge.is_marked);
        out += &format!("  {} -> {} [label={label}{mark}]\n", edge.from, edge.to);
    }
    out + "}\n"
}
