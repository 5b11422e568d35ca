/** An assignment in a link. */

import { deflateSync, inflateSync, strFromU8, strToU8 } from "fflate";

import { Refusal } from "../../assignments/files";
import { fromBase64, toBase64 } from "../../state/source";
import type { Bundle } from "./questions";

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
