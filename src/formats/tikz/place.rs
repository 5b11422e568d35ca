//! Reads a place on a path, such as `(q0)`, `(q0.west)`, `(1,2)` or `++(0,1)`.

use super::parser::Parser;
use super::scene::{Place, Point};
use super::style::Look;
use crate::base::text::{quoted, suggest};
use crate::base::{Error, Result};

impl Parser<'_, '_> {
    /// The place after `at`. It may be by a node of another picture, and that does no harm.
    pub(super) fn position(&mut self, look: &Look) -> Result<Place> {
        let Some(text) = self.cursor.group_text('(')? else {
            return Err(self.unexpected());
        };
        if text.contains('.') && Point::parse(&text).is_none() {
            return Ok(Place::Elsewhere);
        }
        Ok(self.resolve(&text, look).unwrap_or(Place::Elsewhere))
    }

    /// The place that comes next, if one does. `()` is `current`.
    pub(super) fn place(&mut self, look: &Look, current: Place) -> Result<Option<Place>> {
        let at = self.cursor.here();
        let is_relative = self.cursor.eat("++") || self.cursor.eat("+");
        let Some(text) = self.cursor.group_text('(')? else {
            return Ok(None);
        };
        if is_relative {
            return Ok(Some(Place::Elsewhere));
        }
        if text.is_empty() {
            return Ok(Some(current));
        }
        let place = self.resolve(&text, look).ok_or_else(|| {
            let message = format!("no node before this one is named {}", quoted(&text));
            let mut names: Vec<&str> = self.named.keys().map(String::as_str).collect();
            names.sort_unstable();
            let help = suggest(&text, names, "add it with \\node[state]");
            Error::at(self.cursor.span_from(at), message).help(help)
        })?;
        Ok(Some(place))
    }

    /// The place that `text` in round brackets means. `None` if it names no node so far.
    fn resolve(&self, text: &str, look: &Look) -> Option<Place> {
        let shifted = text.strip_prefix('[').and_then(|rest| rest.split_once(']'));
        let name = shifted.map_or(text, |(_, name)| name.trim());
        let without_anchor = || self.named.get(name.rsplit_once('.')?.0.trim());
        let is_calculated = name.contains([',', ':', '$', '|']) || name.starts_with("current ");
        let node = match self.named.get(name) {
            None if !is_calculated => Some(without_anchor()?),
            node => node,
        };
        Some(match (node, Point::parse(text)) {
            (Some(&node), _) if self.scene.nodes[node].look.is_coordinate => Place::Elsewhere,
            (Some(&node), _) if shifted.is_some() => Place::Near(node),
            (Some(&node), _) => Place::Node(node),
            (None, Some(point)) if !look.is_transformed => Place::Point(point),
            (None, _) => Place::Elsewhere,
        })
    }
}
