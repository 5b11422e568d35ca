/** The library's page below its first verdict. With an argument of the user's, it has further ones. */

import type { JSX } from "preact";
import { useMemo } from "preact/hooks";

import { Blocks, type Page } from "../../parts/report";

export function Findings({ page }: { page: Page }): JSX.Element {
  const blocks = useMemo(() => withSubheadings(page.blocks), [page]);
  return <Blocks style={page.style} blocks={blocks} />;
}

/** The last verdict is the language's, and must not be taken for one on the user's argument. */
function withSubheadings(blocks: Element[]): Element[] {
  const last = blocks.findLast((block) => block.matches("h1"));
  return blocks.map((block) => {
    if (!block.matches("h1")) {
      return block;
    }
    const heading = document.createElement("h2");
    heading.append(block === last ? "The language itself: " : "");
    heading.append(...block.cloneNode(true).childNodes);
    return heading;
  });
}
