/** One language: typed, opened from a file, picked from the examples, or drawn. */

import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";

import { AutomatonEditor } from "../editor/AutomatonEditor";
import { asDrawn, asTyped } from "../editor/conversion";
import type { Notice, Reply, Settings } from "../engine/protocol";
import { LANGUAGES, SPEC_FILES } from "../state/examples";
import { NO_SOURCE, operandOf, sourceOfFile, type Source } from "../state/source";
import { DropZone, FileButton } from "./files";
import { TextField, type Mark } from "./TextField";

const HINT = "A regex such as (a|b)*ab, a set such as { a^n b^n }, a grammar, or an automaton";

interface Props {
  /** What messages call it. Give `operandOf` the same. */
  label: string;
  title: string;
  source: Source;
  settings: Settings;
  /** The newest reply, whose errors and warnings about this language are underlined. */
  reply: Reply<{ warnings: Notice[] }> | undefined;
  hint?: string;
  hasExamples?: boolean;
  onChange: (source: Source) => void;
}

export function LanguageInput(props: Props): JSX.Element {
  const {
    label,
    title,
    source,
    settings,
    reply,
    hint = HINT,
    hasExamples = true,
    onChange,
  } = props;
  const [obstacle, setObstacle] = useState("");
  const isDrawn = source.drawing !== "";
  const { name } = operandOf({ ...NO_SOURCE, file: source.file }, label);
  const marks = useMemo(() => marksFor(name, reply), [name, reply]);

  const change = (changed: Source): void => {
    setObstacle("");
    onChange(changed);
  };
  const draw = async (typed: Source): Promise<void> => {
    const drawn = await asDrawn(typed, label, settings);
    change(drawn.value ?? typed);
    if (drawn.failure) {
      setObstacle(`This cannot be drawn: ${drawn.failure.faults[0]?.message}.`);
    }
  };
  const type = async (): Promise<void> => change(await asTyped(source, settings));
  const open = async ([file]: File[]): Promise<void> => {
    if (file) {
      const opened = await sourceOfFile(file);
      const isPicture = /\.jff$/i.test(file.name);
      return isDrawn || isPicture ? draw(opened) : change(opened);
    }
  };
  const pick = (menu: HTMLSelectElement): void => {
    change({ ...NO_SOURCE, text: SPEC_FILES.get(menu.value) ?? "" });
    menu.value = "";
  };

  return (
    <DropZone class="panel language" onFiles={(files) => void open(files)}>
      <div class="panel-head">
        <h2>{title}</h2>
        <div class="segments" role="group" aria-label={`How to give ${label}`}>
          <button aria-pressed={!isDrawn} onClick={() => isDrawn && void type()}>
            Type
          </button>
          <button aria-pressed={isDrawn} onClick={() => isDrawn || void draw(source)}>
            Draw
          </button>
        </div>
        <FileButton label={`Open a file as ${label}`} onFiles={(files) => void open(files)}>
          Open
        </FileButton>
        {hasExamples && (
          <select
            class="menu"
            aria-label={`Examples for ${label}`}
            onChange={(event) => pick(event.currentTarget)}
          >
            <option value="">Examples</option>
            {LANGUAGES.map(({ path, title }) => (
              <option key={path} value={path}>
                {title}
              </option>
            ))}
          </select>
        )}
      </div>
      {isDrawn ? (
        <AutomatonEditor
          label={label}
          drawing={source.drawing}
          settings={settings}
          onChange={(drawing) => change({ ...NO_SOURCE, drawing })}
        />
      ) : (
        <TextField
          label={title}
          text={source.text}
          hint={hint}
          marks={marks}
          onChange={(text) => change({ ...NO_SOURCE, text, file: text === "" ? "" : source.file })}
        />
      )}
      {obstacle !== "" && (
        <p class="notice" role="alert">
          {obstacle}
        </p>
      )}
    </DropZone>
  );
}

export function marksFor(file: string, reply: Reply<{ warnings: Notice[] }> | undefined): Mark[] {
  const faults = reply?.failure?.faults ?? [];
  const warnings = (reply?.failure ?? reply?.value)?.warnings ?? [];
  const marks: Mark[] = [
    ...faults.map((fault) => ({ ...fault, severity: "error" as const })),
    ...warnings.map((warning) => ({ ...warning, severity: "warning" as const })),
  ];
  return marks.filter((mark) => mark.file === file);
}
