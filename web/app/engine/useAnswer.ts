/** An answer that follows its question, as the user types. */

import { useEffect, useLayoutEffect, useState } from "preact/hooks";

import { ask } from "./engine";
import type { Question, Reply } from "./protocol";

/** Quicker answers than this replace the last one without a sign of waiting. */
export const SLOW_MS = 250;

export interface Answer<Value> {
  /** The newest reply. While `isPending`, it is to an earlier request. */
  reply: Reply<Value> | undefined;
  isPending: boolean;
  isSlow: boolean;
  isStopped: boolean;
  stop: () => void;
  resume: () => void;
}

/** `request` must keep its identity until it changes, as from `useMemo`. `undefined` asks nothing. */
export function useAnswer<Request, Value>(
  question: Question<Request, Value>,
  request: Request | undefined,
): Answer<Value> {
  const [last, setLast] = useState<{ request: Request; reply: Reply<Value> }>();
  const [stopped, setStopped] = useState<Request>();
  const [isSlow, setSlow] = useState(false);

  const isAsked = request !== undefined;
  const isStopped = isAsked && stopped === request;
  const isPending = isAsked && !isStopped && last?.request !== request;

  // A layout effect asks at once, and not after the next frame.
  useLayoutEffect(() => {
    if (request === undefined || isStopped) {
      return;
    }
    const asking = new AbortController();
    void ask(question, request, asking.signal).then((reply) => setLast({ request, reply }));
    return () => asking.abort();
  }, [question, request, isStopped]);

  useEffect(() => {
    setSlow(false);
    const timer = isPending ? setTimeout(() => setSlow(true), SLOW_MS) : undefined;
    return () => clearTimeout(timer);
  }, [isPending]);

  return {
    reply: isAsked && !isStopped ? last?.reply : undefined,
    isPending,
    isSlow: isPending && isSlow,
    isStopped,
    stop: () => setStopped(() => request),
    resume: () => setStopped(undefined),
  };
}
