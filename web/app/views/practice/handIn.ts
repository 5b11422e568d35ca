/** The zip that a student hands in, and can open again to go on. */

import { strFromU8, strToU8, zipSync } from "fflate";

import { Refusal, type NamedFile } from "../../assignments/files";
import { asDraft, type Draft } from "./draft";
import type { Sheet } from "./questions";

const ANSWERS = "answers.yaml";
/** What the inputs held, such as where a drawing's states are. Grading skips hidden files. */
const DRAFTS = ".practice.json";

/** Unless it is told otherwise, `nerode grade` reads no larger file of answers. */
const MOST_BYTES = 1 << 20;

export function isTooLarge(answers: string): boolean {
  return strToU8(answers).length > MOST_BYTES;
}

interface Saved {
  name: string;
  /** The `answers.yaml` that these drafts gave. */
  answers: string;
  drafts: [string, Draft][];
}

/** `drafts` are in the order of the sheet's problems, and `answers` is what they give. */
export function zipOfAnswers(sheet: Sheet, drafts: Draft[], answers: string): Uint8Array {
  const saved: Saved = {
    name: sheet.name,
    answers,
    drafts: sheet.problems.map(({ id }, at) => [id, drafts[at] ?? {}]),
  };
  return zipSync({ [ANSWERS]: strToU8(answers), [DRAFTS]: strToU8(JSON.stringify(saved)) });
}

function named(files: NamedFile[], name: string): string | undefined {
  const file = files.find(({ path }) => path.split("/").at(-1) === name);
  return file && strFromU8(file.content);
}

export function areSavedAnswers(files: NamedFile[]): boolean {
  return named(files, DRAFTS) !== undefined;
}

/** The drafts in a zip from `zipOfAnswers`, in the order of the sheet's problems. */
export function draftsIn(files: NamedFile[], sheet: Sheet): Draft[] {
  let saved: Saved;
  let drafts: Map<string, unknown>;
  try {
    saved = JSON.parse(named(files, DRAFTS) ?? "") as Saved;
    drafts = new Map(saved.drafts);
  } catch {
    throw new Refusal("these saved answers are damaged");
  }
  if (saved.name !== sheet.name || !sheet.problems.some(({ id }) => drafts.has(id))) {
    throw new Refusal(`these answers are for “${saved.name}”; open that assignment first`);
  }
  if (saved.answers !== named(files, ANSWERS)) {
    throw new Refusal(`${ANSWERS} was changed outside this page, so the page cannot go on with it`);
  }
  return sheet.problems.map(({ id }) => asDraft(drafts.get(id)));
}
