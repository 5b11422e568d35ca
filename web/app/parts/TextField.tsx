/** A field for text of any length, with errors and warnings underlined in place. */

import { history, historyKeymap, standardKeymap } from "@codemirror/commands";
import { setDiagnostics, type Diagnostic } from "@codemirror/lint";
import { Annotation, type EditorState } from "@codemirror/state";
import { EditorView, keymap, lineNumbers, placeholder } from "@codemirror/view";
import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";

import type { Notice } from "../engine/protocol";
import { prefixLength } from "../state/source";

export interface Mark extends Notice {
  severity: "error" | "warning";
}

interface Props {
  label: string;
  text: string;
  /** Shown while the field is empty. */
  hint?: string;
  marks: Mark[];
  onChange: (text: string) => void;
}

/** Tells a change that the page made from one that the user typed. */
const fromPage = Annotation.define<boolean>();

export function TextField({ label, text, hint = "", marks, onChange }: Props): JSX.Element {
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
        EditorView.updateListener.of(({ docChanged, transactions, state }) => {
          if (docChanged && !transactions.some((change) => change.annotation(fromPage))) {
            listener.current(state.doc.toString());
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
      const diagnostics = marks.flatMap((mark) => underline(state, mark));
      view.current?.dispatch(setDiagnostics(state, diagnostics));
    }
  }, [marks]);

  const size = text.includes("\n") ? "many-lines" : "one-line";
  return <div ref={holder} class={`text-field ${size}`} />;
}

/** From the mark's place to the end of the word or the sign that stands there. */
function underline(state: EditorState, mark: Mark): Diagnostic[] {
  if (mark.line === null || mark.line > state.doc.lines) {
    return [];
  }
  const line = state.doc.line(mark.line);
  const skipped = mark.line === 1 ? prefixLength(line.text) : 0;
  // The library counts characters, and the editor counts UTF-16 units.
  const before = [...line.text].slice(0, skipped + (mark.column ?? 1) - 1).join("");
  const token = /^(\\?[\p{L}\p{N}_]+|.)/u.exec(line.text.slice(before.length))?.[0] ?? "";
  const from = line.from + before.length;
  return [{ from, to: from + token.length, severity: mark.severity, message: mark.message }];
}
