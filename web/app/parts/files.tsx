/** The two ways to give the page a file: a button, and a drop. */

import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";

interface FileButtonProps {
  children: ComponentChildren;
  /** Its name for screen readers, where the visible words do not say what the file is for. */
  label?: string;
  multiple?: boolean;
  /** Chooses a folder, and gives all files in it. */
  folder?: boolean;
  onFiles: (files: File[]) => void;
}

export function FileButton(props: FileButtonProps): JSX.Element {
  const { children, label, multiple, folder, onFiles } = props;
  const take = (input: HTMLInputElement): void => {
    const files = [...(input.files ?? [])];
    // Choosing the same file again is then a change too.
    input.value = "";
    if (files.length > 0) {
      onFiles(files);
    }
  };
  return (
    <label class="button">
      {children}
      <input
        type="file"
        class="unseen"
        aria-label={label}
        multiple={multiple}
        {...(folder && { webkitdirectory: true })}
        onChange={(event) => take(event.currentTarget)}
      />
    </label>
  );
}

interface DropZoneProps {
  children: ComponentChildren;
  class?: string;
  /** `items` lead into dropped folders, but only during the call. */
  onFiles: (files: File[], items: DataTransferItem[]) => void;
}

export function DropZone({ children, onFiles, ...props }: DropZoneProps): JSX.Element {
  const [isOver, setOver] = useState(false);
  const hover = (event: DragEvent): void => {
    if (event.dataTransfer?.types.includes("Files")) {
      event.preventDefault();
      setOver(true);
    }
  };
  const drop = (event: DragEvent): void => {
    setOver(false);
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length > 0) {
      event.preventDefault();
      // The text field would otherwise paste the file at the pointer.
      event.stopPropagation();
      onFiles(files, [...(event.dataTransfer?.items ?? [])]);
    }
  };
  return (
    <div
      class={`${props.class ?? ""} ${isOver ? "drop-here" : ""}`}
      onDragOver={hover}
      onDragLeave={() => setOver(false)}
      onDropCapture={drop}
    >
      {children}
    </div>
  );
}
