/**
 * What a mouse, a pen or a finger does on the canvas. Where a drag begins settles what it does: a
 * state moves, its rim or its handle draws an arrow, and empty space moves the view.
 */

import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";

import { between, distance, minus, plus, type Point } from "./geometry";
import { hitAt, stateNear, type Hit } from "./hits";
import { whole, withChange } from "./model";
import { RADIUS } from "./outline";
import { freeSpot } from "./placing";
import type { Scene } from "./scene";
import type { Camera } from "./useCamera";
import { IDLE, type Editing } from "./useEditing";

/** In the screen's pixels: how far a tap may slip, and by how much it may miss. */
const MOUSE = { slip: 4, slack: 10 };
const FINGER = { slip: 9, slack: 15 };
const DOUBLE_TAP_MS = 450;
const DOUBLE_TAP_DISTANCE = 24;
/** A dragged state lines up with another that is this nearly in line. */
const SNAP = 7;

interface Press {
  pointer: number;
  hit: Hit;
  /** Where it began and where it was last, in the window. */
  start: Point;
  last: Point;
  isDrag: boolean;
}

export type Drag =
  | { kind: "move"; state: number; at: Point }
  /** `to` is the state under the pointer, if there is one. */
  | { kind: "link"; from: number; at: Point; to: number | undefined };

export interface Gestures {
  drag: Drag | undefined;
  hovered: Hit;
  handlers: Pick<
    JSX.IntrinsicElements["svg"],
    | "onPointerDown"
    | "onPointerMove"
    | "onPointerUp"
    | "onPointerCancel"
    | "onPointerLeave"
    | "onMouseDown"
    | "onTouchStart"
    | "onWheel"
  >;
}

function clientOf({ clientX, clientY }: MouseEvent): Point {
  return { x: clientX, y: clientY };
}

