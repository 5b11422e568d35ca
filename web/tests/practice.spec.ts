/** The Practice view: from an assignment to a zip that the command grades. */

import { readFileSync, writeFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { strFromU8, inflateSync, strToU8, zipSync } from "fflate";

import { drawAutomaton, setTransition, toggleAccepting } from "./drawing";
import { asShown, command, expect, expectAccessible, ROOT } from "./page";
import { saved, settled, test, visit } from "./page";

const HOMEWORK = `${ROOT}specs/homework/`;
const ENDS_WITH_01 = "start: s\naccept: [u]\ntransitions:\n  s: {0: t, 1: s}\n  t: {0: t, 1: u}\n";

const total = (page: Page) => page.locator(".practice-total");
const field = (page: Page, name: string | RegExp) =>
  page.getByRole("textbox", { name, exact: true });

async function turnTo(page: Page, id: string) {
  await page.getByRole("button", { name: new RegExp(`^${id} `) }).click();
}

async function typeLanguage(page: Page, text: string) {
  await page.getByRole("button", { name: "Type", exact: true }).click();
  await field(page, "Your answer").fill(text);
}

async function fillAll(page: Page, texts: string[]) {
  for (const [at, text] of texts.entries()) {
    await page.locator(".practice-answer [type=text]").nth(at).fill(text);
  }
}

async function tick(page: Page, ...names: string[]) {
  for (const name of names) {
    await page.getByLabel(name, { exact: true }).check();
  }
}

async function open(page: Page, files: Record<string, string | Uint8Array>) {
  const chosen = Object.entries(files).map(([name, content]) => ({
    name,
    mimeType: "application/octet-stream",
    buffer: Buffer.from(content),
  }));
  await page.getByLabel("Open files").setInputFiles(chosen);
}

/** The downloaded zip, and what the command makes of it. */
async function handIn(page: Page, assignment: string) {
  const { bytes } = await saved(page.getByRole("button", { name: "Download answers" }));
  const path = test.info().outputPath("answers.zip");
  writeFileSync(path, bytes);
  return { bytes, graded: command("grade", assignment, path).submissions[0] };
}

const RIGHT: Record<string, (page: Page) => Promise<void>> = {
  q1: async (page) => {
    await fillAll(page, ["b", "aba", "", "bb"]);
    await field(page, "Word 1").last().click();
    await page.getByRole("button", { name: "ε empty word" }).click();
  },
  q2: (page) => typeLanguage(page, "(a|ba)*(b|ε)"),
  q3: (page) => typeLanguage(page, "S -> aS | bT\nT -> aT | ε"),
  q4: (page) => typeLanguage(page, "S -> aSbb | ε"),
  q5: async (page) => {
    await tick(page, "They differ");
    await fillAll(page, ["abab"]);
  },
  q6: async (page) => {
    const steps = { "at the start": "s", "after b": "stu", "after ba": "sv" };
    for (const [step, set] of Object.entries({
      ...steps,
      "after bab": "stu",
      "after baba": "sv",
    })) {
      await tick(page, ...[...set].map((state) => `${state} ${step}`));
    }
  },
  q7: async (page) => {
    await fillAll(page, "{p} {p} {p,q} {p,q} {p,r} {p,q} {p,r} {p} {p,q}".split(" "));
    await tick(page, "Row 3: accepts");
  },
  q8: async (page) => {
    await fillAll(page, "es os ot et os ot os es et ot es et".split(" "));
    await tick(page, "Row 1: accepts", "Row 2: accepts", "Row 4: accepts");
  },
  q9: (page) => fillAll(page, ["a*", "a*ba*", "{ w | #b(w) >= 2 }"]),
  q10: (page) => fillAll(page, [..."11112", ..."11123", ..."12234"]),
  q11: (page) => fillAll(page, ["b", "b", "=", "ε", "ε", "ε"]),
  q12: async (page) => {
    await tick(page, "A suffix separates them");
    await fillAll(page, ["a"]);
  },
  q13: (page) => fillAll(page, ["ε", "b", "bb"]),
  q14: async (page) => {
    await tick(page, "By pumping");
    await fillAll(page, ["a^p b^(2p)", "2"]);
  },
  q15: async (page) => {
    await tick(page, "Regular");
    await typeLanguage(page, "(aa)*(ab|ε)(bb)*");
  },
};

test("every kind of problem is answered through its inputs, for full marks", async ({ page }) => {
  await visit(page, "practice", { example: "sheet" });
  for (const [id, answer] of Object.entries(RIGHT)) {
    await turnTo(page, id);
    await expect(page.getByRole("status")).toHaveText("Not answered yet.");
    // The template's keys would stand as code. Only q12 quotes words.
    const quoted = id === "q12" ? ["ab", "ba"] : [];
    await expect.soft(page.locator(".practice-statement p code"), id).toHaveText(quoted);
    await answer(page);
    await expect(page.getByRole("status"), id).toHaveText("correct 4/4");
  }
  await expect(total(page)).toHaveText("60 of 60 points");
  const { bytes, graded } = await handIn(page, "specs/sheet/assignment.yaml");
  expect([graded.score, graded.unmatched_files]).toEqual([60, []]);

  await page.evaluate("localStorage.clear()");
  await visit(page, "practice", { example: "homework" });
  await open(page, { "answers.zip": bytes });
  await expect(page.getByRole("alert")).toContainText("open that assignment first");
  await page.getByLabel("Examples").selectOption("sheet");
  await expect(total(page)).toHaveText("0 of 60 points");
  await open(page, { "answers.zip": bytes });
  await expect(total(page)).toHaveText("60 of 60 points");

  for (const [colorScheme, width, ids] of [
    ["light", 1280, ["q1", "q6", "q10"]],
    ["dark", 390, ["q7", "q11", "q15"]],
  ] as const) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 800 });
    for (const id of ids) {
      await turnTo(page, id);
      await expectAccessible(page);
    }
  }
});

