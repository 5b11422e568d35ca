/** Two languages, and whether they have the same words. */

import type { JSX } from "preact";
import { useMemo } from "preact/hooks";

import type { Operand, Question, Rendered, Settings } from "../engine/protocol";
import { useAnswer } from "../engine/useAnswer";
import { LanguageInput } from "../parts/LanguageInput";
import { AlphabetField, Options, settingsIn } from "../parts/Options";
import { Result } from "../parts/Result";
import { Share } from "../parts/Share";
import type { Fields } from "../state/address";
import { asFields, isBlank, operandOf, sourceIn } from "../state/source";
import { useFields } from "../state/useFields";

interface Request {
  question: "equiv" | "subset";
  a: Operand;
  b: Operand;
  settings: Settings;
}

const COMPARE: Question<Request, Rendered> = { name: "compare" };
/** A is a DFA for the words that end with ab, and B has those that contain it. */
const EXAMPLE: Fields = {
  "a.drawing": "q0.100.150.s_q1.250.150._q2.400.150.a*0.0.b_0.1.a_1.1.a_1.2.b_2.0.b_2.1.a**v1",
  b: "(a|b)*ab(a|b)*",
};

function requestOf(fields: Fields): Request | undefined {
  const a = sourceIn(fields, "a");
  const b = sourceIn(fields, "b");
  if (isBlank(a) || isBlank(b)) {
    return undefined;
  }
  return {
    question: fields.question === "subset" ? "subset" : "equiv",
    a: operandOf(a, "A"),
    b: operandOf(b, "B"),
    settings: settingsIn(fields),
  };
}

export function Compare({ linked }: { linked: Fields }): JSX.Element {
  const state = useFields("equiv", linked, EXAMPLE);
  const { fields, update } = state;
  const request = useMemo(() => requestOf(fields), [fields]);
  const answer = useAnswer(COMPARE, request);

  const input = (key: string, label: string): JSX.Element => (
    <LanguageInput
      label={label}
      title={`Language ${label}`}
      source={sourceIn(fields, key)}
      settings={settingsIn(fields)}
      reply={answer.reply}
      onChange={(source) => update(asFields(key, source))}
    />
  );
  const swap = (): void =>
    update({ ...asFields("a", sourceIn(fields, "b")), ...asFields("b", sourceIn(fields, "a")) });

  return (
    <>
      <div class="side-by-side">
        {input("a", "A")}
        {input("b", "B")}
      </div>
      <div class="controls">
        <label class="field">
          Question
          <select
            value={fields.question === "subset" ? "subset" : ""}
            onChange={(event) => update({ question: event.currentTarget.value })}
          >
            <option value="">Is A equal to B?</option>
            <option value="subset">Is A a subset of B?</option>
          </select>
        </label>
        <button onClick={swap}>Swap</button>
        <AlphabetField state={state} />
        <Options state={state} />
        <Share state={state} />
      </div>
      <Result answer={answer} prompt="Give two languages." name="comparison" />
    </>
  );
}
