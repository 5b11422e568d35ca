/** The ways to open an assignment or saved answers, around whatever is open. */

import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";

import { Refusal, type NamedFile } from "../../assignments/files";
import { isZip, unzipped } from "../../assignments/zip";
import { DropZone, FileButton } from "../../parts/files";
import { areSavedAnswers } from "./handIn";
import type { Origin } from "./useBundle";

const EXAMPLES = [
  { name: "homework", title: "A short homework" },
  { name: "sheet", title: "Every kind of problem" },
];

interface Props {
  children: ComponentChildren;
  onAssignment: (origin: Origin) => void;
  /** It may throw a `Refusal`. */
  onAnswers: (files: NamedFile[]) => void;
}

async function contentsOf(file: File): Promise<NamedFile[]> {
  const content = new Uint8Array(await file.arrayBuffer());
  return isZip(content) ? unzipped(content) : [{ path: file.name, content }];
}

export function Opener({ children, onAssignment, onAnswers }: Props): JSX.Element {
  const [obstacle, setObstacle] = useState("");

  const open = async (chosen: File[]): Promise<void> => {
    setObstacle("");
    try {
      const files = (await Promise.all(chosen.map(contentsOf))).flat();
      if (areSavedAnswers(files)) {
        onAnswers(files);
      } else {
        onAssignment({ kind: "files", files });
      }
    } catch (error) {
      setObstacle(
        error instanceof Refusal ? error.message : "it cannot be read; zip a folder first",
      );
    }
  };
  const pick = (menu: HTMLSelectElement): void => {
    setObstacle("");
    onAssignment({ kind: "example", text: menu.value });
    menu.value = "";
  };

  return (
    <div class="practice">
      <DropZone class="controls practice-opener" onFiles={(files) => void open(files)}>
        <FileButton multiple onFiles={(files) => void open(files)}>
          Open files
        </FileButton>
        <select class="menu" aria-label="Examples" onChange={(event) => pick(event.currentTarget)}>
          <option value="">Examples</option>
          {EXAMPLES.map(({ name, title }) => (
            <option key={name} value={name}>
              {title}
            </option>
          ))}
        </select>
        <span class="quiet drop-hint">
          Open or drop an assignment with its files, or your saved answers.
        </span>
      </DropZone>
      {obstacle !== "" && (
        <p class="notice" role="alert">
          Not opened: {obstacle}.
        </p>
      )}
      {children}
    </div>
  );
}
