/** Finding places for all states. Import it with `import()`, which keeps dagre out of the first load. */

import { Graph, layout } from "@dagrejs/dagre";

import { boxAround, cheapest, type Point } from "./geometry";
import { unique, whole, type Drawing, type Edge } from "./model";
import { labelHalf, stateHalf } from "./outline";
import { FIRST_SPOT, GAP } from "./placing";

/** With more edges than this, dagre gets only some of them, or it would take seconds. */
const MOST_RANKED_EDGES = 36;
/** About how far a picture reaches beyond the centres of its states. */
const MARGIN = 55;
const ROW_COUNTS = [2, 3, 4, 6];
const COST_OF_NOVELTY = 1.4;

/** The drawing laid out afresh, in the way that suits a view of `size`. */
export function tidied(drawing: Drawing, size: Point): Drawing {
  const across = ranked(drawing, "LR");
  const shrinking = ({ states }: Drawing): number => {
    const { half } = boxAround(
      states.map((state) => state.at),
      MARGIN,
    );
    return Math.max((2 * half.x) / size.x, (2 * half.y) / size.y, 1);
  };
  // Left to right is the custom, so another way must be clearly better.
  const choices = [
    across,
    ranked(drawing, "TB"),
    ...ROW_COUNTS.map((rows) => folded(across, rows)),
  ];
  return cheapest(
    choices,
    (choice, rank) => shrinking(choice) * (rank === 0 ? 1 : COST_OF_NOVELTY),
  );
}

/** The drawing's columns in several rows, which run to the right and to the left in turn. */
function folded(drawing: Drawing, rows: number): Drawing {
  const centres = drawing.states.map((state) => state.at);
  const columns = unique(centres.map(({ x }) => x)).sort((a, b) => a - b);
  const gaps = columns.map((x, column) => x - (columns[column - 1] ?? x));
  const columnWidth = Math.max(...gaps);
  const rowHeight = 2 * boxAround(centres, 0).half.y + GAP;
  const perRow = Math.ceil(columns.length / rows);
  const states = drawing.states.map((state) => {
    const column = columns.indexOf(state.at.x);
    const row = Math.floor(column / perRow);
    const place = row % 2 === 0 ? column % perRow : perRow - 1 - (column % perRow);
    const at = { x: FIRST_SPOT.x + place * columnWidth, y: state.at.y + row * rowHeight };
    return { ...state, at: whole(at) };
  });
  return { ...drawing, states };
}

function ranked(drawing: Drawing, rankdir: "LR" | "TB"): Drawing {
  const graph = new Graph();
  graph.setGraph({ rankdir, nodesep: 60, ranksep: 56, edgesep: 30, marginx: 70, marginy: 80 });
  for (const [state, { name }] of drawing.states.entries()) {
    const half = stateHalf(name);
    graph.setNode(`s${state}`, { width: 2 * half.x, height: 2 * half.y });
  }
  for (const { from, to, symbols } of forwardEdges(drawing)) {
    const width = 2 * labelHalf(symbols).x;
    graph.setEdge(`s${from}`, `s${to}`, { width, height: 10, labelpos: "c" });
  }
  layout(graph);
  const states = drawing.states.map((state, at) => {
    return { ...state, at: whole(graph.node(`s${at}`) as Point) };
  });
  return { ...drawing, states };
}

/** The edges without loops, each turned to point away from the start, so that it comes first. */
function forwardEdges({ states, edges }: Drawing): Edge[] {
  const order = new Set([...states.keys()].filter((state) => states[state]?.isStart));
  const tree: Edge[] = [];
  const search = (): void => {
    // A set's iterator also visits what is added on the way.
    for (const state of order) {
      for (const edge of edges.filter(({ from, to }) => from === state && !order.has(to))) {
        order.add(edge.to);
        tree.push(edge);
      }
    }
  };
  search();
  for (const state of states.keys()) {
    if (!order.has(state)) {
      order.add(state);
      search();
    }
  }
  const links = edges.filter(({ from, to }) => from !== to);
  if (links.length > MOST_RANKED_EDGES) {
    return tree;
  }
  const ranks = [...order];
  return links.map((edge) => {
    const isForward = ranks.indexOf(edge.from) < ranks.indexOf(edge.to);
    return isForward ? edge : { ...edge, from: edge.to, to: edge.from };
  });
}
