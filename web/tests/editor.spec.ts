/** The editor, as language B of the Compare view. */

import type { Page } from "@playwright/test";

import {
  canvasIn,
  drag,
  drawAutomaton,
  placeOf,
  setTransition,
  showCanvas,
  stateIn,
  type Point,
} from "./drawing";
import { expect, expectAccessible, openFile, settled, test, visit } from "./page";

const SAME = /^Equivalent/;
const DIFFERENT = /^Different/;

const JFLAP = `<structure><type>fa</type><automaton>
  <state id="0" name="even"><x>310.0</x><y>70.0</y><initial/><final/></state>
  <state id="1" name="odd"><x>95.0</x><y>180.0</y></state>
  <transition><from>0</from><to>1</to><read>a</read></transition>
  <transition><from>1</from><to>0</to><read>a,b</read></transition>
</automaton></structure>`;

function panelB(page: Page) {
  return page.locator(".language").nth(1);
}

function press(page: Page, name: string) {
  return panelB(page).getByRole("button", { name, exact: true }).click();
}

async function expectVerdict(page: Page, verdict: RegExp) {
  await settled(page);
  await expect(page.getByRole("status")).toHaveText(verdict);
}

async function savedAs(page: Page, format: string) {
  const menu = page.getByLabel("Save B as");
  const [file] = await Promise.all([page.waitForEvent("download"), menu.selectOption(format)]);
  return Buffer.concat(await (await file.createReadStream()).toArray()).toString();
}

test("a drawing by mouse is judged, undone, and kept over a reload", async ({ page }) => {
  await visit(page, "equiv", { a: "(a|b)*b" });
  const b = panelB(page);
  await drawAutomaton(b, {
    states: 2,
    accepting: ["q1"],
    transitions: [
      ["q0", "a", "q0"],
      ["q0", "b", "q1"],
      ["q1", "a, b", "q1"],
    ],
  });
  await expectVerdict(page, DIFFERENT);
  await setTransition(b, "q1", "b", "q1");
  await setTransition(b, "q1", "a", "q0");
  await expectVerdict(page, SAME);

  await page.keyboard.press("Control+z");
  await expectVerdict(page, DIFFERENT);
  await press(page, "Redo");
  await expectVerdict(page, SAME);

  await page.reload();
  await expect(canvasIn(b).locator(".edge")).toHaveCount(4);
  await expectVerdict(page, SAME);

  await page.getByLabel("Examples for B").selectOption("specs/ends-with-ab.yaml");
  await expectVerdict(page, DIFFERENT);
  await press(page, "Undo");
  await expectVerdict(page, SAME);
});

test("the keyboard is enough, on the canvas and in the table", async ({ page }) => {
  await visit(page, "equiv", { a: "ab*" });
  await press(page, "Draw");
  await canvasIn(panelB(page)).focus();
  await page.keyboard.press("n");
  await expect(stateIn(panelB(page), "q1")).toBeFocused();
  await page.keyboard.press("a");
  await page.keyboard.press("Shift+Tab");
  await expect(stateIn(panelB(page), "q0")).toBeFocused();
  await page.keyboard.press("t");
  await page.keyboard.press("ArrowRight");
  await expect(stateIn(panelB(page), "q1")).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(page.getByLabel("Symbols from q0 to q1")).toBeFocused();
  await page.keyboard.type("a\n");
  await expect(page.getByLabel("From q0 to q1 on a")).toBeFocused();
  await expectVerdict(page, DIFFERENT);

  await page.getByRole("button", { name: "Table" }).press("Enter");
  await page.getByLabel("Symbols", { exact: true }).fill("a, b");
  await page.keyboard.press("Enter");
  await page.getByLabel("q1 on b", { exact: true }).fill("q1");
  await page.keyboard.press("Tab");
  await expect(page.getByLabel("From q1 to q1 on b")).toBeVisible();
  await expectVerdict(page, SAME);

  for (const colorScheme of ["light", "dark"] as const) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width: colorScheme === "light" ? 1280 : 390, height: 800 });
    await expectAccessible(page);
  }
});

test.describe("on a phone", () => {
  test.use({ hasTouch: true, isMobile: true, viewport: { width: 390, height: 700 } });

  test("a finger draws, and still scrolls the page", async ({ page }) => {
    const screen = await page.context().newCDPSession(page);
    const swipe = async (from: Point, to: Point) => {
      await screen.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [from] });
      for (const share of [0.3, 0.6, 1]) {
        const point = { x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) };
        await screen.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: [point] });
      }
      await screen.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    };
    await visit(page, "equiv", { a: "a" });
    const b = panelB(page);
    await press(page, "Draw");
    await showCanvas(b);
    const { rim } = await placeOf(b, "q0");
    const spot = { x: rim.x + 60, y: rim.y - 120 };
    await swipe(rim, spot);
    await expect(page.getByLabel("Symbols from q0 to q1")).toBeFocused();
    await page.keyboard.type("a\n");
    await expectVerdict(page, DIFFERENT);

    const { middle } = await placeOf(b, "q1");
    await page.touchscreen.tap(middle.x, middle.y);
    await b.getByRole("button", { name: "Accept" }).tap();
    await expectVerdict(page, SAME);

    const canvas = await showCanvas(b);
    const scrolled = await page.evaluate(() => scrollY);
    const x = canvas.x + canvas.width - 20;
    await swipe({ x, y: canvas.y + 20 }, { x, y: canvas.y + 200 });
    await expect.poll(() => page.evaluate(() => scrollY)).toBeLessThan(scrolled);
  });
});

