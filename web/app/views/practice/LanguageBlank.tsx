/** A blank that is a language. Where it must be an automaton, it begins as a drawing. */

import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";

import { openAsDrawing } from "../../editor/conversion";
import { LanguageInput } from "../../parts/LanguageInput";
import { settingsIn } from "../../parts/Options";
import { asFields, NO_SOURCE, sourceIn, type Source } from "../../state/source";
import type { BlankState } from "./cells";
import { LANGUAGE } from "./draft";
import type { Blank, Problem } from "./questions";

/** The cell that says how an empty answer is shown: `type` or `draw`. */
const MODE = "mode";

interface Props {
  problem: Problem;
  blank: Blank;
  state: BlankState;
}

export function LanguageBlank({ problem, blank, state }: Props): JSX.Element | null {
  const { id, alphabet } = problem;
  const settings = useMemo(() => settingsIn({ alphabet: alphabet.join(", ") }), [alphabet]);
  // A drawing that nobody has changed is no answer, so it stays out of the draft.
  const [untouched, setUntouched] = useState<Source>();
  useEffect(() => {
    void openAsDrawing(NO_SOURCE, id, settings).then(({ value }) =>
      setUntouched(value?.source ?? NO_SOURCE),
    );
  }, [id, settings]);

  const kept = sourceIn(state.cells, LANGUAGE);
  const mode = state.cells[MODE] ?? (blank.input.type === "automaton" ? "draw" : "type");
  const source = mode === "draw" && kept.drawing === "" ? untouched : kept;
  const change = (changed: Source): void => {
    const isDrawn = changed.drawing !== "";
    const isUntouched = isDrawn && changed.drawing === untouched?.drawing;
    const fields = asFields(LANGUAGE, isUntouched ? NO_SOURCE : changed);
    state.onChange({ ...fields, [MODE]: isDrawn ? "draw" : "type" });
  };
  if (!source) {
    return null;
  }
  return (
    <LanguageInput
      label={id}
      title="Your answer"
      source={source}
      settings={settings}
      reply={undefined}
      hint={blank.label}
      isAnswer
      onChange={change}
    />
  );
}
