/** A view whose code is fetched when it is first shown, so that the first load is small. */

import type { ComponentType, JSX } from "preact";
import { useEffect, useState } from "preact/hooks";

import { notLoaded, type Reply } from "../engine/protocol";
import type { Fields } from "../state/address";
import { Status } from "./Status";

export type ViewBody = ComponentType<{ linked: Fields }>;

const UNSTOPPABLE = { isSlow: false, isStopped: false, stop: () => {}, resume: () => {} };

export function onDemand(fetchBody: () => Promise<ViewBody>): ViewBody {
  let fetched: Reply<ViewBody> | undefined;

  return function OnDemand({ linked }): JSX.Element {
    const [reply, setReply] = useState(fetched);
    useEffect(() => {
      fetchBody().then(
        (value) => setReply((fetched ??= { value })),
        () => setReply({ failure: notLoaded("this view") }),
      );
    }, []);

    const Body = reply?.value;
    if (Body) {
      return <Body linked={linked} />;
    }
    return <Status answer={{ ...UNSTOPPABLE, reply, isPending: !reply }}>{null}</Status>;
  };
}
