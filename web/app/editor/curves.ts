/** The shapes of arrows. */

import {
  along,
  atAngle,
  between,
  clamp,
  distance,
  dot,
  heading,
  leftOf,
  minus,
  times,
  type Box,
  type Curve,
  type Point,
} from "./geometry";
import { RADIUS, spine } from "./outline";

const START_LENGTH = 30;
/** A curve falls short of its control points. */
const HEIGHT_PER_BEND = 1.2;
const LOOP_REACH = 52;
/** Degrees from the middle of a loop to its ends, and to its control points. */
const LOOP_END_TURN = 24;
const LOOP_CONTROL_TURN = 29;

export function line(start: Point, end: Point): Curve {
  return [start, between(start, end, 1 / 3), between(start, end, 2 / 3), end];
}

/** The point of a state's rim that is nearest to `point`. */
export function rimFacing(state: Box, point: Point): Point {
  const inner = spine(state, point);
  return along(inner, heading(inner, point), RADIUS);
}

/** The point that lies `reach` beyond the rim at an angle, and then is turned by `turn` degrees. */
export function beside(state: Box, degrees: number, reach: number, turn = 0): Point {
  const inner = spine(state, along(state.centre, atAngle(degrees), 2 * state.half.x));
  const point = along(inner, atAngle(degrees + turn), RADIUS + reach);
  return reach === 0 ? rimFacing(state, point) : point;
}

/** From rim to rim. Its middle lies about `bend` to the left of the straight way. */
export function arc(from: Box, to: Box, bend: number): Curve {
  const middle = between(from.centre, to.centre);
  const source = spine(from, middle);
  const target = spine(to, middle);
  const aside = times(leftOf(heading(source, target)), bend < 0 ? -1 : 1);
  const height = HEIGHT_PER_BEND * Math.abs(bend);
  const exit = (state: Box, own: Point, other: Point): Point => {
    const aim = along(between(own, other, 0.3), aside, height);
    return rimFacing(state, along(own, heading(own, aim), RADIUS));
  };
  const start = exit(from, source, target);
  const end = exit(to, target, source);
  // Measured from the rims, the control points stay outside the states however close these are.
  const lift = clamp(height - dot(minus(start, source), aside), 0, distance(start, end));
  const near = along(between(start, end, 0.28), aside, lift);
  const far = along(between(start, end, 0.72), aside, lift);
  return [start, near, far, end];
}

export function loop(state: Box, degrees: number): Curve {
  return [
    beside(state, degrees, 0, LOOP_END_TURN),
    beside(state, degrees, LOOP_REACH, LOOP_CONTROL_TURN),
    beside(state, degrees, LOOP_REACH, -LOOP_CONTROL_TURN),
    beside(state, degrees, 0, -LOOP_END_TURN),
  ];
}

export function startArrow(state: Box, degrees: number): Curve {
  return line(beside(state, degrees, START_LENGTH), beside(state, degrees, 0));
}
