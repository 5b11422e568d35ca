/** Drawing with the mouse. `within` is any part of the page that holds exactly one editor. */

import { expect, type Locator } from "@playwright/test";

export interface Point {
  x: number;
  y: number;
}

/** The states are q0, q1 and so on, as the editor names them, and q0 is the start. */
export interface Sketch {
  /** At most six. */
  states: number;
  accepting: string[];
  /** From, the label as it is typed, and to. */
  transitions: [string, string, string][];
}

/** Where the states go, as shares of the canvas. */
const SPOTS = [
  [0.2, 0.35],
  [0.5, 0.35],
  [0.8, 0.35],
  [0.8, 0.75],
  [0.5, 0.75],
  [0.2, 0.75],
];

export function canvasIn(within: Locator) {
  return within.getByRole("application");
}

export function stateIn(within: Locator, name: string) {
  const states = canvasIn(within).locator(".state");
  return states.filter({ has: within.page().getByText(name, { exact: true }) });
}

/** The middle of a state and a point of its rim, in the window. */
export async function placeOf(within: Locator, name: string) {
  const box = await stateIn(within, name).locator(".disc").boundingBox();
  const middle = { x: box.x + box.width / 2, y: box.y + box.height / 2 };
  return { middle, rim: { x: middle.x, y: box.y + box.height + 2 } };
}

/** Brings the canvas to the middle of the window, where nothing covers it, and gives its box. */
export async function showCanvas(within: Locator) {
  await canvasIn(within).evaluate((canvas) => canvas.scrollIntoView({ block: "center" }));
  return canvasIn(within).boundingBox();
}

export async function drag(within: Locator, from: Point, to: Point) {
  const { mouse } = within.page();
  await mouse.move(from.x, from.y);
  await mouse.down();
  await mouse.move(to.x, to.y, { steps: 3 });
  await mouse.up();
}

/** Draws an automaton where the language is still blank. */
export async function drawAutomaton(within: Locator, { states, accepting, transitions }: Sketch) {
  await within.getByRole("button", { name: "Draw", exact: true }).click();
  const canvas = await showCanvas(within);
  const [first, ...others] = SPOTS.slice(0, states).map(([x, y]) => ({
    x: canvas.x + x * canvas.width,
    y: canvas.y + y * canvas.height,
  }));
  await drag(within, (await placeOf(within, "q0")).middle, first);
  for (const { x, y } of others) {
    await within.page().mouse.dblclick(x, y);
  }
  await expect(canvasIn(within).locator(".state")).toHaveCount(states);
  for (const [from, label, to] of transitions) {
    await setTransition(within, from, label, to);
  }
  for (const name of accepting) {
    await toggleAccepting(within, name);
  }
}

/** Gives the arrow between two states this label. It draws the arrow, or removes it, if need be. */
export async function setTransition(within: Locator, from: string, label: string, to: string) {
  await showCanvas(within);
  await drag(within, (await placeOf(within, from)).rim, (await placeOf(within, to)).middle);
  const field = within.getByLabel(`Symbols from ${from} to ${to}`);
  await field.fill(label);
  await field.press("Enter");
  await expect(field).toBeHidden();
}

export async function toggleAccepting(within: Locator, name: string) {
  await showCanvas(within);
  const { middle } = await placeOf(within, name);
  await within.page().mouse.click(middle.x, middle.y);
  await within.getByRole("button", { name: "Accept", exact: true }).click();
}
