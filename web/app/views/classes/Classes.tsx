/** Whether a language is regular, with the proof, and a ruling on the user's own argument. */

import type { JSX } from "preact";
import { useMemo } from "preact/hooks";

import type { Operand, Question, Rendered, Settings } from "../../engine/protocol";
import { useAnswer } from "../../engine/useAnswer";
import { download } from "../../parts/download";
import { LanguageInput } from "../../parts/LanguageInput";
import { AlphabetField, LineField, Options, settingsIn } from "../../parts/Options";
import { Result } from "../../parts/Result";
import { Share } from "../../parts/Share";
import type { Fields } from "../../state/address";
import { SPEC_FILES } from "../../state/examples";
import { asFields, isBlank, NO_SOURCE, operandOf, sourceIn, type Source } from "../../state/source";
import { useFields } from "../../state/useFields";
import { claimsIn, NO_CLAIMS, type Claims } from "./arguments";
import { Findings } from "./Findings";
import { Notation } from "./Notation";
import { OwnArguments } from "./OwnArguments";
import "./classes.css";

interface Request extends Claims {
  a: Operand;
  "max-len": string;
  settings: Settings;
}

interface Explored extends Rendered {
  certificate: string | null;
}

const CLASSES: Question<Request, Explored> = { name: "classes" };
const LABEL = "the language";
const EXAMPLE: Fields = { a: "{ a^n b^n | n >= 0 }", alphabet: "ab" };

function requestOf(fields: Fields): Request | undefined {
  const a = sourceIn(fields, "a");
  if (isBlank(a)) {
    return undefined;
  }
  return {
    a: operandOf(a, LABEL),
    "max-len": fields["max-len"] ?? "",
    settings: settingsIn(fields),
    ...claimsIn(fields),
  };
}

export function Classes({ linked }: { linked: Fields }): JSX.Element {
  const state = useFields("classes", linked, EXAMPLE);
  const { fields, update } = state;
  const request = useMemo(() => requestOf(fields), [fields]);
  const answer = useAnswer(CLASSES, request);
  const certificate = answer.reply?.value?.certificate;

  const startOver = (source: Source, alphabet: string): void =>
    update({ ...asFields("a", source), ...NO_CLAIMS, alphabet });
  const change = (source: Source): void => {
    // The last language's alphabet and arguments would not fit an example.
    const isNew = source.text !== sourceIn(fields, "a").text;
    const isExample = [...SPEC_FILES.values()].includes(source.text);
    return isNew && isExample ? startOver(source, "") : update(asFields("a", source));
  };

  return (
    <>
      <LanguageInput
        label={LABEL}
        title="Language"
        source={sourceIn(fields, "a")}
        settings={settingsIn(fields)}
        reply={answer.reply}
        hint="A set such as { a^n b^n | n >= 0 }, a grammar, a regex, or an automaton"
        onChange={change}
      />
      <div class="controls">
        <AlphabetField state={state} />
        <LineField state={state} name="max-len" label="List words up to length" hint="8" size={4} />
        <Options state={state} />
        <Share state={state} />
      </div>
      <Notation onPick={(text, alphabet) => startOver({ ...NO_SOURCE, text }, alphabet)} />
      <OwnArguments state={state} answer={answer} />
      <Result
        answer={answer}
        prompt="Give a language."
        name="classes"
        show={(page) => <Findings page={page} />}
      >
        {certificate && (
          <button
            disabled={answer.isPending}
            title="The proof's arithmetic, to which z3 or cvc5 answers unsat"
            onClick={() => download("certificate.smt2", certificate)}
          >
            Save the SMT-LIB certificate
          </button>
        )}
      </Result>
    </>
  );
}
