/** Which of the given files is the assignment, and which file or folder is the class. */

import { unzipSync, type UnzipFileInfo } from "fflate";

import { SPEC_FILES } from "../../state/examples";
import type { Bundle, Upload, Work } from "./questions";

const MOST_UNPACKED_BYTES = 256 << 20;
const EXAMPLE_FOLDER = "specs/homework/";

function exampleBundle(path: string): Bundle {
  const texts = [...SPEC_FILES].filter(([path]) => path.startsWith(EXAMPLE_FOLDER));
  const files = texts.map(([path, text]) => ({ path, content: new TextEncoder().encode(text) }));
  return { path: EXAMPLE_FOLDER + path, files };
}

export const EXAMPLE: Work = {
  assignment: exampleBundle("assignment.yaml"),
  class: exampleBundle("submissions"),
};

function isHidden(path: string): boolean {
  return /(^|\/)(\.|__MACOSX\/)/.test(path);
}

/** The paths of the files that look like an assignment, the topmost first. */
export function assignmentsAmong(files: Upload[]): string[] {
  const listsProblems = ({ path, content }: Upload): boolean => {
    if (isHidden(path) || !/\.(ya?ml|json|txt)$/i.test(path)) {
      return false;
    }
    // Without its zeros, UTF-16 is near enough to UTF-8.
    const text = new TextDecoder().decode(content).replaceAll("\0", "");
    return /\bproblems["']?\s*:/.test(text);
  };
  const depth = (path: string): number => path.split("/").length;
  const paths = files.filter(listsProblems).map(({ path }) => path);
  return paths.sort((a, b) => depth(a) - depth(b) || a.localeCompare(b));
}

/**
 * A new assignment replaces the last with all its files, so that no old reference is graded against.
 * Any other files are put beside the assignment that is there.
 */
export function withAssignmentFiles(last: Bundle | undefined, given: Upload[]): Bundle {
  const [only] = given;
  const isZip = only && given.length === 1 && /\.zip$/i.test(only.path);
  const files = isZip ? unpack(only) : given;
  const [path] = assignmentsAmong(files);
  if (path !== undefined) {
    return { path, files };
  }
  if (!last || assignmentsAmong(last.files).length === 0) {
    // The library then says why this is no assignment.
    const shown = files.filter(({ path }) => !isHidden(path));
    const likeliest = shown.find(({ path }) => /\.ya?ml$/i.test(path)) ?? shown[0];
    if (!likeliest) {
      throw new Error("there is no file among them");
    }
    return { path: likeliest.path, files };
  }
  const folder = last.path.slice(0, last.path.lastIndexOf("/") + 1);
  const added = files.map((file) => ({ ...file, path: folder + file.path }));
  const kept = last.files.filter((old) => !added.some(({ path }) => path === old.path));
  return { path: last.path, files: [...kept, ...added] };
}

function unpack(zip: Upload): Upload[] {
  let bytes = 0;
  const filter = ({ name, originalSize }: UnzipFileInfo): boolean => {
    bytes += originalSize;
    if (bytes > MOST_UNPACKED_BYTES) {
      throw new Error(
        `${zip.path} holds over 256 MiB; give just the assignment and its references`,
      );
    }
    return !name.endsWith("/");
  };
  const entries = Object.entries(unzipSync(zip.content, { filter }));
  return entries.map(([path, content]) => ({ path: path.replaceAll("\\", "/"), content }));
}

/** One zip or one folder is the class. Several files or folders are what is in its folder. */
export function classOf(files: Upload[]): Bundle {
  const [top, ...others] = new Set(files.map(({ path }) => path.split("/")[0]));
  if (top !== undefined && others.length === 0) {
    return { path: top, files };
  }
  const path = "submissions";
  return { path, files: files.map((file) => ({ ...file, path: `${path}/${file.path}` })) };
}
