/** The frame: the name, the tabs, and the view that the address names. */

import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";

import { onDemand, type ViewBody } from "./parts/onDemand";
import { parseAddress, type Address } from "./state/address";
import { knownFields, type ViewId } from "./state/links";
import { Compare } from "./views/Compare";

interface View {
  id: ViewId;
  title: string;
  purpose: string;
  Body: ViewBody;
}

const VIEWS: [View, ...View[]] = [
  {
    id: "equiv",
    title: "Compare",
    purpose: "Do two languages have the same words?",
    Body: Compare,
  },
  {
    id: "minimize",
    title: "Minimize",
    purpose: "Find the smallest DFA, step by step",
    Body: onDemand(async () => (await import("./views/minimize/Minimize")).Minimize),
  },
  {
    id: "classes",
    title: "Regular?",
    purpose: "Is this language regular?",
    Body: onDemand(async () => (await import("./views/classes/Classes")).Classes),
  },
  {
    id: "practice",
    title: "Practice",
    purpose: "Answer a sheet, with feedback at once",
    Body: onDemand(async () => (await import("./views/practice/Practice")).Practice),
  },
  {
    id: "grade",
    title: "Grade",
    purpose: "Grade a whole class",
    Body: onDemand(async () => (await import("./views/grade/Grade")).Grade),
  },
];

interface Visit {
  address: Address;
  /** Counts the links followed, so that each starts its view afresh. */
  number: number;
}

function useVisit(): Visit {
  const [visit, setVisit] = useState(() => ({ address: parseAddress(location.hash), number: 0 }));
  useEffect(() => {
    const follow = (): void => {
      const address = parseAddress(location.hash);
      setVisit((last) => ({ address, number: last.number + 1 }));
    };
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, []);
  return visit;
}

export function App(): JSX.Element {
  const { address, number } = useVisit();
  const named = VIEWS.find((view) => view.id === address.view);
  const current = named ?? VIEWS[0];

  useEffect(() => {
    document.title = `${current.title} · nerode`;
  }, [current]);

  return (
    <>
      <header class="top">
        <span class="wordmark">nerode</span>
        <nav aria-label="Views">
          {VIEWS.map((view) => (
            <a key={view.id} href={`#${view.id}`} aria-current={view === current && "page"}>
              {view.title}
            </a>
          ))}
        </nav>
      </header>
      <main>
        <h1>{current.purpose}</h1>
        <current.Body key={number} linked={named ? knownFields(named.id, address.fields) : {}} />
      </main>
      <footer>
        Everything runs in this browser. Nothing that you type or open is sent anywhere.
      </footer>
    </>
  );
}
