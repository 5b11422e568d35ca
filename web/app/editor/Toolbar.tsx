/** The buttons above the canvas, which change the automaton, and those below, which change the view. */

import type { JSX } from "preact";

import { notLoaded, type Settings } from "../engine/protocol";
import { download } from "../parts/download";
import { fileOf, type FileFormat } from "./conversion";
import { encode } from "./drawing";
import { toggled } from "./model";
import { freeSpot } from "./placing";
import { svgOf } from "./svgFile";
import type { Camera } from "./useCamera";
import type { Editing } from "./useEditing";

const ZOOM_STEP = 1.3;
const FORMATS = [
  { title: "JFLAP", format: "jff", extension: "jff" },
  { title: "YAML", format: "yaml", extension: "yaml" },
  { title: "SVG", format: "svg", extension: "svg" },
  { title: "TikZ", format: "tikz", extension: "tex" },
] satisfies { title: string; format: FileFormat | "svg"; extension: string }[];

interface Props {
  label: string;
  stem: string;
  editing: Editing;
  camera: Camera;
  settings: Settings;
  hasTable: boolean;
  onTable: () => void;
}

export function Toolbar(props: Props): JSX.Element {
  const { label, stem, editing, camera, settings, hasTable, onTable } = props;
  const { drawing, selected } = editing;
  const number = selected?.kind === "state" ? selected.state : -1;
  const state = drawing.states[number];

  const mark = (which: "isStart" | "isAccepting", title: string): JSX.Element => (
    <button
      disabled={!state}
      aria-pressed={state?.[which] ?? false}
      onClick={() => editing.edit((old) => toggled(old, number, which))}
    >
      {title}
    </button>
  );
  const remove = (): void => {
    if (selected) {
      editing.remove(selected);
    }
    // The button is now disabled, and would hear no key for undo.
    camera.canvas.current?.focus({ preventScroll: true });
  };
  const save = async (menu: HTMLSelectElement): Promise<void> => {
    const chosen = FORMATS.find(({ format }) => format === menu.value);
    menu.value = "";
    if (!chosen) {
      return;
    }
    const { format, extension } = chosen;
    const name = `${stem}.${extension}`;
    if (format === "svg") {
      return download(name, svgOf(drawing));
    }
    const reply = await fileOf(encode(drawing), format, settings);
    if (reply.failure) {
      return editing.say(`This cannot be saved: ${reply.failure.faults[0]?.message}.`);
    }
    download(name, reply.value);
  };

  return (
    <div class="editor-bar" role="group" aria-label={`Tools for ${label}`}>
      <button
        aria-label="Add a state"
        onClick={() => editing.addState(freeSpot(drawing.states, state?.at))}
      >
        + State
      </button>
      <div class="segments">
        {mark("isStart", "Start")}
        {mark("isAccepting", "Accept")}
        <button
          disabled={!state}
          onClick={() => selected && editing.begin({ kind: "typing", part: selected })}
        >
          Rename
        </button>
        <button disabled={!selected} onClick={remove}>
          Delete
        </button>
      </div>
      <div class="segments history">
        <button aria-label="Undo" title="Undo" aria-disabled={!editing.undo} onClick={editing.undo}>
          <Icon path="M6,3 L2.5,6.5 L6,10 M2.5,6.5 H10 a3.5,3.5 0 0 1 0,7 H7" />
        </button>
        <button aria-label="Redo" title="Redo" aria-disabled={!editing.redo} onClick={editing.redo}>
          <Icon path="M10,3 L13.5,6.5 L10,10 M13.5,6.5 H6 a3.5,3.5 0 0 0 0,7 H9" />
        </button>
      </div>
      <button aria-pressed={hasTable} onClick={onTable}>
        Table
      </button>
      <select aria-label={`Save ${label} as`} onChange={(event) => void save(event.currentTarget)}>
        <option value="">Save</option>
        {FORMATS.map(({ title, format }) => (
          <option key={format} value={format}>
            {title}
          </option>
        ))}
      </select>
    </div>
  );
}

export function ViewButtons({
  editing,
  camera,
}: {
  editing: Editing;
  camera: Camera;
}): JSX.Element {
  const tidy = async (): Promise<void> => {
    const tidying = await import("./tidying").catch(() => undefined);
    if (!tidying) {
      return editing.say(`${notLoaded("Tidy").text}.`);
    }
    editing.edit((old) => tidying.tidied(old, camera.size));
    camera.fit();
  };
  return (
    <div class="segments">
      <button title="Lay the states out afresh" onClick={() => void tidy()}>
        Tidy
      </button>
      <button title="Show the whole drawing" onClick={camera.fit}>
        Fit
      </button>
      <button aria-label="Zoom out" title="Zoom out" onClick={() => camera.zoom(1 / ZOOM_STEP)}>
        <Icon path="M3,8 H13" />
      </button>
      <button aria-label="Zoom in" title="Zoom in" onClick={() => camera.zoom(ZOOM_STEP)}>
        <Icon path="M3,8 H13 M8,3 V13" />
      </button>
    </div>
  );
}

function Icon({ path }: { path: string }): JSX.Element {
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={path} />
    </svg>
  );
}
