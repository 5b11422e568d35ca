/** Which of the given files is the assignment, and which file or folder is the class. */

import { assignmentsAmong, isHidden, Refusal, type NamedFile } from "../../assignments/files";
import { isZip, unzipped } from "../../assignments/zip";
import type { Bundle } from "./questions";

/**
 * A new assignment replaces the last with all its files, so that no old reference is graded against.
 * Any other files are put beside the assignment that is there.
 */
export function withAssignmentFiles(last: Bundle | undefined, given: NamedFile[]): Bundle {
  const [only] = given;
  const files = only && given.length === 1 && isZip(only.content) ? unzipped(only.content) : given;
  const [path] = assignmentsAmong(files);
  if (path !== undefined) {
    return { path, files };
  }
  if (!last || assignmentsAmong(last.files).length === 0) {
    // The library then says why this is no assignment.
    const shown = files.filter(({ path }) => !isHidden(path));
    const likeliest = shown.find(({ path }) => /\.ya?ml$/i.test(path)) ?? shown[0];
    if (!likeliest) {
      throw new Refusal("there is no file among them");
    }
    return { path: likeliest.path, files };
  }
  const folder = last.path.slice(0, last.path.lastIndexOf("/") + 1);
  const added = files.map((file) => ({ ...file, path: folder + file.path }));
  const kept = last.files.filter((old) => !added.some(({ path }) => path === old.path));
  return { path: last.path, files: [...kept, ...added] };
}

/** One zip or one folder is the class. Several files or folders are what is in its folder. */
export function classOf(files: NamedFile[]): Bundle {
  const [top, ...others] = new Set(files.map(({ path }) => path.split("/")[0]));
  if (top !== undefined && others.length === 0) {
    return { path: top, files };
  }
  const path = "submissions";
  return { path, files: files.map((file) => ({ ...file, path: `${path}/${file.path}` })) };
}
