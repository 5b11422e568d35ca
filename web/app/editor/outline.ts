/** The room that states and labels take. A state is a circle, drawn out sideways for a long name. */

import { clamp, distance, type Box, type Point } from "./geometry";
import { showSymbols, visible } from "./symbols";

export const RADIUS = 24;
export const FONT_SIZE = 17;
export const FONT_FAMILY = "system-ui, sans-serif";
const NAME_PADDING = 11;
/** Longer text is cut short in the picture. The table has all of it. */
const LONGEST_TEXT = 36;

let ruler: CanvasRenderingContext2D | null | undefined;

function halfWidth(text: string): number {
  ruler ??= document.createElement("canvas").getContext("2d");
  if (!ruler) {
    return 0.3 * FONT_SIZE * text.length;
  }
  ruler.font = `${FONT_SIZE}px ${FONT_FAMILY}`;
  return ruler.measureText(text).width / 2;
}

export function clipped(text: string): string {
  const signs = [...visible(text)];
  return signs.length > LONGEST_TEXT
    ? `${signs.slice(0, LONGEST_TEXT - 1).join("")}…`
    : signs.join("");
}

export function stateHalf(name: string): Point {
  return { x: Math.max(RADIUS, Math.round(halfWidth(clipped(name)) + NAME_PADDING)), y: RADIUS };
}

export function labelHalf(symbols: string[]): Point {
  return { x: halfWidth(clipped(showSymbols(symbols))) + 3, y: 0.6 * FONT_SIZE };
}

/** Of the centres of all circles that fill the state, the one nearest to `point`. */
export function spine({ centre, half }: Box, point: Point): Point {
  const reach = half.x - RADIUS;
  return { x: clamp(point.x, centre.x - reach, centre.x + reach), y: centre.y };
}

/** How far `point` is outside the state's rim. Inside, it is negative. */
export function beyondRim(state: Box, point: Point): number {
  return distance(spine(state, point), point) - RADIUS;
}
