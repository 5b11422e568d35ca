/** What the Grade view asks. `web/src/grade.rs` has the same types for Rust. */

import type { NamedFile } from "../../assignments/files";
import type { Notice, Question, Rendered, Reply, Settings } from "../../engine/protocol";

/** Files, and the path of the file or the folder among them that is meant. */
export interface Bundle {
  path: string;
  files: NamedFile[];
}

/** All that the teacher has given. */
export interface Work {
  assignment?: Bundle;
  class?: Bundle;
  /** Moodle's grading worksheet. */
  worksheet?: NamedFile;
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
