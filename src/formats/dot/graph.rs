//! A Graphviz graph, with only those attributes that can change what it means.
//!
//! Each value is understood once, where it is typed, since a default may reach very many nodes.

use std::borrow::Cow;

use super::escapes::unescape;
use super::scanner::Id;
use crate::base::Span;
use crate::formats::drawing::{Line, markup};

const NAMES: [&str; 15] = [
    "label",
    "xlabel",
    "headlabel",
    "taillabel",
    "key",
    "alphabet",
    "shape",
    "style",
    "peripheries",
    "dir",
    "arrowhead",
    "arrowtail",
    "arrowsize",
    "color",
    "penwidth",
];

#[derive(Debug, Default)]
pub(super) struct Graph<'a> {
    pub attributes: Attributes,
    /// In the order in which the file first mentions them.
    pub nodes: Vec<GraphNode<'a>>,
    pub edges: Vec<GraphEdge>,
    /// What labels and the other attributes with free text show.
    pub texts: Vec<String>,
}

#[derive(Debug)]
pub(super) struct GraphNode<'a> {
    pub id: Cow<'a, str>,
    pub attributes: Attributes,
}

/// Its ends are places in [`Graph::nodes`].
#[derive(Debug)]
pub(super) struct GraphEdge {
    pub tail: usize,
    pub head: usize,
    pub attributes: Attributes,
    /// The whole statement, which may make several edges.
    pub span: Span,
}

