//! A layout for small automata, for where Graphviz is not installed.
//!
//! States go in columns by their distance from the start, or on a circle. Each arrow then takes the bend, and each label
//! the place, that collides least with what is already drawn. The arrangement with the fewest collisions wins.

use std::collections::VecDeque;

use itertools::Itertools;

use super::geometry::{Curve, Frame, Point};
use super::{Edge, Picture};

/// The width of a character, and half the height of a line, at the font size of the drawing.
const CHARACTER: f64 = 8.5;
const HALF_LINE: f64 = 9.0;
/// With more arrows than this, the search for collisions costs more than it mends.
const MOST_SEARCHED: usize = 80;
/// The cost of an arrow through a state, or of a label under something.
pub(super) const OVERPRINT: f64 = 1000.0;

#[derive(Default)]
pub(super) struct Layout {
    pub centres: Vec<Point>,
    pub radii: Vec<f64>,
    /// For each edge of the picture.
    pub curves: Vec<Curve>,
    pub labels: Vec<Frame>,
    pub start_arrows: Vec<Curve>,
    pub cost: f64,
    /// The samples of every curve so far.
    ink: Vec<Point>,
}

/// Where each state goes, with all coordinates positive.
pub(crate) fn positions(picture: &Picture) -> Vec<Point> {
    let centres = if picture.edges.len() <= MOST_SEARCHED {
        Layout::best(picture).centres
    } else {
        columns(picture, 150.0, 0.0)
    };
    let least = |axis: fn(&Point) -> f64| centres.iter().map(axis).fold(f64::INFINITY, f64::min);
    let shift = Point {
        x: 80.0 - least(|point| point.x),
        y: 100.0 - least(|point| point.y),
    };
    centres.iter().map(|&centre| centre + shift).collect()
}

/// The states by their distance from a start. Unreachable states go on from the first of them.
fn layers(picture: &Picture) -> Vec<Vec<usize>> {
    let targets = picture
        .edges
        .iter()
        .map(|edge| (edge.from, edge.to))
        .into_group_map();
    let (mut layers, mut seen): (Vec<Vec<usize>>, _) =
        (Vec::new(), vec![false; picture.nodes.len()]);
    let starts = picture
        .nodes
        .iter()
        .positions(|node| node.is_start)
        .collect_vec();
    for roots in [starts]
        .into_iter()
        .chain((0..seen.len()).map(|node| vec![node]))
    {
        let mut queue: VecDeque<_> = roots.into_iter().map(|root| (root, layers.len())).collect();
        while let Some((node, depth)) = queue.pop_front() {
            if !std::mem::replace(&mut seen[node], true) {
                layers.resize(layers.len().max(depth + 1), Vec::new());
                layers[depth].push(node);
                queue.extend(
                    targets
                        .get(&node)
                        .into_iter()
                        .flatten()
                        .map(|&target| (target, depth + 1)),
                );
            }
        }
    }
    layers
}

/// Columns `gap` apart, every other one lowered by `stagger`.
fn columns(picture: &Picture, gap: f64, stagger: f64) -> Vec<Point> {
    let mut centres = vec![Point::default(); picture.nodes.len()];
    for (column, layer) in layers(picture).iter().enumerate() {
        for (row, &node) in layer.iter().enumerate() {
            let y = row as f64 - (layer.len() - 1) as f64 / 2.0 + stagger * (column % 2) as f64;
            centres[node] = Point {
                x: column as f64,
                y,
            } * gap;
        }
    }
    centres
}

fn circle(picture: &Picture, gap: f64) -> Vec<Point> {
    let mut centres = vec![Point::default(); picture.nodes.len()];
    let step = 360.0 / centres.len().max(3) as f64;
    let radius = gap / (Point::at_angle(0.0) - Point::at_angle(step)).length();
    layers(picture)
        .concat()
        .into_iter()
        .zip(0..)
        .for_each(|(node, at)| {
            centres[node] = Point::at_angle(180.0 - step * f64::from(at)) * radius
        });
    centres
}

fn half_size(text: &str) -> Point {
    Point {
        x: CHARACTER * text.chars().count() as f64 / 2.0 + 2.0,
        y: HALF_LINE,
    }
}

fn cheapest<T>(candidates: impl Iterator<Item = (T, f64)>) -> Option<(T, f64)> {
    candidates.min_by(|a, b| a.1.total_cmp(&b.1))
}

