/**
 * The library speaks to a student who writes YAML, and one who fills in fields or draws sees none.
 * The keys to reword are those of the problem's own forms.
 */

import { quotations } from "../../parts/Prose";
import type { Blank, Problem } from "./questions";

function blankWith(key: string, problem: Problem): Blank | undefined {
  return problem.forms.flatMap((form) => form.blanks).find((blank) => blank.key === key);
}

/** The problem's question, with each key as plain words. */
export function askedOnPage(problem: Problem): string {
  const reworded = (piece: string, at: number): string => {
    if (at % 2 === 0) {
      return piece;
    }
    return blankWith(piece, problem) ? piece.replaceAll("_", " ") : `\`${piece}\``;
  };
  const question = problem.question.replace(/write `\w+: true`/, "say so");
  return quotations(question).map(reworded).join("");
}

/** Rewrites a card of feedback in terms of the fields. */
export function rewordForFields(card: Element, problem: Problem): void {
  for (const sentence of card.querySelectorAll("p")) {
    if (showsTemplate(sentence.textContent, problem)) {
      sentence.remove();
    } else {
      dropLineNumber(sentence);
      sentence.querySelectorAll("code").forEach((code) => nameField(code, problem));
    }
  }
}

/** Whether it is a note with a piece of the blank `answers.yaml`, whose gaps are `…`. */
function showsTemplate(sentence: string, problem: Problem): boolean {
  const keys = [...sentence.matchAll(/(\w+):/g)].map(([, key = ""]) => key);
  const hasKey = keys.some((key) => key === "transitions" || blankWith(key, problem));
  return sentence.startsWith("Note:") && sentence.includes("…") && hasKey;
}

function dropLineNumber({ firstChild: start }: Element): void {
  if (start instanceof Text) {
    start.data = start.data.replace(
      /^(Note: )?Line \d+: (.?)/,
      (_, note: string | undefined, first: string) => (note ?? "") + first.toUpperCase(),
    );
  }
}

/** `key` becomes the name of its field, and `key: value` what would be typed there. */
function nameField(code: Element, problem: Problem): void {
  const [, key = "", value] = /^(\w+)(?:: "?(.*?)"?)?$/.exec(code.textContent) ?? [];
  const blank = blankWith(key, problem);
  if (!blank) {
    return;
  }
  if (value === undefined || blank.input.type === "true") {
    // After its colon, a label says how to fill the field in.
    const [name] = blank.label.split(":");
    code.replaceWith(`“${name}”`);
  } else {
    code.textContent = value;
  }
}
