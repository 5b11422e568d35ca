/** What the Grade view asks. `web/src/grade.rs` has the same types for Rust. */

import type { Notice, Question, Rendered, Reply, Settings } from "../../engine/protocol";

export interface Upload {
  path: string;
  content: Uint8Array;
}

/** Files, and the path of the file or the folder among them that is meant. */
export interface Bundle {
  path: string;
  files: Upload[];
}

/** All that the teacher has given. */
export interface Work {
  assignment?: Bundle;
  class?: Bundle;
  /** Moodle's grading worksheet. */
  worksheet?: Upload;
}

export interface Request extends Work {
  assignment: Bundle;
  settings: Settings;
}

export interface Made<Content> {
  content: Content;
  warnings: Notice[];
}

export interface Grades {
  rendered: Rendered;
  csv: Reply<Made<string>>;
  canvas: Reply<Made<string>>;
  moodle: Reply<Made<string>>;
  feedback: Made<[name: string, page: string][]>;
}

export interface Outcome {
  name: string;
  /** Those of the assignment alone. */
  warnings: string[];
  grades: Grades | null;
}

export const GRADE: Question<Request, Outcome> = { name: "grade" };
