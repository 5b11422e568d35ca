/** The smallest DFA for a language, by an algorithm that is shown step by step. */

import type { JSX } from "preact";
import { useMemo } from "preact/hooks";

import { useAnswer } from "../../engine/useAnswer";
import { LanguageInput } from "../../parts/LanguageInput";
import { AlphabetField, Options, settingsIn, SwitchField } from "../../parts/Options";
import { Result } from "../../parts/Result";
import { Share } from "../../parts/Share";
import type { Fields } from "../../state/address";
import { asFields, isBlank, operandOf, sourceIn } from "../../state/source";
import { useFields } from "../../state/useFields";
import { MINIMIZE, type Request } from "./questions";
import { SaveAutomaton } from "./SaveAutomaton";
import { Slides } from "./Slides";
import "./minimize.css";

const LABEL = "the automaton";
const EXAMPLE: Fields = { a: "specs/exactly-one-1.yaml" };

/** By the names that the command has for them. */
const ALGORITHMS = {
  moore: "Moore: refine in rounds",
  table: "Table filling: mark pairs",
  hopcroft: "Hopcroft: split by splitters",
  brzozowski: "Brzozowski: reverse twice",
};

function algorithmIn(fields: Fields): string {
  return fields.algorithm || "moore";
}

function requestOf(fields: Fields): Request | undefined {
  const a = sourceIn(fields, "a");
  if (isBlank(a)) {
    return undefined;
  }
  return {
    a: operandOf(a, LABEL),
    algorithm: algorithmIn(fields),
    trims: Boolean(fields.trim),
    keepsUnreachable: Boolean(fields["keep-unreachable"]),
    settings: settingsIn(fields),
  };
}

export function Minimize({ linked }: { linked: Fields }): JSX.Element {
  const state = useFields("minimize", linked, EXAMPLE);
  const { fields, update } = state;
  // A step is no new question, so the request follows the other fields alone.
  const asked = JSON.stringify({ ...fields, step: undefined });
  const request = useMemo(() => requestOf(JSON.parse(asked) as Fields), [asked]);
  const answer = useAnswer(MINIMIZE, request);

  return (
    <div class="minimize">
      <LanguageInput
        label={LABEL}
        title="Automaton or regex"
        source={sourceIn(fields, "a")}
        settings={settingsIn(fields)}
        reply={answer.reply}
        onChange={(source) => update(asFields("a", source))}
      />
      <div class="controls">
        <label class="field">
          Algorithm
          <select
            value={algorithmIn(fields)}
            onChange={(event) => update({ algorithm: event.currentTarget.value, step: "" })}
          >
            {Object.entries(ALGORITHMS).map(([name, title]) => (
              <option key={name} value={name}>
                {title}
              </option>
            ))}
          </select>
        </label>
        <SwitchField state={state} name="trim" label="Leave out the dead state" />
        <SwitchField state={state} name="keep-unreachable" label="Keep unreachable states" />
        <AlphabetField state={state} />
        <Options state={state} />
        <Share state={state} />
      </div>
      <Result
        answer={answer}
        prompt="Give an automaton or a regex."
        name="minimization"
        show={(page) => (
          <Slides page={page} step={fields.step ?? ""} onStep={(step) => update({ step })} />
        )}
      >
        {request && <SaveAutomaton request={request} />}
      </Result>
    </div>
  );
}
