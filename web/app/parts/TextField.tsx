/** A field for text of any length, with errors and warnings underlined in place. */

import { history, historyKeymap, standardKeymap } from "@codemirror/commands";
import { setDiagnostics, type Diagnostic } from "@codemirror/lint";
import { Annotation, type ChangeSet, type EditorState } from "@codemirror/state";
import { EditorView, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { render, type JSX } from "preact";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";

import type { Mark } from "./marks";
import { Prose } from "./Prose";

interface Props {
  label: string;
  text: string;
  /** Shown while the field is empty. */
  hint?: string;
  marks: Mark[];
  /** How many characters come before the one that the marks count as the first. */
  skipped?: number;
  onChange: (text: string, edit: Edit) => void;
}

/** Whether any of the last text is left. */
export type Edit = "amended" | "replaced";

/** Tells a change that the page made from one that the user typed. */
const fromPage = Annotation.define<boolean>();

export function TextField(props: Props): JSX.Element {
  const { label, text, hint = "", marks, skipped = 0, onChange } = props;
  const holder = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView | undefined>(undefined);
  const listener = useRef(onChange);
  listener.current = onChange;

  useLayoutEffect(() => {
    const created = new EditorView({
      parent: holder.current ?? undefined,
      extensions: [
        history(),
        keymap.of([...standardKeymap, ...historyKeymap]),
        lineNumbers(),
        placeholder(hint),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
        EditorView.updateListener.of(({ docChanged, changes, transactions, state }) => {
          if (docChanged && !transactions.some((change) => change.annotation(fromPage))) {
            listener.current(state.doc.toString(), editOf(changes));
          }
        }),
      ],
    });
    view.current = created;
    return () => created.destroy();
  }, [label, hint]);

  useLayoutEffect(() => {
    const state = view.current?.state;
    if (state && !state.doc.eq(state.toText(text))) {
      const changes = { from: 0, to: state.doc.length, insert: text };
      view.current?.dispatch({ changes, annotations: fromPage.of(true) });
    }
  }, [text, label, hint]);

  useEffect(() => {
    const state = view.current?.state;
    if (state) {
      const diagnostics = marks.flatMap((mark) => underline(state, mark, skipped));
      view.current?.dispatch(setDiagnostics(state, diagnostics));
    }
  }, [marks, skipped]);

  const size = text.includes("\n") ? "many-lines" : "one-line";
  return <div ref={holder} class={`text-field ${size}`} />;
}

function editOf(changes: ChangeSet): Edit {
  let kept = 0;
  changes.iterGaps((_from, _to, length) => (kept += length));
  return kept > 0 ? "amended" : "replaced";
}

/** From the mark's place to the end of the word or the sign that stands there. */
function underline(state: EditorState, mark: Mark, skipped: number): Diagnostic[] {
  if (mark.line === null || mark.line > state.doc.lines) {
    return [];
  }
  const line = state.doc.line(mark.line);
  const column = (mark.line === 1 ? skipped : 0) + (mark.column ?? 1);
  // The library counts characters, and the editor counts UTF-16 units.
  const before = [...line.text].slice(0, column - 1).join("");
  const token = /^(\\?[\p{L}\p{N}_]+|.)/u.exec(line.text.slice(before.length))?.[0] ?? "";
  const from = line.from + before.length;
  const { severity, message } = mark;
  const renderMessage = (): Node => {
    const tip = document.createElement("span");
    render(<Prose text={message} />, tip);
    return tip;
  };
  return [{ from, to: from + token.length, severity, message, renderMessage }];
}
