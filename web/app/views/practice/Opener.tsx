/** The ways to open an assignment or answers, around whatever is open. */

import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";

import { Refusal, type NamedFile } from "../../assignments/files";
import { isZip, unzipped } from "../../assignments/zip";
import { DropZone, FileButton } from "../../parts/files";
import { Prose } from "../../parts/Prose";

const EXAMPLES = [
  { name: "homework", title: "A short homework" },
  { name: "sheet", title: "Every kind of problem" },
];

interface Props {
  children: ComponentChildren;
  onExample: (name: string) => void;
  /** A zip comes as the files in it. It may throw a `Refusal`. */
  onFiles: (files: NamedFile[]) => void;
}

async function contentsOf(file: File): Promise<NamedFile[]> {
  const content = new Uint8Array(await file.arrayBuffer());
  return isZip(content) ? unzipped(content) : [{ path: file.name, content }];
}

export function Opener({ children, onExample, onFiles }: Props): JSX.Element {
  const [obstacle, setObstacle] = useState("");

  const open = async (chosen: File[]): Promise<void> => {
    setObstacle("");
    try {
      onFiles((await Promise.all(chosen.map(contentsOf))).flat());
    } catch (error) {
      setObstacle(
        error instanceof Refusal ? error.message : "it cannot be read; zip a folder first",
      );
    }
  };
  const pick = (menu: HTMLSelectElement): void => {
    setObstacle("");
    onExample(menu.value);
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
          Open or drop an assignment with its files, or your answers to this one.
        </span>
      </DropZone>
      {obstacle !== "" && (
        <p class="notice" role="alert">
          Not opened: <Prose text={obstacle} />.
        </p>
      )}
      {children}
    </div>
  );
}
