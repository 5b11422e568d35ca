import type { Page } from "@playwright/test";

import { expect, expectAccessible } from "./page";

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

/** Goes through the page with the Tab key, and fails if the status covers the middle of a control. */
export async function expectFocusInSight(page: Page) {
  const hidden = () => {
    const focused = document.activeElement;
    const status = document.querySelector(".status");
    const { top, height } = focused.getBoundingClientRect();
    const cover = status.getBoundingClientRect();
    const middle = top + height / 2;
    const isControl = focused.matches("a, button, input, select, summary, .cm-content");
    return isControl && middle > cover.top && middle < cover.bottom ? focused.outerHTML : "";
  };
  await page.getByRole("link", { name: "Grade" }).focus();
  for (let presses = 0; presses < 30; presses += 1) {
    await page.keyboard.press("Tab");
    await expect.poll(() => page.evaluate(hidden)).toBe("");
  }
}
