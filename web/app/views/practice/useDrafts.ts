/** A student's drafts for one assignment, kept in the browser's storage. */

import { useEffect, useRef, useState } from "preact/hooks";

import { asDraft, type Draft } from "./draft";
import type { Problem } from "./questions";

export interface Drafts {
  /** One for each problem. */
  all: Draft[];
  /** Sets these fields of one draft, and keeps the others. */
  update: (problem: number, changes: Draft) => void;
  replaceAll: (drafts: Draft[]) => void;
  /** False if the browser would not store the last change. */
  isSaved: boolean;
}

/** Each problem has its own, so that two tabs on different problems lose nothing. */
function storageKey(assignment: string, problem: Problem): string {
  return `nerode ${location.pathname} answer ${JSON.stringify([assignment, problem.id])}`;
}

function load(key: string): Draft {
  try {
    return asDraft(JSON.parse(localStorage.getItem(key) ?? ""));
  } catch {
    // Nothing is stored, or storage is forbidden.
    return {};
  }
}

function save(key: string, draft: Draft): boolean {
  try {
    if (Object.keys(draft).length === 0) {
      localStorage.removeItem(key);
    } else {
      localStorage.setItem(key, JSON.stringify(draft));
    }
    return true;
  } catch {
    return false;
  }
}

/** The assignment must stay the same for as long as the component lives. */
export function useDrafts(assignment: string, problems: Problem[]): Drafts {
  const [keys] = useState(() => problems.map((problem) => storageKey(assignment, problem)));
  const [all, setAll] = useState(() => keys.map(load));
  const [isSaved, setSaved] = useState(true);
  const newest = useRef(all);

  useEffect(() => {
    const followOtherTab = ({ key }: StorageEvent): void => {
      if (key !== null && keys.includes(key)) {
        newest.current = newest.current.with(keys.indexOf(key), load(key));
        setAll(newest.current);
      }
    };
    addEventListener("storage", followOtherTab);
    return () => removeEventListener("storage", followOtherTab);
  }, [keys]);

  const replaceAll = (drafts: Draft[]): void => {
    const isKept = (key: string, at: number): boolean =>
      drafts[at] === newest.current[at] || save(key, drafts[at] ?? {});
    setSaved(keys.map(isKept).every(Boolean));
    newest.current = drafts;
    setAll(drafts);
  };
  const update = (problem: number, changes: Draft): void =>
    replaceAll(newest.current.with(problem, { ...newest.current[problem], ...changes }));
  return { all, update, replaceAll, isSaved };
}
