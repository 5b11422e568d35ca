/** Grades each entry when it changes, one at a time, beginning with the problem that is in view. */

import { useEffect, useLayoutEffect, useState } from "preact/hooks";

import { ask } from "../../engine/engine";
import type { Reply } from "../../engine/protocol";
import { SLOW_MS, type Answer } from "../../engine/useAnswer";
import { GRADE, type Bundle, type Mark } from "./questions";

interface Graded {
  entry: string;
  /** `undefined` if the work was stopped. */
  reply: Reply<Mark> | undefined;
}

/** An answer for each of `entries`. One that is empty is not graded. */
export function useMarks(bundle: Bundle, entries: string[], inView: number): Answer<Mark>[] {
  const [graded, setGraded] = useState<Record<number, Graded | undefined>>({});
  const [isSlow, setSlow] = useState(false);

  const areDue = entries.map((entry, at) => entry !== "" && graded[at]?.entry !== entry);
  const problem = areDue[inView] ? inView : areDue.indexOf(true);
  const entry = entries[problem];

  useLayoutEffect(() => {
    if (entry === undefined) {
      return;
    }
    const asking = new AbortController();
    void ask(GRADE, { bundle, problem, answers: entry }, asking.signal).then((reply) =>
      setGraded((last) => ({ ...last, [problem]: { entry, reply } })),
    );
    return () => asking.abort();
  }, [bundle, problem, entry]);

  useEffect(() => {
    setSlow(false);
    const timer = problem < 0 ? undefined : setTimeout(() => setSlow(true), SLOW_MS);
    return () => clearTimeout(timer);
  }, [problem]);

  // An earlier entry's mark only bridges the moment in which a keystroke is graded.
  const isOutdated = (at: number): boolean => Boolean(areDue[at]) && (at !== inView || isSlow);

  return entries.map((own, at) => ({
    reply: own === "" || isOutdated(at) ? undefined : graded[at]?.reply,
    isPending: areDue[at] ?? false,
    isSlow: isSlow && at === problem,
    isStopped: graded[at]?.entry === own && !graded[at].reply,
    stop: () => setGraded((last) => ({ ...last, [at]: { entry: own, reply: undefined } })),
    resume: () => setGraded((last) => ({ ...last, [at]: undefined })),
  }));
}
