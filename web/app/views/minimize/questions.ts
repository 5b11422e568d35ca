/** What the Minimize view asks. `web/src/minimize.rs` has the same types for Rust. */

import type { Notice, Operand, Question, Rendered, Settings } from "../../engine/protocol";

export interface Request {
  a: Operand;
  algorithm: string;
  trims: boolean;
  keepsUnreachable: boolean;
  settings: Settings;
}

export interface FileRequest {
  of: Request;
  format: string;
}

export interface Written {
  text: string;
  warnings: Notice[];
}

export const MINIMIZE: Question<Request, Rendered> = { name: "minimize" };
export const WRITE_MINIMAL: Question<FileRequest, Written> = { name: "write_minimal" };
