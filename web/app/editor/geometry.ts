/** Points, boxes and curves, in pixels with y pointing down. */

export interface Point {
  x: number;
  y: number;
}

/** An upright box. `half` is half its width and height. */
export interface Box {
  centre: Point;
  half: Point;
}

/** A cubic Bézier curve: its start, its two control points, and its end. */
export type Curve = [Point, Point, Point, Point];

export function plus(a: Point, b: Point): Point {
  return { x: a.x + b.x, y: a.y + b.y };
}

export function minus(a: Point, b: Point): Point {
  return { x: a.x - b.x, y: a.y - b.y };
}

export function times(a: Point, factor: number): Point {
  return { x: a.x * factor, y: a.y * factor };
}

export function dot(a: Point, b: Point): number {
  return a.x * b.x + a.y * b.y;
}

export function distance(a: Point, b: Point): number {
  return Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
}

/** The point `length` away from `start` in the unit `direction`. */
export function along(start: Point, direction: Point, length: number): Point {
  return plus(start, times(direction, length));
}

/** The point that lies `share` of the way from `a` to `b`. */
export function between(a: Point, b: Point, share = 0.5): Point {
  return along(a, minus(b, a), share);
}

/** The unit vector from `a` to `b`. From a point to itself it points right. */
export function heading(a: Point, b: Point): Point {
  const length = distance(a, b);
  return length === 0 ? { x: 1, y: 0 } : times(minus(b, a), 1 / length);
}

/** The unit vector at an angle, counterclockwise on the page. */
export function atAngle(degrees: number): Point {
  const radians = (degrees * Math.PI) / 180;
  return { x: Math.cos(radians), y: -Math.sin(radians) };
}

/** A quarter turn to the left. */
export function leftOf({ x, y }: Point): Point {
  return { x: y, y: -x };
}

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}

/** The point at `t`, which runs from 0 at the start to 1 at the end. */
export function pointOn([start, near, far, end]: Curve, t: number): Point {
  const s = 1 - t;
  const blend = (axis: "x" | "y"): number =>
    s * s * s * start[axis] + 3 * s * t * (s * near[axis] + t * far[axis]) + t * t * t * end[axis];
  return { x: blend("x"), y: blend("y") };
}

export function tangent(curve: Curve, t: number): Point {
  return heading(pointOn(curve, t - 0.01), pointOn(curve, t + 0.01));
}

/** Points along a curve, about `spacing` apart. */
export function samples(curve: Curve, spacing: number): Point[] {
  const middle = pointOn(curve, 0.5);
  const length = distance(curve[0], middle) + distance(middle, curve[3]);
  const steps = clamp(Math.ceil(length / spacing), 4, 100);
  return Array.from({ length: steps + 1 }, (_, step) => pointOn(curve, step / steps));
}

/** How far a point is from a box; 0 inside it. */
export function distanceToBox({ centre, half }: Box, point: Point): number {
  const beside = Math.max(0, Math.abs(point.x - centre.x) - half.x);
  const aboveOrBelow = Math.max(0, Math.abs(point.y - centre.y) - half.y);
  return Math.sqrt(beside ** 2 + aboveOrBelow ** 2);
}

export function overlap(a: Box, b: Box): boolean {
  return distanceToBox({ centre: a.centre, half: plus(a.half, b.half) }, b.centre) === 0;
}

export function corners({ centre, half }: Box): [Point, Point] {
  return [minus(centre, half), plus(centre, half)];
}

/** The least box that holds the points, and `margin` more on each side. */
export function boxAround(points: Point[], margin: number): Box {
  let low = points[0] ?? { x: 0, y: 0 };
  let high = low;
  for (const { x, y } of points) {
    low = { x: Math.min(low.x, x), y: Math.min(low.y, y) };
    high = { x: Math.max(high.x, x), y: Math.max(high.y, y) };
  }
  const half = plus(times(minus(high, low), 0.5), { x: margin, y: margin });
  return { centre: between(low, high), half };
}

/** The first of the choices that cost least. There must be one. */
export function cheapest<T>(choices: T[], cost: (choice: T, rank: number) => number): T {
  const costs = choices.map(cost);
  return choices[costs.indexOf(Math.min(...costs))] as T;
}
