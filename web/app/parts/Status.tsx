/** The one line that has the verdict, the error, or word that work goes on. A view has one. */

import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

import type { Failure, Notice } from "../engine/protocol";
import type { Answer } from "../engine/useAnswer";
import { Prose } from "./Prose";

interface Props {
  answer: Answer<unknown>;
  /** The verdict, or what to do first if nothing is asked. */
  children: ComponentChildren;
}

export function Status({ answer, children }: Props): JSX.Element {
  const line = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => (line.current ? keepFocusAbove(line.current) : undefined), []);
  return (
    <div ref={line} class="status">
      <div role="status" aria-busy={answer.isPending}>
        {message(answer) ?? children}
      </div>
      {answer.isSlow && <button onClick={answer.stop}>Stop</button>}
      {answer.isStopped && <button onClick={answer.resume}>Try again</button>}
    </div>
  );
}

/** The line sticks to the window's foot, so what gets the focus must be scrolled clear of it. */
function keepFocusAbove(line: HTMLElement): () => void {
  const observer = new ResizeObserver(() => {
    document.documentElement.style.scrollPaddingBottom = `calc(${line.offsetHeight}px + 1rem)`;
  });
  observer.observe(line);
  return () => observer.disconnect();
}

function message(answer: Answer<unknown>): JSX.Element | undefined {
  if (answer.isStopped) {
    return <span class="quiet">Stopped.</span>;
  }
  if (answer.isSlow || (answer.isPending && !answer.reply)) {
    return <span class="quiet">Working…</span>;
  }
  const failure = answer.reply?.failure;
  return failure && <Fault failure={failure} />;
}

function Fault({ failure }: { failure: Failure }): JSX.Element {
  const [first] = failure.faults;
  return (
    <span class="fault">
      {failure.isUndecided ? <b class="open">Undecided:</b> : <b class="no">Error:</b>}{" "}
      {first && <Placed notice={first} />}
    </span>
  );
}

function placeOf({ file, line, column }: Notice): string {
  const parts = line === null ? [file] : [file, `line ${line}`, `column ${column}`];
  return parts.filter((part) => part !== null).join(", ");
}

/** The message and its place, as plain text. */
export function sentence(notice: Notice): string {
  const place = placeOf(notice);
  return place === "" ? notice.message : `${notice.message} (${place})`;
}

/** The message, and under it its place. */
function Placed({ notice }: { notice: Notice }): JSX.Element {
  const place = placeOf(notice);
  return (
    <>
      <Prose text={notice.message} /> {place !== "" && <span class="place">{place}</span>}
    </>
  );
}

export function Warnings({ warnings }: { warnings: Notice[] }): JSX.Element {
  return (
    <>
      {warnings.map((warning, at) => (
        <p key={at} class="notice">
          <b>Warning:</b> <Placed notice={warning} />
        </p>
      ))}
    </>
  );
}
