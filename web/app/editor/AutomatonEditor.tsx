/** An automaton that is drawn with a mouse, a finger or the keyboard. */

import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";

import type { Settings } from "../engine/protocol";
import { Prose } from "../parts/Prose";
import { Canvas } from "./Canvas";
import "./editor.css";
import { hintFor, pressHistoryKey, type Device } from "./keys";
import { sceneOf } from "./scene";
import { Table } from "./Table";
import { Toolbar, ViewButtons } from "./Toolbar";
import { useCamera } from "./useCamera";
import { useEditing } from "./useEditing";

const DAMAGED = "This drawing is damaged; its link may be cut short. Add a state to begin anew.";

interface Props {
  /** What screen readers call the automaton. */
  label: string;
  /** The name of saved files, less the extension. */
  stem: string;
  /** The encoded drawing, which is never empty text. */
  drawing: string;
  settings: Settings;
  onChange: (drawing: string) => void;
}

function usualDevice(): Device {
  return matchMedia("(pointer: coarse)").matches ? "finger" : "mouse";
}

export function AutomatonEditor(props: Props): JSX.Element {
  const { label, stem, drawing, settings, onChange } = props;
  const editing = useEditing(drawing, onChange);
  const scene = useMemo(() => sceneOf(editing.drawing), [editing.drawing]);
  const camera = useCamera(scene, editing.arrivals);
  const [hasTable, setTable] = useState(false);
  const [device, setDevice] = useState(usualDevice);

  const press = (event: KeyboardEvent): void => {
    const isInTable = event.target instanceof HTMLInputElement;
    if (editing.activity.kind !== "typing" && pressHistoryKey(event, editing)) {
      event.preventDefault();
      // What has the focus may be gone in a moment, and the next key must still arrive.
      if (!isInTable) {
        camera.canvas.current?.focus({ preventScroll: true });
      }
    }
  };
  const noteKeyboard = (event: KeyboardEvent): void => {
    if (event.key === "Tab" && event.target instanceof SVGElement) {
      setDevice("keyboard");
    }
  };

  const message = editing.isDamaged ? DAMAGED : editing.message;
  return (
    <div
      class="automaton-editor"
      data-device={device}
      onKeyDown={press}
      onKeyUp={noteKeyboard}
      onPointerDown={(event) => setDevice(event.pointerType === "touch" ? "finger" : "mouse")}
    >
      <Toolbar
        stem={stem}
        label={label}
        editing={editing}
        camera={camera}
        settings={settings}
        hasTable={hasTable}
        onTable={() => setTable(!hasTable)}
      />
      <Canvas label={label} editing={editing} scene={scene} camera={camera} />
      <div class="editor-bar">
        <p class={message === "" ? "editor-hint" : "editor-hint remark"} aria-live="polite">
          {message === "" ? hintFor(editing, device) : <Prose text={message} />}
        </p>
        <ViewButtons editing={editing} camera={camera} />
      </div>
      {hasTable && <Table label={label} editing={editing} />}
    </div>
  );
}
