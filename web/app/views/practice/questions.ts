/** What the Practice view asks the library. `web/src/practice.rs` has the same types for Rust. */

import type { NamedFile } from "../../assignments/files";
import type { Question } from "../../engine/protocol";

/** An assignment's file, and those that it names. */
export interface Bundle {
  main: string;
  files: NamedFile[];
}

export type Input =
  | { type: "automaton" | "language" | "transitions" | "true" | "text" }
  | { type: "words"; count: number | null }
  | { type: "text_by_state"; states: string[] }
  | { type: "word_by_pair"; states: string[]; sign: string }
  | { type: "sets"; states: string[]; steps: string[] }
  | { type: "partitions"; states: string[] };

export interface Blank {
  /** `null` if it is the whole answer. */
  key: string | null;
  label: string;
  input: Input;
}

export interface AnswerForm {
  title: string;
  blanks: Blank[];
}

export interface Given {
  text: string;
  svg: string | null;
}

export interface Problem {
  id: string;
  name: string | null;
  description: string | null;
  points: number;
  question: string;
  alphabet: string[];
  given: Given[];
  forms: AnswerForm[];
  isResultHidden: boolean;
}

export interface Sheet {
  name: string;
  problems: Problem[];
  warnings: string[];
}

export interface Mark {
  score: number;
  isCorrect: boolean;
  /** The student's feedback page, with a card for each problem. */
  html: string;
}

interface Attempt {
  bundle: Bundle;
  problem: number;
  answers: string;
}

export const PATHS: Question<Bundle, string[]> = { name: "practice_paths" };
export const OPEN: Question<Bundle, Sheet> = { name: "practice_open" };
export const GRADE: Question<Attempt, Mark> = { name: "practice_grade" };
/** It gives the student's feedback page. */
export const CHECK: Question<{ bundle: Bundle; files: NamedFile[] }, string> = {
  name: "practice_check",
};
