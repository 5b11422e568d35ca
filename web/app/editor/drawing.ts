/**
 * A drawing as text: short for a link, and as a spec for the library.
 *
 * Links are kept for years, so the short form must stay readable. It is `states*edges*alphabet*v1`,
 * with `_` between the items of a part, and `.` between the fields of an item. A state is
 * `name.x.y.marks`, with `s` for start and `a` for accepting. An edge is `from.to.symbol.symbol…`,
 * with an empty symbol for ε. In a name, all but ASCII letters and digits is `-hex-`. An address
 * needs no escape for any of this, and one that is cut short lacks the version.
 */

import {
  allSymbols,
  EMPTY,
  excess,
  nameOf,
  NOTHING,
  unique,
  whole,
  type Drawing,
  type Edge,
  type State,
} from "./model";
import { isPlainSymbol, normalized } from "./symbols";

const VERSION = "v1";
/** More than any drawing within the limits is likely to need. */
const LONGEST = 2_000_000;

export function encode({ states, edges, alphabet }: Drawing): string {
  const state = ({ name, at, isStart, isAccepting }: State): string => {
    const marks = (isStart ? "s" : "") + (isAccepting ? "a" : "");
    return [escaped(name), at.x, at.y, marks].join(".");
  };
  const edge = ({ from, to, symbols }: Edge): string =>
    [from, to, ...symbols.map(escaped)].join(".");
  const parts = [states.map(state), edges.map(edge), alphabet.map(escaped)];
  return [...parts.map((items) => items.join("_")), VERSION].join("*");
}

function escaped(name: string): string {
  return name.replace(/[^A-Za-z0-9]/gu, (sign) => `-${sign.codePointAt(0)?.toString(16)}-`);
}

/** `undefined` if the text is not a whole drawing. Nothing is guessed. */
export function decode(text: string): Drawing | undefined {
  const parts = text.length <= LONGEST ? text.split("*") : [];
  if (parts.length !== 4 || parts[3] !== VERSION) {
    return undefined;
  }
  const [stateItems = [], edgeItems = [], symbolItems = []] = parts.map((part) =>
    part === "" ? [] : part.split("_"),
  );
  const states = all(stateItems.map(decodeState));
  const edges = all(edgeItems.map((item) => decodeEdge(item, stateItems.length)));
  const alphabet = all(symbolItems.map(unescaped));
  if (!states || !edges || !alphabet || alphabet.includes(EMPTY)) {
    return undefined;
  }
  const drawing = { states, edges, alphabet: unique(alphabet) };
  const hasRepeats =
    unique(states.map((state) => state.name)).length < states.length ||
    unique(edges.map(({ from, to }) => `${from} ${to}`)).length < edges.length;
  return hasRepeats || excess(drawing) ? undefined : drawing;
}

function all<T>(items: (T | undefined)[]): T[] | undefined {
  return items.every((item) => item !== undefined) ? items : undefined;
}

function decodeState(item: string): State | undefined {
  const [, written, x, y, start, accepting] =
    /^([^.]*)\.(-?\d{1,6})\.(-?\d{1,6})\.(s?)(a?)$/.exec(item) ?? [];
  const name = written === undefined ? undefined : unescaped(written);
  if (name === undefined) {
    return undefined;
  }
  const at = whole({ x: Number(x), y: Number(y) });
  return { name, at, isStart: start === "s", isAccepting: accepting === "a" };
}

function decodeEdge(item: string, stateCount: number): Edge | undefined {
  const [from = "", to = "", ...written] = item.split(".");
  const isState = (field: string): boolean => /^\d+$/.test(field) && Number(field) < stateCount;
  const symbols = all(written.map(unescaped));
  if (!isState(from) || !isState(to) || !symbols || symbols.length === 0) {
    return undefined;
  }
  return { from: Number(from), to: Number(to), symbols: unique(symbols) };
}

function unescaped(written: string): string | undefined {
  const code = /-(10[0-9a-f]{4}|[0-9a-f]{1,5})-/g;
  if (/[^A-Za-z0-9]/.test(written.replace(code, ""))) {
    return undefined;
  }
  const sign = (_: string, hex: string): string => String.fromCodePoint(parseInt(hex, 16));
  return normalized(written.replace(code, sign));
}

export function hasStart(encoded: string): boolean {
  return decode(encoded)?.states.some((state) => state.isStart) ?? false;
}

/**
 * The automaton of an encoded drawing, as a file that the library reads. A damaged drawing has no
 * start state, so the library gives no verdict on it.
 */
export function specOf(encoded: string): string {
  const drawing = decode(encoded) ?? NOTHING;
  const list = (names: string[]): string => `[${names.map(scalar).join(", ")}]`;
  const named = (states: State[]): string => list(states.map((state) => state.name));
  const symbols = allSymbols(drawing);
  const lines = [];
  // The library takes a label exactly as it is only if the alphabet lists it.
  if (drawing.alphabet.length > 0 || !symbols.every(isPlainSymbol)) {
    lines.push(`alphabet: ${list(symbols)}`);
  }
  lines.push(
    `states: ${named(drawing.states)}`,
    `start: ${named(drawing.states.filter((state) => state.isStart))}`,
    `accept: ${named(drawing.states.filter((state) => state.isAccepting))}`,
    drawing.edges.length > 0 ? "transitions:" : "transitions: []",
  );
  const emptyMove = symbols.includes("ε") ? EMPTY : "ε";
  for (const edge of drawing.edges) {
    for (const symbol of edge.symbols) {
      const label = symbol === EMPTY ? emptyMove : symbol;
      lines.push(`  - ${list([nameOf(drawing, edge.from), label, nameOf(drawing, edge.to)])}`);
    }
  }
  return lines.join("\n") + "\n";
}

/** With codes for all that YAML, or the mending of pasted text, might change. */
function scalar(name: string): string {
  if (/^[\wε]+$/.test(name)) {
    return name;
  }
  const code = (sign: string): string => {
    const hex = (sign.codePointAt(0) ?? 0).toString(16);
    return hex.length > 4 ? `\\U${hex.padStart(8, "0")}` : `\\u${hex.padStart(4, "0")}`;
  };
  return `"${name.replace(/[^ -~]|["\\]/gu, code)}"`;
}
