import type { JSX } from "preact";

export function Practice(): JSX.Element {
  return <></>;
}
