/** Shows the library's steps one at a time, or all together. */

import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";

import { Blocks, type Page } from "../../parts/report";
import slideStyle from "./slide.css?inline";

const ALL = "all";
/** A small drawing is enlarged by at most this much. */
const GREATEST_ZOOM = 1.7;
/** Where the arrow keys have a meaning of their own. A menu keeps up and down. */
const KEEPS_KEYS = "input:not([type=checkbox]), .language";
const MOVES: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 };
/** What a presenter's remote sends. Outside the full screen these keys scroll. */
const REMOTE_MOVES: Record<string, number> = { PageUp: -1, PageDown: 1 };

interface Props {
  page: Page;
  /** A number from 1, or `all`. */
  step: string;
  onStep: (step: string) => void;
}

/** A slide for each heading, with its drawings beside the rest. */
function slidesOf(blocks: Element[]): Element[] {
  const slides: Element[] = [];
  let words: Element | undefined;
  for (const block of blocks) {
    const copy = block.cloneNode(true) as Element;
    if (copy.matches("h2")) {
      const slide = document.createElement("section");
      slide.className = "slide";
      words = document.createElement("div");
      words.className = "words";
      slide.append(copy, words);
      slides.push(slide);
    } else if (copy.matches(".figures")) {
      copy.querySelectorAll("svg").forEach(letGrow);
      words?.before(copy);
    } else {
      words?.append(copy);
    }
  }
  return slides;
}

function letGrow(drawing: SVGSVGElement): void {
  drawing.style.width = `${Number(drawing.getAttribute("width")) * GREATEST_ZOOM}px`;
}

export function Slides({ page, step, onStep }: Props): JSX.Element {
  const stage = useRef<HTMLDivElement>(null);
  const slides = useMemo(() => slidesOf(page.blocks), [page]);
  const count = slides.length;
  const showsAll = step === ALL;
  const number = Math.max(1, Math.min(parseInt(step) || 1, count));
  const shown = useMemo(
    () => (showsAll ? slides : slides.slice(number - 1, number)),
    [slides, showsAll, number],
  );

  const goTo = (wanted: number): void => {
    if (wanted >= 1 && wanted <= count) {
      onStep(String(wanted));
      stage.current?.scrollIntoView({ block: "nearest" });
    }
  };

  useLayoutEffect(() => {
    const press = (event: KeyboardEvent): void => {
      const move = MOVES[event.key] ?? (document.fullscreenElement && REMOTE_MOVES[event.key]);
      const isChord = event.altKey || event.ctrlKey || event.metaKey || event.shiftKey;
      if (move && count > 0 && !showsAll && !isChord && !isTaken(event)) {
        event.preventDefault();
        goTo(number + move);
      }
    };
    addEventListener("keydown", press);
    return () => removeEventListener("keydown", press);
  });

  if (count === 0) {
    return <Blocks style={page.style} blocks={page.blocks} />;
  }
  const toggleFullScreen = (): void =>
    void (document.fullscreenElement
      ? document.exitFullscreen()
      : stage.current?.requestFullscreen());

  return (
    <div ref={stage} class="panel stage">
      <div class="panel-head" role="group" aria-label="Steps">
        {/* A button that is really disabled would drop the focus. */}
        <button
          aria-disabled={showsAll || number === 1}
          onClick={() => showsAll || goTo(number - 1)}
        >
          <span aria-hidden="true">←</span> Back
        </button>
        <button
          class="primary"
          aria-disabled={showsAll || number === count}
          onClick={() => showsAll || goTo(number + 1)}
        >
          Next <span aria-hidden="true">→</span>
        </button>
        <span class="count" aria-live="polite">
          {showsAll ? `All ${count} steps` : `Step ${number} of ${count}`}
          {!showsAll && <span class="unseen">: {shown[0]?.firstChild?.textContent}</span>}
        </span>
        <button aria-pressed={showsAll} onClick={() => onStep(showsAll ? "" : ALL)}>
          All
        </button>
        {document.fullscreenEnabled && (
          <button class="full-screen" onClick={toggleFullScreen}>
            Full screen
          </button>
        )}
      </div>
      <Blocks style={page.style + slideStyle} blocks={shown} />
    </div>
  );
}

/** Whether the key goes to a field, or to a table that is scrolled sideways. */
function isTaken(event: KeyboardEvent): boolean {
  const [target] = event.composedPath();
  if (!(target instanceof Element)) {
    return false;
  }
  const scrolls = target.matches(".scroll, pre") && target.scrollWidth > target.clientWidth;
  return scrolls || target.closest(KEEPS_KEYS) !== null;
}
