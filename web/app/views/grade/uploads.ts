/** Reads the files and the folders that are chosen or dropped. */

import type { NamedFile } from "../../assignments/files";

/** The library's limit on a class's zip. */
const MOST_BYTES = 1 << 30;
/** Keeps a folder that has no files, and so the student who handed in nothing. Grading skips it. */
const FOLDER_MARK = ".folder";

interface Found {
  path: string;
  file: Blob;
}

export function readChosen(files: File[]): Promise<NamedFile[]> {
  return read(files.map((file) => ({ path: file.webkitRelativePath || file.name, file })));
}

/** Call it during the drop, after which the browser takes the items away. */
export async function readDropped(files: File[], items: DataTransferItem[]): Promise<NamedFile[]> {
  const entries = items.flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some((entry) => entry.isDirectory)) {
    return readChosen(files);
  }
  return read((await Promise.all(entries.map(walk))).flat());
}

async function walk(entry: FileSystemEntry): Promise<Found[]> {
  const path = entry.fullPath.replace(/^\//, "");
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) =>
      (entry as FileSystemFileEntry).file(resolve, reject),
    );
    return [{ path, file }];
  }
  const children = entry.name === ".git" ? [] : await list(entry as FileSystemDirectoryEntry);
  if (children.length === 0) {
    return [{ path: `${path}/${FOLDER_MARK}`, file: new Blob() }];
  }
  return (await Promise.all(children.map(walk))).flat();
}

/** The browser gives a folder's entries some at a time. */
async function list(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const entries: FileSystemEntry[] = [];
  for (;;) {
    const some = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (some.length === 0) {
      return entries;
    }
    entries.push(...some);
  }
}

async function read(found: Found[]): Promise<NamedFile[]> {
  if (found.reduce((sum, { file }) => sum + file.size, 0) > MOST_BYTES) {
    throw new Error("they are over 1 GiB together");
  }
  const upload = async ({ path, file }: Found): Promise<NamedFile> => ({
    path,
    content: new Uint8Array(await file.arrayBuffer()),
  });
  return Promise.all(found.map(upload));
}
