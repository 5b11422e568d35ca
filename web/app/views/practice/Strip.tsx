/** All problems with their marks, and the total. */

import type { JSX } from "preact";

import type { Answer } from "../../engine/useAnswer";
import type { Mark, Problem } from "./questions";

export interface Standing {
  problem: Problem;
  isAnswered: boolean;
  answer: Answer<Mark>;
}

/** A sum of points, without the noise of binary fractions. */
function sum(points: number[]): number {
  return Math.round(points.reduce((total, each) => total + each, 0) * 1e6) / 1e6;
}

/** A total that moved with a hidden result would show that result, so it leaves those out. */
export function Total({ standings }: { standings: Standing[] }): JSX.Element {
  const shown = standings.filter(({ problem }) => !problem.isResultHidden);
  const hidden = standings.filter(({ problem }) => problem.isResultHidden);
  const score = sum(shown.map(({ answer }) => answer.reply?.value?.score ?? 0));
  const most = sum(shown.map(({ problem }) => problem.points));
  const unseen = sum(hidden.map(({ problem }) => problem.points));
  const unchecked = shown.filter(
    ({ answer }) => answer.isSlow || answer.isStopped || answer.reply?.failure,
  );
  return (
    <p class="practice-total">
      <b class={most > 0 && score === most ? "yes" : ""}>{score}</b> of {most}{" "}
      {most === 1 ? "point" : "points"}
      {hidden.length > 0 && <span class="quiet">, and {unseen} whose result is hidden</span>}
      {unchecked.length > 0 && <span class="quiet">, with {unchecked.length} not checked</span>}
    </p>
  );
}

function markOf({ problem, isAnswered, answer }: Standing): string {
  const mark = answer.reply?.value;
  if (!isAnswered) {
    return `–/${problem.points}`;
  }
  return `${mark?.isCorrect ? "✓ " : ""}${mark?.score ?? "?"}/${problem.points}`;
}

interface Props {
  standings: Standing[];
  inView: number;
  onPick: (place: number) => void;
}

export function Strip({ standings, inView, onPick }: Props): JSX.Element {
  return (
    <div class="practice-strip" role="group" aria-label="Problems">
      {standings.map((standing, at) => (
        <button key={at} aria-pressed={at === inView} onClick={() => onPick(at)}>
          <b>{standing.problem.id}</b>{" "}
          <span class={standing.answer.reply?.value?.isCorrect ? "yes" : "quiet"}>
            {markOf(standing)}
          </span>
        </button>
      ))}
    </div>
  );
}
