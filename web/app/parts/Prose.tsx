/** A message of the library's, with what it puts in backticks shown as code. */

import type { JSX } from "preact";

/** The text outside and inside backticks in turn, or all of it if a backtick may be a user's own. */
export function quotations(text: string): string[] {
  const pieces = text.split("`");
  const standsApart = (piece: string, at: number): boolean =>
    at % 2 === 0 ||
    (piece !== "" &&
      !/[\p{L}\p{N}]$/u.test(pieces[at - 1] ?? "") &&
      !/^[\p{L}\p{N}]/u.test(pieces[at + 1] ?? ""));
  return pieces.length % 2 === 1 && pieces.every(standsApart) ? pieces : [text];
}

export function Prose({ text }: { text: string }): JSX.Element {
  const shown = (piece: string, at: number): JSX.Element | string =>
    at % 2 === 0 ? (
      piece
    ) : (
      <code key={at} class="quoted">
        {piece}
      </code>
    );
  return <>{quotations(text).map(shown)}</>;
}
