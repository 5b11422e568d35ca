/** What typed text does to a drawing, on the canvas or in the table. */

import {
  allSymbols,
  EMPTY,
  nameOf,
  stateNamed,
  targetsOf,
  usedSymbols,
  withChange,
  withState,
  withSymbols,
  withTargets,
  type Drawing,
  type Ends,
} from "./model";
import { freeSpot } from "./placing";
import { doubtAbout, normalized, quoted, readList, readSymbols, showSymbols } from "./symbols";

/** The changed drawing, with anything that the user should know; or why there is none. */
export type Outcome =
  | { drawing: Drawing; remark?: string | undefined; problem?: never }
  | { problem: string; drawing?: never };

const SIMPLE_NAME = /^[\p{L}\p{N}_']+$/u;

export function enterName(drawing: Drawing, state: number, typed: string): Outcome {
  const name = normalized(typed).trim();
  if (name === "") {
    return { problem: "A state needs a name." };
  }
  if ((stateNamed(drawing, name) ?? state) !== state) {
    return { problem: `There is a state ${name} already.` };
  }
  return { drawing: withChange(drawing, state, { name }) };
}

export function enterLabel(drawing: Drawing, ends: Ends, typed: string): Outcome {
  const { value: symbols, problem } = readSymbols(typed);
  if (!symbols) {
    return { problem };
  }
  return { drawing: withSymbols(drawing, ends, symbols), remark: doubtAbout(symbols, drawing) };
}

export function enterAlphabet(drawing: Drawing, typed: string): Outcome {
  const { value: alphabet, problem } = readSymbols(typed);
  if (!alphabet) {
    return { problem };
  }
  if (alphabet.includes(EMPTY)) {
    return { problem: "ε is no symbol of the alphabet. It always has a column." };
  }
  const missing = usedSymbols(drawing).filter((symbol) => !alphabet.includes(symbol));
  if (missing.length > 0) {
    return { problem: `The alphabet needs ${showSymbols(missing)} while a transition reads it.` };
  }
  const remark = doubtAbout(alphabet, { ...drawing, alphabet: [] });
  return { drawing: { ...drawing, alphabet }, remark };
}

export function showTargets(drawing: Drawing, from: number, symbol: string): string {
  const names = targetsOf(drawing, from, symbol).map((state) => nameOf(drawing, state));
  return names.map((name) => (SIMPLE_NAME.test(name) ? name : quoted(name))).join(", ");
}

/** A cell of the table. A name that is new makes a new state. */
export function enterTargets(
  drawing: Drawing,
  from: number,
  symbol: string,
  typed: string,
): Outcome {
  const text = normalized(typed).trim();
  const asOneName = stateNamed(drawing, text);
  const list =
    text === "" || asOneName === undefined
      ? readList(text.replace(/^\{(.*)\}$|^[-∅]$/su, "$1"))
      : { value: [{ text, isQuoted: true }] };
  if (!list.value) {
    return list;
  }
  let changed = drawing;
  const targets = [];
  const added = [];
  for (const { text: name, isQuoted } of list.value) {
    let target = stateNamed(changed, name);
    if (target === undefined) {
      if (!isQuoted && !SIMPLE_NAME.test(name)) {
        return { problem: `There is no state ${name}. Put commas between states.` };
      }
      target = changed.states.length;
      changed = withState(changed, freeSpot(changed.states, changed.states[from]?.at), name);
      added.push(name);
    }
    targets.push(target);
  }
  changed = withTargets(changed, from, symbol, targets);
  // The column stays when its last transition goes.
  if (allSymbols(changed).length < allSymbols(drawing).length) {
    changed = { ...changed, alphabet: allSymbols(drawing) };
  }
  const remark = added.length > 0 ? `New in the drawing: ${added.join(", ")}.` : undefined;
  return { drawing: changed, remark };
}
