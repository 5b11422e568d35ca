/** What the canvas, the toolbar and the table share: the drawing, its history, and the selection. */

import { useMemo, useRef, useState } from "preact/hooks";

import { decode, encode } from "./drawing";
import type { Outcome } from "./entries";
import type { Point } from "./geometry";
import { excess, NOTHING, without, withState, type Drawing, type Part } from "./model";

const MOST_UNDONE = 200;

export type Activity =
  | { kind: "idle" }
  /** A name or a label is being typed in place. */
  | { kind: "typing"; part: Part }
  /** The next state that is picked gets an arrow from `from`. */
  | { kind: "linking"; from: number };

export const IDLE: Activity = { kind: "idle" };

interface History {
  /** The last drawing that came from outside, to tell when another comes. */
  given: string;
  past: string[];
  present: string;
  future: string[];
  /** Changes in a row that have the same run are undone as one. */
  run?: string | undefined;
  /** Counts the drawings that were not made here, as when a file is opened. */
  arrivals: number;
}

export interface Editing {
  drawing: Drawing;
  isDamaged: boolean;
  arrivals: number;
  selected: Part | undefined;
  select: (part: Part | undefined) => void;
  activity: Activity;
  begin: (activity: Activity) => void;
  /** A problem with the last action, or a remark on it. */
  message: string;
  say: (message: string) => void;
  /** Makes a change that may be refused, and tells whether it was made. */
  attempt: (change: (drawing: Drawing) => Outcome, run?: string) => boolean;
  edit: (change: (drawing: Drawing) => Drawing, run?: string) => boolean;
  /** Gives the new state's number, if there is room for it. */
  addState: (at: Point) => number | undefined;
  remove: (part: Part) => void;
  undo: (() => void) | undefined;
  redo: (() => void) | undefined;
}

/** A lone state is selected from the start, so that a newcomer sees its handle. */
function firstSelection(given: string): Part | undefined {
  return decode(given)?.states.length === 1 ? { kind: "state", state: 0 } : undefined;
}

export function useEditing(given: string, onChange: (drawing: string) => void): Editing {
  // In a ref, since one event can make two changes: a click ends the typing, and then does its own.
  const history = useRef<History>({
    given,
    past: [],
    present: given,
    future: [],
    arrivals: 0,
  }).current;
  const [selected, select] = useState(() => firstSelection(given));
  const [activity, begin] = useState(IDLE);
  const [message, say] = useState("");

  const letGo = (): void => {
    select(undefined);
    begin(IDLE);
    say("");
  };
  if (given !== history.given && given !== history.present) {
    // An example or a file that takes a drawing's place can be undone too.
    const past = [...history.past, history.present];
    Object.assign(history, { past, present: given, future: [], run: undefined });
    history.arrivals += 1;
    letGo();
  }
  history.given = given;

  const { present } = history;
  const decoded = useMemo(() => decode(present), [present]);
  const newest = (): Drawing => decode(history.present) ?? NOTHING;

  const attempt: Editing["attempt"] = (change, run) => {
    const outcome = change(newest());
    if (!outcome.drawing) {
      say(outcome.problem);
      return false;
    }
    const limit = excess(outcome.drawing);
    if (limit !== undefined) {
      say(`That is too much: ${limit}.`);
      return false;
    }
    say(outcome.remark ?? "");
    const encoded = encode(outcome.drawing);
    if (encoded !== history.present) {
      if (run === undefined || run !== history.run) {
        history.past = [...history.past.slice(1 - MOST_UNDONE), history.present];
      }
      Object.assign(history, { present: encoded, future: [], run });
      onChange(encoded);
    }
    return true;
  };
  const edit: Editing["edit"] = (change, run) => attempt((old) => ({ drawing: change(old) }), run);

  const travel = (from: string[], to: string[]): void => {
    const reached = from.pop();
    if (reached !== undefined) {
      to.push(history.present);
      Object.assign(history, { present: reached, run: undefined });
      letGo();
      onChange(reached);
    }
  };

  return {
    drawing: decoded ?? NOTHING,
    isDamaged: !decoded,
    arrivals: history.arrivals,
    selected,
    select,
    activity,
    begin,
    message,
    say,
    attempt,
    edit,
    addState: (at) => {
      const state = newest().states.length;
      if (!edit((old) => withState(old, at))) {
        return undefined;
      }
      select({ kind: "state", state });
      return state;
    },
    remove: (part) => {
      letGo();
      edit((old) => without(old, part));
    },
    undo: history.past.length > 0 ? () => travel(history.past, history.future) : undefined,
    redo: history.future.length > 0 ? () => travel(history.future, history.past) : undefined,
  };
}
