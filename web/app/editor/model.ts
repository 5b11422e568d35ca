/** A drawn automaton, and the changes to it. Each change gives a new drawing. */

import { clamp, type Point } from "./geometry";

/** More than this cannot be read on a screen, or dragged smoothly. */
export const MOST_STATES = 60;
const MOST_EDGES = 240;
const MOST_TRANSITIONS = 2000;
const MOST_SYMBOLS = 128;
const LONGEST_NAME = 200;
/** The library keeps no position that is farther out. */
const FARTHEST = 100_000;

/** The symbol of an ε-move. */
export const EMPTY = "";

export interface State {
  name: string;
  at: Point;
  isStart: boolean;
  isAccepting: boolean;
}

/** The ends of an edge, as places in the list of states. */
export interface Ends {
  from: number;
  to: number;
}

/** All transitions from one state to another. */
export interface Edge extends Ends {
  symbols: string[];
}

export interface Drawing {
  states: State[];
  edges: Edge[];
  /** The declared symbols. Those on edges belong to the alphabet too. */
  alphabet: string[];
}

/** What can be selected. */
export type Part = { kind: "state"; state: number } | ({ kind: "edge" } & Ends);

export const NOTHING: Drawing = { states: [], edges: [], alphabet: [] };

export function unique<T>(items: T[]): T[] {
  return [...new Set(items)];
}

export function usedSymbols({ edges }: Pick<Drawing, "edges">): string[] {
  return unique(edges.flatMap((edge) => edge.symbols)).filter((symbol) => symbol !== EMPTY);
}

export function allSymbols(drawing: Pick<Drawing, "edges" | "alphabet">): string[] {
  return unique([...drawing.alphabet, ...usedSymbols(drawing)]).sort();
}

/** The limit that the drawing is over, if it is over one. */
export function excess(
  drawing: Omit<Drawing, "states"> & { states: { name: string }[] },
): string | undefined {
  const symbols = allSymbols(drawing);
  const names = [...symbols, ...drawing.states.map((state) => state.name)];
  if (drawing.states.length > MOST_STATES) {
    return `a drawing holds at most ${MOST_STATES} states`;
  }
  if (drawing.edges.length > MOST_EDGES) {
    return `a drawing holds at most ${MOST_EDGES} arrows`;
  }
  if (drawing.edges.flatMap((edge) => edge.symbols).length > MOST_TRANSITIONS) {
    return `a drawing holds at most ${MOST_TRANSITIONS} transitions`;
  }
  if (symbols.length > MOST_SYMBOLS) {
    return `a drawing holds at most ${MOST_SYMBOLS} symbols`;
  }
  if (names.some((name) => name.length > LONGEST_NAME)) {
    return `a name in a drawing has at most ${LONGEST_NAME} characters`;
  }
  return undefined;
}

/** The nearest position that a drawing can hold. */
export function whole({ x, y }: Point): Point {
  const kept = (value: number): number => clamp(Math.round(value), -FARTHEST, FARTHEST);
  return { x: kept(x), y: kept(y) };
}

export function stateNamed(drawing: Drawing, name: string): number | undefined {
  const state = drawing.states.findIndex((other) => other.name === name);
  return state < 0 ? undefined : state;
}

export function nameOf(drawing: Drawing, state: number): string {
  return drawing.states[state]?.name ?? "";
}

function freeName(drawing: Drawing): string {
  let number = 0;
  while (stateNamed(drawing, `q${number}`) !== undefined) {
    number += 1;
  }
  return `q${number}`;
}

/** The new state comes last. The first state of a drawing is its start. */
export function withState(drawing: Drawing, at: Point, name = freeName(drawing)): Drawing {
  const isStart = drawing.states.length === 0;
  const state = { name, at: whole(at), isStart, isAccepting: false };
  return { ...drawing, states: [...drawing.states, state] };
}

export function withChange(drawing: Drawing, state: number, change: Partial<State>): Drawing {
  const states = drawing.states.map((old, at) => (at === state ? { ...old, ...change } : old));
  return { ...drawing, states };
}

export function toggled(drawing: Drawing, state: number, mark: "isStart" | "isAccepting"): Drawing {
  return withChange(drawing, state, { [mark]: !drawing.states[state]?.[mark] });
}

export function without(drawing: Drawing, part: Part): Drawing {
  if (part.kind === "edge") {
    return withSymbols(drawing, part, []);
  }
  const renumbered = (state: number): number => (state > part.state ? state - 1 : state);
  const edges = drawing.edges
    .filter(({ from, to }) => from !== part.state && to !== part.state)
    .map((edge) => ({ ...edge, from: renumbered(edge.from), to: renumbered(edge.to) }));
  return { ...drawing, states: drawing.states.toSpliced(part.state, 1), edges };
}

export function sameEnds(a: Ends, b: Ends): boolean {
  return a.from === b.from && a.to === b.to;
}

export function symbolsOn(drawing: Drawing, ends: Ends): string[] {
  return drawing.edges.find((edge) => sameEnds(edge, ends))?.symbols ?? [];
}

/** With no symbols, there is no edge. */
export function withSymbols(drawing: Drawing, { from, to }: Ends, symbols: string[]): Drawing {
  const edges = drawing.edges.filter((edge) => !sameEnds(edge, { from, to }));
  if (symbols.length > 0) {
    edges.push({ from, to, symbols: unique(symbols) });
  }
  edges.sort((a, b) => a.from - b.from || a.to - b.to);
  return { ...drawing, edges };
}

export function targetsOf(drawing: Drawing, from: number, symbol: string): number[] {
  const taken = drawing.edges.filter((edge) => edge.from === from && edge.symbols.includes(symbol));
  return taken.map((edge) => edge.to);
}

/** `symbol` leads from `from` to exactly these targets. */
export function withTargets(
  drawing: Drawing,
  from: number,
  symbol: string,
  targets: number[],
): Drawing {
  let changed = drawing;
  for (const to of drawing.states.keys()) {
    const symbols = symbolsOn(drawing, { from, to });
    if (targets.includes(to) !== symbols.includes(symbol)) {
      const others = symbols.filter((other) => other !== symbol);
      const wanted = targets.includes(to) ? [...others, symbol].sort() : others;
      changed = withSymbols(changed, { from, to }, wanted);
    }
  }
  return changed;
}
