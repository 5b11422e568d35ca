/** The Compare view, and through it what all views share: links, reloads, errors and limits. */

import { writeFileSync } from "node:fs";

import { expectAccessibleEverywhere, expectFocusInSight } from "./looks";
import { asShown, command, expect, openFile, savedJson, settled, test, visit } from "./page";
import { LANGUAGES } from "./parity";

const field = (page, label) => page.getByRole("textbox", { name: `Language ${label}` });
const status = (page) => page.getByRole("status");
const BLOW_UP = "re:(a|b)*a(a|b){40}";

test("the verdict follows typing, with the word's path on both drawings", async ({ page }) => {
  await visit(page, "equiv");
  await expect(status(page)).toContainText("Different: aba is the shortest word");
  await expect(page.getByRole("application").locator(".state")).toHaveCount(3);
  await expect(page.locator(".report figure svg")).toHaveCount(2);
  await field(page, "B").fill("(a|b)*ab");
  await expect(status(page)).toContainText("Equivalent");
});

test("every spec compares as it does in the command", async ({ page }) => {
  test.slow();
  expect(LANGUAGES.length).toBeGreaterThan(10);
  for (const a of LANGUAGES) {
    await visit(page, "equiv", { a, b: "re:.*" });
    expect(await savedJson(page), a).toEqual(command("equiv", a, "re:.*"));
  }
});

test("a link is read whether it was typed or encoded", async ({ page }) => {
  const links = [
    "#equiv?a=re:a+b&b=re:a|b&plus=union",
    "#equiv?a=re%3Aa%2Bb&b=re%3Aa%20%7C%20b&plus=union",
    "#equiv?a=set%3A%7B+a%5En+%7C+n+%3C+2+%7D&b=re%3Aa%3F&alphabet=a",
    "#no-such-view?a=%&b=%E0%A4",
  ];
  for (const link of links) {
    await page.goto("about:blank");
    await page.goto(link);
    await expect(status(page), link).toContainText(
      link.includes("equiv") ? "Equivalent" : "Differ",
    );
  }
});

test("a link's unknown fields are passed over", async ({ page }) => {
  await visit(page, "equiv", { utm_source: "mail" });
  await expect(status(page)).toContainText("Different: aba");
  await visit(page, "equiv", { a: "rx:a", b: "a", later: "1", search: "off" });
  await expect(status(page)).toContainText("Equivalent");
  await expect(page).toHaveURL(/#equiv\?a=rx%3Aa&b=a$/);
});

test("a prefix counts in typed text, and a file is left to the library", async ({ page }) => {
  const path = test.info().outputPath("mine.txt");
  writeFileSync(path, "re:a*");
  const { error, verdict } = command("equiv", path, "re:a*");
  await visit(page, "equiv", { a: "b", b: "a*" });
  await page.getByLabel("Open a file as A").setInputFiles(path);
  await expect(field(page, "A")).toHaveText("re:a*");
  await settled(page);
  await expect(status(page)).toHaveText(new RegExp(`^${error ? "Error" : verdict}`, "i"));
  await field(page, "A").fill("re:a*a*");
  await expect(status(page)).toContainText("Equivalent: A and B");
});

test("one automaton of a document is chosen by its number", async ({ page }) => {
  await visit(page, "equiv", { a: "a", b: "b*" });
  const text = "```regex\na*\n```\n\n```regex\nb*b*\n```\n";
  await openFile(page.getByLabel("Open a file as A"), "notes.md", text);
  await expect(status(page)).toContainText("holds 2 automata");
  await page.getByLabel("If notes.md holds several").fill("2");
  await expect(status(page)).toContainText("Equivalent: A: notes.md#2");
  await page.getByLabel("If notes.md holds several").fill("1");
  await expect(status(page)).toContainText("Different");
});

test("work survives a reload and another view, and its address shares it", async ({
  page,
  browser,
}) => {
  await visit(page, "equiv", { a: "a*", b: "b*" });
  await field(page, "B").fill("(a+ε) a* & ~#");
  await page.reload();
  await expect(field(page, "B")).toHaveText("(a+ε) a* & ~#");

  await page.getByRole("link", { name: "Regular?" }).click();
  await expect(page).toHaveTitle(/^Regular/);
  await page.getByRole("link", { name: "Compare" }).click();
  await expect(field(page, "B")).toHaveText("(a+ε) a* & ~#");

  await expect(page).toHaveURL(/b=/);
  const other = await browser.newPage();
  await other.goto(page.url());
  await expect(field(other, "B")).toHaveText("(a+ε) a* & ~#");
});

test("bad input gets the command's message, at its place", async ({ page }) => {
  await visit(page, "equiv", { a: "re:𝔞b(c", b: "a" });
  const { error } = command("equiv", "re:𝔞b(c", "re:a");
  await expect(status(page)).toContainText(asShown(error.message));
  await expect(status(page).locator("code").first()).toHaveText("(");
  await expect(page.locator(".cm-lintRange-error")).toHaveText("(");

  await expectAccessibleEverywhere(page);

  await field(page, "A").fill("start: q0\nacept: [q0]\ntransitions: {q0: {a: q0}}");
  await expect(status(page)).toContainText("A, line 2, column 1");
  await expect(page.locator(".cm-lintRange-error")).toHaveText("acept");
});

test("a file in another encoding is read as the command reads it", async ({ page }) => {
  await visit(page, "equiv", { a: "a", b: "é*" });
  const buffer = Buffer.from("\ufeffregex: é*é*\r\n", "utf16le");
  const file = { name: "mine.yaml", mimeType: "text/plain", buffer };
  await page.getByLabel("Open a file as A").setInputFiles(file);
  await expect(status(page)).toContainText("Equivalent");
  await expect(field(page, "A")).toContainText("regex: é*é*");
});

test("a blow-up ends at its limit or at the stop button, and the page goes on", async ({
  page,
}) => {
  const operands = { a: `${BLOW_UP}a(a|b)*`, b: "re:(a*b*)*a(a|b){20}(b|a){20}a(b*a*)*" };
  await visit(page, "equiv", { ...operands, "max-states": "1000" });
  await expect(status(page)).toContainText("Undecided: gave up at the limit");

  await page.getByText("Options").first().click();
  await page.getByLabel("Limit on states").fill("20000000");
  await page.getByRole("button", { name: "Stop" }).click();
  await expect(status(page)).toHaveText("Stopped.");

  await page.getByRole("button", { name: "Try again" }).click();
  await expect(status(page)).toHaveText("Working…");
  await field(page, "A").fill("a");
  await field(page, "B").fill("a|a");
  await expect(status(page)).toContainText("Equivalent");
});

test("markup in a link stays text", async ({ page }) => {
  const markup = "<img src=x onerror=alert(1)>";
  const spec = { start: markup, accept: [markup], transitions: { [markup]: { a: markup } } };
  await visit(page, "equiv", { a: JSON.stringify(spec), "a.file": markup, b: "aa*" });
  await expect(page.locator(".report")).toContainText(markup);
  await field(page, "A").fill(`${markup}: 1\nstart: q`);
  await settled(page);
  await expect(status(page)).toContainText(markup);
  await expect(page.locator("img[src=x]")).toHaveCount(0);
});

for (const view of ["equiv", "minimize", "classes", "practice", "grade"]) {
  test(`#${view} opens on an accessible example, and the status hides no focus`, async ({
    page,
  }) => {
    await visit(page, view);
    await expect(status(page)).not.toContainText("Error");
    await expectAccessibleEverywhere(page);
    await page.setViewportSize({ width: 390, height: 500 });
    await expectFocusInSight(page);
  });
}
