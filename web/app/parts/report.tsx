/** Shows the library's own pages inside this one. */

import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

/** A page of the library's, taken apart. It has escaped all users' text. */
export interface Page {
  style: string;
  /** What its first heading holds: the answer in one sentence. */
  verdict: Node[];
  /** All the rest. */
  blocks: Element[];
}

export function parsePage(html: string): Page {
  const page = new DOMParser().parseFromString(html, "text/html");
  const verdict = page.querySelector("h1");
  verdict?.remove();
  page.querySelector(".title")?.remove();
  return {
    style: page.querySelector("style")?.textContent ?? "",
    verdict: [...(verdict?.childNodes ?? [])],
    blocks: [...(page.querySelector("main")?.children ?? [])],
  };
}

/** Nodes of a page, in a line of this one's. */
export function Inline({ nodes }: { nodes: Node[] }): JSX.Element {
  const holder = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    holder.current?.replaceChildren(...nodes.map((node) => node.cloneNode(true)));
  }, [nodes]);
  return <span ref={holder} />;
}

/** Blocks of a page. A shadow root keeps their style and their ids to themselves. */
export function Blocks({ style, blocks }: Pick<Page, "style" | "blocks">): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const root = holder.current?.shadowRoot ?? holder.current?.attachShadow({ mode: "open" });
    const sheet = document.createElement("style");
    sheet.textContent = style;
    root?.replaceChildren(sheet, ...blocks.map((block) => block.cloneNode(true)));
  }, [style, blocks]);
  return <div ref={holder} class="report" onClick={followInnerLink} />;
}

/** The address holds the view's state, so a link within a report must not change it. */
function followInnerLink(event: MouseEvent): void {
  const link = event.composedPath().find((node) => node instanceof HTMLAnchorElement);
  if (!link) {
    return;
  }
  event.preventDefault();
  const root = link.getRootNode() as ShadowRoot;
  const target = root.getElementById(link.getAttribute("href")?.slice(1) ?? "");
  if (!target) {
    return;
  }
  target.closest("details")?.setAttribute("open", "");
  target.tabIndex = -1;
  target.focus({ preventScroll: true });
  target.scrollIntoView();
}
