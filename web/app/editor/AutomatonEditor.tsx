import type { JSX } from "preact";

import type { Settings } from "../engine/protocol";

interface Props {
  /** What screen readers and saved files call the automaton. */
  label: string;
  /** The encoded drawing, which is never empty text. */
  drawing: string;
  settings: Settings;
  onChange: (drawing: string) => void;
}

export function AutomatonEditor({ drawing }: Props): JSX.Element {
  return <pre>{drawing}</pre>;
}
