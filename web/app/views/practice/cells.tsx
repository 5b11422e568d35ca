/** The small parts that all inputs are made of. */

import type { ComponentChildren, JSX } from "preact";
import { useRef } from "preact/hooks";

import type { Cells } from "./draft";

/** One blank's cells, and the way to change some. */
export interface BlankState {
  cells: Cells;
  onChange: (changes: Cells) => void;
}

interface CellProps {
  state: BlankState;
  cell: string;
  /** Its name for screen readers. */
  label: string;
  /** Its least width in characters. It grows with its text. */
  size?: number;
  isNumber?: boolean;
}

const WIDEST = 60;

export function TextCell({ state, cell, label, size = 8, isNumber }: CellProps): JSX.Element {
  const text = state.cells[cell] ?? "";
  return (
    <input
      type="text"
      aria-label={label}
      style={{ width: `calc(${Math.min(Math.max(size, text.length + 1), WIDEST)}ch + 1.2rem)` }}
      value={text}
      inputMode={isNumber ? "numeric" : undefined}
      spellcheck={false}
      autocapitalize="off"
      autocomplete="off"
      onInput={(event) => state.onChange({ [cell]: event.currentTarget.value })}
    />
  );
}

export function TickCell({ state, cell, label }: CellProps): JSX.Element {
  return (
    <label class="tick">
      <input
        type="checkbox"
        aria-label={label}
        checked={Boolean(state.cells[cell])}
        onChange={(event) => state.onChange({ [cell]: event.currentTarget.checked ? "on" : "" })}
      />
    </label>
  );
}

export function Grid({ children }: { children: ComponentChildren }): JSX.Element {
  return (
    <div class="practice-grid">
      <table>{children}</table>
    </div>
  );
}

export interface Sign {
  sign: string;
  meaning: string;
}

interface KeysProps {
  signs: Sign[];
  children: ComponentChildren;
}

/** Fields, and below them a button for each sign, which types it into the field last used. */
export function WithKeys({ signs, children }: KeysProps): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  const lastUsed = useRef<HTMLInputElement | null>(null);

  const remember = ({ target }: FocusEvent): void => {
    if (target instanceof HTMLInputElement && target.type === "text") {
      lastUsed.current = target;
    }
  };
  const type = (sign: string): void => {
    const fields = [...(holder.current?.querySelectorAll<HTMLInputElement>("[type=text]") ?? [])];
    const field =
      fields.find((each) => each === lastUsed.current) ?? fields.find((each) => each.value === "");
    if (field) {
      field.setRangeText(sign, field.selectionStart ?? 0, field.selectionEnd ?? 0, "end");
      field.dispatchEvent(new Event("input", { bubbles: true }));
      field.focus();
    }
  };
  return (
    <div ref={holder} onFocusIn={remember}>
      {children}
      <div class="practice-keys">
        {signs.map(({ sign, meaning }) => (
          // A phone's keyboard would close if the field lost the focus.
          <button key={sign} onMouseDown={(e) => e.preventDefault()} onClick={() => type(sign)}>
            <code>{sign}</code> <span class="quiet">{meaning}</span>
          </button>
        ))}
      </div>
    </div>
  );
}
