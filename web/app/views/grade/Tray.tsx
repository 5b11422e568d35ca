/** A place to drop or choose files or a folder. */

import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";

import type { NamedFile } from "../../assignments/files";
import { DropZone, FileButton } from "../../parts/files";
import { readChosen, readDropped } from "./uploads";

interface Props {
  title: string;
  /** What to give. */
  hint: string;
  /** What has been given. */
  children: ComponentChildren;
  /** If it throws, the user is told why. */
  onUploads: (uploads: NamedFile[]) => void;
}

export function Tray({ title, hint, children, onUploads }: Props): JSX.Element {
  const [isReading, setReading] = useState(false);
  const [obstacle, setObstacle] = useState("");

  const take = async (reading: Promise<NamedFile[]>): Promise<void> => {
    setObstacle("");
    setReading(true);
    try {
      onUploads(await reading);
    } catch (error) {
      setObstacle(error instanceof Error ? error.message : String(error));
    }
    setReading(false);
  };
  const choose = (files: File[]): void => void take(readChosen(files));
  const purpose = `for the ${title.toLowerCase()}`;

  return (
    <DropZone class="panel tray" onFiles={(files, items) => void take(readDropped(files, items))}>
      <section aria-label={title}>
        <div class="panel-head">
          <h2>{title}</h2>
          <FileButton multiple label={`Choose files ${purpose}`} onFiles={choose}>
            Choose files
          </FileButton>
          <FileButton folder label={`Choose a folder ${purpose}`} onFiles={choose}>
            Choose a folder
          </FileButton>
        </div>
        <div class="given">{isReading ? "Reading…" : children}</div>
        <p class="quiet">{hint}</p>
        {obstacle !== "" && (
          <p class="notice" role="alert">
            These files were not taken: {obstacle}
          </p>
        )}
      </section>
    </DropZone>
  );
}
