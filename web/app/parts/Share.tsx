/** Copies a link to the view as it stands, and tells if the work cannot be kept. */

import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";

import type { ViewState } from "../state/useFields";

const NOTE_MS = 4000;

export function Share({ state }: { state: ViewState }): JSX.Element {
  return (
    <span class="share">
      {!state.isSaved && (
        <span class="notice" role="alert">
          The browser will not store this, so a reload may lose it.
        </span>
      )}
      <CopyLink link={state.link}>Copy link</CopyLink>
    </span>
  );
}

interface Props {
  link: () => string | undefined;
  children: string;
}

export function CopyLink({ link, children }: Props): JSX.Element {
  const [note, setNote] = useState("");
  useEffect(() => {
    const timer = setTimeout(() => setNote(""), NOTE_MS);
    return () => clearTimeout(timer);
  }, [note]);

  const copy = async (): Promise<void> => {
    const address = link();
    if (address === undefined) {
      return setNote("This is too long for a link.");
    }
    try {
      await navigator.clipboard.writeText(address);
      setNote("Copied.");
    } catch {
      // Only a page that came by HTTPS has a clipboard.
      prompt("Copy this link:", address);
    }
  };
  return (
    <>
      <span class="quiet" aria-live="polite">
        {note}
      </span>
      <button onClick={() => void copy()}>{children}</button>
    </>
  );
}
