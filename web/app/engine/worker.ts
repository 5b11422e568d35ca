/** Runs the library, one question at a time, away from the page's own thread. */

import * as library from "../../generated/nerode_web";
import { failure, type FromWorker, type Reply, type ToWorker } from "./protocol";

const MOST_IDLE_BYTES = 256 << 20;

type Functions = Record<string, (request: unknown) => Reply<unknown>>;

let memory: WebAssembly.Memory | undefined;

function answer(name: string, request: unknown): FromWorker {
  try {
    const ask = (library as unknown as Functions)[name];
    if (!ask || !memory) {
      throw new Error(`the library has no ${name}`);
    }
    return { reply: ask(request), isSpent: memory.buffer.byteLength > MOST_IDLE_BYTES };
  } catch (error) {
    // WebAssembly traps when memory runs out, and the browser throws when its stack does.
    const message =
      "this is too large or too deeply nested for the browser; " +
      `the nerode command may manage it (${String(error)})`;
    return { reply: { failure: { ...failure(message), isUndecided: true } }, isSpent: true };
  }
}

addEventListener("message", ({ data }: MessageEvent<ToWorker>) => {
  if ("module" in data) {
    memory = library.initSync({ module: data.module }).memory;
  } else {
    postMessage(answer(data.name, data.request));
  }
});
