/**
 * A draft is what a student has put into one problem's inputs, as flat fields: `form` is the chosen
 * form's place, and `0/1/2,3` is the cell `2,3` of blank 1 of form 0. The other forms keep theirs.
 */

import type { Fields } from "../../state/address";
import { sourceIn, type Source } from "../../state/source";
import type { AnswerForm, Problem } from "./questions";

export type Draft = Fields;
/** The cells of one blank. */
export type Cells = Fields;

/** The cell that holds a language, as `sourceIn` reads it. */
export const LANGUAGE = "language";
/** The cell of a blank that is one line. */
export const LINE = "line";
/** The columns of a table of transitions that come before the symbols'. */
export const NAME = "name";
export const ACCEPTS = "accepts";
/** The column of a grid of sets that says that the set is empty. */
export const EMPTY = "empty";

export function cellAt(row: number, column: number | string): string {
  return `${row},${column}`;
}

/** A cell's text, without the spaces around it. */
export function textAt(cells: Cells, row: number, column: number | string = 0): string {
  return (cells[cellAt(row, column)] ?? "").trim();
}

export function range(length: number): number[] {
  return Array.from({ length }, (_, at) => at);
}

/** The rows up to the last that has anything in it. */
export function usedRows(cells: Cells): number {
  const used = Object.keys(cells).filter((cell) => cells[cell] !== "");
  // A file that was edited by hand could ask for any number of rows.
  const rows = used.map((cell) => /^(\d{1,4}),/.exec(cell)?.[1] ?? -1);
  return rows.reduce<number>((most, row) => Math.max(most, Number(row) + 1), 0);
}

export interface Choice {
  place: number;
  form: AnswerForm;
}

/** `undefined` if there is a choice, and the student has not made it. */
export function chosenForm({ forms }: Problem, draft: Draft): Choice | undefined {
  const place = forms.length === 1 ? 0 : Number(draft.form ?? -1);
  const form = forms[place];
  return form && { place, form };
}

export function cellsOf(draft: Draft, form: number, blank: number): Cells {
  const prefix = `${form}/${blank}/`;
  const own = Object.entries(draft).filter(([name]) => name.startsWith(prefix));
  return Object.fromEntries(own.map(([name, text]) => [name.slice(prefix.length), text]));
}

/** What is typed or drawn, if the chosen form asks for a language. */
export function languageIn(problem: Problem, draft: Draft): Source | undefined {
  const { place = 0, form } = chosenForm(problem, draft) ?? {};
  const blanks = form?.blanks ?? [];
  const at = blanks.findIndex(({ input }) => ["automaton", "language"].includes(input.type));
  return at < 0 ? undefined : sourceIn(cellsOf(draft, place, at), LANGUAGE);
}

/** The changes to a draft that set these cells of one blank. */
export function asChanges(cells: Cells, form: number, blank: number): Draft {
  const all = Object.entries(cells);
  return Object.fromEntries(all.map(([cell, text]) => [`${form}/${blank}/${cell}`, text]));
}

/** An empty draft, if what was stored is not one. */
export function asDraft(stored: unknown): Draft {
  const isObject = typeof stored === "object" && stored !== null;
  const isDraft = isObject && Object.values(stored).every((text) => typeof text === "string");
  return isDraft ? (stored as Draft) : {};
}