test("a JFLAP file opens and saves with its positions", async ({ page }) => {
  await visit(page, "equiv", { a: "(a(a|b))*" });
  const b = panelB(page);
  const file = { name: "parity.jff", mimeType: "text/xml", buffer: Buffer.from(JFLAP) };
  await page.getByLabel("Open a file as B").setInputFiles(file);
  await expect(b.getByText("is read as a choice")).toBeVisible();
  await expectVerdict(page, SAME);

  await showCanvas(b);
  const { middle } = await placeOf(b, "odd");
  await drag(b, middle, { x: middle.x + 40, y: middle.y - 20 });
  const saved = await savedAs(page, "JFLAP");
  expect(saved).toContain('name="even"><x>310.0</x><y>70.0</y><initial/><final/>');
  expect(saved).toContain('name="odd"><x>135.0</x><y>160.0</y>');
  expect(await savedAs(page, "TikZ")).toContain("at (122.5pt,0.0pt) {even}");

  // The warning's advice works although the file is now a drawing.
  await page.getByText("Options", { exact: true }).click();
  await page.getByLabel("Read JFLAP labels as JFLAP does").check();
  await expectVerdict(page, DIFFERENT);
});

test("a JFLAP file with no start is drawn, mended, and saved under its name", async ({ page }) => {
  await visit(page, "equiv", { a: "(a(a|b))*" });
  const b = panelB(page);
  await openFile(
    page.getByLabel("Open a file as B"),
    "hw3.q1.jff",
    JFLAP.replace("<initial/>", ""),
  );
  await expect(page.getByRole("status")).toContainText("B has no start state; select a state");
  await stateIn(b, "even").press("s");
  await expectVerdict(page, SAME);
  const menu = page.getByLabel("Save B as");
  const [file] = await Promise.all([page.waitForEvent("download"), menu.selectOption("JFLAP")]);
  expect(file.suggestedFilename()).toBe("hw3.q1.jff");
});

test("a drawn example's symbols go with its arrows", async ({ page }) => {
  await visit(page, "equiv", { a: "a", b: "specs/door.yaml" });
  await press(page, "Draw");
  // The list of declared symbols, which stands before the version, is empty.
  await expect(page).toHaveURL(/b\.drawing=.*unlock.*\*\*v1/);
});

test("text comes back as it was, and keeps its alphabet through an edit", async ({ page }) => {
  const text = "alphabet: [a, b, c]\nregex: a* # mine";
  await visit(page, "equiv", { a: "a*", b: text });
  const b = panelB(page);
  await press(page, "Draw");
  await press(page, "Tidy");
  await press(page, "Type");
  await expect(b.getByRole("textbox")).toContainText("# mine");

  await press(page, "Draw");
  await setTransition(b, "q0", "a, b", "q0");
  await press(page, "Type");
  await expect(b.getByRole("textbox")).toContainText("alphabet: [a, b, c]");
  await expect(b.getByRole("textbox")).toContainText("q0: {a: q0, b: q0}");
});

test("labels are read exactly or refused, and markup stays text", async ({ page }) => {
  const name = '<img src=x onerror="alert(1)">';
  const a = String.raw`{alphabet: [",", "a b", "ε", "😀", go], start: p, accept: [p],
    transitions: [[p, ",", p], [p, "a b", p], [p, "ε", p], [p, "😀", p], [p, go, p]]}`;
  await visit(page, "equiv", { a, "b.drawing": "q0.100.100.sa*0.0.go**v1" });
  const b = panelB(page);
  await page.getByLabel("From q0 to q0 on go").press("Enter");
  await expect(page.getByLabel("Symbols from q0 to q0")).toBeFocused();
  await page.keyboard.type("a b\n");
  await expect(b.getByText("Put commas between symbols")).toBeVisible();
  await page.getByLabel("Symbols from q0 to q0").fill('",", "a b", "ε", 😀, go, eps');
  await page.keyboard.press("Enter");
  await expectVerdict(page, SAME);

  await stateIn(b, "q0").press("Enter");
  await page.getByLabel("Name of the state").fill(name);
  await page.keyboard.press("Enter");
  await page.reload();
  await expect(stateIn(b, name)).toBeVisible();
  await expectVerdict(page, SAME);
  await expect(page.locator("img")).toHaveCount(0);
  const picture = await savedAs(page, "SVG");
  expect(picture).toContain('xmlns="http://www.w3.org/2000/svg"');
  expect(picture).toContain("&lt;img src=x");
});

test("a damaged drawing gets no verdict, and what cannot be drawn says why", async ({ page }) => {
  const crowd = Array.from({ length: 500 }, (_, state) => `q${state}.0.0.s`).join("_");
  const damaged = ["p.0.0.sa*0.0.a", "p.0.0.sa*0.7.a**v1", "-ffffff-.0.0.s***v1", `${crowd}***v1`];
  for (const drawing of damaged) {
    await visit(page, "equiv", { a: "a*", "b.drawing": drawing });
    await expect(page.getByText("This drawing is damaged")).toBeVisible();
    await expectVerdict(page, /^Error/);
  }
  await press(page, "Tidy");
  await press(page, "Add a state");
  await expectVerdict(page, DIFFERENT);

  for (const [b, reason] of [
    ["a{100}", "101 states"],
    ["rx:\\d+", "classes of characters"],
  ]) {
    await visit(page, "equiv", { a: "a*", b });
    await press(page, "Draw");
    await expect(page.getByRole("alert")).toContainText(reason);
  }
});
