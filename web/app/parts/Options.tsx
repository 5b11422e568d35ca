/** The fields that say how languages are read, named as the command's flags are. */

import type { JSX } from "preact";

import type { Settings } from "../engine/protocol";
import type { Fields } from "../state/address";
import { ON, SETTINGS } from "../state/links";
import type { ViewState } from "../state/useFields";

export function settingsIn(fields: Fields): Settings {
  return Object.fromEntries(SETTINGS.map((name) => [name, fields[name] ?? ""]));
}

interface FieldProps {
  state: ViewState;
  name: string;
  label: string;
  hint?: string;
  /** Its width in characters. */
  size?: number;
}

/** A line of text that is one of the view's fields. */
export function LineField({ state, name, label, hint, size = 10 }: FieldProps): JSX.Element {
  return (
    <label class="field">
      {label}
      <input
        type="text"
        size={size}
        value={state.fields[name] ?? ""}
        placeholder={hint}
        spellcheck={false}
        autocapitalize="off"
        autocomplete="off"
        onInput={(event) => state.update({ [name]: event.currentTarget.value })}
      />
    </label>
  );
}

export function SwitchField({ state, name, label }: FieldProps): JSX.Element {
  return (
    <label class="field">
      <input
        type="checkbox"
        checked={Boolean(state.fields[name])}
        onChange={(event) => state.update({ [name]: event.currentTarget.checked ? ON : "" })}
      />
      {label}
    </label>
  );
}

export function AlphabetField({ state }: { state: ViewState }): JSX.Element {
  return <LineField state={state} name="alphabet" label="Alphabet" hint="as found" size={9} />;
}

/** The fields that few need. */
export function Options({ state }: { state: ViewState }): JSX.Element {
  const setCount = SETTINGS.filter((name) => name !== "alphabet" && state.fields[name]).length;
  return (
    <details class="options">
      <summary>Options{setCount > 0 && ` (${setCount} set)`}</summary>
      <div class="controls">
        <label class="field">
          In a regex, + means
          <select
            value={state.fields.plus ?? ""}
            onChange={(event) => state.update({ plus: event.currentTarget.value })}
          >
            <option value="">whichever fits</option>
            <option value="union">union</option>
            <option value="repeat">one or more</option>
          </select>
        </label>
        <LineField state={state} name="max-states" label="Limit on states" hint="as usual" />
        <SwitchField state={state} name="jflap-strict" label="Read JFLAP labels as JFLAP does" />
        <SwitchField state={state} name="search" label="Let rx: match anywhere in a word" />
      </div>
    </details>
  );
}
