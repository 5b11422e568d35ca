//! The languages that `let` names at the top of an assignment.
//!
//! A spec is lent only those that it mentions. So a problem over another alphabet is not held to
//! the others, and a spec's own `let` may give a name anew.

use std::sync::Arc;

use itertools::Itertools;

use crate::formats::yaml::{Fields, Kind, Node};
use crate::notation::setbuilder::plain_name;
use crate::operand::Spec;

#[derive(Default)]
pub(super) struct SharedNames(pub Vec<Arc<Spec>>);

impl SharedNames {
    /// Those for the spec in place at `node`.
    pub fn lent_to(&self, node: &Node) -> Vec<Arc<Spec>> {
        let texts = set_builders(node).into_iter().map(plain).collect_vec();
        let own = definitions(node).iter();
        let own = own.filter_map(|(name, _)| plain_name(name.text("a name").ok()?));
        let own = own.collect_vec();
        let is_lent = |spec: &&Arc<Spec>| {
            !own.contains(&spec.name) && texts.iter().any(|text| mentions(text, &spec.name))
        };
        self.0.iter().filter(is_lent).cloned().collect()
    }
}

/// The entries of the spec's own `let`.
fn definitions(spec: &Node) -> &[(Node, Node)] {
    match Fields::only(spec, &["let"]).get("let").map(|it| &it.kind) {
        Some(Kind::Map(entries)) => entries,
        _ => &[],
    }
}

/// The texts in `spec` that can use a name.
fn set_builders(spec: &Node) -> Vec<&str> {
    let own = Fields::only(spec, &["language"]).get("language");
    let mut texts = Vec::from_iter(own.unwrap_or(spec).text("the language").ok());
    for (_, named) in definitions(spec) {
        // Any text there is a path.
        if matches!(named.kind, Kind::Map(_)) {
            texts.extend(set_builders(named));
        }
    }
    texts
}

/// `text` with `L_1`, `L_{1}` and `L₁` written as `L1`.
fn plain(text: &str) -> String {
    let lowered = |c: char| match ('₀'..='₉').position(|subscript| subscript == c) {
        Some(digit) => char::from(b'0' + digit as u8),
        None => c,
    };
    let text = text.replace("_{", "").replace('_', "");
    text.chars().map(lowered).collect()
}

/// Names may be run together, as in `AB`, so a letter beside one does not rule it out.
fn mentions(text: &str, name: &str) -> bool {
    text.match_indices(name).any(|(at, _)| {
        let before = text[..at].trim_end_matches(|c: char| c.is_ascii_alphabetic());
        let after = &text[at + name.len()..];
        let is_in_command = before.ends_with('\\') && after.starts_with(char::is_lowercase);
        let is_in_longer_number = name.ends_with(|c: char| c.is_ascii_digit())
            && after.starts_with(|c: char| c.is_ascii_digit());
        !is_in_command && !is_in_longer_number
    })
}
