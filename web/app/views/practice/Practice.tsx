/** A student answers an assignment, with the grader's feedback at once. */

import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";

import { listsProblems, Refusal, type NamedFile } from "../../assignments/files";
import { useAnswer } from "../../engine/useAnswer";
import { Excerpts } from "../../parts/Result";
import { Status } from "../../parts/Status";
import type { Fields } from "../../state/address";
import { useFields, type ViewState } from "../../state/useFields";
import { Checked } from "./Checked";
import { ForTeachers } from "./ForTeachers";
import { areSavedAnswers, draftsIn } from "./handIn";
import { Opener } from "./Opener";
import { fingerprint, packed } from "./packing";
import { OPEN, type Bundle, type Sheet } from "./questions";
import { NO_ORIGIN, originIn, useBundle, type Origin } from "./useBundle";
import { useDrafts } from "./useDrafts";
import { Worksheet } from "./Worksheet";
import "./practice.css";

const EXAMPLE: Fields = { example: "homework" };

export function Practice({ linked }: { linked: Fields }): JSX.Element {
  const state = useFields("practice", linked, EXAMPLE);
  const { update } = state;
  const [origin, setOrigin] = useState(() => originIn(state.fields));
  const gathering = useBundle(origin);
  const bundle = gathering.reply?.value;
  const opening = useAnswer(OPEN, bundle);
  const sheet = opening.isPending ? undefined : opening.reply?.value;

  // Files go into the address once they prove to be an assignment, so that a reload finds it.
  useEffect(() => {
    if (origin.kind === "files" && bundle && sheet) {
      update({ ...NO_ORIGIN, pack: packed(bundle), problem: "" });
    }
  }, [origin, bundle, sheet, update]);

  const open = (next: Origin): void => {
    setOrigin(next);
    if (next.kind !== "files") {
      update({ ...NO_ORIGIN, [next.kind]: next.text, problem: "" });
    }
  };

  if (bundle && sheet) {
    return <Opened origin={origin} bundle={bundle} sheet={sheet} state={state} onOpen={open} />;
  }
  const take = (files: NamedFile[]): void => {
    if (areSavedAnswers(files)) {
      throw new Refusal("these are saved answers; open their assignment first");
    }
    open({ kind: "files", files });
  };
  const answer = bundle ? opening : gathering;
  const failure = answer.isPending ? undefined : answer.reply?.failure;
  return (
    <Opener onExample={(text) => open({ kind: "example", text })} onFiles={take}>
      <Status answer={answer.isPending ? { ...answer, reply: undefined } : answer}>{null}</Status>
      {failure && <Excerpts failure={failure} />}
      {origin.kind === "files" && !answer.isPending && (
        <div class="controls">
          <button onClick={() => setOrigin(originIn(state.fields))}>
            Back to the last assignment
          </button>
        </div>
      )}
    </Opener>
  );
}

interface OpenedProps {
  origin: Origin;
  bundle: Bundle;
  sheet: Sheet;
  state: ViewState;
  onOpen: (origin: Origin) => void;
}

function Opened({ origin, bundle, sheet, state, onOpen }: OpenedProps): JSX.Element {
  // An assignment on this site keeps its answers when the teacher mends it.
  const identity = useMemo(
    () =>
      origin.kind === "assignment" ? new URL(origin.text, location.href).href : fingerprint(bundle),
    [origin, bundle],
  );
  const drafts = useDrafts(identity, sheet.problems);
  /** Answers that were written outside the page. */
  const [handedIn, setHandedIn] = useState<NamedFile[]>();

  const goOn = (files: NamedFile[]): void => {
    const saved = draftsIn(files, sheet);
    const hasWork = drafts.all.some((draft) => Object.values(draft).some((text) => text !== ""));
    const isSame = JSON.stringify(saved) === JSON.stringify(drafts.all);
    if (!hasWork || isSame || confirm("Replace the answers on this page with the saved ones?")) {
      drafts.replaceAll(saved);
      setHandedIn(undefined);
    }
  };
  const take = (files: NamedFile[]): void => {
    if (areSavedAnswers(files)) {
      goOn(files);
    } else if (files.some(listsProblems)) {
      onOpen({ kind: "files", files });
    } else {
      setHandedIn(files);
    }
  };
  return (
    <Opener onExample={(text) => onOpen({ kind: "example", text })} onFiles={take}>
      {handedIn ? (
        <Checked
          bundle={bundle}
          sheet={sheet}
          files={handedIn}
          onBack={() => setHandedIn(undefined)}
        />
      ) : (
        <Worksheet
          bundle={bundle}
          sheet={sheet}
          drafts={drafts}
          picked={state.fields.problem}
          onPick={(problem) => state.update({ problem })}
        />
      )}
      <ForTeachers bundle={bundle} sheet={sheet} />
    </Opener>
  );
}
