/** A reminder of the set-builder notation, by examples that a click tries. */

import type { JSX } from "preact";

import { SETS } from "../../state/examples";

interface Props {
  onPick: (text: string) => void;
}

export function Notation({ onPick }: Props): JSX.Element {
  return (
    <details class="fold">
      <summary>How to write a set</summary>
      <p>
        Write <code>{"{ pattern | conditions }"}</code>. A letter of the alphabet is itself, any
        other is a word, and one in an exponent is a number. Join conditions with a comma,{" "}
        <code>and</code>, <code>or</code> and <code>not</code>. LaTeX is read too. Try one:
      </p>
      <div class="notation">
        {SETS.map(({ shows, text }) => (
          <button key={text} onClick={() => onPick(text)}>
            <span class="quiet">{shows}</span> <code>{text}</code>
          </button>
        ))}
      </div>
    </details>
  );
}
