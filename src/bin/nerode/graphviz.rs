//! Drawings by Graphviz, where it is installed.

use std::io::Write;
use std::process::{Command, Stdio};

/// The `<svg>` element for a graph, unless `dot` is missing or fails.
pub fn svg(graph: &str) -> Option<String> {
    let mut child = Command::new("dot")
        .arg("-Tsvg")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .ok()?;
    // Graphviz reads all of its input before it writes, so the two pipes cannot block each other.
    let is_written = match child.stdin.take() {
        Some(mut input) => input.write_all(graph.as_bytes()).is_ok(),
        None => false,
    };
    let output = child.wait_with_output().ok()?;
    if !is_written || !output.status.success() {
        return None;
    }
    let text = String::from_utf8(output.stdout).ok()?;
    let start = text.find("<svg")?;
    Some(text[start..].to_owned())
}