test("unfinished and wrong answers score as they do in the command", async ({ page }) => {
  await visit(page, "practice", { example: "sheet", problem: "q11" });
  await fillAll(page, ["b", "b", "="]);
  await expect(page.getByRole("status")).toHaveText(/^Not finished: [12].*\/4 so far$/);
  await turnTo(page, "q1");
  await fillAll(page, ["c"]);
  await expect(page.getByLabel("Feedback").locator("p")).toHaveText([/^c is not in the alphabet/]);
  await turnTo(page, "q5");
  await expect(page.locator(".practice-statement")).toContainText("If so, say so.");
  await tick(page, "They are equal");
  await expect(page.getByRole("status")).toHaveText("wrong 0/4");
  await turnTo(page, "q6");
  await tick(page, "s at the start", "s after b", "t after b", "u after b", "none after ba");
  await turnTo(page, "q7");
  await fillAll(page, ["p", "p", "pq"]);
  await settled(page);

  const { graded } = await handIn(page, "specs/sheet/assignment.yaml");
  // The command has the line and the shape that the page has left out above.
  expect(graded.problems[0].feedback[0]).toMatch(/^Line \d+: /);
  expect(graded.problems[0].warnings[0]).toMatch(/^An answer has this shape/);
  await expect(total(page)).toHaveText(`${graded.score} of 60 points`);
  const marks = graded.problems.map(({ status, score }) => (status === "missing" ? "–" : score));
  await expect(page.locator(".practice-strip span")).toHaveText(marks.map((mark) => `${mark}/4`));
});

test("feedback names the fields, and no key of answers.yaml", async ({ page }) => {
  await visit(page, "practice", { example: "sheet", problem: "q14" });
  const sentences = page.getByLabel("Feedback").locator("p");
  await tick(page, "By a fooling set");
  await fillAll(page, ["", "b^i"]);
  await expect(sentences).toHaveText([/^“The fooling set” is missing; add it, as in a\^n/]);
  await turnTo(page, "q11");
  await fillAll(page, ["c"]);
  await expect(sentences).toHaveText([/^c is not in the alphabet/]);
});

test("Draw makes no automaton of a student's regex", async ({ page }) => {
  await visit(page, "practice");
  await typeLanguage(page, "(0|1)*01");
  await page.getByRole("button", { name: "Draw", exact: true }).click();
  await expect(page.getByRole("alert")).toContainText("draw your own");
  await expect(field(page, "Your answer")).toHaveText("(0|1)*01");
  await expect(total(page)).not.toContainText("10 of");
});

test("an answers.yaml is graded as it stands, beside the page's own answers", async ({ page }) => {
  const path = test.info().outputPath("answers.yaml");
  writeFileSync(path, 'q1: {in: [b, ab], out: [eps, bb]}\nq2: "a*"\n');
  const [graded] = command("grade", "specs/sheet/assignment.yaml", path).submissions;
  await visit(page, "practice", { example: "sheet", problem: "q13" });
  await RIGHT.q13(page);
  await page.getByLabel("Open files").setInputFiles(path);
  expect(graded.score).toBe(4);
  await expect(page.getByRole("status")).toContainText("4 of 60 points");
  await expect(page.getByLabel("Feedback")).toContainText(graded.problems[1].feedback[0]);
  await expectAccessible(page);
  await page.getByRole("button", { name: "Back to the problems" }).click();
  await expect(page.getByRole("status")).toHaveText("correct 4/4");
});

