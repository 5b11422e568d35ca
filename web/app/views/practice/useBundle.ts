/** The assignment that the view's fields name. */

import { useEffect, useState } from "preact/hooks";

import { Refusal, type NamedFile } from "../../assignments/files";
import { failure, type Reply } from "../../engine/protocol";
import { SLOW_MS, type Answer } from "../../engine/useAnswer";
import type { Fields } from "../../state/address";
import { bundleOfFiles, exampleBundle, fetchedBundle } from "./bundle";
import { unpacked } from "./packing";
import type { Bundle } from "./questions";

export type Origin =
  { kind: "example" | "assignment" | "pack"; text: string } | { kind: "files"; files: NamedFile[] };

/** The fields that name no assignment. Each is a kind of origin. */
export const NO_ORIGIN: Fields = { assignment: "", pack: "", example: "" };

export function originIn({ assignment, pack, example }: Fields): Origin {
  if (assignment) {
    return { kind: "assignment", text: assignment };
  }
  return pack ? { kind: "pack", text: pack } : { kind: "example", text: example || "homework" };
}

async function gather(origin: Origin, signal: AbortSignal): Promise<Reply<Bundle>> {
  try {
    switch (origin.kind) {
      case "example":
        return { value: exampleBundle(origin.text) };
      case "pack":
        return { value: unpacked(origin.text) };
      case "assignment":
        return { value: await fetchedBundle(origin.text, signal) };
      case "files":
        return { value: await bundleOfFiles(origin.files, signal) };
    }
  } catch (error) {
    return { failure: failure(error instanceof Refusal ? error.message : String(error)) };
  }
}

/** `origin` must keep its identity until it changes. There is never a reply for an earlier one. */
export function useBundle(origin: Origin): Answer<Bundle> {
  const [last, setLast] = useState<{ origin: Origin; reply: Reply<Bundle> }>();
  const [slow, setSlow] = useState<Origin>();
  const [stopped, setStopped] = useState<Origin>();
  const isStopped = stopped === origin;

  useEffect(() => {
    if (isStopped) {
      return;
    }
    const gathering = new AbortController();
    const timer = setTimeout(() => setSlow(origin), SLOW_MS);
    void gather(origin, gathering.signal).then((reply) => {
      if (!gathering.signal.aborted) {
        setLast({ origin, reply });
      }
    });
    return () => {
      clearTimeout(timer);
      gathering.abort();
    };
  }, [origin, isStopped]);

  const reply = last?.origin === origin ? last.reply : undefined;
  const isPending = !reply && !isStopped;
  return {
    reply,
    isPending,
    isSlow: isPending && slow === origin,
    isStopped,
    stop: () => setStopped(origin),
    resume: () => setStopped(undefined),
  };
}
