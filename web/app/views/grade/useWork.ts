/** The teacher's files, kept in this browser until they are forgotten. They never go into the address. */

import { del, get, set } from "idb-keyval";
import { useEffect, useRef, useState } from "preact/hooks";

import type { Work } from "./questions";

/** Several courses' pages may share a site. */
const KEY = `nerode ${location.pathname} grade files`;

export interface KeptWork {
  /** `undefined` until the storage has been read. */
  work: Work | undefined;
  change: (how: (last: Work) => Work) => void;
  forget: () => void;
  /** What the storage would not do, if anything. */
  trouble: string;
}

async function load(): Promise<Work> {
  try {
    return (await get<Work>(KEY)) ?? {};
  } catch {
    // Storage is forbidden, so nothing is stored.
    return {};
  }
}

export function useWork(): KeptWork {
  const [work, setWork] = useState<Work>();
  const [trouble, setTrouble] = useState("");
  const newest = useRef<Work | undefined>(undefined);

  useEffect(() => {
    void load().then((stored) => setWork((newest.current ??= stored)));
  }, []);

  const replace = async (changed: Work): Promise<void> => {
    newest.current = changed;
    setWork(changed);
    setTrouble("");
    const isEmpty = Object.keys(changed).length === 0;
    try {
      // If the new files do not fit, a reload must not bring the old ones back.
      await Promise.all([del(KEY), isEmpty || set(KEY, changed)]);
    } catch {
      setTrouble(
        isEmpty
          ? "The browser's storage could not be cleared; clear this site's data in its settings."
          : "The browser will not store these files, so a reload loses them.",
      );
    }
  };
  return {
    work,
    change: (how) => void replace(how(newest.current ?? {})),
    forget: () => void replace({}),
    trouble,
  };
}
