/** An assignment and a class's work, and what comes of them: the class's page and the gradebook files. */

import type { JSX } from "preact";
import { useMemo } from "preact/hooks";

import { assignmentsAmong, type NamedFile } from "../../assignments/files";
import { unplaced } from "../../engine/protocol";
import { useAnswer, type Answer } from "../../engine/useAnswer";
import { AlphabetField, Options, settingsIn } from "../../parts/Options";
import { Blocks, Inline, parsePage } from "../../parts/report";
import { Excerpts } from "../../parts/Result";
import { Status, Warnings } from "../../parts/Status";
import type { Fields } from "../../state/address";
import { useFields } from "../../state/useFields";
import { classOf, withAssignmentFiles } from "./bundles";
import { Downloads } from "./Downloads";
import { EXAMPLE } from "./example";
import { GRADE, type Bundle, type Outcome, type Request, type Work } from "./questions";
import { Tray } from "./Tray";
import { useWork } from "./useWork";
import "./grade.css";

/** The example is graded only as a whole, and never with anything of the teacher's. */
function isExample(work: Work): boolean {
  return !work.assignment && !work.class;
}

function requestOf(work: Work | undefined, fields: Fields): Request | undefined {
  const graded = work && isExample(work) ? { ...work, ...EXAMPLE } : work;
  const assignment = graded?.assignment;
  return assignment && { ...graded, assignment, settings: settingsIn(fields) };
}

export function Grade({ linked }: { linked: Fields }): JSX.Element {
  const state = useFields("grade", linked, {});
  const { work, change, forget, trouble } = useWork();
  const request = useMemo(() => requestOf(work, state.fields), [work, state.fields]);
  const asked = useAnswer(GRADE, request);
  // The last class's grades must never stand beside the next class's files.
  const isPending = asked.isPending || !work;
  const answer = { ...asked, isPending, reply: isPending ? undefined : asked.reply };
  const showsExample = work !== undefined && isExample(work);

  const takeAssignment = (uploads: NamedFile[]): void =>
    change((last) => ({ ...last, assignment: withAssignmentFiles(last.assignment, uploads) }));
  // A worksheet lists one class, so it goes with it.
  const takeClass = (uploads: NamedFile[]): void =>
    change(({ assignment }) => ({ assignment, class: classOf(uploads) }));
  const none = <span class="quiet">{showsExample ? "An example" : "Nothing yet"}</span>;

  return (
    <>
      <div class="side-by-side">
        <Tray
          title="Assignment"
          hint="Drop its YAML file with the files that it names, or their folder or zip."
          onUploads={takeAssignment}
        >
          {work?.assignment ? (
            <AssignmentFile
              bundle={work.assignment}
              onPick={(assignment) => change((last) => ({ ...last, assignment }))}
            />
          ) : (
            none
          )}
        </Tray>
        <Tray
          title="Class"
          hint="Drop the zip from your course platform, or a folder with a folder for each student."
          onUploads={takeClass}
        >
          {work?.class ? <Named bundle={work.class} /> : none}
        </Tray>
      </div>
      <div class="controls">
        <AlphabetField state={state} />
        <Options state={state} />
        {work && (!showsExample || work.worksheet) && (
          <span class="field keeping">
            <span class="quiet">This browser keeps the files until you forget them.</span>
            <button onClick={forget}>Forget these files</button>
          </span>
        )}
      </div>
      {trouble !== "" && (
        <p class="notice" role="alert">
          {trouble}
        </p>
      )}
      {showsExample && (
        <p class="example-note">
          <b>This is an example class.</b> Give your own assignment and class above.
        </p>
      )}
      <Report
        answer={answer}
        worksheet={work?.worksheet}
        onWorksheet={(worksheet) => change((last) => ({ ...last, worksheet }))}
      />
    </>
  );
}

function Named({ bundle: { path, files } }: { bundle: Bundle }): JSX.Element {
  return (
    <>
      <b>{path}</b>
      {files.length > 1 && <span class="quiet"> ({files.length} files in all)</span>}
    </>
  );
}

interface AssignmentProps {
  bundle: Bundle;
  onPick: (bundle: Bundle) => void;
}

/** Its name, or a choice if a folder has several. */
function AssignmentFile({ bundle, onPick }: AssignmentProps): JSX.Element {
  const paths = useMemo(() => assignmentsAmong(bundle.files), [bundle.files]);
  if (paths.length < 2) {
    return <Named bundle={bundle} />;
  }
  return (
    <label class="field">
      <b class="open">There are {paths.length} assignments. Grade by</b>
      <select
        value={bundle.path}
        onChange={(event) => onPick({ ...bundle, path: event.currentTarget.value })}
      >
        {paths.map((path) => (
          <option key={path}>{path}</option>
        ))}
      </select>
    </label>
  );
}

interface ReportProps {
  answer: Answer<Outcome>;
  worksheet: NamedFile | undefined;
  onWorksheet: (worksheet: NamedFile | undefined) => void;
}

function Report({ answer, worksheet, onWorksheet }: ReportProps): JSX.Element {
  const outcome = answer.reply?.value;
  const failure = answer.reply?.failure;
  const grades = outcome?.grades;
  const page = useMemo(() => grades && parsePage(grades.rendered.html), [grades]);
  const prompt = outcome
    ? `${outcome.name} is read. Now give the class.`
    : "Now give the assignment.";
  const ofAssignment = (outcome?.warnings ?? []).map(unplaced);

  return (
    <>
      <Status answer={answer}>
        {page ? <Inline nodes={page.verdict} /> : <span class="quiet">{prompt}</span>}
      </Status>
      <section class="result" aria-label="Result">
        <Warnings warnings={(failure ?? grades?.rendered)?.warnings ?? ofAssignment} />
        {failure && <Excerpts failure={failure} />}
        {grades && <Downloads grades={grades} worksheet={worksheet} onWorksheet={onWorksheet} />}
        {page && <Blocks style={page.style} blocks={page.blocks} />}
      </section>
    </>
  );
}
