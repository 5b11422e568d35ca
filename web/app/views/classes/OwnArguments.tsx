/** The fields for a fooling set and a pumping argument, each with its ruling or its errors. */

import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";

import type { Rendered } from "../../engine/protocol";
import type { Answer } from "../../engine/useAnswer";
import { marksFor } from "../../parts/marks";
import { Prose } from "../../parts/Prose";
import { Inline, parsePage } from "../../parts/report";
import { TextField } from "../../parts/TextField";
import type { ViewState } from "../../state/useFields";
import { ARGUMENTS, filledParts, missingPart, wholeArguments, type Part } from "./arguments";

interface Props {
  state: ViewState;
  answer: Answer<Rendered>;
}

/** The first word of each verdict but the last, which is on the language itself. */
function rulingsIn(html: string): Node[][] {
  const { verdict, blocks } = parsePage(html);
  const later = blocks.filter((block) => block.matches("h1"));
  const verdicts = [verdict, ...later.map((heading) => [...heading.childNodes])];
  return verdicts.slice(0, -1).map((nodes) => nodes.slice(0, 1));
}

export function OwnArguments({ state, answer }: Props): JSX.Element {
  const { fields } = state;
  const [startsOpen] = useState(() => ARGUMENTS.some((it) => filledParts(it, fields).length > 0));
  const judged = wholeArguments(fields);
  const html = judged.length > 0 ? answer.reply?.value?.html : undefined;
  const rulings = useMemo(() => (html === undefined ? [] : rulingsIn(html)), [html]);

  return (
    <details class="fold" open={startsOpen}>
      <summary>
        Try an argument of your own{judged.length > 0 && ` (${judged.length} given)`}
      </summary>
      <div class="side-by-side">
        {ARGUMENTS.map((argument) => {
          const ruling = answer.isPending ? undefined : rulings[judged.indexOf(argument)];
          const isBegun = filledParts(argument, fields).length > 0;
          const missing = isBegun && missingPart(argument, fields);
          return (
            <section key={argument.title} class="panel argument" aria-label={argument.title}>
              <div class="panel-head">
                <h2>{argument.title}</h2>
                <span class="ruling" aria-live="polite">
                  {ruling && <Inline nodes={ruling} />}
                  {missing && <span class="quiet">Give {missing.name} too</span>}
                </span>
              </div>
              <p class="quiet">{argument.idea}</p>
              {argument.parts.map((part) => (
                <PartField key={part.key} part={part} state={state} answer={answer} />
              ))}
            </section>
          );
        })}
      </div>
    </details>
  );
}

function PartField({ part, state, answer }: Props & { part: Part }): JSX.Element {
  const { reply } = answer;
  const marks = useMemo(() => marksFor(part.name, reply), [part, reply]);
  return (
    <div class="part">
      <span>{part.label}</span>
      <TextField
        label={part.label}
        text={state.fields[part.key] ?? ""}
        hint={part.hint}
        marks={marks}
        onChange={(text) => state.update({ [part.key]: text })}
      />
      {marks.map((mark, at) => (
        <p key={at} class={mark.severity === "error" ? "no" : "open"}>
          <Prose text={mark.message} />
        </p>
      ))}
    </div>
  );
}
