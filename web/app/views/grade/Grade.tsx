import type { JSX } from "preact";

export function Grade(): JSX.Element {
  return <></>;
}
