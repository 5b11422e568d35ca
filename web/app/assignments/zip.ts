/** The files in a zip of an assignment, or of saved answers. The library itself opens a class's zip. */

import { strFromU8, unzipSync } from "fflate";

import { Refusal, type NamedFile } from "./files";

const MOST_UNZIPPED_BYTES = 256 << 20;

export function isZip(content: Uint8Array): boolean {
  return strFromU8(content.subarray(0, 4), true) === "PK\x03\x04";
}

export function unzipped(zip: Uint8Array): NamedFile[] {
  let bytes = 0;
  try {
    const files = unzipSync(zip, {
      filter: ({ name, size, originalSize }) => {
        bytes += Math.max(size, originalSize);
        if (bytes > MOST_UNZIPPED_BYTES) {
          throw new Refusal("this zip is too large; zip just the assignment and its references");
        }
        return !name.endsWith("/") && !name.startsWith("__MACOSX/");
      },
    });
    return Object.entries(files).map(([name, content]) => ({ path: plainPath(name), content }));
  } catch (error) {
    throw error instanceof Refusal ? error : new Refusal("this zip is damaged, or has a password");
  }
}

/** As the library spells it. */
function plainPath(name: string): string {
  const parts = name.split(/[/\\]/);
  return parts.filter((part) => part !== "" && part !== ".").join("/");
}
