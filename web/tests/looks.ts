import type { Page } from "@playwright/test";

import { expectAccessible } from "./page";

/** Checks the page as it stands on a desktop and a phone, in the light and in the dark. */
export async function expectAccessibleEverywhere(page: Page) {
  for (const width of [1280, 390]) {
    for (const colorScheme of ["light", "dark"] as const) {
      await page.setViewportSize({ width, height: 800 });
      await page.emulateMedia({ colorScheme });
      await expectAccessible(page);
    }
  }
}
