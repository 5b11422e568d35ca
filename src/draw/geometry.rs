//! Points, boxes and curves, in pixels with y pointing down.

use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    /// The unit vector at an angle in degrees, counterclockwise on the page.
    pub(super) fn at_angle(degrees: f64) -> Self {
        Self {
            x: degrees.to_radians().cos(),
            y: -degrees.to_radians().sin(),
        }
    }

    pub(super) fn length(self) -> f64 {
        (self.x * self.x + self.y * self.y).sqrt()
    }

    pub(super) fn unit(self) -> Self {
        self * (1.0 / self.length().max(1e-9))
    }

    /// A quarter turn to the left.
    pub(super) fn left(self) -> Self {
        Self {
            x: self.y,
            y: -self.x,
        }
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            x: self.x + other.x,
            y: self.y + other.y,
        }
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + other * -1.0
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self {
            x: self.x * factor,
            y: self.y * factor,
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
    /// How far `point` is from the box; 0 inside it.
    pub fn distance(&self, point: Point) -> f64 {
        let offset = point - self.centre;
        Point {
            x: (offset.x.abs() - self.half.x).max(0.0),
            y: (offset.y.abs() - self.half.y).max(0.0),
        }
        .length()
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        Self {
            half: self.half + other.half,
            ..*self
        }
        .distance(other.centre)
            == 0.0
    }
}

/// A cubic Bézier curve.
#[derive(Clone, Copy, Debug)]
pub(super) struct Curve(pub [Point; 4]);

impl Curve {
    pub fn at(&self, t: f64) -> Point {
        let ([a, b, c, d], s) = (self.0, 1.0 - t);
        a * (s * s * s) + b * (3.0 * s * s * t) + c * (3.0 * s * t * t) + d * (t * t * t)
    }

    pub fn direction(&self, t: f64) -> Point {
        (self.at(t + 0.01) - self.at(t - 0.01)).unit()
    }

    /// Points along the curve, a few pixels apart.
    pub fn samples(&self) -> Vec<Point> {
        let length: f64 = self
            .0
            .windows(2)
            .map(|pair| (pair[1] - pair[0]).length())
            .sum();
        let count = (length / 7.0).clamp(4.0, 100.0) as u32;
        (0..=count)
            .map(|step| self.at(f64::from(step) / f64::from(count)))
            .collect()
    }
}
