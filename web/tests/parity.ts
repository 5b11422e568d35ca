/** Holds a view of one language against the command. */

import { readdirSync } from "node:fs";
import type { Page } from "@playwright/test";

import { asShown, command, expect, ROOT, savedJson, visit } from "./page";

export const LANGUAGES = readdirSync(`${ROOT}specs`)
  .filter((name) => name.endsWith(".yaml"))
  .map((name) => `specs/${name}`);

/** The view has the JSON that the command gives for the same flags, or the same error. */
export async function expectAsCommand(page: Page, view: string, fields: Record<string, string>) {
  const { a, ...flags } = fields;
  const words = Object.entries(flags).map(([key, text]) =>
    text === "on" ? `--${key}` : `--${key === "fooling-set" ? "family" : key}=${text}`,
  );
  const expected = command(view, a, ...words);
  await visit(page, view, fields);
  if (expected.errors) {
    // The advice after it names a flag there, and a control here.
    const [message] = expected.errors[0].message.split("; ");
    await expect.soft(page.getByRole("status"), a).toContainText(asShown(message));
  } else {
    expect.soft(await savedJson(page), a).toEqual(expected);
  }
}
