/** Files in a zip, and an assignment in a link. */

import { deflateSync, inflateSync, strFromU8, strToU8, unzipSync } from "fflate";

import { fromBase64, toBase64 } from "../../state/source";
import type { Bundle, BundledFile } from "./questions";

const MOST_UNZIPPED_BYTES = 64 << 20;

/** Why something cannot be opened, in words for the user. */
export class Refusal extends Error {}

export function isZip(content: Uint8Array): boolean {
  return strFromU8(content.subarray(0, 4), true) === "PK\x03\x04";
}

export function unzipped(zip: Uint8Array): BundledFile[] {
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

/** The bundle as text that needs no escapes in an address. */
export function packed({ main, files }: Bundle): string {
  const texts = files.map(({ path, content }) => [path, strFromU8(content, true)]);
  const compressed = deflateSync(strToU8(JSON.stringify({ main, texts })), { level: 9 });
  return toBase64(compressed).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

export function unpacked(pack: string): Bundle {
  try {
    const compressed = fromBase64(pack.replaceAll("-", "+").replaceAll("_", "/"));
    const json = strFromU8(inflateSync(compressed ?? new Uint8Array()));
    const { main, texts } = JSON.parse(json) as { main: unknown; texts: unknown[][] };
    const files = texts.map(([path, text]) => ({
      path: String(path),
      content: strToU8(String(text), true),
    }));
    return { main: String(main), files };
  } catch {
    throw new Refusal("the link is damaged or cut short; ask for it again");
  }
}

/** A short name for what a bundle's files hold, wherever they lie (FNV-1a, 64 bits). */
export function fingerprint({ files }: Bundle): string {
  const texts = files.map(({ content }) => strFromU8(content, true)).sort();
  let hash = 0xcbf29ce484222325n;
  for (const byte of strToU8(texts.join("\0"), true)) {
    hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  }
  return hash.toString(36);
}
