// Prints the figures for the page in docs/performance.md. Run `node measure.js` after `./build`.

import { execSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { preview } from "vite";

const KEYSTROKES = 40;
/** A view, the field to type in, and a key that keeps its text valid. */
const TYPING = [
  ["#equiv", "Language B", "a"],
  ["#minimize?a=(a|b)*abb", "Automaton or regex", "*"],
  ["#classes?a={ a^n b^m | n > m }&alphabet=ab", "Language", " "],
];

/** @returns {number} the bytes of all the page's files, each compressed by gzip */
function compressedSize() {
  const entries = readdirSync("dist", { recursive: true, withFileTypes: true });
  const files = entries.filter((entry) => entry.isFile());
  const sizes = files.map(
    (file) => gzipSync(readFileSync(`${file.parentPath}/${file.name}`)).length,
  );
  return sizes.reduce((sum, size) => sum + size);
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

console.log(`first load: ${(compressedSize() / 1e6).toFixed(2)} MB`);
const server = await preview();
const executablePath = process.env.CHROMIUM ?? execSync("command -v chromium").toString().trim();
const browser = await chromium.launch({ executablePath });
for (const [address, field, key] of TYPING) {
  const page = await browser.newPage();
  await page.goto(server.resolvedUrls.local[0] + address);
  await page.waitForSelector("[role=status][aria-busy=false]");
  await page.getByRole("textbox", { name: field }).first().press("Control+End");
  const sorted = await delays(page, key);
  const median = sorted[KEYSTROKES / 2].toFixed(0);
  console.log(`${address}: median ${median} ms, most ${sorted.at(-1).toFixed(0)} ms`);
  await page.close();
}
await browser.close();
await server.close();
