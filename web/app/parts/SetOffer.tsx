/** For typed text that cannot be read, a button that makes a set-builder of it, if that helps. */

import type { JSX } from "preact";
import { useMemo } from "preact/hooks";

import type { Operand, Question, Settings } from "../engine/protocol";
import { useAnswer } from "../engine/useAnswer";
import { NO_SOURCE, operandOf } from "../state/source";

const RESPELL: Question<{ language: Operand; settings: Settings }, string | null> = {
  name: "respell_as_set",
};

interface Props {
  text: string;
  settings: Settings;
  onTake: (text: string) => void;
}

export function SetOffer({ text, settings, onTake }: Props): JSX.Element | null {
  const { alphabet = "" } = settings;
  const request = useMemo(
    () => ({ language: operandOf({ ...NO_SOURCE, text }, ""), settings: { alphabet } }),
    [text, alphabet],
  );
  const answer = useAnswer(RESPELL, request);
  const respelled = answer.reply?.value;
  if (!respelled) {
    return null;
  }
  return (
    <p class="notice field">
      This is no regex. Did you mean a set?
      <button disabled={answer.isPending} onClick={() => onTake(respelled)}>
        Write <code>{respelled}</code>
      </button>
    </p>
  );
}
