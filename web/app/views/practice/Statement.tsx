/** What a problem says: its title, the teacher's words, the question, and what is given. */

import type { JSX } from "preact";

import { Prose } from "../../parts/Prose";
import type { Given, Problem } from "./questions";
import { askedOnPage } from "./wording";

export function Statement({ problem }: { problem: Problem }): JSX.Element {
  const { id, name, points, description, alphabet, given } = problem;
  return (
    <div class="practice-statement">
      <h3>
        {name === null ? id : `${id}: ${name}`}{" "}
        <span class="quiet">
          {points} {points === 1 ? "point" : "points"} · over {`{${alphabet.join(", ")}}`}
        </span>
      </h3>
      {description !== null && <p class="lead">{description}</p>}
      <p class={description === null ? "lead" : "quiet"}>
        <Prose text={askedOnPage(problem)} />
      </p>
      {given.length > 0 && (
        <div class="practice-given">
          {given.map((each, at) => (
            <Shown key={at} given={each} title={given.length > 1 ? `Given ${at + 1}` : "Given"} />
          ))}
        </div>
      )}
    </div>
  );
}

function Shown({ given, title }: { given: Given; title: string }): JSX.Element {
  const text = <pre>{given.text}</pre>;
  return (
    <figure>
      <figcaption class="quiet">{title}</figcaption>
      {given.svg === null ? (
        text
      ) : (
        <>
          <img
            alt="A drawing of the automaton. Its text follows."
            src={`data:image/svg+xml,${encodeURIComponent(given.svg)}`}
          />
          <details>
            <summary>As text</summary>
            {text}
          </details>
        </>
      )}
    </figure>
  );
}
