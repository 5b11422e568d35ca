/** The files for gradebooks and for students, each with its own warnings. */

import { strToU8, zipSync } from "fflate";
import type { ComponentChildren, JSX } from "preact";
import { useMemo } from "preact/hooks";

import type { NamedFile } from "../../assignments/files";
import type { Reply } from "../../engine/protocol";
import { download } from "../../parts/download";
import { FileButton } from "../../parts/files";
import { Prose } from "../../parts/Prose";
import { sentence, Warnings } from "../../parts/Status";
import type { Grades, Made } from "./questions";
import { readChosen } from "./uploads";

interface Props {
  grades: Grades;
  worksheet: NamedFile | undefined;
  onWorksheet: (worksheet: NamedFile | undefined) => void;
}

function zipOf(pages: [string, string][]): Uint8Array {
  const entries = Object.fromEntries(pages.map(([name, page]) => [name, strToU8(page)]));
  return zipSync(entries, { level: 1 });
}

export function Downloads({ grades, worksheet, onWorksheet }: Props): JSX.Element {
  const { rendered, feedback } = grades;
  const layout = useMemo(
    () => (JSON.parse(rendered.json) as { layout: string }).layout,
    [rendered],
  );
  const platform = ["canvas", "moodle"].find((name) => layout.startsWith(name));

  const choose = async (files: File[]): Promise<void> => onWorksheet((await readChosen(files))[0]);
  const canvas = (
    <Table
      title="Save for Canvas"
      name="canvas.csv"
      made={grades.canvas}
      isFirst={platform === "canvas"}
    >
      In Canvas's Grades, choose Import.
    </Table>
  );
  const moodle = (
    <Table
      title="Save for Moodle"
      name="moodle.csv"
      made={grades.moodle}
      isFirst={platform === "moodle"}
    >
      {worksheet ? (
        <>
          Your {worksheet.path}, filled in.
          <button onClick={() => onWorksheet(undefined)}>Remove the worksheet</button>
        </>
      ) : (
        <>
          A new grading worksheet, for a Moodle in English.
          <FileButton onFiles={(files) => void choose(files)}>Fill in Moodle's own</FileButton>
        </>
      )}
    </Table>
  );

  return (
    <section class="panel downloads" aria-label="Files to save">
      {platform === "canvas" && canvas}
      {platform === "moodle" && moodle}
      <Table title="Save as CSV" name="grades.csv" made={grades.csv} isFirst={!platform}>
        A row for each student, for a spreadsheet.
      </Table>
      <div class="download">
        <button onClick={() => download("feedback.zip", zipOf(feedback.content))}>
          Save feedback pages
        </button>
        <div class="about">A zip with a page for each student, which shows no reference.</div>
        <Warnings warnings={feedback.warnings} />
      </div>
      <div class="download">
        <button onClick={() => download("grades.html", rendered.html)}>Save as a page</button>
        <div class="about">
          The report below, for you alone.
          <button onClick={() => download("grades.json", rendered.json)}>Save as JSON</button>
        </div>
      </div>
      <details open={worksheet !== undefined && platform !== "moodle"}>
        <summary>{platform ? "For another platform" : "For Canvas or Moodle"}</summary>
        {platform !== "canvas" && canvas}
        {platform !== "moodle" && moodle}
      </details>
    </section>
  );
}

interface TableProps {
  title: string;
  name: string;
  made: Reply<Made<string>>;
  isFirst: boolean;
  children: ComponentChildren;
}

function Table({ title, name, made, isFirst, children }: TableProps): JSX.Element {
  const { value, failure } = made;
  return (
    <div class="download">
      <button
        class={isFirst ? "primary" : undefined}
        disabled={!value}
        onClick={() => value && download(name, value.content)}
      >
        {title}
      </button>
      <div class="about">{children}</div>
      <Warnings warnings={value?.warnings ?? []} />
      {failure?.faults.map((fault, at) => (
        <p key={at} class="notice" role="alert">
          <b class="no">Error:</b> <Prose text={sentence(fault)} />
        </p>
      ))}
    </div>
  );
}
