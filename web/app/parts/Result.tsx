/** All that a view shows of an answer: the status, the warnings, the report, and ways to keep it. */

import type { ComponentChildren, JSX } from "preact";
import { useMemo } from "preact/hooks";

import type { Failure, Rendered } from "../engine/protocol";
import type { Answer } from "../engine/useAnswer";
import { download } from "./download";
import { Blocks, Inline, parsePage, type Page } from "./report";
import { Status, Warnings } from "./Status";

interface Props {
  answer: Answer<Rendered>;
  /** What to do first, while nothing is asked. */
  prompt: string;
  /** The name of saved files, less the extension. */
  name: string;
  /** Shows the report in another way than whole. */
  show?: (page: Page) => JSX.Element;
  /** Further buttons. */
  children?: ComponentChildren;
}

export function Result({ answer, prompt, name, show, children }: Props): JSX.Element {
  const rendered = answer.reply?.value;
  const failure = answer.reply?.failure;
  const page = useMemo(() => rendered && parsePage(rendered.html), [rendered]);
  return (
    <>
      <Status answer={answer}>
        {page ? <Inline nodes={page.verdict} /> : <span class="quiet">{prompt}</span>}
      </Status>
      <section class={answer.isSlow ? "result stale" : "result"} aria-label="Result">
        <Warnings warnings={(failure ?? rendered)?.warnings ?? []} />
        {failure && <Excerpts failure={failure} />}
        {page && (show ? show(page) : <Blocks style={page.style} blocks={page.blocks} />)}
        {rendered && (
          <div class="controls">
            {children}
            <button
              disabled={answer.isPending}
              onClick={() => download(`${name}.html`, rendered.html)}
            >
              Save as a page
            </button>
            <button
              disabled={answer.isPending}
              onClick={() => download(`${name}.json`, rendered.json)}
            >
              Save as JSON
            </button>
          </div>
        )}
      </section>
    </>
  );
}

/** The faults as the command prints them, where that says more than the status does. */
export function Excerpts({ failure }: { failure: Failure }): JSX.Element | null {
  const saysMore = failure.faults.length > 1 || failure.faults.some((fault) => fault.line !== null);
  return saysMore ? (
    <pre class="excerpts" tabindex={0}>
      {failure.text}
    </pre>
  ) : null;
}
