/** The drawing as it is seen and handled. */

import type { JSX } from "preact";
import { useLayoutEffect, useMemo } from "preact/hooks";

import { arc, line, loop, rimFacing } from "./curves";
import type { Curve, Point } from "./geometry";
import { HANDLE_RADIUS, type Hit } from "./hits";
import { InPlace } from "./InPlace";
import { pressCanvasKey } from "./keys";
import { nameOf, sameEnds, symbolsOn, withChange, type Drawing, type Part } from "./model";
import { handleOf, sceneOf, type Node, type Scene } from "./scene";
import { ArrowShape, Line, NodeShape, Ring, viewBoxOf } from "./shapes";
import { showSymbols } from "./symbols";
import type { Camera } from "./useCamera";
import type { Activity, Editing } from "./useEditing";
import { useGestures, type Drag } from "./useGestures";

interface Props {
  label: string;
  editing: Editing;
  /** The drawing as it stands, apart from what is being dragged or typed. */
  scene: Scene;
  camera: Camera;
}

export function Canvas({ label, editing, scene, camera }: Props): JSX.Element {
  const { drawing, selected, activity } = editing;
  const { drag, hovered, handlers } = useGestures(editing, scene, camera);
  const shown = useMemo(() => {
    const draft = draftOf(drawing, activity, drag);
    return draft ? sceneOf(draft) : scene;
  }, [drawing, activity, drag, scene]);

  const { canvas } = camera;
  // The focus follows the selection, so that a screen reader does.
  useLayoutEffect(() => {
    if (activity.kind !== "typing" && canvas.current?.contains(document.activeElement)) {
      const chosen = canvas.current.querySelector<SVGElement>(".selected");
      (chosen ?? canvas.current).focus({ preventScroll: true });
    }
  }, [selected, activity, canvas]);

  const press = (event: KeyboardEvent): void => {
    if (pressCanvasKey(event, editing)) {
      event.preventDefault();
    }
  };
  const attributes = (part: Part): JSX.IntrinsicElements["g"] => ({
    class: [part.kind, isPart(selected, part) && "selected", isPart(hovered, part) && "hovered"]
      .filter(Boolean)
      .join(" "),
    role: "button",
    tabindex: 0,
    onFocus: () => isPart(selected, part) || editing.select(part),
  });

  const link = drag?.kind === "link" ? drag : keyboardLink(editing);
  const isCalm = !drag && activity.kind === "idle";
  const handled = shown.nodes.filter((_, state) => {
    const part: Part = { kind: "state", state };
    return isCalm && (isPart(selected, part) || isPart(hovered, part));
  });
  const pending = link && linkCurve(shown, link);
  const target = shown.nodes[link?.to ?? -1];
  const typedAt = activity.kind === "typing" ? spotOf(shown, activity.part) : undefined;

  return (
    <div class="canvas">
      <svg
        ref={canvas}
        role="application"
        aria-label={`Drawing of ${label}`}
        tabindex={0}
        viewBox={viewBoxOf(camera.sight)}
        data-over={link ? "rim" : hovered.kind}
        onKeyDown={press}
        {...handlers}
      >
        {handled.map((node) => (
          <Ring key={node.name} class="rim" box={node.box} outset={5} />
        ))}
        {target && <Ring class="rim" box={target.box} outset={5} />}
        {shown.nodes.map((node, state) => (
          <g key={state} aria-label={describe(node)} {...attributes({ kind: "state", state })}>
            <NodeShape node={node} />
          </g>
        ))}
        {shown.arrows.map((arrow) => {
          const { from, to, symbols } = arrow;
          const ends = `From ${nameOf(drawing, from)} to ${nameOf(drawing, to)}`;
          return (
            <g
              key={`${from} ${to}`}
              aria-label={`${ends} on ${showSymbols(symbols)}`}
              {...attributes({ kind: "edge", from, to })}
            >
              <ArrowShape arrow={arrow} />
            </g>
          );
        })}
        {pending && (
          <g class="pending">
            <Line curve={pending} />
          </g>
        )}
        {handled.map((node) => (
          <Handle key={`handle ${node.name}`} at={handleOf(shown, node)} />
        ))}
      </svg>
      {activity.kind === "typing" && typedAt && (
        <InPlace
          key={JSON.stringify(activity.part)}
          editing={editing}
          part={activity.part}
          at={camera.toCanvas(typedAt)}
          size={camera.size}
          onDone={() => canvas.current?.focus({ preventScroll: true })}
        />
      )}
    </div>
  );
}

function Handle({ at }: { at: Point }): JSX.Element {
  return (
    <g class="handle" transform={`translate(${at.x} ${at.y})`}>
      <circle r={HANDLE_RADIUS} />
      <path d="M-5,0 H5 M1,-4 L5,0 L1,4" />
    </g>
  );
}

function describe({ name, isStart, isAccepting }: Node): string {
  return `State ${name}${isStart ? ", start" : ""}${isAccepting ? ", accepting" : ""}`;
}

function isPart(candidate: Part | Hit | undefined, part: Part): boolean {
  if (part.kind === "edge") {
    return candidate?.kind === "edge" && sameEnds(candidate, part);
  }
  return candidate !== undefined && "state" in candidate && candidate.state === part.state;
}

/** The drawing with what is under way: a state that is dragged, or an edge with no symbols yet. */
function draftOf(
  drawing: Drawing,
  activity: Activity,
  drag: Drag | undefined,
): Drawing | undefined {
  if (drag?.kind === "move") {
    return withChange(drawing, drag.state, { at: drag.at });
  }
  if (activity.kind !== "typing" || activity.part.kind !== "edge") {
    return undefined;
  }
  const { from, to } = activity.part;
  const isNew = symbolsOn(drawing, { from, to }).length === 0;
  const hasEnds = Math.max(from, to) < drawing.states.length;
  const edges = [...drawing.edges, { from, to, symbols: [] }];
  return isNew && hasEnds ? { ...drawing, edges } : undefined;
}

interface Link {
  from: number;
  to: number | undefined;
  at?: Point;
}

function keyboardLink({ activity, selected }: Editing): Link | undefined {
  if (activity.kind !== "linking") {
    return undefined;
  }
  return { from: activity.from, to: selected?.kind === "state" ? selected.state : undefined };
}

function linkCurve({ nodes }: Scene, { from, to, at }: Link): Curve | undefined {
  const source = nodes[from]?.box;
  const target = nodes[to ?? -1]?.box;
  if (source && target) {
    return source === target ? loop(source, 90) : arc(source, target, 0);
  }
  return source && at && line(rimFacing(source, at), at);
}

function spotOf({ nodes, arrows }: Scene, part: Part): Point | undefined {
  if (part.kind === "state") {
    return nodes[part.state]?.at;
  }
  return arrows.find((arrow) => sameEnds(arrow, part))?.label.centre;
}
