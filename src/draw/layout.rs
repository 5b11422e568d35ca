//! A layout for small automata, for where Graphviz is not installed.
//!
//! States go in columns by their distance from the start, or on a circle. Each arrow then takes the
//! bend, and each label the place, that collides least with what is already drawn. The arrangement
//! with the fewest collisions wins.
//!
//! *Ink* is the points along the arrows drawn so far. Lengths are in pixels.

use itertools::Itertools;

use super::arrange::{circle, columns};
use super::geometry::{Curve, Disc, Frame, Point};
use super::shapes::{self, Costed};
use super::{Edge, Picture};

/// The width of a character, and half the height of a line, at the font size of the drawing.
const CHARACTER: f64 = 8.5;
const HALF_LINE: f64 = 9.0;
/// The room on each side of any text, and the further room around the name of a state.
const TEXT_PADDING: f64 = 2.0;
const NAME_PADDING: f64 = 8.0;
const LEAST_RADIUS: f64 = 21.0;
/// The room between two states, besides that for a label.
const LEAST_ARROW: f64 = 60.0;
const MARGIN: f64 = 8.0;

/// With more arrows than this, the search for collisions costs more than it mends.
const MOST_SEARCHED: usize = 80;
/// The gap between states is widened by each of these in turn, until nothing is overprinted.
const SCALES: [f64; 4] = [1.0, 1.3, 1.7, 2.2];
/// By how many gaps a staggered arrangement lowers every other column.
const STAGGER: f64 = 0.6;
/// What a later arrangement must save to win, so that a near tie goes to the plainer one.
const WORTHWHILE_SAVING: f64 = 6.0;

/// The cost of an arrow through a state, or of a label under something.
const OVERPRINT: f64 = 1000.0;
/// The cost of each point of an arrow that touches ink.
const TOUCH: f64 = 2.0;
/// So many points of ink near a label cost 1.
const NEAR_POINTS_PER_COST: f64 = 3.0;

/// Nearer than these distances, two things count as colliding.
const ARROW_TO_STATE: f64 = 8.0;
const ARROW_TO_INK: f64 = 7.0;
const LABEL_TO_STATE: f64 = 1.0;
const LABEL_TO_INK: f64 = 1.5;
/// Ink within this distance of a label makes it less plain which arrow the label belongs to.
const NEAR_LABEL: f64 = 9.0;
/// How far beyond the tip of a loop its label will be.
const LOOP_LABEL_REACH: f64 = 14.0;

/// For [`positions`]: the gap where there is no search, and the least coordinates.
const UNSEARCHED_GAP: f64 = 150.0;
pub(super) const TOP_LEFT: Point = Point::new(80.0, 100.0);

/// For [`Layout::arranged`]: the least room between two states, the most that an arrangement is
/// enlarged to get it, and the widest picture, which TeX can still measure.
const LEAST_ROOM: f64 = 24.0;
const MOST_ENLARGEMENT: f64 = 5.0;
const WIDEST: f64 = 8000.0;

#[derive(Default)]
pub(super) struct Layout {
    /// For each node of the picture.
    pub states: Vec<Disc>,
    /// For each edge of the picture.
    pub curves: Vec<Curve>,
    pub labels: Vec<Frame>,
    pub start_arrows: Vec<Curve>,
    cost: f64,
    ink: Vec<Point>,
}

/// Where each state goes, with all coordinates positive.
pub(crate) fn positions(picture: &Picture) -> Vec<Point> {
    let centres = if is_searched(picture) {
        let layout = Layout::best(picture);
        layout.states.iter().map(|state| state.centre).collect()
    } else {
        columns(picture, UNSEARCHED_GAP, 0.0)
    };
    let least = centres.iter().copied().reduce(Point::min);
    let shift = TOP_LEFT - least.unwrap_or_default();
    centres.iter().map(|&centre| centre + shift).collect()
}

fn is_searched(picture: &Picture) -> bool {
    picture.edges.len() <= MOST_SEARCHED
}