test("answers survive a reload, and stay with their assignment", async ({ page }) => {
  await visit(page, "practice");
  await typeLanguage(page, `${ENDS_WITH_01}  u: {0: t, 1: s}`);
  await turnTo(page, "q4");
  await fillAll(page, ["0^n 1", "0^i"]);
  await page.reload();
  await expect(total(page)).toHaveText("15 of 30 points");
  await expect(field(page, /^The fooling set/)).toHaveValue("0^n 1");
  await page.getByLabel("Examples").selectOption("sheet");
  await expect(total(page)).toHaveText("0 of 60 points");
  await page.getByLabel("Examples").selectOption("homework");
  await expect(total(page)).toHaveText("15 of 30 points");
});

test("the link for students holds the assignment and nothing else", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await visit(page, "practice", { example: "sheet" });
  const zip = zipSync({
    "hw/assignment.yaml": readFileSync(`${HOMEWORK}assignment.yaml`),
    "hw/multiples-of-3.yaml": readFileSync(`${HOMEWORK}multiples-of-3.yaml`),
    "hw/key/answers.yaml": strToU8("q3: model answer"),
  });
  await open(page, { "hw.zip": zip });
  await expect(total(page)).toHaveText("0 of 30 points");
  await turnTo(page, "q3");
  await typeLanguage(page, "(0|10*1)*");
  await page.reload();
  await expect(total(page)).toHaveText("5 of 30 points");

  await page.getByText("For teachers").click();
  await expect(page.getByText("The references are public.")).toBeVisible();
  await page.getByRole("button", { name: "Copy link for students" }).click();
  await expect(page.getByText("Copied.")).toBeVisible();
  const link: string = await page.evaluate("navigator.clipboard.readText()");
  const pack = Buffer.from(link.split("#practice?pack=")[1], "base64url");
  expect(strFromU8(inflateSync(pack))).not.toMatch(/model answer|10\*1/);

  await page.evaluate("localStorage.clear()");
  await page.goto("about:blank");
  await page.goto(link);
  await expect(total(page)).toHaveText("0 of 30 points");
  await visit(page, "practice", { pack: link.split("pack=")[1].slice(0, 200) });
  await expect(page.getByRole("status")).toContainText("the link is damaged");
});

test("an untouched drawing is no answer, and any other is graded as it is drawn", async ({
  page,
}) => {
  await visit(page, "practice");
  const answer = page.locator(".practice-answer");
  const status = page.getByRole("status");
  await answer.getByRole("button", { name: "Tidy" }).waitFor();
  await expect(status).toHaveText("Not answered yet.");
  await toggleAccepting(answer, "q0");
  await expect(status).toContainText("wrong");
  await answer.getByRole("button", { name: "Undo" }).click();
  await expect(status).toHaveText("Not answered yet.");
  await expect(page.getByRole("button", { name: "Download answers" })).toBeDisabled();

  // The right language, but an NFA, which the page must not make deterministic.
  await typeLanguage(page, "start: s\naccept: [u]\ntransitions: {s: {0: [s, t], 1: s}, t: {1: u}}");
  await answer.getByRole("button", { name: "Draw", exact: true }).click();
  await expect(answer.locator(".canvas .state")).toHaveCount(3);
  const { graded } = await handIn(page, "specs/homework/assignment.yaml");
  expect(graded.score).toBeLessThan(10);
  await expect(status).toContainText(`${graded.score}/10`);
  await expect(page.getByLabel("Feedback")).toContainText("DFA");
});

test("the mark of an earlier answer goes while a slow one is checked", async ({ page }) => {
  await visit(page, "practice", { example: "homework", problem: "q3" });
  await typeLanguage(page, "(0|10*1)*");
  await expect(total(page)).toHaveText("5 of 30 points");
  // From here on, no question reaches the library.
  await page.evaluate("Worker.prototype.postMessage = () => {}");
  await field(page, "Your answer").fill("0");
  await expect(page.getByRole("status")).toHaveText("Working…");
  await expect(total(page)).toHaveText("0 of 30 points, with 1 not checked");
  await expect(page.getByRole("button", { name: "q3 ?/5" })).toBeVisible();
});

