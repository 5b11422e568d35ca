//! A judge of SVG drawings. It reads only the text that is written, and shares no geometry with the
//! layout, so that it cannot share a mistake.

use itertools::Itertools;
use roxmltree::{Document, Node};

/// Coordinates are written to a tenth of a pixel.
const ROUNDING: f64 = 0.3;
/// An arrow is followed in so many steps, which are far shorter than a letter is wide.
const STEPS_ALONG_ARROW: u32 = 400;
/// How far Helvetica's letters reach above and below the baseline, in ems.
const ASCENT: f64 = 0.718;
const DESCENT: f64 = 0.207;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Blemish {
    StatesOverlap,
    NameOutsideState,
    LabelOnState,
    LabelOnLabel,
    ArrowThroughState,
    ArrowThroughLabel,
    OutsideView,
}

#[derive(Clone, Copy)]
struct Spot {
    x: f64,
    y: f64,
}

impl Spot {
    fn distance(self, other: Self) -> f64 {
        (self.x - other.x).hypot(self.y - other.y)
    }
}

struct Rectangle {
    left: f64,
    right: f64,
    top: f64,
    bottom: f64,
}

impl Rectangle {
    fn corners(&self) -> [Spot; 4] {
        [
            Spot {
                x: self.left,
                y: self.top,
            },
            Spot {
                x: self.right,
                y: self.top,
            },
            Spot {
                x: self.left,
                y: self.bottom,
            },
            Spot {
                x: self.right,
                y: self.bottom,
            },
        ]
    }

    fn contains(&self, spot: Spot) -> bool {
        (self.left..=self.right).contains(&spot.x) && (self.top..=self.bottom).contains(&spot.y)
    }

    fn overlaps(&self, other: &Self) -> bool {
        let share_columns = self.left < other.right && other.left < self.right;
        let share_rows = self.top < other.bottom && other.top < self.bottom;
        share_columns && share_rows
    }

    fn nearest_to(&self, spot: Spot) -> Spot {
        Spot {
            x: spot.x.clamp(self.left, self.right),
            y: spot.y.clamp(self.top, self.bottom),
        }
    }
}

struct DrawnState {
    centre: Spot,
    radius: f64,
    name: Rectangle,
}

impl DrawnState {
    fn read(group: Node<'_, '_>) -> Self {
        let outer = child(group, "circle");
        Self {
            centre: Spot {
                x: number(outer, "cx"),
                y: number(outer, "cy"),
            },
            radius: number(outer, "r"),
            name: text_box(child(group, "text")),
        }
    }

    fn contains(&self, spot: Spot) -> bool {
        self.centre.distance(spot) < self.radius
    }

    fn has_on_rim(&self, spot: Spot) -> bool {
        (self.centre.distance(spot) - self.radius).abs() < ROUNDING
    }

    fn bounding_box(&self) -> Rectangle {
        Rectangle {
            left: self.centre.x - self.radius,
            right: self.centre.x + self.radius,
            top: self.centre.y - self.radius,
            bottom: self.centre.y + self.radius,
        }
    }
}

struct DrawnArrow {
    /// Spots along the line, from its tail.
    line: Vec<Spot>,
    /// The corners of the head, the tip first.
    head: Vec<Spot>,
}

impl DrawnArrow {
    fn read(path: Node<'_, '_>) -> Self {
        let controls = spots(path, "d");
        assert_eq!(controls.len(), 4, "a line is one cubic curve");
        let line = (0..=STEPS_ALONG_ARROW)
            .map(|step| de_casteljau(&controls, f64::from(step) / f64::from(STEPS_ALONG_ARROW)))
            .collect();
        let head = spots(path.next_sibling_element().unwrap(), "points");
        Self { line, head }
    }

    fn spots(&self) -> impl Iterator<Item = Spot> {
        self.line.iter().chain(&self.head).copied()
    }

    fn leaves(&self, state: &DrawnState) -> bool {
        state.has_on_rim(self.line[0])
    }

    fn enters(&self, state: &DrawnState) -> bool {
        state.has_on_rim(self.head[0])
    }
}

/// What an SVG shows.
pub struct Sheet {
    view: Rectangle,
    states: Vec<DrawnState>,
    arrows: Vec<DrawnArrow>,
    /// Those of the arrows.
    labels: Vec<Rectangle>,
}

impl Sheet {
    pub fn read(svg: &str) -> Self {
        let document = Document::parse(svg).unwrap();
        let root = document.root_element();
        let [left, top, width, height] = numbers(root, "viewBox").try_into().unwrap();
        let mut sheet = Self {
            view: Rectangle {
                left,
                right: left + width,
                top,
                bottom: top + height,
            },
            states: Vec::new(),
            arrows: Vec::new(),
            labels: Vec::new(),
        };
        for element in root.descendants() {
            match element.attribute("class") {
                Some("node") => sheet.states.push(DrawnState::read(element)),
                Some("edge") => sheet.labels.push(text_box(child(element, "text"))),
                _ if element.has_tag_name("path") => sheet.arrows.push(DrawnArrow::read(element)),
                _ => {}
            }
        }
        sheet
    }