/// Half the width and height of `text`.
fn half_size(text: &str) -> Point {
    let width = CHARACTER * text.chars().count() as f64;
    Point::new(width / 2.0 + TEXT_PADDING, HALF_LINE)
}

fn radius(name: &str) -> f64 {
    (half_size(name).x + NAME_PADDING).max(LEAST_RADIUS)
}

/// The distance between centres that leaves room for the largest states and the widest label.
fn least_gap(picture: &Picture) -> f64 {
    let radii = picture.nodes.iter().map(|node| radius(&node.label));
    let largest_radius = radii.fold(0.0, f64::max);
    let half_widths = picture.edges.iter().map(|edge| half_size(&edge.label).x);
    let largest_half_width = half_widths.fold(0.0, f64::max);
    2.0 * largest_radius + LEAST_ARROW + 1.5 * largest_half_width
}

/// The first of the candidates that cost least, once their collisions are added.
fn cheapest<T>(
    mut candidates: Vec<Costed<T>>,
    collisions: &dyn Fn(&T) -> f64,
) -> Option<Costed<T>> {
    for candidate in &mut candidates {
        candidate.cost += collisions(&candidate.shape);
    }
    candidates
        .into_iter()
        .min_by(|a, b| a.cost.total_cmp(&b.cost))
}

impl Layout {
    pub fn best(picture: &Picture) -> Self {
        let least_gap = least_gap(picture);
        let mut best = Self::new(picture, &columns(picture, least_gap, 0.0));
        if !is_searched(picture) {
            return best;
        }
        for scale in SCALES {
            let gap = least_gap * scale;
            let arrangements = [
                columns(picture, gap, 0.0),
                columns(picture, gap, STAGGER),
                circle(picture, gap),
            ];
            for centres in arrangements {
                let layout = Self::new(picture, &centres);
                if layout.cost + WORTHWHILE_SAVING < best.cost {
                    best = layout;
                }
            }
            if best.cost < OVERPRINT {
                break;
            }
        }
        best
    }

    /// The states at `centres`, moved apart evenly if they need more room. `None` if they are too
    /// close together or too far apart for that.
    pub fn arranged(picture: &Picture, centres: &[Point]) -> Option<Self> {
        let mut enlargement: f64 = 1.0;
        let states = picture.nodes.iter().zip(centres);
        for [(one, &here), (other, &there)] in states.array_combinations() {
            let needed = radius(&one.label) + radius(&other.label) + LEAST_ROOM;
            enlargement = enlargement.max(needed / (here - there).length());
        }
        if enlargement > MOST_ENLARGEMENT {
            return None;
        }
        let corner = centres.iter().copied().reduce(Point::min)?;
        let enlarged = |scale: f64| {
            let moved = |&centre: &Point| (centre - corner) * (enlargement * scale);
            Self::new(picture, &centres.iter().map(moved).collect_vec())
        };
        let mut best = enlarged(1.0);
        for &scale in &SCALES[1..] {
            if best.cost < OVERPRINT || !is_searched(picture) {
                break;
            }
            let layout = enlarged(scale);
            if layout.cost + OVERPRINT / 2.0 < best.cost {
                best = layout;
            }
        }
        let size = best.bounds().half * 2.0;
        (size.x.max(size.y) <= WIDEST).then_some(best)
    }

    fn new(picture: &Picture, centres: &[Point]) -> Self {
        let mut layout = Self::default();
        for (node, &centre) in picture.nodes.iter().zip(centres) {
            let radius = radius(&node.label);
            let state = Disc { centre, radius };
            layout.states.push(state);
            if node.is_start {
                let arrow = shapes::start_arrow(state);
                layout.ink.extend(arrow.samples());
                layout.start_arrows.push(arrow);
            }
        }
        layout.add_curves(picture);
        layout.add_labels(picture);
        layout
    }

    fn add_curves(&mut self, picture: &Picture) {
        let edges = &picture.edges;
        let order = (0..edges.len()).sorted_by_key(|&at| self.turn(&edges[at]));
        self.curves = vec![Curve::default(); edges.len()];
        for at in order {
            let edge = &edges[at];
            let routes = self.routes(edge, picture);
            if let Some(route) = cheapest(routes, &|curve| self.curve_cost(curve, edge)) {
                self.cost += route.cost;
                self.curves[at] = route.shape;
                if is_searched(picture) {
                    self.ink.extend(route.shape.samples());
                }
            }
        }
    }

