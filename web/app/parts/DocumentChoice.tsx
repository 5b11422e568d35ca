/** Which automaton of a Markdown or LaTeX file is meant, as `FILE#2` tells the command. */

import type { JSX } from "preact";

import { documentIn } from "../state/source";

interface Props {
  /** The file's name, with the choice if one is made. */
  file: string;
  onChange: (file: string) => void;
}

export function DocumentChoice({ file, onChange }: Props): JSX.Element | null {
  const chosen = documentIn(file);
  if (!chosen) {
    return null;
  }
  const choose = (typed: string): void => {
    const number = typed.replace(/\D/g, "");
    onChange(number === "" ? chosen.name : `${chosen.name}#${number}`);
  };
  return (
    <label class="field">
      If {chosen.name} holds several automata, take #
      <input
        type="text"
        inputMode="numeric"
        size={2}
        value={chosen.choice.slice(1)}
        onInput={(event) => choose(event.currentTarget.value)}
      />
    </label>
  );
}
