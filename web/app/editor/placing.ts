/** Finding a place for one more state. */

import { along, atAngle, distance, type Point } from "./geometry";
import { whole } from "./model";

export const FIRST_SPOT = { x: 100, y: 150 };
export const GAP = 130;
const DIRECTIONS = [0, -90, 90, -45, 45, 180, -135, 135];

/** A place with room for a state: near `near` if that is given, and else near the last state. */
export function freeSpot(states: { at: Point }[], near = states.at(-1)?.at): Point {
  if (!near) {
    return FIRST_SPOT;
  }
  // Each state is in the way of only a few rings, so this ends.
  for (let ring = 1; ; ring += 1) {
    for (const degrees of DIRECTIONS) {
      const spot = along(near, atAngle(degrees), GAP * ring);
      if (states.every(({ at }) => distance(at, spot) > 0.7 * GAP)) {
        return whole(spot);
      }
    }
  }
}
