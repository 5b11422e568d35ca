/** What the Classes view asks. `web/src/classes.rs` has the same types for Rust. */

import { useEffect, useMemo, useState } from "preact/hooks";

import type { Operand, Question, Rendered, Settings } from "../../engine/protocol";
import { useAnswer, type Answer } from "../../engine/useAnswer";
import { settingsIn } from "../../parts/Options";
import type { Fields } from "../../state/address";
import { alphabetOfExample } from "../../state/examples";
import { isBlank, operandOf, sourceIn } from "../../state/source";
import { claimsIn, type Claims } from "./arguments";

export const LABEL = "the language";
/** Longer than the gap between two keys. */
const PAUSE_MS = 500;

type Pace = "typing" | "paused";

interface Request extends Claims {
  a: Operand;
  "max-len": string;
  settings: Settings;
  pace: Pace;
}

interface Explored extends Rendered {
  certificate: string | null;
}

const CLASSES: Question<Request, Explored> = { name: "classes" };

function requestOf(fields: Fields, pace: Pace): Request | undefined {
  const a = sourceIn(fields, "a");
  if (isBlank(a)) {
    return undefined;
  }
  const alphabet = fields.alphabet || alphabetOfExample(a.text);
  return {
    a: operandOf(a, LABEL),
    "max-len": fields["max-len"] ?? "",
    settings: settingsIn({ ...fields, alphabet }),
    pace,
    ...claimsIn(fields),
  };
}

/** Fields that get the whole answer, and whether their short one is on the page meanwhile. */
interface Pause {
  fields: Fields;
  hasShortAnswer: boolean;
}

/** Each key gets its verdict at once. The whole list and the certificate wait for a pause. */
export function useClasses(fields: Fields): Answer<Explored> {
  const [pause, setPause] = useState<Pause>({ fields, hasShortAnswer: false });
  const isPaused = pause.fields === fields;
  // A length that the user has asked for is never cut.
  const pace = isPaused || fields["max-len"] ? "paused" : "typing";
  const request = useMemo(() => requestOf(fields, pace), [fields, pace]);
  const answer = useAnswer(CLASSES, request);

  const { isPending, isSlow, isStopped } = answer;
  useEffect(() => {
    if (pace === "paused" || isStopped || (isPending && !isSlow)) {
      return;
    }
    // A slow proof is not searched for twice: the whole question takes over at once.
    const next = { fields, hasShortAnswer: !isPending };
    const timer = setTimeout(() => setPause(next), isPending ? 0 : PAUSE_MS);
    return () => clearTimeout(timer);
  }, [fields, pace, isPending, isSlow, isStopped]);

  const isOnlyLengthened = isPaused && pause.hasShortAnswer;
  return isOnlyLengthened ? { ...answer, isPending: false, isSlow: false } : answer;
}
