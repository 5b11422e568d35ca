import type { JSX } from "preact";

export function Classes(): JSX.Element {
  return <></>;
}
