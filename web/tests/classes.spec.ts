import { expectAccessibleEverywhere } from "./looks";
import { command, expect, saved, savedJson, settled, test, visit } from "./page";
import { expectAsCommand, LANGUAGES } from "./parity";

test("every language in specs/ has the classes that the command finds", async ({ page }) => {
  test.slow();
  for (const a of LANGUAGES) {
    await expectAsCommand(page, "classes", { a });
  }
  const claims = { "fooling-set": "a^n", suffix: "b^i", "pump-word": "a^p b^p", pump: "1" };
  await expectAsCommand(page, "classes", { a: "specs/anbn.yaml", "max-len": "3", ...claims });
});

test("a student's own arguments get their rulings, and errors stand at their field", async ({
  page,
}) => {
  await visit(page, "classes");
  const status = page.getByRole("status");
  await expect(status).toHaveText("Not regular (proved).");
  const certificate = page.getByRole("button", { name: "SMT-LIB certificate" });
  expect((await saved(certificate)).bytes.toString()).toContain("(check-sat)");

  await page.getByText("Try an argument of your own").click();
  const fooling = page.getByRole("region", { name: "A fooling set" });
  const pumping = page.getByRole("region", { name: "The pumping lemma" });
  await pumping.getByLabel("Word").fill("a^p b^p");
  await expect(pumping).toContainText("Give the pump too");
  await pumping.getByLabel("Pump k").fill("2");
  await expect(status).toHaveText(/^Proved: pumping/);
  await expect(pumping.locator(".ruling")).toHaveText("Proved");
  await expect(fooling.locator(".ruling")).toHaveText("");

  await fooling.getByLabel("Words").fill("b^n");
  await expect(status).toHaveText(/^Refuted: .* is not a fooling set/);
  await expect(fooling.locator(".ruling")).toHaveText("Refuted");
  await expect(pumping.locator(".ruling")).toHaveText("Proved");
  await expect(page.getByText("The language itself: Not regular (proved).")).toBeVisible();
  await expect(certificate).toHaveCount(0);
  await page.getByText("How to write a set").click();
  await expectAccessibleEverywhere(page);

  await fooling.getByLabel("Suffix").fill("b^i 7");
  await expect(fooling.locator(".part").last()).toContainText("7 is not in the alphabet");
  await expect(page.locator(".cm-lintRange-error")).toHaveText("7");
});

test("drawing an example keeps the arguments, and picking another clears them", async ({
  page,
}) => {
  await visit(page, "classes", { a: "specs/ends-with-ab.yaml", "fooling-set": "a^n" });
  const words = page.getByLabel("Words", { exact: true });
  await page.getByRole("button", { name: "Draw", exact: true }).click();
  await expect(page.getByRole("application")).toBeVisible();
  await expect(words).toHaveText("a^n");
  await page.getByLabel("Examples for").selectOption("specs/door.yaml");
  await expect(words).not.toHaveText("a^n");
});

test("each example of the notation is proved one way or the other", async ({ page }) => {
  await visit(page, "classes");
  await page.getByText("How to write a set").click();
  const examples = await page.locator(".notation button").all();
  expect(examples.length).toBeGreaterThan(5);
  for (const example of examples) {
    await example.click();
    const text = await example.locator("code").innerText();
    await expect(page.getByRole("textbox", { name: "Language" })).toHaveText(text);
    await settled(page);
    await expect(page.getByRole("status"), text).toContainText("(proved)");
    await expect(page.locator(".notice"), text).toHaveCount(0);
  }
});

test("an example's alphabet goes with its text", async ({ page }) => {
  await visit(page, "classes");
  const language = page.getByRole("textbox", { name: "Language" });
  const status = page.getByRole("status");
  await page.getByText("How to write a set").click();
  for (const [text, alphabet] of [
    ["{a^n c^n | n >= 0}", "ac"],
    ["{0^n 1^n}", "01"],
    ["{x^n y^n}", "xy"],
  ]) {
    await language.fill(text);
    await settled(page);
    await expect(status).toHaveText("Not regular (proved).");
    expect((await savedJson(page)).alphabet).toEqual([...alphabet]);
    await page.getByRole("button", { name: "Plain English" }).click();
    await expect(status).toHaveText(/^Regular/);
  }
  await expect(page.getByLabel("Alphabet")).toHaveValue("");
});

test("what is typed ends with the command's answer, and can be respelled as a set", async ({
  page,
}) => {
  await visit(page, "classes", { a: "a", alphabet: "ab" });
  const language = page.getByRole("textbox", { name: "Language" });
  const offer = page.getByRole("button", { name: /^Write / });
  await language.fill("a^n b^n");
  await offer.click();
  await expect(language).toHaveText("{ a^n b^n }");
  await expect(page.getByRole("button", { name: "SMT-LIB certificate" })).toBeEnabled();
  expect(await savedJson(page)).toEqual(command("classes", "set:{ a^n b^n }", "--alphabet=ab"));

  await language.fill("(a^2");
  await expect(page.getByRole("status")).toContainText("never closed");
  await expect(offer).toHaveCount(0);
});
