/** What the Practice and Grade views share: files by their paths, and the assignments among them. */

import { SPEC_FILES } from "../state/examples";

export interface NamedFile {
  path: string;
  content: Uint8Array;
}

/** Why something cannot be opened, in words for the user. */
export class Refusal extends Error {}

export function fileOfText(path: string, text: string): NamedFile {
  return { path, content: new TextEncoder().encode(text) };
}

/** The assignment in the folder `specs/name`, and its references. */
export function exampleFiles(name: string): NamedFile[] {
  const folder = `specs/${name}/`;
  const texts = [...SPEC_FILES].filter(([path]) => path.startsWith(folder));
  return texts.map(([path, text]) => fileOfText(path.slice(folder.length), text));
}

export function isHidden(path: string): boolean {
  return /(^|\/)(\.|__MACOSX\/)/.test(path);
}

export function listsProblems({ content }: NamedFile): boolean {
  // Without its zeros, UTF-16 is near enough to UTF-8. Its mark becomes U+FFFD.
  const text = new TextDecoder().decode(content).replaceAll("\0", "");
  return /(^|[{,\uFFFD])\s*["']?problems["']?\s*:/m.test(text);
}

/** The paths of the files that look like an assignment, the topmost first. */
export function assignmentsAmong(files: NamedFile[]): string[] {
  const depth = (path: string): number => path.split("/").length;
  const texts = files.filter(({ path }) => !isHidden(path) && /\.(ya?ml|json|txt)$/i.test(path));
  const paths = texts.filter(listsProblems).map(({ path }) => path);
  return paths.sort((a, b) => depth(a) - depth(b) || a.localeCompare(b));
}