impl Layout {
    pub fn best(picture: &Picture) -> Self {
        let radii = picture
            .nodes
            .iter()
            .map(|node| (half_size(&node.label).x + 8.0).max(21.0))
            .collect_vec();
        let widest = picture
            .edges
            .iter()
            .map(|edge| half_size(&edge.label).x)
            .fold(0.0, f64::max);
        let gap = 2.0 * radii.iter().copied().fold(0.0, f64::max) + 60.0 + 1.5 * widest;
        let mut best = Self::new(picture, columns(picture, gap, 0.0), &radii);
        for scale in [1.0, 1.3, 1.7, 2.2]
            .into_iter()
            .filter(|_| picture.edges.len() <= MOST_SEARCHED)
        {
            let gap = gap * scale;
            for centres in [
                columns(picture, gap, 0.0),
                columns(picture, gap, 0.6),
                circle(picture, gap),
            ] {
                let layout = Self::new(picture, centres, &radii);
                // A tie goes to the plainer arrangement.
                if layout.cost + 6.0 < best.cost {
                    best = layout;
                }
            }
            if best.cost < OVERPRINT {
                break;
            }
        }
        best
    }

    fn new(picture: &Picture, centres: Vec<Point>, radii: &[f64]) -> Self {
        let mut layout = Self {
            centres,
            radii: radii.to_vec(),
            ..Self::default()
        };
        for node in picture.nodes.iter().positions(|node| node.is_start) {
            let along = |distance: f64| {
                layout.centres[node]
                    - Point {
                        x: radii[node] + distance,
                        y: 0.0,
                    }
            };
            layout
                .start_arrows
                .push(Curve([30.0, 20.0, 10.0, 0.0].map(along)));
        }
        layout.ink = layout
            .start_arrows
            .iter()
            .flat_map(Curve::samples)
            .collect();
        let is_searched = picture.edges.len() <= MOST_SEARCHED;
        // Short arrows first, as they have the least room to give way; loops last, as they have the most.
        let span = |edge: &Edge| {
            if edge.from == edge.to {
                u64::MAX
            } else {
                (layout.centres[edge.from] - layout.centres[edge.to]).length() as u64
            }
        };
        let order = picture
            .edges
            .iter()
            .enumerate()
            .sorted_by_key(|(_, edge)| span(edge));
        let mut curves = Vec::new();
        for (index, edge) in order {
            let has_twin = picture
                .edges
                .iter()
                .any(|other| (other.from, other.to) == (edge.to, edge.from));
            let candidates = layout
                .routes(edge, has_twin)
                .into_iter()
                .map(|(curve, cost)| (curve, cost + layout.curve_cost(&curve, edge)));
            if let Some((curve, cost)) = cheapest(candidates) {
                layout.cost += cost;
                layout.ink.extend(if is_searched {
                    curve.samples()
                } else {
                    Vec::new()
                });
                curves.push((index, curve));
            }
        }
        layout.curves = curves
            .into_iter()
            .sorted_by_key(|(index, _)| *index)
            .map(|(_, curve)| curve)
            .collect();
        for (edge, curve) in picture.edges.iter().zip(layout.curves.clone()) {
            let candidates = places(&curve, half_size(&edge.label))
                .map(|(frame, cost)| (frame, cost + layout.label_cost(&frame)));
            if let Some((frame, cost)) = cheapest(candidates) {
                layout.cost += cost;
                layout.labels.push(frame);
            }
        }
        layout
    }

    /// The ways to draw an edge, each with how much less pleasing it is than the best.
    fn routes(&self, edge: &Edge, has_twin: bool) -> Vec<(Curve, f64)> {
        let (from, to, radius) = (
            self.centres[edge.from],
            self.centres[edge.to],
            self.radii[edge.from],
        );
        if edge.from == edge.to {
            let ring = |angle: f64| {
                let point =
                    |turn: f64, reach: f64| from + Point::at_angle(angle + turn) * (radius + reach);
                Curve([
                    point(22.0, 0.0),
                    point(27.0, 46.0),
                    point(-27.0, 46.0),
                    point(-22.0, 0.0),
                ])
            };
            return [90.0, 270.0, 0.0, 45.0, 135.0, 315.0, 225.0, 180.0]
                .into_iter()
                .zip(0..)
                .map(|(angle, rank)| (ring(angle), f64::from(rank) / 4.0))
                .collect();
        }
        let bent = |bend: f64| {
            let side = (to - from).left() * bend;
            let (near, far) = (
                from + (to - from) * 0.3 + side,
                from + (to - from) * 0.7 + side,
            );
            Curve([
                from + (near - from).unit() * radius,
                near,
                far,
                to + (far - to).unit() * self.radii[edge.to],
            ])
        };
        let bends = [0.0f64, 0.12, 0.2, 0.28, 0.38, 0.5]
            .into_iter()
            .skip(has_twin.into())
            .flat_map(|bend| [bend, -bend])
            .dedup();
        bends
            .map(|bend| {
                (
                    bent(bend),
                    14.0 * bend.abs() + f64::from(u8::from(bend < 0.0)),
                )
            })
            .collect()
    }

