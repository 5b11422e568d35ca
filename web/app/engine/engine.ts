/**
 * Puts questions to the worker, in order. The only way to stop WebAssembly is to end its worker, so
 * the compiled module is kept here, and a new worker starts from it in a few milliseconds.
 */

import wasmAddress from "../../generated/nerode_web_bg.wasm?url";
import { notLoaded, type FromWorker, type Question, type Reply, type ToWorker } from "./protocol";

/** A question that nobody waits for gets this long to end, which is cheaper than a new worker. */
const GRACE_MS = 60;

interface Job {
  name: string;
  request: unknown;
  signal: AbortSignal | undefined;
  resolve: (reply: Reply<unknown>) => void;
}

const waiting: Job[] = [];
let running: Job | undefined;
let worker: Worker | undefined;
let compiled: WebAssembly.Module | undefined;
let loading: Promise<void> | undefined;

/** The reply to a question. If `signal` aborts, the work ends and no reply comes. */
export function ask<Request, Value>(
  question: Question<Request, Value>,
  request: Request,
  signal?: AbortSignal,
): Promise<Reply<Value>> {
  return new Promise((resolve) => {
    const job = { name: question.name, request, signal, resolve } as Job;
    signal?.addEventListener("abort", () => setTimeout(() => giveUp(job), GRACE_MS));
    waiting.push(job);
    startNext();
  });
}

async function compile(): Promise<WebAssembly.Module> {
  const response = await fetch(wasmAddress);
  // Streaming needs the right media type, which not every course site gives.
  if (response.headers.get("Content-Type") === "application/wasm") {
    return WebAssembly.compileStreaming(response);
  }
  return WebAssembly.compile(await response.arrayBuffer());
}

async function load(): Promise<void> {
  try {
    compiled = await compile();
    startNext();
  } catch (error) {
    for (const job of waiting.splice(0)) {
      job.resolve({ failure: notLoaded(`nerode (${String(error)})`) });
    }
    loading = undefined;
  }
}

/** Begins to fetch and compile the library, unless that has begun. */
export function prepare(): void {
  loading ??= load();
}

function startNext(): void {
  if (!compiled) {
    return prepare();
  }
  while (!running && waiting.length > 0) {
    const job = waiting.shift();
    if (job && !job.signal?.aborted) {
      running = job;
      worker ??= startWorker(compiled);
      worker.postMessage({ name: job.name, request: job.request } satisfies ToWorker);
    }
  }
}

function startWorker(module: WebAssembly.Module): Worker {
  const started = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  started.onmessage = ({ data }: MessageEvent<FromWorker>) => finish(data);
  started.onerror = () =>
    finish({ reply: { failure: notLoaded("nerode's worker") }, isSpent: true });
  started.postMessage({ module } satisfies ToWorker);
  return started;
}

function finish({ reply, isSpent }: FromWorker): void {
  if (running && !running.signal?.aborted) {
    running.resolve(reply);
  }
  running = undefined;
  if (isSpent) {
    endWorker();
  }
  startNext();
}

function giveUp(job: Job): void {
  if (running === job) {
    running = undefined;
    endWorker();
    startNext();
  }
}

function endWorker(): void {
  if (worker) {
    // A reply that is already on its way must not be taken for the next question's.
    worker.onmessage = null;
    worker.onerror = null;
    worker.terminate();
    worker = undefined;
  }
}
