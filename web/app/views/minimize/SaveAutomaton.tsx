/** Saves the minimal DFA in a format that the user picks. */

import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";

import { useAnswer } from "../../engine/useAnswer";
import { download } from "../../parts/download";
import { Prose } from "../../parts/Prose";
import { sentence } from "../../parts/Status";
import { WRITE_MINIMAL, type FileRequest, type Request } from "./questions";

const FORMATS = [
  { format: "yaml", title: "YAML", file: "minimal.yaml" },
  { format: "jff", title: "JFLAP", file: "minimal.jff" },
  { format: "svg", title: "SVG", file: "minimal.svg" },
  { format: "tikz", title: "TikZ", file: "minimal.tex" },
  { format: "dot", title: "DOT", file: "minimal.dot" },
  { format: "regex", title: "Regex", file: "minimal.txt" },
];

export function SaveAutomaton({ request }: { request: Request }): JSX.Element {
  const [picked, setPicked] = useState<FileRequest & { file: string }>();
  // An edit ends the work on a file, and takes its notices away.
  const wanted = picked?.of === request ? picked : undefined;
  const answer = useAnswer(WRITE_MINIMAL, wanted);
  const reply = answer.isPending ? undefined : answer.reply;

  useEffect(() => {
    if (wanted && reply?.value) {
      download(wanted.file, reply.value.text);
    }
  }, [wanted, reply]);

  const notices = reply?.failure?.faults ?? reply?.value?.warnings ?? [];
  return (
    <div class="save-automaton">
      <div class="field" role="group" aria-label="Save the minimal DFA">
        Save the minimal DFA as
        {FORMATS.map(({ format, title, file }) => (
          <button key={format} onClick={() => setPicked({ of: request, format, file })}>
            {title}
          </button>
        ))}
        {answer.isSlow && <button onClick={answer.stop}>Stop writing</button>}
      </div>
      {notices.map((notice, at) => (
        <p key={at} class="notice" role="alert">
          <b>{reply?.failure ? "Not saved:" : "Warning:"}</b> <Prose text={sentence(notice)} />
        </p>
      ))}
    </div>
  );
}
