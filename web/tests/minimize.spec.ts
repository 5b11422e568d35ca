import { expectAccessibleEverywhere } from "./looks";
import { command, expect, saved, settled, test, visit } from "./page";
import { expectAsCommand, LANGUAGES } from "./parity";

const EXAMPLE = "specs/exactly-one-1.yaml";

test("every language in specs/ is minimized as by the command", async ({ page }) => {
  test.slow();
  expect(LANGUAGES.length).toBeGreaterThan(10);
  for (const a of LANGUAGES) {
    await expectAsCommand(page, "minimize", { a });
  }
  const flags = { algorithm: "table", trim: "on", "keep-unreachable": "on" };
  await expectAsCommand(page, "minimize", { a: EXAMPLE, ...flags });
});

test("a lecturer steps through Moore's rounds", async ({ page }) => {
  await visit(page, "minimize");
  await expect(page.getByRole("status")).toHaveText(
    "The minimal DFA has 3 states, by Moore's algorithm.",
  );
  const slide = page.locator(".slide");
  const colours = () =>
    slide
      .locator(".node circle")
      .evaluateAll((all) => new Set(all.map((circle) => circle.getAttribute("fill"))).size);

  await page.getByRole("button", { name: "Next" }).click();
  await expect(page.getByText("Step 2 of 6")).toBeVisible();
  await expect(slide).toContainText("{a, b, f} {c, d, e}");
  expect(await colours()).toBe(2);
  await page.keyboard.press("ArrowRight");
  await expect(slide).toContainText("{a, b} {c, d, e} {f}");
  await expect(slide.locator("svg")).toBeInViewport({ ratio: 0.9 });
  expect(await colours()).toBe(3);

  // In the text, the arrows move the caret.
  await page.getByRole("textbox", { name: "Automaton or regex" }).press("ArrowLeft");
  await page.reload();
  await expect(page.getByText("Step 3 of 6")).toBeVisible();
  await expectAccessibleEverywhere(page);

  await page.getByRole("button", { name: "All" }).click();
  await expect(slide).toHaveCount(6);
});

test("each step of each algorithm has a drawing, and names stay text", async ({ page }) => {
  const name = "<img src=x>";
  const a = `start: "${name}"\naccept: [q]\ntransitions: {"${name}": {a: q}, q: {a: q}, r: {b: q}}`;
  for (const algorithm of ["moore", "table", "hopcroft", "brzozowski"]) {
    await visit(page, "minimize", { a, algorithm, step: "all" });
    await expect(page.locator(".slide").first()).toContainText(name);
    await expect(page.locator(".slide").nth(1)).toContainText("Unreachable, and so removed: {r}");
    await expect(page.locator(".slide:not(:has(svg)), img")).toHaveCount(0);
  }
});

test("the result is saved as the command writes it, even if it has no steps", async ({ page }) => {
  const a = "re:(a|b)*a(a|b)(a|b)(a|b)(a|b)(a|b)";
  await visit(page, "minimize", { a });
  await expect(page.getByRole("status")).toHaveText("The minimal DFA has 64 states.");
  const { bytes } = await saved(page.getByRole("button", { name: "YAML" }));
  expect(bytes.toString()).toBe(command("minimize", a, "--to=yaml").text);

  await visit(page, "minimize", { a: EXAMPLE });
  await page.getByLabel("Leave out the dead state").check();
  await settled(page);
  for (const [name, to] of Object.entries({
    JFLAP: "jff",
    TikZ: "tikz",
    DOT: "dot",
    Regex: "regex",
  })) {
    const { bytes } = await saved(page.getByRole("button", { name, exact: true }));
    expect(bytes.toString()).toBe(command("minimize", EXAMPLE, "--trim", `--to=${to}`).text);
  }
  const picture = await saved(page.getByRole("button", { name: "SVG" }));
  expect(picture.bytes.toString().match(/class="node"/g)).toHaveLength(2);
});
