/** What keys do on the canvas, and the line that tells of them. */

import { along, type Point } from "./geometry";
import { nameOf, toggled, whole, withChange, type Part } from "./model";
import { freeSpot } from "./placing";
import { IDLE, type Editing } from "./useEditing";

const STEP = 10;
const DIRECTIONS: Record<string, Point | undefined> = {
  arrowleft: { x: -1, y: 0 },
  arrowright: { x: 1, y: 0 },
  arrowup: { x: 0, y: -1 },
  arrowdown: { x: 0, y: 1 },
};

/** Undo and redo, anywhere in the editor. Tells whether the key was one of those. */
export function pressHistoryKey(event: KeyboardEvent, editing: Editing): boolean {
  const key = event.key.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== "z" && key !== "y")) {
    return false;
  }
  const travel = key === "y" || event.shiftKey ? editing.redo : editing.undo;
  travel?.();
  return true;
}

/** Tells whether the key did anything. */
export function pressCanvasKey(event: KeyboardEvent, editing: Editing): boolean {
  if (event.ctrlKey || event.metaKey || event.altKey) {
    return false;
  }
  const key = event.key.toLowerCase();
  const { activity, selected, drawing } = editing;
  const state = selected?.kind === "state" ? selected.state : undefined;
  if (key === "escape") {
    editing.begin(IDLE);
    editing.select(activity.kind === "idle" ? undefined : selected);
  } else if (activity.kind === "linking") {
    return pickTarget(key, activity.from, state ?? activity.from, editing);
  } else if (key === "n") {
    editing.addState(freeSpot(drawing.states, drawing.states[state ?? -1]?.at));
  } else if (selected && (key === "delete" || key === "backspace")) {
    editing.remove(selected);
  } else if (selected && ["enter", "f2", " "].includes(key)) {
    editing.begin({ kind: "typing", part: selected });
  } else {
    return state !== undefined && changeState(key, state, editing);
  }
  return true;
}

function changeState(key: string, state: number, editing: Editing): boolean {
  const direction = DIRECTIONS[key];
  const at = editing.drawing.states[state]?.at;
  if (direction && at) {
    const moved = whole(along(at, direction, STEP));
    editing.edit((old) => withChange(old, state, { at: moved }), `move ${state}`);
  } else if (key === "a" || key === "s") {
    editing.edit((old) => toggled(old, state, key === "a" ? "isAccepting" : "isStart"));
  } else if (key === "t") {
    editing.begin({ kind: "linking", from: state });
  } else {
    return false;
  }
  return true;
}

function pickTarget(key: string, from: number, to: number, editing: Editing): boolean {
  const direction = DIRECTIONS[key];
  const count = editing.drawing.states.length;
  if (direction) {
    editing.select({ kind: "state", state: (to + count + direction.x + direction.y) % count });
  } else if (key === "enter" || key === " ") {
    const part: Part = { kind: "edge", from, to };
    editing.select(part);
    editing.begin({ kind: "typing", part });
  } else {
    return false;
  }
  return true;
}

export type Device = "mouse" | "finger" | "keyboard";

/** What to do next. */
export function hintFor({ activity, selected, drawing }: Editing, device: Device): string {
  const click = device === "finger" ? "tap" : "click";
  if (activity.kind === "typing") {
    return activity.part.kind === "state"
      ? "Type the name, then Enter."
      : "Type the symbols, as in a, b, then Enter. For an empty move, ε or eps.";
  }
  if (activity.kind === "linking") {
    const from = nameOf(drawing, activity.from);
    return device === "keyboard"
      ? `Where to from ${from}? Pick a state with the arrow keys, then Enter.`
      : `Now ${click} where the arrow from ${from} goes: ${from} itself for a loop.`;
  }
  if (drawing.states.length > 0 && !drawing.states.some((state) => state.isStart)) {
    return "There is no start state yet. Select a state, and press Start.";
  }
  if (device === "keyboard") {
    return selected?.kind === "state"
      ? "T: transition, A: accept, S: start, N: new state, Enter: rename, Delete. Arrows move it."
      : "N adds a state. Tab goes to each state and arrow, and Enter changes it.";
  }
  if (selected?.kind === "state") {
    return "Drag the blue handle to empty space, to another state, or back here for a loop.";
  }
  return `Double-${click} to add a state. Drag from a state's rim to draw an arrow.`;
}
