/** The drawing as a picture that stands alone. */

import { render } from "preact";

import { corners } from "./geometry";
import type { Drawing } from "./model";
import { sceneOf } from "./scene";
import { ArrowShape, NodeShape, viewBoxOf } from "./shapes";

export function svgOf(drawing: Drawing): string {
  const { nodes, arrows, bounds } = sceneOf(drawing);
  const [corner] = corners(bounds);
  const size = { width: Math.ceil(2 * bounds.half.x), height: Math.ceil(2 * bounds.half.y) };
  const holder = document.createElement("div");
  render(
    <svg viewBox={viewBoxOf(bounds)} {...size} style={{ color: "#000" }}>
      <rect
        x={Math.floor(corner.x)}
        y={Math.floor(corner.y)}
        width="101%"
        height="101%"
        fill="#fff"
      />
      {arrows.map((arrow, at) => (
        <ArrowShape key={at} arrow={arrow} />
      ))}
      {nodes.map((node) => (
        <NodeShape key={node.name} node={node} />
      ))}
    </svg>,
    holder,
  );
  return new XMLSerializer().serializeToString(holder.firstChild as Element) + "\n";
}