/// A place in [`Graph::texts`].
pub(super) type TextId = u32;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Attributes {
    pub label: Option<TextId>,
    pub xlabel: Option<TextId>,
    pub headlabel: Option<TextId>,
    pub taillabel: Option<TextId>,
    /// An edge's name. Statements with the same ends and the same key mean one edge.
    pub key: Option<TextId>,
    /// Our own attribute of a graph: its symbols, as a JSON list.
    pub alphabet: Option<TextId>,
    shape: Option<Outline>,
    /// The inner `None` is the empty value, which leaves it to the shape.
    peripheries: Option<Option<Outline>>,
    style: Option<Style>,
    dir: Option<Direction>,
    has_arrowhead: Option<bool>,
    has_arrowtail: Option<bool>,
    has_arrowsize: Option<bool>,
    has_color: Option<bool>,
    has_thick_pen: Option<bool>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Outline {
    Bare,
    Single,
    Double,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Style {
    Invisible,
    Bold,
    Other,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Direction {
    Forward,
    Back,
    Both,
    Neither,
}

/// Graphviz's spelling of an attribute that is kept.
pub(super) fn known_name(typed: &str) -> Option<&'static str> {
    NAMES
        .into_iter()
        .find(|name| name.eq_ignore_ascii_case(typed))
}

impl Attributes {
    /// Sets the attribute of a [`known_name`]. Free text is added to `texts`.
    pub fn set(&mut self, name: &str, value: &Id<'_>, texts: &mut Vec<String>) {
        let mut keep_text = || {
            texts.push(if value.is_html {
                markup::shown(&value.text)
            } else {
                unescape(&value.text)
            });
            TextId::try_from(texts.len() - 1).ok()
        };
        let word = value.text.trim().to_lowercase();
        let number: Option<f64> = word.parse().ok();
        match name {
            "label" => self.label = keep_text(),
            "xlabel" => self.xlabel = keep_text(),
            "headlabel" => self.headlabel = keep_text(),
            "taillabel" => self.taillabel = keep_text(),
            "key" => self.key = keep_text(),
            "alphabet" => self.alphabet = keep_text(),
            "shape" => self.shape = Some(outline_of_shape(&word)),
            "peripheries" => self.peripheries = Some(number.map(outline_of_count)),
            "style" => self.style = Some(style(&word)),
            "dir" => self.dir = Some(direction(&word)),
            "arrowhead" => self.has_arrowhead = Some(word != "none"),
            "arrowtail" => self.has_arrowtail = Some(word != "none"),
            "arrowsize" => self.has_arrowsize = Some(number != Some(0.0)),
            "color" => self.has_color = Some(!is_transparent(&word)),
            "penwidth" => self.has_thick_pen = Some(number.is_some_and(|width| width > 1.0)),
            _ => {}
        }
    }

    /// Takes over each value that `newer` has.
    pub fn update(&mut self, newer: &Self) {
        *self = Self {
            label: newer.label.or(self.label),
            xlabel: newer.xlabel.or(self.xlabel),
            headlabel: newer.headlabel.or(self.headlabel),
            taillabel: newer.taillabel.or(self.taillabel),
            key: newer.key.or(self.key),
            alphabet: newer.alphabet.or(self.alphabet),
            shape: newer.shape.or(self.shape),
            peripheries: newer.peripheries.or(self.peripheries),
            style: newer.style.or(self.style),
            dir: newer.dir.or(self.dir),
            has_arrowhead: newer.has_arrowhead.or(self.has_arrowhead),
            has_arrowtail: newer.has_arrowtail.or(self.has_arrowtail),
            has_arrowsize: newer.has_arrowsize.or(self.has_arrowsize),
            has_color: newer.has_color.or(self.has_color),
            has_thick_pen: newer.has_thick_pen.or(self.has_thick_pen),
        };
    }

    /// A count of outlines overrules the shape.
    fn outline(&self) -> Option<Outline> {
        self.peripheries.flatten().or(self.shape)
    }

    pub fn sets_outline(&self) -> bool {
        self.outline().is_some()
    }

    pub fn is_accepting(&self) -> bool {
        self.outline() == Some(Outline::Double)
    }

    pub fn is_bare(&self) -> bool {
        [self.shape, self.outline()].contains(&Some(Outline::Bare))
            || self.style == Some(Style::Invisible)
            || self.has_color == Some(false)
    }

    pub fn is_bold(&self) -> bool {
        let is_thick = self.has_thick_pen == Some(true) && !self.is_accepting();
        self.style == Some(Style::Bold) || is_thick
    }

    /// Whether an arrowhead is seen at the edge's head.
    fn points_forward(&self) -> bool {
        let is_asked = matches!(self.dir, None | Some(Direction::Forward | Direction::Both));
        is_asked && self.has_arrowhead != Some(false)
    }

    fn points_back(&self) -> bool {
        let is_asked = matches!(self.dir, Some(Direction::Back | Direction::Both));
        is_asked && self.has_arrowtail != Some(false)
    }

    /// Whether the edge leads from its head to its tail.
    pub fn is_reversed(&self) -> bool {
        self.points_back() && !self.points_forward()
    }

    pub fn line(&self) -> Line {
        if self.style == Some(Style::Invisible) {
            return Line::Invisible;
        }
        // A transparent edge still shows its label.
        if self.has_color == Some(false) || self.has_arrowsize == Some(false) {
            return Line::Headless;
        }
        match (self.points_forward(), self.points_back()) {
            (true, true) => Line::TwoHeaded,
            (false, false) => Line::Headless,
            _ => Line::Arrow,
        }
    }
}

fn outline_of_shape(shape: &str) -> Outline {
    if shape.contains("double") || shape == "tripleoctagon" {
        Outline::Double
    } else if ["point", "none", "plain"]
        .iter()
        .any(|bare| shape.contains(bare))
    {
        Outline::Bare
    } else {
        Outline::Single
    }
}

fn outline_of_count(count: f64) -> Outline {
    if count >= 2.0 {
        Outline::Double
    } else if count >= 1.0 {
        Outline::Single
    } else {
        Outline::Bare
    }
}

fn style(list: &str) -> Style {
    if list.contains("invis") {
        Style::Invisible
    } else if list.contains("bold") {
        Style::Bold
    } else {
        Style::Other
    }
}

fn direction(word: &str) -> Direction {
    match word {
        "back" => Direction::Back,
        "both" => Direction::Both,
        "none" => Direction::Neither,
        _ => Direction::Forward,
    }
}

fn is_transparent(color: &str) -> bool {
    let has_no_alpha = color.starts_with('#') && color.len() == 9 && color.ends_with("00");
    has_no_alpha || matches!(color, "transparent" | "none" | "invis")
}
