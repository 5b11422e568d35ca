import { failure, type Reply, type Settings } from "../engine/protocol";
import type { Source } from "../state/source";

/** The same language as a drawing. A blank source gives a drawing to begin from. */
export function asDrawn(source: Source, label: string, settings: Settings): Promise<Reply<Source>> {
  void [source, label, settings];
  return Promise.resolve({ failure: failure("no editor") });
}

/** The same language as text. */
export function asTyped(source: Source, settings: Settings): Promise<Source> {
  void settings;
  return Promise.resolve({ ...source, drawing: "" });
}
