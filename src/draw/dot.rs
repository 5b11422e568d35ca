//! Pictures as DOT, and Graphviz's drawing of them.

use std::fmt::Write as _;
use std::io::Write as _;
use std::process::{Command, Stdio};

use super::{MARK, Picture};
use crate::base::text::{is_invisible, is_unprintable};

/// A label that Graphviz shows as it is: in its labels a backslash and an ampersand begin escapes.
fn quote(text: &str) -> String {
    let escape = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        '&' => "&amp;".to_owned(),
        _ if is_unprintable(c) || is_invisible(c) => format!("&#{};", c as u32),
        _ => c.to_string(),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}

/// `alphabet` is kept as an attribute that Graphviz ignores and our reader uses.
pub(crate) fn dot(picture: &Picture, alphabet: Option<&str>) -> String {
    let mut out = String::from(
        "digraph {\n  rankdir=LR\n  ranksep=0.35\n  nodesep=0.4\n  bgcolor=transparent\n",
    );
    alphabet.inspect(|alphabet| out += &format!("  alphabet={}\n", quote(alphabet)));
    out +=
        "  node [shape=circle, fontname=Helvetica]\n  edge [fontname=Helvetica, arrowsize=0.8]\n";
    let marked = |is_marked: bool| {
        if is_marked {
            format!(", color=\"{MARK}\", penwidth=2")
        } else {
            String::new()
        }
    };
    for (id, node) in picture.nodes.iter().enumerate() {
        let shape = if node.is_accepting {
            ", shape=doublecircle"
        } else {
            ""
        };
        let fill = node
            .fill
            .map(|fill| format!(", style=filled, fillcolor=\"{fill}\""))
            .unwrap_or_default();
        let _ = writeln!(
            out,
            "  {id} [label={}{shape}{fill}{}]",
            quote(&node.label),
            marked(node.is_marked)
        );
        if node.is_start {
            let _ = writeln!(
                out,
                "  __start{id} [shape=none, label=\"\", width=0, height=0]\n  __start{id} -> {id}"
            );
        }
    }
    for edge in &picture.edges {
        let _ = writeln!(
            out,
            "  {} -> {} [label={}{}]",
            edge.from,
            edge.to,
            quote(&edge.label),
            marked(edge.is_marked)
        );
    }
    out + "}\n"
}

/// The `<svg>` element, unless Graphviz is missing or fails.
pub(super) fn by_graphviz(picture: &Picture) -> Option<String> {
    let mut child = Command::new("dot")
        .arg("-Tsvg")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .ok()?;
    // Graphviz reads all of its input before it writes, so the two pipes cannot block each other.
    let written = child
        .stdin
        .take()
        .map(|mut input| input.write_all(dot(picture, None).as_bytes()));
    let output = child
        .wait_with_output()
        .ok()
        .filter(|output| output.status.success())?;
    written?.ok()?;
    let text = String::from_utf8(output.stdout).ok()?;
    text.find("<svg").map(|start| text[start..].to_owned())
}
