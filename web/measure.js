// Prints the figures for the page in docs/performance.md. Run `node measure.js` after `./build`.

import { execSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { preview } from "vite";

const KEYSTROKES = 40;
const SETTLED = "[role=status][aria-busy=false]";
/** A view, the field to type in, its text, and a key that keeps the text valid. */
const TYPING = [
  ["#equiv", "Language B", "(a|b)*b", "a"],
  ["#minimize", "Automaton or regex", "(a|b)*abb", "*"],
  ["#classes", "Language", "{ a^n b^m | n > m }", " "],
  ["#practice?example=homework&problem=q3", "Your answer", "(0|10*1)*", "0"],
];

/**
 * @param {string[]} paths
 * @returns {string} the size of these files, each compressed by gzip
 */
function compressedSize(paths) {
  const bytes = paths.reduce((sum, path) => sum + gzipSync(readFileSync(path)).length, 0);
  return `${(bytes / 1e6).toFixed(3)} MB in ${paths.length} files`;
}

/** @returns {string[]} */
function allFiles() {
  const entries = readdirSync("dist", { recursive: true, withFileTypes: true });
  return entries.filter((entry) => entry.isFile()).map((file) => `${file.parentPath}/${file.name}`);
}

/**
 * @param {import("@playwright/test").Page} page has an empty cache
 * @param {string} site
 * @returns {Promise<string[]>} the files that it fetches up to its first verdict
 */
async function firstLoad(page, site) {
  const paths = new Set();
  page.context().on("request", (request) => {
    const { pathname } = new URL(request.url());
    paths.add(pathname === "/" ? "dist/index.html" : `dist${pathname}`);
  });
  await page.goto(site);
  await page.waitForSelector(SETTLED);
  await page.close();
  return [...paths];
}

/**
 * Runs in the page.
 * @returns {void} Sets `nextDelay` to the time from the next key to the frame that has its answer.
 */
function watchNextKey() {
  const { document, MutationObserver, requestAnimationFrame, performance } = globalThis;
  const status = document.querySelector("[role=status]");
  globalThis.nextDelay = new Promise((resolve) => {
    let pressed = 0;
    document.addEventListener("keydown", (key) => (pressed = key.timeStamp), {
      once: true,
      capture: true,
    });
    const observer = new MutationObserver(() => {
      if (status.getAttribute("aria-busy") === "false") {
        observer.disconnect();
        requestAnimationFrame(() => resolve(performance.now() - pressed));
      }
    });
    observer.observe(status, { attributeFilter: ["aria-busy"] });
  });
}

/**
 * @param {import("@playwright/test").Page} page
 * @param {string} key is typed and deleted in turn
 * @returns {Promise<number[]>} the delays in milliseconds, sorted
 */
async function delays(page, key) {
  const all = [];
  for (let count = 0; count < KEYSTROKES; count += 1) {
    await page.evaluate(watchNextKey);
    await page.keyboard.press(count % 2 === 0 ? key : "Backspace");
    all.push(await page.evaluate("nextDelay"));
  }
  return all.sort((a, b) => a - b);
}

const server = await preview();
const [site] = server.resolvedUrls.local;
const executablePath = process.env.CHROMIUM ?? execSync("command -v chromium").toString().trim();
const browser = await chromium.launch({ executablePath });
console.log(`first load: ${compressedSize(await firstLoad(await browser.newPage(), site))}`);
console.log(`all views: ${compressedSize(allFiles())}`);
for (const [address, field, text, key] of TYPING) {
  const page = await browser.newPage();
  await page.goto(site + address);
  await page.waitForSelector(SETTLED);
  await page.getByRole("textbox", { name: field }).first().fill(text);
  await page.keyboard.press("Control+End");
  await page.waitForSelector(SETTLED);
  const sorted = await delays(page, key);
  const median = sorted[KEYSTROKES / 2].toFixed(0);
  console.log(`${address}: median ${median} ms, most ${sorted.at(-1).toFixed(0)} ms`);
  await page.close();
}
await browser.close();
await server.close();
