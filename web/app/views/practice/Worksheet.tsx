/** An open assignment: one problem at a time, under a strip of all. */

import type { JSX } from "preact";
import { useMemo, useRef } from "preact/hooks";

import { download } from "../../parts/download";
import { AnswerInputs } from "./AnswerInputs";
import { languageIn, type Draft } from "./draft";
import { entryOf, type Entry } from "./entry";
import { Feedback } from "./Feedback";
import { isTooLarge, zipOfAnswers } from "./handIn";
import type { Bundle, Problem, Sheet } from "./questions";
import { Statement } from "./Statement";
import { Strip, Total } from "./Strip";
import type { Drafts } from "./useDrafts";
import { useMarks } from "./useMarks";

interface Props {
  bundle: Bundle;
  sheet: Sheet;
  drafts: Drafts;
  /** The id of the problem to show. */
  picked: string | undefined;
  onPick: (id: string) => void;
}

/** Each draft's entry. A keystroke writes only its own again. */
function useEntries(problems: Problem[], drafts: Draft[]): Entry[] {
  const written = useMemo(() => new WeakMap<Draft, Entry>(), []);
  return problems.map((problem, at) => {
    const draft = drafts[at] ?? {};
    const entry = written.get(draft) ?? entryOf(problem, draft);
    written.set(draft, entry);
    return entry;
  });
}

export function Worksheet({ bundle, sheet, drafts, picked, onPick }: Props): JSX.Element | null {
  const { problems } = sheet;
  const found = problems.findIndex(({ id }) => id === picked);
  const place = Math.max(found, 0);
  const entries = useEntries(problems, drafts.all);
  const toGrade = entries.map(({ text }, at) => (problems[at]?.isResultHidden ? "" : text));
  const answers = useMarks(bundle, toGrade, place);
  const top = useRef<HTMLElement>(null);

  const standings = problems.flatMap((problem, at) => {
    const answer = answers[at];
    const entry = entries[at];
    return answer && entry ? [{ problem, entry, answer, isAnswered: entry.text !== "" }] : [];
  });
  const current = standings[place];
  if (!current) {
    return null;
  }
  const { problem, entry, answer } = current;
  const draft = drafts.all[place] ?? {};
  const language = languageIn(problem, draft);
  const isBesideGiven = problem.given.length > 0 && !language;
  const slowOther = standings.find((other) => other !== current && other.answer.isSlow);

  const pick = (at: number): void => onPick(problems[at]?.id ?? "");
  const turnTo = (at: number): void => {
    pick(at);
    top.current?.focus({ preventScroll: true });
    top.current?.scrollIntoView({ block: "nearest" });
  };
  const change = (changes: Draft): void => {
    drafts.update(place, changes);
    // The view then opens here on the next visit, even if a link led to it.
    pick(place);
  };
  const text = entries.map((each) => each.text).join("");
  const save = (): void => download("answers.zip", zipOfAnswers(sheet, drafts.all, text));

  return (
    <>
      <div class="practice-head">
        <h2>{sheet.name}</h2>
        <Total standings={standings} />
        <button class="primary" disabled={text === ""} onClick={save}>
          Download answers
        </button>
      </div>
      {!drafts.isSaved && (
        <p class="notice" role="alert">
          The browser will not store your answers, so download them before you leave.
        </p>
      )}
      {isTooLarge(text) && (
        <p class="notice" role="alert">
          Together your answers are over 1 MB, so the grader would read none. Shorten the longest.
        </p>
      )}
      <Strip standings={standings} inView={place} onPick={pick} />
      {slowOther && (
        <p class="controls quiet">
          Checking {slowOther.problem.id}… <button onClick={slowOther.answer.stop}>Stop</button>
        </p>
      )}
      <section ref={top} tabIndex={-1} class="practice-problem" aria-label={problem.id}>
        <div class={isBesideGiven ? "panel beside" : "panel"}>
          <Statement problem={problem} />
          <div class="practice-work">
            <AnswerInputs key={place} problem={problem} draft={draft} onChange={change} />
            <Feedback
              problem={problem}
              place={place}
              entry={entry}
              language={language}
              answer={answer}
            />
          </div>
        </div>
      </section>
      <div class="controls">
        <button disabled={place === 0} onClick={() => turnTo(place - 1)}>
          Previous
        </button>
        <button disabled={place === problems.length - 1} onClick={() => turnTo(place + 1)}>
          Next problem
        </button>
      </div>
    </>
  );
}
