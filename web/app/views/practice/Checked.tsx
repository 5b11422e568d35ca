/** The feedback on answers that were written outside the page, such as an `answers.yaml`. */

import type { JSX } from "preact";
import { useMemo } from "preact/hooks";

import type { NamedFile } from "../../assignments/files";
import { useAnswer } from "../../engine/useAnswer";
import { Blocks, Inline, parsePage } from "../../parts/report";
import { Excerpts } from "../../parts/Result";
import { Status } from "../../parts/Status";
import { CHECK, type Bundle, type Sheet } from "./questions";

const MOST_NAMED = 4;

interface Props {
  bundle: Bundle;
  sheet: Sheet;
  files: NamedFile[];
  onBack: () => void;
}

export function Checked({ bundle, sheet, files, onBack }: Props): JSX.Element {
  const request = useMemo(() => ({ bundle, files }), [bundle, files]);
  const asked = useAnswer(CHECK, request);
  // The last files' feedback must not stand under the next files' names.
  const answer = asked.isPending ? { ...asked, reply: undefined } : asked;
  const html = answer.reply?.value;
  const failure = answer.reply?.failure;
  const page = useMemo(() => (html === undefined ? undefined : parsePage(html)), [html]);

  const names = files.slice(0, MOST_NAMED).map(({ path }) => path);
  const more = files.length > MOST_NAMED ? ", …" : "";
  // The library's total would show a hidden result.
  const showsTotal = !sheet.problems.some((problem) => problem.isResultHidden);
  return (
    <>
      <div class="practice-head">
        <h2>Your answers in {names.join(", ") + more}</h2>
        <button class="primary" onClick={onBack}>
          Back to the problems
        </button>
      </div>
      <p class="quiet">
        What you opened has no <code>problems:</code>, so it is graded as your answers. To change
        them, edit the file and open it again. The answers on this page stay as they were.
      </p>
      <Status answer={answer}>
        {page && (showsTotal ? <Inline nodes={page.verdict} /> : `${sheet.name}: checked.`)}
      </Status>
      <section class="result" aria-label="Feedback">
        {failure && <Excerpts failure={failure} />}
        {page && <Blocks style={page.style} blocks={page.blocks} />}
      </section>
    </>
  );
}
