/**
 * The fields that each view takes from a link. Links are kept for years, so a field keeps its name
 * and its meaning for good; docs/web.md lists them.
 */

import type { Fields } from "./address";

/** How languages are read. They are named as the command's flags are. */
export const SETTINGS = ["alphabet", "plus", "search", "jflap-strict", "max-states"];
/** The one value that turns a switch on. */
export const ON = "on";
const SWITCHES = ["search", "jflap-strict", "trim", "keep-unreachable"];

/** `source.ts` says what these hold. */
function language(key: string): string[] {
  return [key, `${key}.file`, `${key}.bytes`, `${key}.drawing`];
}

const FIELDS = {
  equiv: [...language("a"), ...language("b"), "question", ...SETTINGS],
  minimize: [...language("a"), "algorithm", "trim", "keep-unreachable", "step", ...SETTINGS],
  classes: [...language("a"), "max-len", "fooling-set", "suffix", "pump-word", "pump", ...SETTINGS],
  practice: ["assignment", "pack", "example", "problem"],
  grade: SETTINGS,
};

/** A view's name in the address. */
export type ViewId = keyof typeof FIELDS;

/** Leaves out what the view does not know, such as a later version's field or a mail's tracker. */
export function knownFields(view: ViewId, fields: Fields): Fields {
  const isKnown = ([name, value]: [string, string]): boolean =>
    FIELDS[view].includes(name) && (value === ON || !SWITCHES.includes(name));
  return Object.fromEntries(Object.entries(fields).filter(isKnown));
}
