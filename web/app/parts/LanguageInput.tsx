/** One language: typed, opened from a file, picked from the examples, or drawn. */

import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";

import { AutomatonEditor } from "../editor/AutomatonEditor";
import { asTyped, openAsDrawing } from "../editor/conversion";
import { specOf } from "../editor/drawing";
import type { Notice, Settings } from "../engine/protocol";
import { LANGUAGES, SPEC_FILES } from "../state/examples";
import { nameOfText, NO_SOURCE, prefixLength, sourceOfFile, stemOf } from "../state/source";
import type { Source } from "../state/source";
import { DocumentChoice } from "./DocumentChoice";
import { DropZone, FileButton } from "./files";
import { marksFor, type ReplyWithWarnings } from "./marks";
import { Prose } from "./Prose";
import { SetOffer } from "./SetOffer";
import { sentence, Warnings } from "./Status";
import { TextField, type Edit } from "./TextField";

const HINT = "A regex such as (a|b)*ab, a set such as { a^n b^n }, a grammar, or an automaton";

interface Props {
  /** What messages call it. Give `operandOf` the same. */
  label: string;
  title: string;
  source: Source;
  settings: Settings;
  /** The newest reply, whose errors and warnings about this language are underlined. */
  reply: ReplyWithWarnings | undefined;
  hint?: string;
  /** An answer to a problem gets no examples, and only an automaton is turned into a drawing. */
  isAnswer?: boolean;
  onChange: (source: Source) => void;
}

export function LanguageInput(props: Props): JSX.Element {
  const { label, title, source, settings, reply, hint = HINT, isAnswer = false, onChange } = props;
  const [obstacle, setObstacle] = useState("");
  const [warnings, setWarnings] = useState<Notice[]>([]);
  /** The drawing that was last turned into text, since text has no positions. */
  const lastDrawn = useRef<{ drawn: Source; reading: string } | undefined>(undefined);
  const newest = useRef({ source, onChange });
  newest.current = { source, onChange };
  const isDrawn = source.drawing !== "";
  const isTyped = !isDrawn && source.file === "";
  const name = nameOfText(source, label);
  const marks = useMemo(() => marksFor(name, reply), [name, reply]);
  const hasError = marks.some((mark) => mark.severity === "error");

  const change = (changed: Source): void => {
    setObstacle("");
    setWarnings([]);
    newest.current.onChange(changed);
  };
  /** Whether the user has gone on while the library worked, so that its reply is to be dropped. */
  const isOutdated = (): boolean => {
    const { text, drawing } = newest.current.source;
    return text !== source.text || drawing !== source.drawing;
  };
  const draw = async (typed: Source): Promise<void> => {
    const { value, failure } = await openAsDrawing(typed, label, settings, { isAnswer });
    if (isOutdated()) {
      return;
    }
    change(value?.source ?? typed);
    setWarnings(value?.warnings ?? []);
    const [fault] = failure?.faults ?? [];
    if (fault) {
      setObstacle(`This cannot be drawn: ${sentence({ ...fault, file: null })}.`);
    }
  };
  const readingOf = ({ text }: Source): string => JSON.stringify([text, settings]);
  const drawAgain = (): void => {
    const last = lastDrawn.current;
    return last?.reading === readingOf(source) ? change(last.drawn) : void draw(source);
  };
  const redraw = (drawing: string): void => {
    // The user's own text holds as long as states are only moved.
    const isSameAutomaton = specOf(drawing) === specOf(source.drawing);
    change(isSameAutomaton ? { ...source, drawing } : { ...NO_SOURCE, file: source.file, drawing });
  };
  const retype = (text: string, edit: Edit): void => {
    // A prefix counts only in what is typed.
    const isStillFile = edit === "amended" && prefixLength(text) === 0;
    change({ ...NO_SOURCE, text, file: isStillFile ? source.file : "" });
  };
  const type = async (): Promise<void> => {
    const typed = await asTyped(source, settings);
    if (!isOutdated()) {
      lastDrawn.current = { drawn: source, reading: readingOf(typed) };
      change(typed);
    }
  };
  const open = async ([file]: File[]): Promise<void> => {
    if (file) {
      const opened = await sourceOfFile(file);
      const isPicture = /\.jff$/i.test(file.name);
      return isDrawn || isPicture ? draw(opened) : change(opened);
    }
  };
  const pick = (menu: HTMLSelectElement): void => {
    const example = { ...NO_SOURCE, text: SPEC_FILES.get(menu.value) ?? "" };
    menu.value = "";
    return isDrawn ? void draw(example) : change(example);
  };

  // A drawing that is still the picture of a text follows the options that say how that is read.
  const manner = `${settings.plus} ${settings["jflap-strict"]}`;
  const lastManner = useRef(manner);
  useLayoutEffect(() => {
    if (manner !== lastManner.current && isDrawn && source.text !== "") {
      void draw({ ...source, drawing: "" });
    }
    lastManner.current = manner;
  });

  return (
    <DropZone class="panel language" onFiles={(files) => void open(files)}>
      <div class="panel-head">
        <h2>{title}</h2>
        <div class="segments" role="group" aria-label={`How to give ${label}`}>
          <button aria-pressed={!isDrawn} onClick={() => isDrawn && void type()}>
            Type
          </button>
          <button aria-pressed={isDrawn} onClick={() => isDrawn || drawAgain()}>
            Draw
          </button>
        </div>
        <FileButton label={`Open a file as ${label}`} onFiles={(files) => void open(files)}>
          Open
        </FileButton>
        {!isAnswer && (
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
          stem={stemOf(source.file) || label.replace(/^the /, "")}
          drawing={source.drawing}
          settings={settings}
          onChange={redraw}
        />
      ) : (
        <TextField
          label={title}
          text={source.text}
          hint={hint}
          marks={marks}
          skipped={isTyped ? prefixLength(source.text) : 0}
          onChange={retype}
        />
      )}
      {!isDrawn && !isAnswer && (
        <DocumentChoice file={source.file} onChange={(file) => change({ ...source, file })} />
      )}
      {isTyped && hasError && (
        <SetOffer
          text={source.text}
          settings={settings}
          onTake={(text) => retype(text, "replaced")}
        />
      )}
      <Warnings warnings={warnings} />
      {obstacle !== "" && (
        <p class="notice" role="alert">
          {/* The status has the error itself. */}
          {hasError ? "This cannot be drawn until its error is mended." : <Prose text={obstacle} />}
        </p>
      )}
    </DropZone>
  );
}
