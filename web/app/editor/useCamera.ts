/** Which part of the drawing the canvas shows. It keeps all in sight until the user moves it. */

import type { RefObject } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

import {
  along,
  clamp,
  corners,
  distanceToBox,
  minus,
  plus,
  times,
  type Box,
  type Point,
} from "./geometry";
import type { Scene } from "./scene";

/** The size of a canvas that has not been measured yet. */
export const USUAL_SIZE: Point = { x: 600, y: 290 };
const LEAST_SCALE = 0.02;
const MOST_SCALE = 2.5;
/** A lone state stands this far from the left edge, to leave room for the next. */
const LONE_INSET = 100;

interface View {
  centre: Point;
  scale: number;
  isByHand: boolean;
}

export interface Camera {
  canvas: RefObject<SVGSVGElement | null>;
  /** The canvas, in the screen's pixels. */
  size: Point;
  scale: number;
  /** What is in sight, in the drawing's pixels. */
  sight: Box;
  /** The point of the drawing at a point of the window. */
  toDrawing: (client: Point) => Point;
  /** How far a point of the drawing is from the canvas's top left corner. */
  toCanvas: (point: Point) => Point;
  /** Shifts the drawing by so many of the screen's pixels. */
  pan: (by: Point) => void;
  zoom: (factor: number, about?: Point) => void;
  /** Shows the whole drawing, as it is after this event. */
  fit: () => void;
}

function fitted({ bounds, nodes }: Scene, size: Point): View {
  const room = Math.min(size.x / bounds.half.x, size.y / bounds.half.y) / 2;
  const scale = clamp(room, LEAST_SCALE, 1);
  const shift = nodes.length === 1 ? Math.max(0, size.x / 2 - bounds.half.x - LONE_INSET / 2) : 0;
  return { centre: plus(bounds.centre, { x: shift, y: 0 }), scale, isByHand: false };
}

function sightOf({ centre, scale }: View, size: Point): Box {
  return { centre, half: times(size, 0.5 / scale) };
}

/** It begins afresh whenever `arrivals` changes. */
export function useCamera(scene: Scene, arrivals: number): Camera {
  const canvas = useRef<SVGSVGElement>(null);
  const [size, setSize] = useState(USUAL_SIZE);
  const [view, setView] = useState(() => fitted(scene, size));
  const [fits, setFits] = useState(0);
  const newest = useRef(scene);
  newest.current = scene;

  useLayoutEffect(() => {
    const holder = canvas.current?.parentElement;
    if (!holder) {
      return;
    }
    const measure = (): void => {
      const { clientWidth: x, clientHeight: y } = holder;
      setSize((old) => (x === 0 || y === 0 || (old.x === x && old.y === y) ? old : { x, y }));
    };
    measure();
    const observer = new ResizeObserver(measure);
    observer.observe(holder);
    return () => observer.disconnect();
  }, []);

  useLayoutEffect(() => setView(fitted(newest.current, size)), [size, arrivals, fits]);

  useLayoutEffect(() => {
    setView((old) => {
      // Only the drawing's margin may be out of sight.
      const isSeen = (corner: Point): boolean => distanceToBox(sightOf(old, size), corner) < 12;
      return old.isByHand || corners(scene.bounds).every(isSeen) ? old : fitted(scene, size);
    });
  }, [scene, size]);

  const sight = sightOf(view, size);
  const [topLeft] = corners(sight);
  return {
    canvas,
    size,
    scale: view.scale,
    sight,
    toDrawing: (client) => {
      const { x, y } = canvas.current?.getBoundingClientRect() ?? { x: 0, y: 0 };
      return along(topLeft, minus(client, { x, y }), 1 / view.scale);
    },
    toCanvas: (point) => times(minus(point, topLeft), view.scale),
    pan: (by) =>
      setView((old) => ({ ...old, centre: along(old.centre, by, -1 / old.scale), isByHand: true })),
    zoom: (factor, about) =>
      setView((old) => {
        const scale = clamp(old.scale * factor, LEAST_SCALE, MOST_SCALE);
        const fixed = about ?? old.centre;
        const centre = along(fixed, minus(old.centre, fixed), old.scale / scale);
        return { centre, scale, isByHand: true };
      }),
    fit: () => setFits((count) => count + 1),
  };
}
