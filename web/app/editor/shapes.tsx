/** States and arrows as SVG. They are black on white, until the page's style says otherwise. */

import type { JSX } from "preact";

import {
  along,
  corners,
  heading,
  leftOf,
  pointOn,
  type Box,
  type Curve,
  type Point,
} from "./geometry";
import { clipped, FONT_FAMILY, FONT_SIZE, RADIUS } from "./outline";
import type { Arrow, Node } from "./scene";
import { showSymbols } from "./symbols";

const HEAD_LENGTH = 11;
const HEAD_HALF_WIDTH = 4.5;
const STROKE = { stroke: "currentColor", "stroke-width": 1.6 };

function rounded(value: number): number {
  return Math.round(value * 10) / 10;
}

function pair({ x, y }: Point): string {
  return `${rounded(x)},${rounded(y)}`;
}

export function viewBoxOf(box: Box): string {
  const [{ x, y }] = corners(box);
  return [x, y, 2 * box.half.x, 2 * box.half.y].map(rounded).join(" ");
}

export function Line({ curve }: { curve: Curve }): JSX.Element {
  const [start, near, far, tip] = curve;
  const backwards = heading(tip, pointOn(curve, 0.93));
  const base = along(tip, backwards, HEAD_LENGTH);
  const wings = [1, -1].map((side) => along(base, leftOf(backwards), side * HEAD_HALF_WIDTH));
  // The line stops inside the head, or it would blunt the tip.
  const end = along(tip, backwards, HEAD_LENGTH / 3);
  return (
    <>
      <path
        d={`M${pair(start)} C${[near, far, end].map(pair).join(" ")}`}
        fill="none"
        {...STROKE}
      />
      <polygon points={[tip, ...wings].map(pair).join(" ")} fill="currentColor" />
    </>
  );
}

function Text({ at, children }: { at: Point; children: string }): JSX.Element {
  return (
    <text
      x={rounded(at.x)}
      y={rounded(at.y + 0.33 * FONT_SIZE)}
      text-anchor="middle"
      font-size={FONT_SIZE}
      font-family={FONT_FAMILY}
      fill="currentColor"
    >
      {clipped(children)}
    </text>
  );
}

interface RingProps {
  box: Box;
  /** How far outside the state's rim it runs. */
  outset: number;
  class: string;
  fill?: string;
}

export function Ring({ box, outset, fill = "none", ...props }: RingProps): JSX.Element {
  const [{ x, y }] = corners(box);
  return (
    <rect
      class={props.class}
      x={x - outset}
      y={y - outset}
      width={2 * (box.half.x + outset)}
      height={2 * (box.half.y + outset)}
      rx={RADIUS + outset}
      fill={fill}
      {...STROKE}
    />
  );
}

export function NodeShape({ node }: { node: Node }): JSX.Element {
  return (
    <>
      {node.startArrow && <Line curve={node.startArrow} />}
      <Ring class="disc" box={node.box} outset={0} fill="#fff" />
      {node.isAccepting && <Ring class="accepting" box={node.box} outset={-4.5} />}
      <Text at={node.at}>{node.name}</Text>
    </>
  );
}

export function ArrowShape({ arrow }: { arrow: Arrow }): JSX.Element {
  return (
    <>
      <Line curve={arrow.curve} />
      <Text at={arrow.label.centre}>{showSymbols(arrow.symbols)}</Text>
    </>
  );
}
