/** From any language to a drawing, and from a drawing to a file. The library reads and writes. */

import { ask } from "../engine/engine";
import {
  failure,
  notLoaded,
  type Notice,
  type Operand,
  type Question,
  type Reply,
  type Settings,
} from "../engine/protocol";
import { isExample } from "../state/examples";
import { isBlank, NO_SOURCE, operandOf, stemOf, type Source } from "../state/source";
import { decode, encode, specOf } from "./drawing";
import { distance, type Point } from "./geometry";
import { excess, MOST_STATES, NOTHING, whole, withState, type Drawing, type State } from "./model";
import { freeSpot } from "./placing";
import { USUAL_SIZE } from "./useCamera";

/** States that are closer than this hide each other. */
const PILE = 16;
const BLANK_SPEC = "states: [q0]\nstart: q0\naccept: []\ntransitions: []\n";
/** Nobody can stop this work, and other questions wait for it. */
const PATIENCE_MS = 10_000;

/** A drawing whose states may have no positions yet. */
interface Unplaced extends Omit<Drawing, "states"> {
  states: (Omit<State, "at"> & { at: Point | null })[];
}

export type FileFormat = "jff" | "yaml" | "tikz";

const OPEN: Question<
  { language: Operand; mostStates: number; isAnswer: boolean; settings: Settings },
  { drawing: Unplaced; warnings: Notice[] }
> = { name: "open_drawing" };

const SAVE: Question<{ drawing: Drawing; format: FileFormat; settings: Settings }, string> = {
  name: "save_drawing",
};

export interface Opened {
  source: Source;
  /** What was doubtful in the text, which the drawing no longer shows. */
  warnings: Notice[];
}

/** The same language as a drawing, which keeps its text. A blank one gives a drawing to begin from. */
export async function openAsDrawing(
  source: Source,
  label: string,
  settings: Settings,
  { isAnswer = false } = {},
): Promise<Reply<Opened>> {
  if (source.drawing !== "") {
    return { value: { source, warnings: [] } };
  }
  // Reading the blank spec tells the symbols of the Alphabet field.
  const given = isBlank(source) ? { ...NO_SOURCE, text: BLANK_SPEC } : source;
  const language = operandOf(given, label);
  const request = { language, mostStates: MOST_STATES, isAnswer, settings };
  const signal = AbortSignal.timeout(PATIENCE_MS);
  const tooLate = new Promise<Reply<never>>((resolve) => {
    signal.onabort = () => resolve({ failure: failure("finding its automaton takes too long") });
  });
  const reply = await Promise.race([ask(OPEN, request, signal), tooLate]);
  if (reply.failure) {
    const blank = { ...source, drawing: encode(withState(NOTHING, freeSpot([]))) };
    return isBlank(source) ? { value: { source: blank, warnings: [] } } : reply;
  }
  const { drawing, warnings } = reply.value;
  const limit = excess(drawing);
  if (limit !== undefined) {
    return { failure: failure(limit) };
  }
  // An example's symbols are all on its arrows. Declared, they would outlive those.
  const alphabet = isExample(source.text) ? [] : drawing.alphabet;
  const arranged = await placed({ ...drawing, alphabet });
  if (!arranged) {
    return { failure: notLoaded("the code that lays it out") };
  }
  return { value: { source: { ...source, drawing: encode(arranged) }, warnings } };
}

/** The states keep their positions, unless most have none or some hide each other. */
async function placed(drawing: Unplaced): Promise<Drawing | undefined> {
  const taken = drawing.states.flatMap(({ at }) => (at ? [{ at }] : []));
  const isPiled = taken.some((one) =>
    taken.some((other) => one !== other && distance(one.at, other.at) < PILE),
  );
  const isArranged = !isPiled && 2 * taken.length >= drawing.states.length;
  const states = drawing.states.map((state, number) => {
    if (state.at) {
      return { ...state, at: whole(state.at) };
    }
    const before = drawing.edges.find((edge) => edge.to === number)?.from ?? number;
    const at = freeSpot(taken, drawing.states[before]?.at ?? undefined);
    taken.push({ at });
    return { ...state, at };
  });
  if (isArranged || states.length === 1) {
    return { ...drawing, states };
  }
  const tidying = await import("./tidying").catch(() => undefined);
  const size = { x: Math.min(USUAL_SIZE.x, innerWidth), y: USUAL_SIZE.y };
  return tidying?.tidied({ ...drawing, states }, size);
}

/** The same language as text: the user's own, if the source still has it. */
export async function asTyped(source: Source, settings: Settings): Promise<Source> {
  const drawing = decode(source.drawing);
  if (source.text !== "" || !drawing || isUntouched(drawing)) {
    return { ...source, drawing: "" };
  }
  const reply = await fileOf(source.drawing, "yaml", settings);
  const file = source.file === "" ? "" : `${stemOf(source.file)}.yaml`;
  // What the library will not write, such as a drawing with no start, can be mended as text.
  return { ...NO_SOURCE, file, text: reply.value ?? specOf(source.drawing) };
}

function isUntouched({ states, edges }: Drawing): boolean {
  return edges.length === 0 && states.length <= 1 && !states[0]?.isAccepting;
}

export function fileOf(
  encoded: string,
  format: FileFormat,
  settings: Settings,
): Promise<Reply<string>> {
  const drawing = decode(encoded);
  if (!drawing) {
    return Promise.resolve({ failure: failure("the drawing is damaged") });
  }
  return ask(SAVE, { drawing, format, settings });
}
