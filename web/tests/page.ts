/** What the tests share. Every test fails if the page throws, or asks another host for anything. */

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { test as base, expect, type Locator, type Page } from "@playwright/test";

export { expect };

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));

export const test = base.extend({
  page: async ({ page, baseURL }, use) => {
    const faults = [];
    page.on("pageerror", (error) => faults.push(String(error)));
    // The page's policy blocks a request to another host before it is made, and says so here.
    page.on("console", (line) => line.type() === "error" && faults.push(line.text()));
    page.context().on("request", (request) => {
      if (new URL(request.url()).origin !== new URL(baseURL).origin) {
        faults.push(request.url());
      }
    });
    await use(page);
    expect(faults).toEqual([]);
  },
});

/** The JSON that the command prints, run at the top of the repository. */
export function command(...words: string[]) {
  const nerode = process.env.NERODE ?? `${ROOT}target/debug/nerode`;
  const run = spawnSync(nerode, [...words, "--json"], { cwd: ROOT, maxBuffer: 1 << 28 });
  expect(run.error, "build the command first, or name it in $NERODE").toBeUndefined();
  return JSON.parse(run.stdout.toString());
}

/** A message of the command's as the page has it, where code needs no backticks. */
export function asShown(message: string) {
  return message.replaceAll("`", "");
}

export async function openFile(input: Locator, name: string, text: string) {
  await input.setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
}

export async function visit(page: Page, view: string, fields: Record<string, string> = {}) {
  const query = Object.entries(fields).map(([key, text]) => `${key}=${encodeURIComponent(text)}`);
  // From another page, so that no answer of the last visit is still there.
  await page.goto("about:blank");
  await page.goto(`./#${view}${query.length > 0 ? "?" : ""}${query.join("&")}`);
  await settled(page);
}

export async function settled(page: Page) {
  await expect(page.getByRole("status")).toHaveAttribute("aria-busy", "false", { timeout: 90_000 });
}

/** The file that a click on `button` saves. */
export async function saved(button: Locator) {
  const [download] = await Promise.all([button.page().waitForEvent("download"), button.click()]);
  const path = await download.path();
  return { name: download.suggestedFilename(), bytes: readFileSync(path) };
}

export async function savedJson(page: Page) {
  const { bytes } = await saved(page.getByRole("button", { name: "Save as JSON" }));
  return JSON.parse(bytes.toString());
}

/** Fails if axe-core finds anything serious, or if the page is wider than its window. */
export async function expectAccessible(page: Page) {
  await page.evaluate(readFileSync(`${ROOT}web/node_modules/axe-core/axe.min.js`, "utf8"));
  const { violations } = await page.evaluate("axe.run()");
  const serious = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
  const overflow = "document.documentElement.scrollWidth - document.documentElement.clientWidth";
  expect(await page.evaluate(overflow)).toBe(0);
}
