import type { JSX } from "preact";

export function Minimize(): JSX.Element {
  return <></>;
}
