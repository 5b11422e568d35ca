/** The errors and warnings of a reply that belong to one field. */

import type { Notice, Reply } from "../engine/protocol";

export interface Mark extends Notice {
  severity: "error" | "warning";
}

export type ReplyWithWarnings = Reply<{ warnings: Notice[] }>;

/** Those about what messages call `name`. */
export function marksFor(name: string, reply: ReplyWithWarnings | undefined): Mark[] {
  const faults = reply?.failure?.faults ?? [];
  const warnings = (reply?.failure ?? reply?.value)?.warnings ?? [];
  const marks: Mark[] = [
    ...faults.map((fault) => ({ ...fault, severity: "error" as const })),
    ...warnings.map((warning) => ({ ...warning, severity: "warning" as const })),
  ];
  return marks.filter((mark) => mark.file === name);
}