    /// For each arrow, the state that it leaves, if any, and the one that it enters; sorted.
    pub fn connections(&self) -> Vec<(Option<usize>, usize)> {
        let mut connections = Vec::new();
        for arrow in &self.arrows {
            let from = self.states.iter().position(|state| arrow.leaves(state));
            let to = self.states.iter().position(|state| arrow.enters(state));
            connections.push((from, to.expect("an arrow ends on a state")));
        }
        connections.sort_unstable();
        connections
    }

    pub fn blemishes(&self) -> Vec<Blemish> {
        let findings = [
            (Blemish::StatesOverlap, self.do_states_overlap()),
            (Blemish::NameOutsideState, self.is_name_outside_state()),
            (Blemish::LabelOnState, self.is_label_on_state()),
            (Blemish::LabelOnLabel, self.is_label_on_label()),
            (Blemish::ArrowThroughState, self.is_arrow_through_state()),
            (Blemish::ArrowThroughLabel, self.is_arrow_through_label()),
            (Blemish::OutsideView, self.is_anything_outside_view()),
        ];
        let found = findings.into_iter().filter(|&(_, is_found)| is_found);
        found.map(|(blemish, _)| blemish).collect()
    }

    fn do_states_overlap(&self) -> bool {
        let mut pairs = self.states.iter().array_combinations();
        pairs.any(|[a, b]| a.centre.distance(b.centre) < a.radius + b.radius)
    }

    fn is_name_outside_state(&self) -> bool {
        let holds_name = |state: &DrawnState| {
            let corners = state.name.corners();
            corners.into_iter().all(|corner| state.contains(corner))
        };
        !self.states.iter().all(holds_name)
    }

    fn is_label_on_state(&self) -> bool {
        let mut pairs = self.labels.iter().cartesian_product(&self.states);
        pairs.any(|(label, state)| state.contains(label.nearest_to(state.centre)))
    }

    fn is_label_on_label(&self) -> bool {
        let mut pairs = self.labels.iter().array_combinations();
        pairs.any(|[a, b]| a.overlaps(b))
    }

    fn is_arrow_through_state(&self) -> bool {
        let mut pairs = self.arrows.iter().cartesian_product(&self.states);
        pairs.any(|(arrow, state)| {
            let is_end = arrow.leaves(state) || arrow.enters(state);
            !is_end && arrow.spots().any(|spot| state.contains(spot))
        })
    }

    fn is_arrow_through_label(&self) -> bool {
        let mut pairs = self.arrows.iter().cartesian_product(&self.labels);
        pairs.any(|(arrow, label)| arrow.spots().any(|spot| label.contains(spot)))
    }

    fn is_anything_outside_view(&self) -> bool {
        let mut spots = Vec::new();
        for state in &self.states {
            spots.extend(state.bounding_box().corners());
        }
        for label in &self.labels {
            spots.extend(label.corners());
        }
        for arrow in &self.arrows {
            spots.extend(arrow.spots());
        }
        spots.into_iter().any(|spot| !self.view.contains(spot))
    }
}

/// The spot at `t` on a Bézier curve.
fn de_casteljau(controls: &[Spot], t: f64) -> Spot {
    let mut spots = controls.to_vec();
    for count in (1..spots.len()).rev() {
        for at in 0..count {
            spots[at].x += t * (spots[at + 1].x - spots[at].x);
            spots[at].y += t * (spots[at + 1].y - spots[at].y);
        }
    }
    spots[0]
}

/// The room that a `text` element takes in Helvetica, centred on its `x`.
fn text_box(text: Node<'_, '_>) -> Rectangle {
    let root = text.document().root_element();
    assert_eq!(root.attribute("text-anchor"), Some("middle"));
    let em = number(root, "font-size");
    let width = em * text.text().unwrap().chars().map(advance).sum::<f64>();
    let middle = number(text, "x");
    let baseline = number(text, "y");
    Rectangle {
        left: middle - width / 2.0,
        right: middle + width / 2.0,
        top: baseline - ASCENT * em,
        bottom: baseline + DESCENT * em,
    }
}

/// The width of a character in ems. Helvetica has no ε, which is taken to be as wide as a digit.
fn advance(c: char) -> f64 {
    match c {
        ',' | ' ' => 0.278,
        '0'..='9' | 'a' | 'b' | 'q' | 'ε' => 0.556,
        _ => panic!("the width of {c} is not known"),
    }
}

fn child<'a, 'input>(parent: Node<'a, 'input>, tag: &str) -> Node<'a, 'input> {
    let mut children = parent.children();
    children.find(|child| child.has_tag_name(tag)).unwrap()
}

/// The numbers in an attribute, which may be a path of the commands M and C.
fn numbers(element: Node<'_, '_>, attribute: &str) -> Vec<f64> {
    let parts = element
        .attribute(attribute)
        .unwrap()
        .split([' ', ',', 'M', 'C']);
    let parts = parts.filter(|part| !part.is_empty());
    parts.map(|part| part.parse().unwrap()).collect()
}

fn number(element: Node<'_, '_>, attribute: &str) -> f64 {
    element.attribute(attribute).unwrap().parse().unwrap()
}

fn spots(element: Node<'_, '_>, attribute: &str) -> Vec<Spot> {
    let numbers = numbers(element, attribute);
    let pairs = numbers.chunks(2);
    pairs
        .map(|pair| Spot {
            x: pair[0],
            y: pair[1],
        })
        .collect()
}