    /// When an edge is drawn: short arrows first, as they have the least room to give way; loops
    /// last, as they have the most.
    fn turn(&self, edge: &Edge) -> u64 {
        if edge.from == edge.to {
            return u64::MAX;
        }
        let chord = self.states[edge.from].centre - self.states[edge.to].centre;
        chord.length() as u64
    }

    /// The ways to draw an edge. There is always one.
    fn routes(&self, edge: &Edge, picture: &Picture) -> Vec<Costed<Curve>> {
        let from = self.states[edge.from];
        let to = self.states[edge.to];
        if edge.from == edge.to {
            return shapes::loops(from);
        }
        let mut routes = Vec::new();
        // Two straight arrows between the same states would be one line.
        let is_reverse = |other: &Edge| other.from == edge.to && other.to == edge.from;
        if !picture.edges.iter().any(is_reverse) {
            routes.push(shapes::straight_arrow(from, to));
        }
        routes.extend(shapes::bent_arrows(from, to));
        routes
    }

    fn curve_cost(&self, curve: &Curve, edge: &Edge) -> f64 {
        let mut samples = curve.samples();
        if edge.from == edge.to {
            // A loop's label sits at its tip, and needs room too.
            let outwards = curve.direction(0.5).left();
            samples.push(curve.at(0.5) + outwards * LOOP_LABEL_REACH);
        }
        let mut states_hit = 0;
        for (node, state) in self.states.iter().enumerate() {
            let is_end = node == edge.from || node == edge.to;
            let reach = state.radius + ARROW_TO_STATE;
            let is_too_near = |&point: &Point| (point - state.centre).length() < reach;
            if !is_end && samples.iter().any(is_too_near) {
                states_hit += 1;
            }
        }
        let touching = samples.iter().filter(|&&point| self.touches_ink(point));
        OVERPRINT * f64::from(states_hit) + TOUCH * touching.count() as f64
    }

    fn touches_ink(&self, point: Point) -> bool {
        self.ink.iter().any(|ink| {
            (point.x - ink.x).abs() < ARROW_TO_INK && (point.y - ink.y).abs() < ARROW_TO_INK
        })
    }

    fn add_labels(&mut self, picture: &Picture) {
        for (at, edge) in picture.edges.iter().enumerate() {
            let places = shapes::label_places(&self.curves[at], half_size(&edge.label));
            if let Some(place) = cheapest(places, &|frame| self.label_cost(frame)) {
                self.cost += place.cost;
                self.labels.push(place.shape);
            }
        }
    }

    fn label_cost(&self, frame: &Frame) -> f64 {
        let is_under = |state: &&Disc| frame.distance(state.centre) < state.radius + LABEL_TO_STATE;
        let states_hit = self.states.iter().filter(is_under).count();
        let labels_hit = self
            .labels
            .iter()
            .filter(|other| frame.overlaps(other))
            .count();
        let mut is_crossed = false;
        let mut near_points = 0;
        for &point in &self.ink {
            let distance = frame.distance(point);
            is_crossed |= distance < LABEL_TO_INK;
            if distance < NEAR_LABEL {
                near_points += 1;
            }
        }
        let overprints = states_hit + labels_hit + usize::from(is_crossed);
        OVERPRINT * overprints as f64 + f64::from(near_points) / NEAR_POINTS_PER_COST
    }

    /// The box around everything, with a margin.
    pub fn bounds(&self) -> Frame {
        let mut points = Vec::new();
        for state in &self.states {
            points.extend(state.frame().corners());
        }
        for label in &self.labels {
            points.extend(label.corners());
        }
        for curve in self.curves.iter().chain(&self.start_arrows) {
            points.extend(curve.samples());
        }
        let mut bounds = Frame::around(&points);
        bounds.half = bounds.half + Point::new(MARGIN, MARGIN);
        bounds
    }
}
