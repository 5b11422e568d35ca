/** Writes a draft as its problem's entry in `answers.yaml`. It judges nothing. */

import { isBlank, operandOf, sourceIn } from "../../state/source";
import { ACCEPTS, cellsOf, chosenForm, EMPTY, LANGUAGE, LINE, NAME } from "./draft";
import { range, textAt, usedRows, type Cells, type Draft } from "./draft";
import type { Input, Problem } from "./questions";

export interface Entry {
  /** Empty if nothing is answered. */
  text: string;
  /** Whether each input has something in it. */
  isComplete: boolean;
}

/** What one blank holds, in YAML. */
interface Value {
  /** What follows the key's colon; empty if the blank is. */
  yaml: string;
  isComplete: boolean;
}

const NO_VALUE: Value = { yaml: "", isComplete: false };

export function entryOf(problem: Problem, draft: Draft): Entry {
  const choice = chosenForm(problem, draft);
  let yaml = "";
  let isComplete = true;
  choice?.form.blanks.forEach(({ key, input }, at) => {
    const value = valueOf(input, cellsOf(draft, choice.place, at), problem.alphabet);
    isComplete &&= value.isComplete;
    if (value.yaml !== "") {
      yaml += key === null ? value.yaml : indented([`${key}:${value.yaml}`]);
    }
  });
  return { text: yaml === "" ? "" : `${quoted(problem.id)}:${yaml}\n`, isComplete };
}

function valueOf(input: Input, cells: Cells, alphabet: string[]): Value {
  switch (input.type) {
    case "automaton":
    case "language":
      return language(cells);
    case "transitions":
      return transitions(cells, alphabet);
    case "true":
      return { yaml: " true", isComplete: true };
    case "text":
      return line((cells[LINE] ?? "").trim());
    case "words":
      return words(cells, input.count);
    case "text_by_state":
      return map(input.states.map((state, row) => [state, textAt(cells, row)]));
    case "word_by_pair":
      return map(pairs(cells, input.states));
    case "sets":
      return sets(cells, input.states, input.steps.length);
    case "partitions":
      return partitions(cells, input.states);
  }
}

/** In quotes, an entry is one line, so that nothing in it can be taken for another entry. */
function quoted(text: string): string {
  const escape = (sign: string): string => `\\u${sign.charCodeAt(0).toString(16).padStart(4, "0")}`;
  // YAML takes these for ends of lines, or forbids them.
  return JSON.stringify(text).replace(/[\u007f-\u009f\u2028\u2029\ufffe\uffff]/g, escape);
}

function list(texts: string[]): string {
  return `[${texts.map(quoted).join(", ")}]`;
}

/** Lines below a key. */
function indented(lines: string[]): string {
  return lines.map((text) => `\n${text}`.replaceAll("\n", "\n  ")).join("");
}

function line(text: string): Value {
  return text === "" ? NO_VALUE : { yaml: ` ${quoted(text)}`, isComplete: true };
}

function language(cells: Cells): Value {
  // An entry is text, so a file in another encoding counts as it is shown.
  const source = { ...sourceIn(cells, LANGUAGE), bytes: "" };
  return isBlank(source) ? NO_VALUE : line(new TextDecoder().decode(operandOf(source, "").content));
}

function words(cells: Cells, count: number | null): Value {
  const all = range(count ?? usedRows(cells)).map((row) => textAt(cells, row));
  const typed = all.filter((word) => word !== "");
  const isComplete = count === null || typed.length === count;
  return typed.length === 0 ? NO_VALUE : { yaml: ` ${list(typed)}`, isComplete };
}

function map(rows: [string, string][]): Value {
  const filled = rows.filter(([, text]) => text !== "");
  return {
    yaml: indented(filled.map(([key, text]) => `${quoted(key)}: ${quoted(text)}`)),
    isComplete: filled.length === rows.length,
  };
}

function pairs(cells: Cells, states: string[]): [string, string][] {
  const pairsOfRow = (later: string, row: number): [string, string][] =>
    states.slice(0, row).map((first, column) => [`${first}, ${later}`, textAt(cells, row, column)]);
  return states.flatMap(pairsOfRow);
}

/** The steps up to the first in which nothing is ticked. */
function sets(cells: Cells, states: string[], steps: number): Value {
  const lines = [];
  for (const row of range(steps)) {
    const members = states.filter((_, column) => textAt(cells, row, column) !== "");
    if (members.length === 0 && textAt(cells, row, EMPTY) === "") {
      break;
    }
    lines.push(`- ${list(members)}`);
  }
  return { yaml: indented(lines), isComplete: lines.length === steps };
}

/** In each row, the states that have the same label are one block. */
function partitions(cells: Cells, states: string[]): Value {
  const lines = [];
  let isComplete = true;
  for (const row of range(usedRows(cells))) {
    const blocks = blocksIn(cells, row, states);
    isComplete &&= blocks.flat().length === states.length;
    if (blocks.length > 0) {
      lines.push(`- [${blocks.map(list).join(", ")}]`);
    }
  }
  return { yaml: indented(lines), isComplete };
}

export function blocksIn(cells: Cells, row: number, states: string[]): string[][] {
  const blocks = new Map<string, string[]>();
  states.forEach((state, column) => {
    const label = textAt(cells, row, column);
    if (label !== "") {
      blocks.set(label, [...(blocks.get(label) ?? []), state]);
    }
  });
  return [...blocks.values()];
}

/** The first row that has a name is the start. */
function transitions(cells: Cells, alphabet: string[]): Value {
  const name = (row: number): string => textAt(cells, row, NAME);
  const rows = range(usedRows(cells)).filter((row) => name(row) !== "");
  const [start] = rows;
  if (start === undefined) {
    return NO_VALUE;
  }
  const lines = [];
  let isComplete = true;
  for (const row of rows) {
    const moves = alphabet.flatMap((symbol, column) => {
      const target = textAt(cells, row, column);
      return target === "" ? [] : [`${quoted(symbol)}: ${quoted(target)}`];
    });
    isComplete &&= moves.length === alphabet.length;
    lines.push(`${quoted(name(row))}: {${moves.join(", ")}}`);
  }
  const accepting = rows.filter((row) => textAt(cells, row, ACCEPTS) !== "");
  const yaml = indented([
    `alphabet: ${list(alphabet)}`,
    `start: ${quoted(name(start))}`,
    `accept: ${list(accepting.map(name))}`,
    `transitions:${indented(lines)}`,
  ]);
  return { yaml, isComplete: isComplete && accepting.length > 0 };
}
