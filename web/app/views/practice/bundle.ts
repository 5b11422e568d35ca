/** Gets an assignment's files together: from the examples, from files or a zip, or from this site. */

import { assignmentsAmong, exampleFiles, Refusal, type NamedFile } from "../../assignments/files";
import { isZip, unzipped } from "../../assignments/zip";
import { ask } from "../../engine/engine";
import { PATHS, type Bundle } from "./questions";

/** No assignment names more files than this. */
const MOST_FETCHES = 500;

export function exampleBundle(name: string): Bundle {
  const files = exampleFiles(name);
  if (files.length === 0) {
    throw new Refusal("there is no such example");
  }
  return { main: "assignment.yaml", files };
}

/** The assignment among `files`, with only what it names: a folder may also hold model answers. */
export async function bundleOfFiles(files: NamedFile[], signal: AbortSignal): Promise<Bundle> {
  const main = mainFile(files);
  const named = await pathsIn({ main, files }, signal);
  return { main, files: files.filter(({ path }) => path === main || named.includes(path)) };
}

function mainFile(files: NamedFile[]): string {
  const candidates = files.length === 1 ? files.map(({ path }) => path) : assignmentsAmong(files);
  const [only] = candidates;
  if (!only) {
    throw new Refusal("none of these files is an assignment: a YAML file with `problems:`");
  }
  if (candidates.length > 1) {
    const names = candidates.slice(0, 4);
    throw new Refusal(`there are several assignments here (${names.join(", ")}); open just one`);
  }
  return only;
}

async function pathsIn(bundle: Bundle, signal: AbortSignal): Promise<string[]> {
  const { value, failure } = await ask(PATHS, bundle, signal);
  if (failure) {
    throw new Refusal(failure.text);
  }
  return value;
}

/** The assignment at an address on this site: a zip, or a YAML file and the files that it names. */
export async function fetchedBundle(address: string, signal: AbortSignal): Promise<Bundle> {
  const url = onThisSite(address);
  const content = await fetched(url, signal);
  if (!content) {
    throw new Refusal(`this site has no file ${address}; check the link`);
  }
  if (isZip(content)) {
    return bundleOfFiles(unzipped(content), signal);
  }

  const main = pathOf(url);
  const bundle = { main, files: [{ path: main, content }] };
  const tried = new Set([main]);
  // A file that has been fetched may name more.
  for (;;) {
    const urls = (await pathsIn(bundle, signal)).map(urlOf);
    const untried = urls.filter((next) => !tried.has(pathOf(next)));
    if (untried.length === 0 || tried.size + untried.length > MOST_FETCHES) {
      return bundle;
    }
    for (const next of untried) {
      tried.add(pathOf(next));
      const named = await fetched(next, signal);
      if (named) {
        bundle.files.push({ path: pathOf(next), content: named });
      }
    }
  }
}

function onThisSite(address: string): URL {
  const url = URL.canParse(address, location.href) ? new URL(address, location.href) : undefined;
  if (url?.origin !== location.origin || url.protocol !== location.protocol) {
    throw new Refusal(
      "the link names an assignment on another site, and this page asks no other site for " +
        "anything; download the assignment, and open it here",
    );
  }
  return url;
}

/** A fetched file's path in its bundle is its path on the site. */
function pathOf(url: URL): string {
  const path = url.pathname.replace(/^\/+/, "");
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

function urlOf(path: string): URL {
  const parts = path.split("/").filter((part) => part !== "");
  const url = new URL(location.origin);
  url.pathname = parts.map(encodeURIComponent).join("/");
  return url;
}

/** `undefined` if the site has no such file. */
async function fetched(url: URL, signal: AbortSignal): Promise<Uint8Array | undefined> {
  try {
    // The mode also refuses a redirect to another site.
    const response = await fetch(url, { mode: "same-origin", cache: "no-cache", signal });
    // Many servers answer with a page where there is no file.
    const isPage = response.headers.get("Content-Type")?.startsWith("text/html");
    return response.ok && !isPage ? new Uint8Array(await response.arrayBuffer()) : undefined;
  } catch {
    throw new Refusal(`${url.pathname} could not be fetched; check the connection and reload`);
  }
}
