//! Points, discs, boxes and curves, in pixels with y pointing down.

use std::ops::{Add, Mul, Sub};

/// About how far apart a curve's samples are, and the bounds on the number of steps between them.
const SAMPLE_SPACING: f64 = 7.0;
const FEWEST_STEPS: f64 = 4.0;
const MOST_STEPS: f64 = 100.0;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub(super) const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// The unit vector at an angle in degrees, counterclockwise on the page.
    pub(super) fn at_angle(degrees: f64) -> Self {
        let radians = degrees.to_radians();
        Self::new(radians.cos(), -radians.sin())
    }

    pub(super) fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    pub(super) fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    /// The same direction with length 1. The zero vector stays as it is.
    pub(super) fn unit(self) -> Self {
        self * (1.0 / self.length().max(1e-9))
    }

    /// A quarter turn to the left.
    pub(super) fn left(self) -> Self {
        Self::new(self.y, -self.x)
    }

    /// The lesser of each coordinate.
    pub(super) fn min(self, other: Self) -> Self {
        Self::new(self.x.min(other.x), self.y.min(other.y))
    }

    /// The greater of each coordinate.
    fn max(self, other: Self) -> Self {
        Self::new(self.x.max(other.x), self.y.max(other.y))
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Disc {
    pub centre: Point,
    pub radius: f64,
}

impl Disc {
    /// Where the way from the centre to `point` crosses the rim.
    pub fn rim_towards(&self, point: Point) -> Point {
        self.centre + (point - self.centre).unit() * self.radius
    }

    pub fn frame(&self) -> Frame {
        Frame {
            centre: self.centre,
            half: Point::new(self.radius, self.radius),
        }
    }
}

/// An upright box.
#[derive(Clone, Copy, Debug)]
pub(super) struct Frame {
    pub centre: Point,
    /// Half its width and height.
    pub half: Point,
}

impl Frame {
    /// The least box that holds `points`.
    pub fn around(points: &[Point]) -> Self {
        let first = points.first().copied().unwrap_or_default();
        let low = points.iter().copied().fold(first, Point::min);
        let high = points.iter().copied().fold(first, Point::max);
        Self {
            centre: (low + high) * 0.5,
            half: (high - low) * 0.5,
        }
    }

    /// The top left corner and the bottom right one.
    pub fn corners(&self) -> [Point; 2] {
        [self.centre - self.half, self.centre + self.half]
    }

    /// How far `point` is from the box; 0 inside it.
    pub fn distance(&self, point: Point) -> f64 {
        let offset = point - self.centre;
        let beside = (offset.x.abs() - self.half.x).max(0.0);
        let above_or_below = (offset.y.abs() - self.half.y).max(0.0);
        Point::new(beside, above_or_below).length()
    }

    /// Boxes that only touch count as overlapping.
    pub fn overlaps(&self, other: &Self) -> bool {
        let offset = other.centre - self.centre;
        let reach = self.half + other.half;
        offset.x.abs() <= reach.x && offset.y.abs() <= reach.y
    }
}

/// A cubic Bézier curve. It leaves `start` towards `near`, and comes to `end` from `far`.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Curve {
    pub start: Point,
    pub near: Point,
    pub far: Point,
    pub end: Point,
}

impl Curve {
    /// The point at `t`, which runs from 0 at the start to 1 at the end.
    pub fn at(&self, t: f64) -> Point {
        let s = 1.0 - t;
        self.start * (s * s * s)
            + self.near * (3.0 * s * s * t)
            + self.far * (3.0 * s * t * t)
            + self.end * (t * t * t)
    }

    /// The unit tangent at `t`, by a central difference.
    pub fn direction(&self, t: f64) -> Point {
        (self.at(t + 0.01) - self.at(t - 0.01)).unit()
    }

    /// Points along the curve, a few pixels apart.
    pub fn samples(&self) -> Vec<Point> {
        // The way through the control points is no shorter than the curve.
        let length = (self.near - self.start).length()
            + (self.far - self.near).length()
            + (self.end - self.far).length();
        let steps = (length / SAMPLE_SPACING).clamp(FEWEST_STEPS, MOST_STEPS) as u32;
        (0..=steps)
            .map(|step| self.at(f64::from(step) / f64::from(steps)))
            .collect()
    }
}
