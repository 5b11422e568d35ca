/** The library's verdict on one answer: its card from the page that a student gets back. */

import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";

import { hasStart } from "../../editor/drawing";
import type { Answer } from "../../engine/useAnswer";
import { Blocks, parsePage } from "../../parts/report";
import { Status } from "../../parts/Status";
import type { Source } from "../../state/source";
import type { Entry } from "./entry";
import type { Mark, Problem } from "./questions";
import { rewordForFields } from "./wording";

/** Bad news gets its colour only once typing has paused for this long. */
const PAUSE_MS = 900;
/** The card lies among this page's own parts, and needs no frame. */
const UNFRAMED = ".card { margin: 0; padding: 0; border: 0; }";

interface Card {
  status: string;
  /** The status's class. */
  tone: string;
  score: string;
  style: string;
  blocks: Element[];
}

/** The card at `place`, with its head taken apart. */
function cardIn(html: string, place: number): Card | undefined {
  const { style, blocks } = parsePage(html);
  const cards = blocks.flatMap((block) =>
    block.matches(".card") ? [block] : [...block.querySelectorAll(".card")],
  );
  const card = cards[place];
  const head = card?.querySelector("header");
  const [, status, score] = head?.children ?? [];
  if (!card || !status || !score) {
    return undefined;
  }
  head?.remove();
  return {
    status: status.textContent,
    tone: status.className,
    score: score.textContent,
    style: style + UNFRAMED,
    blocks: [card],
  };
}

function useHasPaused(text: string): boolean {
  const [settled, setSettled] = useState(text);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(text), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [text]);
  return settled === text;
}

interface Props {
  problem: Problem;
  place: number;
  entry: Entry;
  /** What is typed or drawn, if the answer is a language. */
  language: Source | undefined;
  answer: Answer<Mark>;
}

export function Feedback({ problem, place, entry, language, answer }: Props): JSX.Element {
  const mark = answer.reply?.value;
  // One who types a language sees the lines and the keys that the library speaks of.
  const isTyped = language?.drawing === "";
  const lacksStart = language !== undefined && !isTyped && !hasStart(language.drawing);
  const card = useMemo(() => {
    const found = mark && cardIn(mark.html, place);
    if (!isTyped) {
      found?.blocks.forEach((block) => rewordForFields(block, problem));
    }
    return found;
  }, [mark, place, problem, isTyped]);
  const hasPaused = useHasPaused(entry.text);

  const verdict = (): JSX.Element => {
    if (lacksStart) {
      return <span class="quiet">Not finished: select a state, and press Start.</span>;
    }
    if (problem.isResultHidden) {
      const state = entry.text === "" ? "Not answered yet." : "Answered.";
      return <span class="quiet">{state} It counts, but its result is not shown.</span>;
    }
    if (!mark || !card) {
      return <span class="quiet">Not answered yet.</span>;
    }
    if (!mark.isCorrect && !entry.isComplete) {
      return <span class="quiet">Not finished: {card.score} so far</span>;
    }
    return (
      <>
        <b class={mark.isCorrect || hasPaused ? card.tone : "quiet"}>{card.status}</b> {card.score}
      </>
    );
  };
  return (
    <div>
      <Status answer={answer}>{verdict()}</Status>
      <section class="result" aria-label="Feedback">
        {card && !lacksStart && <Blocks style={card.style} blocks={card.blocks} />}
      </section>
    </div>
  );
}
