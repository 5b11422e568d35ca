/** Whether a language is regular, with the proof, and a ruling on the user's own argument. */

import type { JSX } from "preact";

import { download } from "../../parts/download";
import { LanguageInput } from "../../parts/LanguageInput";
import { AlphabetField, LineField, Options, settingsIn } from "../../parts/Options";
import { Result } from "../../parts/Result";
import { Share } from "../../parts/Share";
import type { Fields } from "../../state/address";
import { FIRST_SET, LANGUAGES, SPEC_FILES } from "../../state/examples";
import { asFields, NO_SOURCE, sourceIn, type Source } from "../../state/source";
import { useFields } from "../../state/useFields";
import { NO_CLAIMS } from "./arguments";
import { Findings } from "./Findings";
import { Notation } from "./Notation";
import { OwnArguments } from "./OwnArguments";
import { LABEL, useClasses } from "./useClasses";
import "./classes.css";

const EXAMPLE: Fields = { a: FIRST_SET };

export function Classes({ linked }: { linked: Fields }): JSX.Element {
  const state = useFields("classes", linked, EXAMPLE);
  const { fields, update } = state;
  const answer = useClasses(fields);
  const certificate = answer.reply?.value?.certificate;

  // The last language's alphabet and arguments would not fit an example.
  const startOver = (source: Source): void =>
    update({ ...asFields("a", source), ...NO_CLAIMS, alphabet: "" });
  const change = (source: Source): void => {
    const isNew = source.text !== sourceIn(fields, "a").text;
    const isPicked = isNew && LANGUAGES.some(({ path }) => SPEC_FILES.get(path) === source.text);
    return isPicked ? startOver(source) : update(asFields("a", source));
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
      <Notation onPick={(text) => startOver({ ...NO_SOURCE, text })} />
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
