/**
 * A view's state, kept in the address so that a link shares it, and in the browser's storage so that
 * it is there on the next visit.
 */

import { useCallback, useEffect, useRef, useState } from "preact/hooks";

import { formatAddress, type Fields } from "./address";
import type { ViewId } from "./links";

/** Browsers limit how often the address may change. */
const ADDRESS_DELAY_MS = 300;
/** Mail and chat programs cut much shorter addresses, but browsers take this much. */
export const LONGEST_ADDRESS = 60_000;

interface Saved {
  fields: Fields;
  /** The address that has not yet caught up with `fields`, if there is one. */
  staleAddress?: string;
}

export interface ViewState {
  fields: Fields;
  /** Sets these fields, and keeps the others. */
  update: (changes: Fields) => void;
  /** The whole address of this state; `undefined` if it is too long for one. */
  link: () => string | undefined;
  /** False if the browser would not store the last change. */
  isSaved: boolean;
}

function storageKey(view: string): string {
  // Several courses' pages may share a site.
  return `nerode ${location.pathname} ${view}`;
}

function load(view: string): Saved | undefined {
  try {
    const saved = JSON.parse(localStorage.getItem(storageKey(view)) ?? "") as Saved;
    const isText = Object.values(saved.fields).every((value) => typeof value === "string");
    return isText ? saved : undefined;
  } catch {
    // Nothing is stored, or storage is forbidden.
    return undefined;
  }
}

function save(view: string, saved: Saved): boolean {
  try {
    localStorage.setItem(storageKey(view), JSON.stringify(saved));
    return true;
  } catch {
    return false;
  }
}

function addressOf(view: string, fields: Fields): string | undefined {
  const address = formatAddress({ view, fields });
  return address.length <= LONGEST_ADDRESS ? address : undefined;
}

/** The state is the link's if it has one, else that of the last visit, else the example. */
function initial(view: string, linked: Fields, example: Fields): Fields {
  const saved = load(view);
  const isLinked = Object.keys(linked).length > 0;
  if (isLinked && saved?.staleAddress !== location.hash) {
    return linked;
  }
  return saved?.fields ?? example;
}

export function useFields(view: ViewId, linked: Fields, example: Fields): ViewState {
  const [fields, setFields] = useState(() => initial(view, linked, example));
  const [isSaved, setSaved] = useState(true);
  const newest = useRef(fields);
  const isEdited = useRef(false);
  const ownAddress = useRef(location.hash);

  const update = useCallback(
    (changes: Fields): void => {
      newest.current = { ...newest.current, ...changes };
      isEdited.current = true;
      setFields(newest.current);
      setSaved(save(view, { fields: newest.current, staleAddress: location.hash }));
    },
    [view],
  );

  useEffect(() => {
    const timer = setTimeout(() => {
      // A link has been followed, and this view is about to go.
      if (location.hash !== ownAddress.current) {
        return;
      }
      history.replaceState(null, "", addressOf(view, fields) ?? `#${view}`);
      ownAddress.current = location.hash;
      // Only looking at a link leaves the last visit's work as it is.
      const kept = isEdited.current ? newest.current : load(view)?.fields;
      if (kept) {
        save(view, { fields: kept });
      }
    }, ADDRESS_DELAY_MS);
    return () => clearTimeout(timer);
  }, [view, fields]);

  const link = (): string | undefined => {
    const address = addressOf(view, fields);
    return address && new URL(address, location.href).href;
  };
  return { fields, update, link, isSaved };
}
