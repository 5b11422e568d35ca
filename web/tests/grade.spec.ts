import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";

import { expectAccessibleEverywhere } from "./looks";
import { command, expect, ROOT, saved, savedJson, test, visit } from "./page";

type Files = Record<string, Uint8Array>;

const HOMEWORK = "specs/homework/assignment.yaml";

function filesIn(folder: string): Files {
  const paths = readdirSync(ROOT + folder, { recursive: true, encoding: "utf8" });
  const files = paths.filter((path) => statSync(`${ROOT}${folder}/${path}`).isFile());
  return Object.fromEntries(files.map((path) => [path, readFileSync(`${ROOT}${folder}/${path}`)]));
}

function assignmentIn(folder: string): Files {
  return Object.fromEntries(
    Object.entries(filesIn(folder)).filter(([path]) => !path.includes("/")),
  );
}

async function drop(page: Page, tray: string, files: Files) {
  const listed = Object.entries(files).map(([name, bytes]) => ({ name, bytes: [...bytes] }));
  const dataTransfer = await page.evaluateHandle((listed) => {
    const transfer = new DataTransfer();
    for (const { name, bytes } of listed) {
      transfer.items.add(new File([new Uint8Array(bytes)], name));
    }
    return transfer;
  }, listed);
  await page.getByRole("region", { name: tray }).dispatchEvent("drop", { dataTransfer });
}

/** Drags a folder in from the disk, which only the browser itself can do. */
async function dropFolder(page: Page, tray: string, folder: string) {
  const { x, y } = await page.getByRole("region", { name: tray }).boundingBox();
  const browser = await page.context().newCDPSession(page);
  const data = { items: [], files: [folder], dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"] as const) {
    await browser.send("Input.dispatchDragEvent", { type, x: x + 20, y: y + 20, data });
  }
}

function onDisk(name: string, content: Uint8Array): string {
  const path = test.info().outputPath(name);
  writeFileSync(path, content);
  return path;
}

async function savedText(page: Page, name: string): Promise<string> {
  return (await saved(page.getByRole("button", { name }))).bytes.toString();
}

for (const folder of ["specs/homework", "specs/sheet"]) {
  test(`a teacher drops ${folder}, and gets the command's grades`, async ({ page }) => {
    const zip = zipSync(filesIn(`${folder}/submissions`));
    const csv = test.info().outputPath("grades.csv");
    const words = [`${folder}/assignment.yaml`, onDisk("class.zip", zip), "--batch", "--csv", csv];
    const expected = command("grade", ...words);

    await visit(page, "grade");
    await expect(page.getByText("This is an example class")).toBeVisible();
    await drop(page, "Class", { "class.zip": zip });
    // It is not graded against the example.
    await expect(page.getByRole("status")).toHaveText("Now give the assignment.");
    await drop(page, "Assignment", assignmentIn(folder));
    expect(await savedJson(page)).toEqual(expected);
    expect(await savedText(page, "Save as CSV")).toBe(readFileSync(csv, "utf8"));
  });
}

test("a missing reference is named, and files stay until they are forgotten", async ({ page }) => {
  const { "assignment.yaml": assignment, ...references } = assignmentIn("specs/homework");
  const status = page.getByRole("status");
  await visit(page, "grade");
  await drop(page, "Assignment", { "cut.zip": zipSync(references).slice(0, 60) });
  await expect(page.getByRole("alert")).toContainText("this zip is damaged");
  await drop(page, "Assignment", { "hw.zip": zipSync({ "hw/assignment.yaml": assignment }) });
  await expect(status).toContainText("there is no file hw/multiples-of-3.yaml");
  await drop(page, "Assignment", references);
  await expect(status).toHaveText("Homework 3 is read. Now give the class.");

  const folder = test.info().outputPath("class");
  mkdirSync(`${folder}/handed-in-nothing`, { recursive: true });
  mkdirSync(`${folder}/ann`);
  writeFileSync(`${folder}/ann/q3.txt`, "0*(10*10*)*");
  await dropFolder(page, "Class", folder);
  const expected = command("grade", HOMEWORK, folder, "--batch");
  expect(await savedJson(page)).toEqual(expected);
  await page.reload();
  expect(await savedJson(page)).toEqual(expected);
  expect(new URL(page.url()).hash).toBe("#grade");

  await page.getByRole("button", { name: "Forget these files" }).click();
  await expect(page.getByRole("link", { name: "s01", exact: true }).first()).toBeVisible();
  await page.reload();
  await expect(page.getByText("This is an example class")).toBeVisible();

  await page
    .getByLabel("Choose a folder for the assignment")
    .setInputFiles(`${ROOT}specs/homework`);
  await expect(status).toHaveText("Homework 3 is read. Now give the class.");
});

test("a download from Moodle gets Moodle's files, and names stay text", async ({ page }) => {
  const name = "<img src=x onerror=alert(1)>";
  const zip = zipSync({
    [`${name}_7_assignsubmission_file/q3.txt`]: strToU8("0*"),
    "Ann Lee_8_assignsubmission_file/q3.txt": strToU8("0*(10*10*)*"),
  });
  const worksheet = strToU8(
    "Identifier,Full name,Status,Grade,Maximum Grade,Grade can be changed," +
      "Last modified (submission),Last modified (grade),Feedback comments\n" +
      "Participant 8,Ann Lee,Submitted,,60.00,Yes,-,-,\n",
  );
  const worksheetPath = onDisk("worksheet.csv", worksheet);
  const out = (file: string) => test.info().outputPath(file);
  const files = ["--moodle", out("moodle.csv"), "--canvas", out("canvas.csv")];
  const given = [HOMEWORK, onDisk("class.zip", zip), "--moodle-worksheet", worksheetPath];
  command("grade", ...given, "--batch", ...files, "--feedback", out("feedback"));

  await visit(page, "grade");
  await drop(page, "Assignment", assignmentIn("specs/homework"));
  await drop(page, "Class", { "class.zip": zip });
  const downloads = page.getByRole("region", { name: "Files to save" });
  await expect(downloads.getByRole("button").first()).toHaveText("Save for Moodle");
  await page.getByLabel("Fill in Moodle's own").setInputFiles(worksheetPath);
  await expect(downloads).toContainText("Your worksheet.csv, filled in");
  await expect(downloads.locator(".download").first().locator(".notice").first()).toContainText(
    "<img",
  );
  expect(await savedText(page, "Save for Moodle")).toBe(readFileSync(out("moodle.csv"), "utf8"));
  await page.getByText("For another platform").click();
  expect(await savedText(page, "Save for Canvas")).toBe(readFileSync(out("canvas.csv"), "utf8"));

  const pages = unzipSync((await saved(page.getByRole("button", { name: "feedback" }))).bytes);
  expect(Object.keys(pages).sort()).toEqual(readdirSync(out("feedback")).sort());
  expect(strFromU8(pages["Ann Lee_8_assignsubmission_file_feedback.html"])).toContain("Ann Lee");

  await page.getByRole("link", { name, exact: true }).first().click();
  await expect(page.locator("details[open] summary", { hasText: name })).toBeInViewport();
  await expect(page.locator("img")).toHaveCount(0);
  await expectAccessibleEverywhere(page);
});
