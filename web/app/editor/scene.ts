/**
 * Where everything goes, once the states have their places. Each arrow and each label takes, of a
 * few choices, the one that collides least with what is already there.
 *
 * *Ink* is the points along the arrows so far.
 */

import { arc, beside, loop, startArrow } from "./curves";
import {
  along,
  between,
  boxAround,
  cheapest,
  corners,
  distance,
  distanceToBox,
  dot,
  leftOf,
  minus,
  overlap,
  pointOn,
  samples,
  tangent,
  type Box,
  type Curve,
  type Point,
} from "./geometry";
import { sameEnds, type Drawing, type Edge, type State } from "./model";
import { beyondRim, labelHalf, stateHalf } from "./outline";

/** The choices, the best first. Two arrows that both bend to their own left keep apart. */
const BENDS = [0, 28, -28, 48, -48, 72, -72, 100, -100, 135, -135];
const OPPOSITE_BENDS = [18, 34, 52, -64, 76, -90, 104, -120, 138];
const LOOP_ANGLES = [90, 270, 0, 45, 135, 315, 225, 180];
const START_ANGLES = [180, 135, 225, 90, 270];
const HANDLE_ANGLES = [0, 315, 45, 270, 90];
const LABEL_STOPS = [0.5, 0.38, 0.62, 0.27, 0.73];

const OVERPRINT = 1000;
const INK_SPACING = 10;
/** With more edges than this, heeding the ink would make dragging slow. */
const MOST_INKED_EDGES = 50;
const HANDLE_REACH = 17;
const MARGIN = 14;

export interface Node extends State {
  box: Box;
  startArrow: Curve | undefined;
}

export interface Arrow extends Edge {
  curve: Curve;
  label: Box;
}

export interface Scene {
  nodes: Node[];
  arrows: Arrow[];
  ink: Point[];
  bounds: Box;
}

/** What is there so far. */
interface Page {
  states: Box[];
  labels: Box[];
  ink: Point[];
}

export function sceneOf({ states, edges }: Drawing): Scene {
  const boxes = states.map(({ at, name }) => ({ centre: at, half: stateHalf(name) }));
  const page: Page = { states: boxes, labels: [], ink: [] };
  const curves = new Map<Edge, Curve>();
  const inked = (curve: Curve): Curve => {
    if (edges.length <= MOST_INKED_EDGES) {
      page.ink.push(...samples(curve, INK_SPACING));
    }
    return curve;
  };
  const boxOf = (state: number): Box => boxes[state] as Box;
  const length = ({ from, to }: Edge): number => distance(boxOf(from).centre, boxOf(to).centre);

  // Short arrows go first, as they have the least room to give way, and loops last.
  const links = edges.filter(({ from, to }) => from !== to);
  for (const edge of links.toSorted((a, b) => length(a) - length(b))) {
    const hasOpposite = links.some((other) => sameEnds(other, { from: edge.to, to: edge.from }));
    const bends = hasOpposite ? OPPOSITE_BENDS : BENDS;
    curves.set(edge, inked(bestArc(boxOf(edge.from), boxOf(edge.to), bends, page)));
  }
  const nodes = states.map((state, at) => {
    const box = boxOf(at);
    return { ...state, box, startArrow: state.isStart ? inked(bestStart(box, page)) : undefined };
  });
  for (const edge of edges.filter(({ from, to }) => from === to)) {
    curves.set(edge, inked(bestLoop(boxOf(edge.from), page)));
  }
  const arrows = edges.map((edge) => {
    const curve = curves.get(edge) as Curve;
    const label = bestLabel(curve, labelHalf(edge.symbols), page);
    page.labels.push(label);
    return { ...edge, curve, label };
  });

  const outline = [
    ...[...boxes, ...page.labels].flatMap(corners),
    ...arrows.flatMap(({ curve }) => samples(curve, 3 * INK_SPACING)),
    ...nodes.flatMap((node) => node.startArrow ?? []),
  ];
  return { nodes, arrows, ink: page.ink, bounds: boxAround(outline, MARGIN) };
}

/** The cost of ink at `points`, which belongs to the states `own`. */
function collisions(points: Point[], own: Box[], page: Page, room: number): number {
  const reach = boxAround(points, room);
  const isHit = (state: Box): boolean =>
    !own.includes(state) &&
    overlap(state, reach) &&
    points.some((point) => beyondRim(state, point) < room);
  const nearInk = page.ink.filter((ink) => distanceToBox(reach, ink) === 0);
  const isTouching = (point: Point): boolean => nearInk.some((ink) => distance(ink, point) < room);
  return OVERPRINT * page.states.filter(isHit).length + points.filter(isTouching).length;
}

function bestArc(from: Box, to: Box, bends: number[], page: Page): Curve {
  let best = { bend: 0, cost: Infinity };
  for (const bend of bends) {
    const costOfBend = Math.abs(bend) / 9;
    // The bends only grow from here.
    if (costOfBend >= best.cost) {
      break;
    }
    const points = samples(arc(from, to, bend), INK_SPACING);
    const cost = costOfBend + collisions(points, [from, to], page, 9);
    if (cost < best.cost) {
      best = { bend, cost };
    }
  }
  return arc(from, to, best.bend);
}

function bestStart(state: Box, page: Page): Curve {
  const choices = START_ANGLES.map((degrees) => startArrow(state, degrees));
  return cheapest(choices, (curve, rank) => {
    return collisions(samples(curve, INK_SPACING), [state], page, 10) + rank / 2;
  });
}

function bestLoop(state: Box, page: Page): Curve {
  const degrees = cheapest(LOOP_ANGLES, (angle, rank) => {
    const label = beside(state, angle, 50);
    const points = [...samples(loop(state, angle), INK_SPACING), label];
    return collisions(points, [state], page, 15) + rank / 4;
  });
  return loop(state, degrees);
}

function bestLabel(curve: Curve, half: Point, page: Page): Box {
  // The nudge makes the upper side of a straight arrow its outer side.
  const chordMiddle = along(between(curve[0], curve[3]), { x: -0.1, y: 1 }, 0.1);
  const outwards = minus(pointOn(curve, 0.5), chordMiddle);
  const choices = LABEL_STOPS.flatMap((t) => {
    const normal = leftOf(tangent(curve, t));
    const outerSide = dot(normal, outwards) < 0 ? -1 : 1;
    const extent = Math.abs(normal.x) * half.x + Math.abs(normal.y) * half.y + 2;
    return [outerSide, -outerSide].map((side) => ({
      centre: along(pointOn(curve, t), normal, side * extent),
      half,
    }));
  });
  return cheapest(choices, (box, rank) => {
    const covered = [...page.states, ...page.labels].filter((other) => overlap(box, other));
    const crossing = page.ink.filter((ink) => distanceToBox(box, ink) < 1);
    return OVERPRINT * covered.length + 20 * crossing.length + rank;
  });
}

/** Where a state shows the handle from which a new arrow is drawn. */
export function handleOf(scene: Scene, node: Node): Point {
  const choices = HANDLE_ANGLES.map((degrees) => beside(node.box, degrees, HANDLE_REACH));
  return cheapest(choices, (spot, rank) => {
    const covered = scene.arrows.filter(({ label }) => distanceToBox(label, spot) < HANDLE_REACH);
    const crossing = scene.ink.filter((ink) => distance(ink, spot) < 12);
    return 10 * covered.length + crossing.length + rank / 10;
  });
}
