/** A language as the user has given it, and how it is kept among a view's fields. */

import { hasStart, specOf } from "../editor/drawing";
import type { Kind, Operand } from "../engine/protocol";
import type { Fields } from "./address";
import { SPEC_FILES } from "./examples";

export interface Source {
  text: string;
  /** The name of the file that it came from, with a choice such as `#2` after a document's. */
  file: string;
  /** That file in base64, if it is not UTF-8 and has not been edited. The library decodes it. */
  bytes: string;
  /** The drawing, as the editor encodes it. If there is one, it is the language. */
  drawing: string;
}

export const NO_SOURCE: Source = { text: "", file: "", bytes: "", drawing: "" };

/** The source in the field `key`, and in those named like `key.file`. */
export function sourceIn(fields: Fields, key: string): Source {
  const text = fields[key] ?? "";
  return {
    // As on the command line, a path names one of the examples.
    text: SPEC_FILES.get(text) ?? text,
    file: fields[`${key}.file`] ?? "",
    bytes: fields[`${key}.bytes`] ?? "",
    drawing: fields[`${key}.drawing`] ?? "",
  };
}

export function asFields(key: string, source: Source): Fields {
  return {
    [key]: source.text,
    [`${key}.file`]: source.file,
    [`${key}.bytes`]: source.bytes,
    [`${key}.drawing`]: source.drawing,
  };
}

export function isBlank(source: Source): boolean {
  return source.drawing === "" && source.text.trim() === "";
}

/** The length of `re:`, `rx:` or `set:`, after which the library counts columns. */
export function prefixLength(text: string): number {
  return /^(re|rx|set):/.exec(text)?.[0].length ?? 0;
}

/** The name and the choice, which may be empty, if the file is Markdown or LaTeX. */
export function documentIn(file: string): { name: string; choice: string } | undefined {
  const [, name, choice = ""] = /^(.*\.(?:md|markdown|tex))(#\d+)?$/i.exec(file) ?? [];
  return name === undefined ? undefined : { name, choice };
}

/** A file's name without its extension. */
export function stemOf(file: string): string {
  return file.replace(/\.[^.]*$/, "");
}

/** What messages call the source's text: `label`, and a file's name. */
export function nameOfText({ file }: Source, label: string): string {
  return file === "" ? label : `${label}: ${documentIn(file)?.name ?? file}`;
}

/** What the library reads. */
export function operandOf(source: Source, label: string): Operand {
  const encode = (text: string): Uint8Array => new TextEncoder().encode(text);
  if (source.drawing !== "") {
    const type = hasStart(source.drawing) ? "file" : "drawing-without-start";
    return { name: label, content: encode(specOf(source.drawing)), kind: { type } };
  }
  return {
    name: nameOfText(source, label),
    content: fromBase64(source.bytes) ?? encode(source.text),
    kind: kindOfText(source),
  };
}

function kindOfText({ file }: Source): Kind {
  const choice = documentIn(file)?.choice;
  if (choice !== undefined) {
    return { type: "document", choice };
  }
  return { type: file === "" ? "typed" : "file" };
}

export async function sourceOfFile(file: File): Promise<Source> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const opened = { ...NO_SOURCE, file: file.name };
  try {
    // UTF-16 without a mark is valid UTF-8 too, but has zeros.
    if (!bytes.includes(0)) {
      return { ...opened, text: new TextDecoder("utf-8", { fatal: true }).decode(bytes) };
    }
  } catch {
    // It is in another encoding.
  }
  const text = new TextDecoder(likelyEncoding(bytes)).decode(bytes);
  return { ...opened, text, bytes: toBase64(bytes) };
}

/** Good enough to show the file. The answer rests on the library's own decoding. */
function likelyEncoding([first, second]: Uint8Array): string {
  if (first === 0xff || second === 0) {
    return "utf-16le";
  }
  return first === 0xfe || first === 0 ? "utf-16be" : "windows-1252";
}

export function toBase64(bytes: Uint8Array): string {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}

/** `undefined` if the text is empty or is not base64. */
export function fromBase64(text: string): Uint8Array | undefined {
  try {
    return text === "" ? undefined : Uint8Array.from(atob(text), (byte) => byte.charCodeAt(0));
  } catch {
    return undefined;
  }
}
