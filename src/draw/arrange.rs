//! Ways to arrange the states. Each gives the centres of the picture's nodes, in their order.

use std::collections::VecDeque;

use itertools::Itertools;

use super::Picture;
use super::geometry::Point;

/// A column for each layer. Columns and rows are `gap` apart, and every other column is lowered by
/// `stagger` gaps.
pub(super) fn columns(picture: &Picture, gap: f64, stagger: f64) -> Vec<Point> {
    let mut centres = vec![Point::default(); picture.nodes.len()];
    for (column, layer) in layers(picture).iter().enumerate() {
        let middle_row = (layer.len() - 1) as f64 / 2.0;
        let lowered = stagger * (column % 2) as f64;
        for (row, &node) in layer.iter().enumerate() {
            let y = row as f64 - middle_row + lowered;
            centres[node] = Point::new(column as f64, y) * gap;
        }
    }
    centres
}

/// A circle on which neighbours are `gap` apart: clockwise from the left, layer by layer.
pub(super) fn circle(picture: &Picture, gap: f64) -> Vec<Point> {
    let mut centres = vec![Point::default(); picture.nodes.len()];
    let step = 360.0 / centres.len().max(3) as f64;
    let unit_chord = (Point::at_angle(0.0) - Point::at_angle(step)).length();
    let radius = gap / unit_chord;
    for (at, node) in layers(picture).into_iter().flatten().enumerate() {
        centres[node] = Point::at_angle(180.0 - step * at as f64) * radius;
    }
    centres
}

/// The states by their distance from a start; no layer is empty. Unreachable states go on in new
/// layers, from the first of them.
fn layers(picture: &Picture) -> Vec<Vec<usize>> {
    let nodes = &picture.nodes;
    let mut targets = vec![Vec::new(); nodes.len()];
    for edge in &picture.edges {
        targets[edge.from].push(edge.to);
    }
    let starts = nodes.iter().positions(|node| node.is_start).collect();
    let each_alone = (0..nodes.len()).map(|node| vec![node]);

    let mut layers: Vec<Vec<usize>> = Vec::new();
    let mut seen = vec![false; nodes.len()];
    for roots in std::iter::once(starts).chain(each_alone) {
        let mut queue: VecDeque<_> = roots.into_iter().map(|root| (root, layers.len())).collect();
        while let Some((node, depth)) = queue.pop_front() {
            if seen[node] {
                continue;
            }
            seen[node] = true;
            if depth == layers.len() {
                layers.push(Vec::new());
            }
            layers[depth].push(node);
            queue.extend(targets[node].iter().map(|&target| (target, depth + 1)));
        }
    }
    layers
}
