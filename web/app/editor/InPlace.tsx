/** The field in which a name or a label is typed, over the spot where it will stand. */

import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

import { enterLabel, enterName } from "./entries";
import { clamp, type Point } from "./geometry";
import { nameOf, symbolsOn, type Part } from "./model";
import { showSymbols } from "./symbols";
import { IDLE, type Editing } from "./useEditing";

/** Half the room that the field and its button take. */
const HALF = { x: 84, y: 22 };

interface Props {
  editing: Editing;
  part: Part;
  /** Where its middle should be, on a canvas of `size`. */
  at: Point;
  size: Point;
  /** Takes the focus back. */
  onDone: () => void;
}

export function InPlace({ editing, part, at, size, onDone }: Props): JSX.Element {
  const { drawing } = editing;
  const isName = part.kind === "state";
  const initial = isName ? nameOf(drawing, part.state) : showSymbols(symbolsOn(drawing, part));
  const [text, setText] = useState(initial);
  const field = useRef<HTMLInputElement>(null);
  const isClosed = useRef(false);

  useLayoutEffect(() => {
    field.current?.focus({ preventScroll: true });
    field.current?.select();
    // Some browsers blur a field as it is removed, and its text must not reach another drawing.
    return () => void (isClosed.current = true);
  }, []);

  const enter = (): boolean =>
    text === initial ||
    editing.attempt((old) =>
      isName ? enterName(old, part.state, text) : enterLabel(old, part, text),
    );
  const close = (): void => {
    isClosed.current = true;
    editing.begin(IDLE);
  };
  const press = (event: KeyboardEvent): void => {
    if (event.isComposing || (event.key !== "Enter" && event.key !== "Escape")) {
      return;
    }
    event.preventDefault();
    if (event.key === "Escape") {
      editing.say("");
    } else if (!enter()) {
      return;
    }
    close();
    onDone();
  };
  const leave = (): void => {
    if (!isClosed.current) {
      enter();
      close();
    }
  };
  const addEmptyMove = (): void =>
    setText(text.trim() === "" ? "ε" : text.replace(/[,\s]*$/, ", ε"));

  const left = clamp(at.x, HALF.x, size.x - HALF.x);
  const top = clamp(at.y, HALF.y, size.y - HALF.y);
  return (
    <div class="in-place" style={{ left: `${left}px`, top: `${top}px` }}>
      <input
        ref={field}
        type="text"
        aria-label={
          isName
            ? "Name of the state"
            : `Symbols from ${nameOf(drawing, part.from)} to ${nameOf(drawing, part.to)}`
        }
        placeholder={isName ? "" : "symbols"}
        value={text}
        spellcheck={false}
        autocapitalize="off"
        autocomplete="off"
        autocorrect="off"
        enterkeyhint="done"
        onInput={(event) => setText(event.currentTarget.value)}
        onKeyDown={press}
        onBlur={leave}
      />
      {!isName && (
        <button
          tabindex={-1}
          title="Add an empty move"
          onMouseDown={(event) => event.preventDefault()}
          onClick={addEmptyMove}
        >
          ε
        </button>
      )}
    </div>
  );
}
