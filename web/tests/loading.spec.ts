/** What a first visit fetches, and what happens if a part of the page does not arrive. */

import { gzipSync } from "node:zlib";
import { test as unwatched } from "@playwright/test";

import { expect, test, visit } from "./page";

test("a first visit fetches the library once, and about 2 MB in all", async ({ page, context }) => {
  const addresses: string[] = [];
  context.on("request", (request) => addresses.push(request.url()));
  await visit(page, "equiv");
  expect(addresses.filter((address) => address.endsWith(".wasm"))).toHaveLength(1);
  let bytes = 0;
  for (const address of addresses) {
    bytes += gzipSync(await (await page.request.get(address)).body()).length;
  }
  // The size moves by a few percent with the compiler, so this catches only real growth.
  expect(bytes, "this needs a full build, not a quick one").toBeLessThan(2.2e6);
});

// The browser logs an error for each failed request, which would fail any other test.
unwatched("a part that does not arrive is named, and the rest goes on", async ({ page }) => {
  await page.route(/assets\/(Practice|tidying)-.*\.js$/, (route) => route.abort());
  await visit(page, "practice");
  await expect(page.getByRole("status")).toContainText("this view could not be loaded");
  await page.getByRole("link", { name: "Compare" }).click();
  await expect(page.getByRole("status")).toContainText("Different");
  await page.getByRole("button", { name: "Tidy" }).click();
  await expect(page.getByText("Tidy could not be loaded")).toBeVisible();
});
