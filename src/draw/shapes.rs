//! The shapes that an arrow may take, and the places where its label may go.
//!
//! Each comes with a cost for how much less pleasing it is than the best. These costs are small:
//! they decide only among shapes that collide about equally.

use super::geometry::{Curve, Disc, Frame, Point};

/// Where on its state a loop may sit, in degrees, the best first.
const LOOP_ANGLES: [f64; 8] = [90.0, 270.0, 0.0, 45.0, 135.0, 315.0, 225.0, 180.0];
const COST_PER_LOOP_RANK: f64 = 0.25;
/// Degrees from the middle of a loop to its ends, and to its control points.
const LOOP_END_TURN: f64 = 22.0;
const LOOP_CONTROL_TURN: f64 = 27.0;
/// How far a loop's control points are from the rim.
const LOOP_REACH: f64 = 46.0;

/// How far an arrow's control points may be moved aside, as shares of its length.
const BENDS: [f64; 5] = [0.12, 0.2, 0.28, 0.38, 0.5];
const COST_PER_BEND: f64 = 14.0;
/// Arrows that all bend to their own left keep clear of those that come back.
const COST_OF_BENDING_RIGHT: f64 = 1.0;

/// How far along its arrow a label may be.
const LABEL_STOPS: [f64; 9] = [0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82];
const COST_PER_SHIFT: f64 = 15.0;
const COST_OF_INNER_SIDE: f64 = 1.0;
/// The room between a label and its arrow.
const LABEL_GAP: f64 = 3.0;

pub(super) struct Costed<T> {
    pub shape: T,
    pub cost: f64,
}

/// The arrow that marks a start state. It comes from the left, and is 30 pixels long.
pub(super) fn start_arrow(state: Disc) -> Curve {
    let before_rim = |distance: f64| state.centre - Point::new(state.radius + distance, 0.0);
    Curve {
        start: before_rim(30.0),
        near: before_rim(20.0),
        far: before_rim(10.0),
        end: before_rim(0.0),
    }
}

pub(super) fn loops(state: Disc) -> Vec<Costed<Curve>> {
    let mut loops = Vec::new();
    for (rank, angle) in LOOP_ANGLES.into_iter().enumerate() {
        let point = |turn: f64, reach: f64| {
            state.centre + Point::at_angle(angle + turn) * (state.radius + reach)
        };
        let shape = Curve {
            start: point(LOOP_END_TURN, 0.0),
            near: point(LOOP_CONTROL_TURN, LOOP_REACH),
            far: point(-LOOP_CONTROL_TURN, LOOP_REACH),
            end: point(-LOOP_END_TURN, 0.0),
        };
        let cost = COST_PER_LOOP_RANK * rank as f64;
        loops.push(Costed { shape, cost });
    }
    loops
}

pub(super) fn straight_arrow(from: Disc, to: Disc) -> Costed<Curve> {
    bent_arrow(from, to, 0.0)
}

pub(super) fn bent_arrows(from: Disc, to: Disc) -> Vec<Costed<Curve>> {
    let bends = BENDS.into_iter().flat_map(|bend| [bend, -bend]);
    bends.map(|bend| bent_arrow(from, to, bend)).collect()
}

/// An arrow from rim to rim, which bends to its left if `bend` is positive.
fn bent_arrow(from: Disc, to: Disc, bend: f64) -> Costed<Curve> {
    let chord = to.centre - from.centre;
    let aside = chord.left() * bend;
    let near = from.centre + chord * 0.3 + aside;
    let far = from.centre + chord * 0.7 + aside;
    let shape = Curve {
        start: from.rim_towards(near),
        near,
        far,
        end: to.rim_towards(far),
    };
    let mut cost = COST_PER_BEND * bend.abs();
    if bend < 0.0 {
        cost += COST_OF_BENDING_RIGHT;
    }
    Costed { shape, cost }
}

/// The places beside `curve` for a label whose half size is `half`. The best is at the middle, on
/// the outer side.
pub(super) fn label_places(curve: &Curve, half: Point) -> Vec<Costed<Frame>> {
    let chord_middle = (curve.start + curve.end) * 0.5;
    // The nudge makes the upper side of a straight arrow its outer side.
    let outwards = curve.at(0.5) - chord_middle + Point::new(0.0, -0.01);
    let mut places = Vec::new();
    for t in LABEL_STOPS {
        for side in [1.0, -1.0] {
            let normal = curve.direction(t).left() * side;
            // How far the box extends from its centre towards the curve.
            let extent = normal.x.abs() * half.x + normal.y.abs() * half.y;
            let centre = curve.at(t) + normal * (extent + LABEL_GAP);
            let mut cost = COST_PER_SHIFT * (t - 0.5).abs();
            if normal.dot(outwards) < 0.0 {
                cost += COST_OF_INNER_SIDE;
            }
            let shape = Frame { centre, half };
            places.push(Costed { shape, cost });
        }
    }
    places
}