test("a link names an assignment on this site, and on no other", async ({ page, baseURL }) => {
  await page.route("**/course/week%201/*", (route) =>
    route.fulfill({ path: HOMEWORK + route.request().url().split("/").at(-1) }),
  );
  await visit(page, "practice", { assignment: "week 1/assignment.yaml" });
  await expect(total(page)).toHaveText("0 of 30 points");

  const shelf = {
    "a.yaml": "problems: [{id: q1, points: 2, reference: ../common/r.txt}]",
    "r.txt": "a*",
    "b.zip": zipSync({
      "b.yaml": strToU8("problems: [{id: q1, points: 3, reference: {regex: a}}]"),
    }),
  };
  await page.route(/\/course\/(w2\/(a.yaml|b.zip)|common\/r.txt)$/, (route) =>
    route.fulfill({ body: Buffer.from(shelf[route.request().url().split("/").at(-1)]) }),
  );
  await visit(page, "practice", { assignment: "w2/a.yaml" });
  await expect(total(page)).toHaveText("0 of 2 points");
  await visit(page, "practice", { assignment: "w2/b.zip" });
  await expect(total(page)).toHaveText("0 of 3 points");

  // This test's own server, under a name that makes it another site.
  const elsewhere = baseURL.replace("127.0.0.1", "localhost");
  for (const assignment of [`${elsewhere}a.yaml`, elsewhere.replace("http:", ""), "data:,a"]) {
    await visit(page, "practice", { assignment });
    await expect(page.getByRole("status")).toContainText("on another site");
  }
  await open(page, { "assignment.yaml": readFileSync(`${HOMEWORK}assignment.yaml`) });
  await expect(page.getByRole("status")).toContainText("there is no file multiples-of-3.yaml");
});

test("markup stays text, and a hidden result stays hidden", async ({ page }) => {
  const markup = "<img src=x onerror=alert(1)>";
  const given = { start: "<b>", accept: ["<b>"], transitions: { "<b>": { a: "<b>" } } };
  const problems = [
    { id: "<i>1", name: markup, description: markup, ask: "invariants", given, file: "*.txt" },
    { id: "q2", reference: { regex: "aaa*" }, points: 3, visibility: "hidden" },
  ];
  await visit(page, "practice");
  await open(page, { "a.yaml": JSON.stringify({ name: markup, problems }) });
  await expect(page.getByRole("heading", { level: 2, name: markup })).toBeVisible();
  await field(page, "State <b>").fill("a");
  await expect(page.getByLabel("Feedback")).toContainText("<b>");
  await expect(page.locator("img[src=x], main i")).toHaveCount(0);

  await turnTo(page, "q2");
  await typeLanguage(page, "aaa*");
  await expect(page.getByRole("status")).toContainText(
    "Answered. It counts, but its result is not",
  );
  await expect(total(page)).toHaveText("0 of 1 point, and 3 whose result is hidden");
  await expect(page.getByLabel("Feedback")).toBeEmpty();
  await open(page, { "answers.yaml": 'q2: "aaa*"' });
  await expect(page.getByRole("status")).toHaveText(`${markup}: checked.`);
});

test("a student draws a wrong DFA, reads the hint, mends it, and gets full marks", async ({
  page,
}) => {
  const assignment = test.info().outputPath("week1.yaml");
  const sheet =
    "name: Week 1\nproblems: [{id: q1, points: 10, require: dfa, reference: {regex: '(0|1)*01'}}]";
  writeFileSync(assignment, sheet);
  await visit(page, "practice");
  await open(page, { "week1.yaml": sheet });
  await expect(page.getByText("Week 1")).toBeVisible();

  const answer = page.locator(".practice-answer");
  await drawAutomaton(answer, {
    states: 3,
    accepting: ["q2"],
    transitions: [
      ["q0", "1", "q0"],
      ["q0", "0", "q1"],
      ["q1", "0", "q0"],
      ["q1", "1", "q2"],
      ["q2", "0", "q1"],
      ["q2", "1", "q0"],
    ],
  });
  await expect(page.getByRole("status")).toContainText("wrong");
  const feedback = page.getByRole("region", { name: "Feedback" });
  const hint = feedback.getByText(/transition from q1 on 0 leads/);
  await expect(feedback.getByText("It rejects 001")).toBeVisible();
  await expect(hint).toBeInViewport();
  await expect(feedback.locator("svg")).toBeVisible();
  await expectAccessible(page);
  const { graded } = await handIn(page, assignment);
  expect(graded.score).toBe(0);
  await expect(hint).toContainText(asShown(graded.problems[0].hint));

  await setTransition(answer, "q1", "", "q0");
  await setTransition(answer, "q1", "0", "q1");
  await expect(page.getByRole("status")).toContainText("correct 10/10");
  expect((await handIn(page, assignment)).graded).toMatchObject({ score: 10, max_score: 10 });
});
