/** What the page and the library say to each other. `web/src/` has the same types for Rust. */

/** How an operand is read. `web/src/operand.rs` says what each means. */
export type Kind =
  { type: "typed" | "file" | "drawing-without-start" } | { type: "document"; choice: string };

/** A language: typed text, or a file. */
export interface Operand {
  name: string;
  content: Uint8Array;
  kind: Kind;
}

/** The text of the shared options' fields, by their names in the address. */
export type Settings = Record<string, string>;

/** An error or a warning, and its place. */
export interface Notice {
  message: string;
  file: string | null;
  line: number | null;
  column: number | null;
}

export interface Failure {
  faults: Notice[];
  warnings: Notice[];
  isUndecided: boolean;
  /** As the command prints it. */
  text: string;
}

/** A result in the library's own renderings. */
export interface Rendered {
  html: string;
  json: string;
  warnings: Notice[];
}

export type Reply<Value> = { value: Value; failure?: never } | { failure: Failure; value?: never };

/** A function that the crate exports, with the types of its request and its value. */
export interface Question<Request, Value> {
  name: string;
  /** Never set: it only carries the types. */
  types?: (request: Request) => Value;
}

export function unplaced(message: string): Notice {
  return { message, file: null, line: null, column: null };
}

/** A failure that the page itself has met. */
export function failure(message: string): Failure {
  return { faults: [unplaced(message)], warnings: [], isUndecided: false, text: message };
}

/** A part of the page did not arrive. */
export function notLoaded(part: string): Failure {
  return failure(`${part} could not be loaded; check the connection and reload`);
}

export type ToWorker = { module: WebAssembly.Module } | { name: string; request: unknown };

export interface FromWorker {
  reply: Reply<unknown>;
  /** The worker has crashed, or holds much memory, which only a new one gives back. */
  isSpent: boolean;
}
