//! What a picture draws, before any of it is taken for a state or a move.

use super::style::{Heads, Look};
use crate::base::Span;

/// In centimetres.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    /// From `1, 2cm`.
    pub fn parse(text: &str) -> Option<Self> {
        let (x, y) = text.split_once(',')?;
        Some(Self {
            x: length(x)?,
            y: length(y)?,
        })
    }

    pub fn distance(self, other: Self) -> f64 {
        (self.x - other.x).hypot(self.y - other.y)
    }

    /// Where an arc from here ends, given as `first angle:last angle:radius`.
    pub fn after_arc(self, arc: &str) -> Option<Self> {
        let parts: Vec<&str> = arc.split(':').collect();
        let [first, last, radius] = parts[..] else {
            return None;
        };
        let first = first.trim().parse::<f64>().ok()?.to_radians();
        let last = last.trim().parse::<f64>().ok()?.to_radians();
        let radius = length(radius)?;
        Some(Self {
            x: self.x + radius * (last.cos() - first.cos()),
            y: self.y + radius * (last.sin() - first.sin()),
        })
    }
}

/// A length in centimetres.
pub(super) fn length(text: &str) -> Option<f64> {
    let text = text.trim();
    let number = text.trim_end_matches(|c: char| c.is_ascii_alphabetic());
    let unit = match &text[number.len()..] {
        "" | "cm" => 1.0,
        "mm" => 0.1,
        "pt" => 2.54 / 72.27,
        _ => return None,
    };
    Some(number.trim().parse::<f64>().ok()? * unit)
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Place {
    /// A node, by its index, or one of its anchors.
    Node(usize),
    /// Shifted from a node.
    Near(usize),
    Point(Point),
    /// A point that only TeX could work out.
    Elsewhere,
}

pub(super) struct Node {
    pub look: Look,
    /// Its LaTeX.
    pub text: String,
    pub place: Place,
    pub span: Span,
    /// The line that was drawn last before it.
    pub follows: Option<usize>,
}

pub(super) struct Line {
    pub from: Place,
    pub to: Place,
    pub heads: Heads,
    /// The LaTeX of the nodes on it.
    pub labels: Vec<String>,
    pub span: Span,
}

pub(super) struct Circle {
    pub centre: Place,
    pub radius: Option<f64>,
    pub span: Span,
}

#[derive(Default)]
pub(super) struct Scene {
    pub nodes: Vec<Node>,
    pub lines: Vec<Line>,
    pub circles: Vec<Circle>,
}