    fn curve_cost(&self, curve: &Curve, edge: &Edge) -> f64 {
        let mut samples = curve.samples();
        // A loop's label sits at its tip.
        samples.extend(
            (edge.from == edge.to).then(|| curve.at(0.5) + curve.direction(0.5).left() * 14.0),
        );
        let others = (0..self.centres.len()).filter(|&node| node != edge.from && node != edge.to);
        let hits = others.filter(|&node| {
            samples
                .iter()
                .any(|&point| (point - self.centres[node]).length() < self.radii[node] + 8.0)
        });
        let is_near = |a: Point, b: Point| (a.x - b.x).abs() < 7.0 && (a.y - b.y).abs() < 7.0;
        let touching = samples
            .iter()
            .filter(|&&point| self.ink.iter().any(|&other| is_near(point, other)));
        OVERPRINT * hits.count() as f64 + 2.0 * touching.count() as f64
    }

    fn label_cost(&self, frame: &Frame) -> f64 {
        let states = self
            .centres
            .iter()
            .zip(&self.radii)
            .filter(|&(&centre, radius)| frame.distance(centre) < radius + 1.0)
            .count();
        let labels = self
            .labels
            .iter()
            .filter(|other| frame.overlaps(other))
            .count();
        let nearest = self
            .ink
            .iter()
            .map(|&point| frame.distance(point))
            .collect_vec();
        let is_crossed = nearest.iter().any(|&distance| distance < 1.5);
        // The fewer lines near a label, the plainer it is which one it belongs to.
        OVERPRINT * (states + labels + usize::from(is_crossed)) as f64
            + nearest.iter().filter(|&&distance| distance < 9.0).count() as f64 / 3.0
    }

    /// The box around everything, with a margin.
    pub fn bounds(&self) -> Frame {
        let discs = self
            .centres
            .iter()
            .zip(&self.radii)
            .map(|(&centre, &radius)| Frame {
                centre,
                half: Point {
                    x: radius,
                    y: radius,
                },
            });
        let corners = discs
            .chain(self.labels.iter().copied())
            .flat_map(|frame| [frame.centre - frame.half, frame.centre + frame.half]);
        let points = corners
            .chain(
                self.curves
                    .iter()
                    .chain(&self.start_arrows)
                    .flat_map(Curve::samples),
            )
            .collect_vec();
        let range = |axis: fn(&Point) -> f64| {
            points
                .iter()
                .map(axis)
                .minmax()
                .into_option()
                .unwrap_or_default()
        };
        let ((left, right), (top, bottom)) = (range(|point| point.x), range(|point| point.y));
        let (low, high) = (
            Point { x: left, y: top },
            Point {
                x: right,
                y: bottom,
            },
        );
        Frame {
            centre: (low + high) * 0.5,
            half: (high - low) * 0.5 + Point { x: 8.0, y: 8.0 },
        }
    }
}

/// The places for a label beside a curve, each with how much less pleasing it is than the middle of the outer side.
fn places(curve: &Curve, half: Point) -> impl Iterator<Item = (Frame, f64)> {
    let bulge = curve.at(0.5) - (curve.0[0] + curve.0[3]) * 0.5 + Point { x: 0.0, y: -0.01 };
    [0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82f64]
        .into_iter()
        .cartesian_product([1.0, -1.0])
        .map(move |(t, side)| {
            let normal = curve.direction(t).left() * side;
            let reach = normal.x.abs() * half.x + normal.y.abs() * half.y + 3.0;
            let is_inner = normal.x * bulge.x + normal.y * bulge.y < 0.0;
            (
                Frame {
                    centre: curve.at(t) + normal * reach,
                    half,
                },
                15.0 * (t - 0.5).abs() + f64::from(u8::from(is_inner)),
            )
        })
}