export function useGestures(editing: Editing, scene: Scene, camera: Camera): Gestures {
  const press = useRef<Press | undefined>(undefined);
  const fingers = useRef(new Map<number, Point>()).current;
  const lastTap = useRef<{ at: Point; time: number } | undefined>(undefined);
  const [drag, setDrag] = useState<Drag>();
  const [hovered, setHovered] = useState<Hit>({ kind: "nothing" });
  const { activity, selected } = editing;

  const hitBy = (event: PointerEvent): Hit => {
    const { slack } = event.pointerType === "touch" ? FINGER : MOUSE;
    const handled = [selected, hovered].flatMap((part) =>
      part && "state" in part ? part.state : [],
    );
    return hitAt(scene, camera.toDrawing(clientOf(event)), handled, slack / camera.scale);
  };

  const linkAt = (from: number, client: Point): Drag => {
    const at = camera.toDrawing(client);
    return { kind: "link", from, at, to: stateNear(scene, at, RADIUS) };
  };

  const dragOf = ({ hit, start }: Press, client: Point): Drag | undefined => {
    if (hit.kind === "rim" || hit.kind === "handle") {
      return linkAt(hit.state, client);
    }
    const node = hit.kind === "state" ? scene.nodes[hit.state] : undefined;
    if (hit.kind !== "state" || !node) {
      return undefined;
    }
    const at = plus(node.at, minus(camera.toDrawing(client), camera.toDrawing(start)));
    const others = scene.nodes.filter((other) => other !== node);
    return { kind: "move", state: hit.state, at: linedUp(at, others) };
  };

  const drop = (dropped: Drag): void => {
    if (dropped.kind === "move") {
      const { state, at } = dropped;
      const others = scene.nodes.toSpliced(state, 1);
      const hides = others.some((other) => distance(other.at, at) < RADIUS);
      editing.edit((old) => withChange(old, state, { at: hides ? freeSpot(others, at) : at }));
      if (hides) {
        editing.say("To draw an arrow, drag from a state's rim, and not from its middle.");
      }
      return;
    }
    const to = dropped.to ?? editing.addState(linedUp(dropped.at, scene.nodes));
    if (to !== undefined) {
      const part = { kind: "edge", from: dropped.from, to } as const;
      editing.select(part);
      editing.begin({ kind: "typing", part });
    }
  };

  const tap = (hit: Hit, client: Point, time: number): void => {
    const last = lastTap.current;
    const isDouble =
      last && time - last.time < DOUBLE_TAP_MS && distance(last.at, client) < DOUBLE_TAP_DISTANCE;
    lastTap.current = isDouble ? undefined : { at: client, time };
    if (activity.kind === "linking") {
      lastTap.current = undefined;
      drop(linkAt(activity.from, client));
    } else if (hit.kind === "handle") {
      editing.begin({ kind: "linking", from: hit.state });
    } else if (hit.kind === "edge") {
      editing.select(hit);
      editing.begin({ kind: "typing", part: hit });
    } else if (hit.kind === "nothing") {
      editing.select(undefined);
      if (isDouble) {
        editing.addState(linedUp(camera.toDrawing(client), scene.nodes));
      }
    } else if (isDouble) {
      editing.begin({ kind: "typing", part: { kind: "state", state: hit.state } });
    }
  };

  const pinch = (pointer: number, client: Point): void => {
    const before = fingers.get(pointer);
    const other = [...fingers].find(([id]) => id !== pointer)?.[1];
    if (before && other) {
      const middle = between(client, other);
      const factor = distance(client, other) / Math.max(1, distance(before, other));
      camera.pan(minus(middle, between(before, other)));
      camera.zoom(factor, camera.toDrawing(middle));
    }
  };

  const release = (event: PointerEvent): void => {
    fingers.delete(event.pointerId);
    press.current = undefined;
    setDrag(undefined);
  };

  const handlers: Gestures["handlers"] = {
    onPointerDown: (event) => {
      if (event.button !== 0) {
        return;
      }
      if (event.isPrimary) {
        fingers.clear();
      }
      const client = clientOf(event);
      fingers.set(event.pointerId, client);
      event.currentTarget.setPointerCapture(event.pointerId);
      if (fingers.size > 1) {
        press.current = undefined;
        return setDrag(undefined);
      }
      const hit = hitBy(event);
      press.current = { pointer: event.pointerId, hit, start: client, last: client, isDrag: false };
      editing.say("");
      // This ends any typing.
      event.currentTarget.focus({ preventScroll: true });
      if ("state" in hit) {
        editing.select({ kind: "state", state: hit.state });
      }
    },
    onPointerMove: (event) => {
      const client = clientOf(event);
      const held = press.current;
      if (fingers.size > 1) {
        pinch(event.pointerId, client);
      } else if (held?.pointer === event.pointerId) {
        const { slip } = event.pointerType === "touch" ? FINGER : MOUSE;
        held.isDrag ||= distance(held.start, client) > slip;
        if (held.isDrag) {
          const dragged = dragOf(held, client);
          setDrag(dragged);
          if (!dragged) {
            camera.pan(minus(client, held.last));
          }
          held.last = client;
        }
      } else if (event.pointerType !== "touch") {
        const hit = hitBy(event);
        setHovered((old) => (JSON.stringify(old) === JSON.stringify(hit) ? old : hit));
        setDrag(activity.kind === "linking" ? linkAt(activity.from, client) : undefined);
      }
      if (fingers.has(event.pointerId)) {
        fingers.set(event.pointerId, client);
      }
    },
    onPointerUp: (event) => {
      const held = press.current;
      release(event);
      if (held?.pointer !== event.pointerId) {
        return;
      }
      editing.begin(IDLE);
      if (!held.isDrag) {
        return tap(held.hit, clientOf(event), event.timeStamp);
      }
      const dragged = dragOf(held, clientOf(event));
      if (dragged) {
        drop(dragged);
      }
    },
    onPointerCancel: release,
    onPointerLeave: () => setHovered({ kind: "nothing" }),
    // The browser would move the focus, and after a tap take it from a field that has just opened.
    onMouseDown: (event) => event.preventDefault(),
    // One finger on empty space scrolls the page. On a state it must not.
    onTouchStart: (event) => {
      const isOnState = press.current && "state" in press.current.hit;
      if (event.cancelable && (isOnState || event.touches.length > 1)) {
        event.preventDefault();
      }
    },
    // A pinch on a touchpad comes as this too.
    onWheel: (event) => {
      if (event.ctrlKey || event.metaKey) {
        event.preventDefault();
        const factor = Math.exp(
          (-Math.sign(event.deltaY) * Math.min(Math.abs(event.deltaY), 20)) / 100,
        );
        camera.zoom(factor, camera.toDrawing(clientOf(event)));
      }
    },
  };
  const isStale = drag?.kind === "link" && !press.current && activity.kind !== "linking";
  return { drag: isStale ? undefined : drag, hovered, handlers };
}

function linedUp(point: Point, others: { at: Point }[]): Point {
  const snapped = (axis: "x" | "y"): number =>
    others.find(({ at }) => Math.abs(at[axis] - point[axis]) < SNAP)?.at[axis] ?? point[axis];
  return whole({ x: snapped("x"), y: snapped("y") });
}
