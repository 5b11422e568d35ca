/** A reminder of the set-builder notation, by examples that a click tries. */

import type { JSX } from "preact";

const EXAMPLES = [
  { shows: "Powers", text: "{ a^m b^n | m > n >= 1 }", alphabet: "ab" },
  { shows: "Arithmetic", text: "{ a^(n^2) }", alphabet: "a" },
  { shows: "Counts of letters", text: "{ w | #a(w) = #b(w) }", alphabet: "ab" },
  { shows: "Length and reversal", text: "{ w | w = w^R, |w| is even }", alphabet: "ab" },
  { shows: "Word variables", text: "{ ww | w in {a,b}* }", alphabet: "ab" },
  { shows: "Binary numerals", text: "{ w | val(w) mod 3 = 0 }", alphabet: "01" },
  { shows: "Plain English", text: "{ w | w starts with a, w contains bb }", alphabet: "ab" },
  { shows: "Quantifiers", text: "{ w | every run r in w: |r| is odd }", alphabet: "ab" },
  { shows: "Operations on sets", text: "{ a^n b^n } ∪ {b}^*", alphabet: "ab" },
];

interface Props {
  onPick: (text: string, alphabet: string) => void;
}

export function Notation({ onPick }: Props): JSX.Element {
  return (
    <details class="fold">
      <summary>How to write a set</summary>
      <p>
        Write <code>{"{ pattern | conditions }"}</code>. A letter of the alphabet is itself, any
        other is a word, and one in an exponent is a number. Join conditions with a comma,{" "}
        <code>and</code>, <code>or</code> and <code>not</code>. LaTeX is read too. If a short set is
        taken for a regex, put <code>set:</code> before it. Try one:
      </p>
      <div class="notation">
        {EXAMPLES.map(({ shows, text, alphabet }) => (
          <button key={text} onClick={() => onPick(text, alphabet)}>
            <span class="quiet">{shows}</span> <code>{text}</code>
          </button>
        ))}
      </div>
    </details>
  );
}
