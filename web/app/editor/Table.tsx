/** The transition table, which edits the same automaton as the canvas. */

import type { JSX } from "preact";
import { useState } from "preact/hooks";

import { enterAlphabet, enterName, enterTargets, showTargets, type Outcome } from "./entries";
import { allSymbols, EMPTY, toggled, type Drawing } from "./model";
import { freeSpot } from "./placing";
import { showSymbol, showSymbols } from "./symbols";
import type { Editing } from "./useEditing";

export function Table({ label, editing }: { label: string; editing: Editing }): JSX.Element {
  const { drawing } = editing;
  const symbols = allSymbols(drawing);
  const columns = [...symbols, EMPTY];
  const mark = (state: number, which: "isStart" | "isAccepting", name: string): JSX.Element => (
    <input
      type="checkbox"
      aria-label={name}
      checked={drawing.states[state]?.[which]}
      onChange={() => editing.edit((old) => toggled(old, state, which))}
    />
  );
  return (
    <div class="transitions">
      <div class="editor-bar">
        <label class="field">
          Symbols
          <Cell editing={editing} text={showSymbols(symbols)} hint="a, b" enter={enterAlphabet} />
        </label>
        <button onClick={() => editing.addState(freeSpot(drawing.states))}>Add a row</button>
      </div>
      <div class="transitions-scroller">
        <table aria-label={`Transitions of ${label}`}>
          <thead>
            <tr>
              <th scope="col">State</th>
              <th scope="col">Start</th>
              <th scope="col">Accept</th>
              {columns.map((symbol) => (
                <th key={symbol} scope="col" class="symbol">
                  {showSymbol(symbol)}
                </th>
              ))}
              <td />
            </tr>
          </thead>
          <tbody>
            {drawing.states.map(({ name }, state) => (
              <tr key={state} onFocusIn={() => editing.select({ kind: "state", state })}>
                <th scope="row">
                  <Cell
                    editing={editing}
                    label={`Name of ${name}`}
                    text={name}
                    enter={(old, typed) => enterName(old, state, typed)}
                  />
                </th>
                <td>{mark(state, "isStart", `${name} is a start`)}</td>
                <td>{mark(state, "isAccepting", `${name} accepts`)}</td>
                {columns.map((symbol) => (
                  <td key={symbol}>
                    <Cell
                      editing={editing}
                      label={`${name} on ${showSymbol(symbol)}`}
                      text={showTargets(drawing, state, symbol)}
                      enter={(old, typed) => enterTargets(old, state, symbol, typed)}
                    />
                  </td>
                ))}
                <td>
                  <button
                    aria-label={`Delete ${name}`}
                    onClick={() => editing.remove({ kind: "state", state })}
                  >
                    ×
                  </button>
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </div>
  );
}

interface CellProps {
  editing: Editing;
  label?: string;
  hint?: string;
  text: string;
  enter: (drawing: Drawing, typed: string) => Outcome;
}

/** What is typed counts at Enter, or when the focus leaves. If it is refused, the old text is back. */
function Cell({ editing, label, hint, text, enter }: CellProps): JSX.Element {
  const [draft, setDraft] = useState<string>();
  const isEntered = (): boolean =>
    draft === undefined || draft === text || editing.attempt((old) => enter(old, draft));
  const press = (event: KeyboardEvent): void => {
    if (event.key === "Escape" || (event.key === "Enter" && !event.isComposing && isEntered())) {
      setDraft(undefined);
    } else if (draft !== undefined) {
      // Until then, undo is the field's own.
      event.stopPropagation();
    }
  };
  const leave = (): void => {
    isEntered();
    setDraft(undefined);
  };
  const value = draft ?? text;
  return (
    <input
      type="text"
      aria-label={label}
      placeholder={hint}
      value={value}
      style={{ width: `${Math.min(Math.max(value.length, hint ? 8 : 3), 30) + 2}ch` }}
      spellcheck={false}
      autocapitalize="off"
      autocomplete="off"
      autocorrect="off"
      onInput={(event) => setDraft(event.currentTarget.value)}
      onKeyDown={press}
      onBlur={leave}
    />
  );
}
