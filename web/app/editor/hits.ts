/** What is under the pointer. Measuring it, and not asking the browser, gives a finger more room. */

import { cheapest, distance, distanceToBox, samples, type Point } from "./geometry";
import { beyondRim } from "./outline";
import { handleOf, type Arrow, type Node, type Scene } from "./scene";

export const HANDLE_RADIUS = 11;

export type Hit =
  | { kind: "state" | "rim" | "handle"; state: number }
  | { kind: "edge"; from: number; to: number }
  | { kind: "nothing" };

/** The state that is nearest to `point`, if its rim is within `slack`. */
export function stateNear({ nodes }: Scene, point: Point, slack: number): number | undefined {
  const gap = (node: Node): number => beyondRim(node.box, point);
  const near = nodes.filter((node) => gap(node) <= slack);
  return near.length > 0 ? nodes.indexOf(cheapest(near, gap)) : undefined;
}

/** `handled` are the states that show their handles. `slack` is by how much one may miss. */
export function hitAt(scene: Scene, point: Point, handled: number[], slack: number): Hit {
  const arrowNear = (gap: (arrow: Arrow) => number, most: number): Hit | undefined => {
    const near = scene.arrows.filter((arrow) => gap(arrow) <= most);
    const arrow = near.length > 0 ? cheapest(near, gap) : undefined;
    return arrow && { kind: "edge", from: arrow.from, to: arrow.to };
  };
  const toLabel = ({ label }: Arrow): number => distanceToBox(label, point);
  const toLine = ({ curve }: Arrow): number =>
    Math.min(...samples(curve, 8).map((ink) => distance(ink, point)));

  const inside = stateNear(scene, point, -2);
  if (inside !== undefined) {
    return { kind: "state", state: inside };
  }
  for (const state of handled) {
    const node = scene.nodes[state];
    if (node && distance(handleOf(scene, node), point) <= HANDLE_RADIUS + slack / 2) {
      return { kind: "handle", state };
    }
  }
  const rimmed = stateNear(scene, point, slack);
  const rim: Hit | undefined = rimmed === undefined ? undefined : { kind: "rim", state: rimmed };
  const nearArrow = (): Hit | undefined => arrowNear(toLabel, slack) ?? arrowNear(toLine, slack);
  return arrowNear(toLabel, 0) ?? rim ?? nearArrow() ?? { kind: "nothing" };
}
