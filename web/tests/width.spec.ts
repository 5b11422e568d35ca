/** The page has a 32-bit `usize` and a small call stack, and must still answer as the command does. */

import { command, expect, savedJson, test, visit } from "./page";

const TWO_TO_32 = 2 ** 32;

function nested(open: string, inner: string, close: string, depth: number): string {
  return open.repeat(depth) + inner + close.repeat(depth);
}

const PAIRS: Record<string, [string, string]> = {
  "an exponent of 2^32 is not 0": [`set:{ a^${TWO_TO_32} }`, "re:a"],
  "an exponent of 2^32 + 1 is not 1": [`set:{ w | w = a^${TWO_TO_32 + 1} or w = b }`, "re:a|b"],
  "a shortest witness is longer than 2^32": [`set:{ a^n | n >= ${TWO_TO_32 + 5} }`, "re:∅"],
  "a regex is nested to the limit": [`re:${nested("(", "a", ")*b", 200)}`, "re:a"],
  "a pattern is nested to the limit": [`rx:${nested("(?:a|b", "a", ")?", 199)}`, "re:a"],
  "a condition is nested to the limit": [`set:{ a^n | ${nested("(", "n = 2", ")", 190)} }`, "re:a"],
  "a term is nested to the limit": [`set:{ a^n | ${nested("n + ", "n", "", 190)} > 200 }`, "re:a"],
};

for (const [name, [a, b]] of Object.entries(PAIRS)) {
  test(name, async ({ page }) => {
    await visit(page, "equiv", { a, b, alphabet: "ab" });
    const { verdict, witness, searched_below } = await savedJson(page);
    const expected = command("equiv", a, b, "--alphabet", "ab");
    expect(expected.verdict).toBe("different");
    expect({ verdict, witness, searched_below }).toEqual({
      verdict: expected.verdict,
      witness: expected.witness,
      searched_below: expected.searched_below,
    });
  });
}

const OVER_A_LIMIT: Record<string, [string, string]> = {
  "a regex's count": [`re:a^${TWO_TO_32 + 1}`, "over the limit"],
  "a set-builder": [`set:{ a^n | ${nested("(", "n = 1", ")", 300)} }`, "nested more than 200"],
  YAML: [`transitions: ${nested("[", "a", "]", 300)}`, "nested more than 100"],
  DOT: [`digraph ${nested("{", "", "}", 300)}`, "nested more than 200"],
  TikZ: [String.raw`\def\x{\x}\begin{tikzpicture}\x\end{tikzpicture}`, "grow beyond the limit"],
};

for (const [name, [a, message]] of Object.entries(OVER_A_LIMIT)) {
  test(`${name} ends with its limit's own message`, async ({ page }) => {
    await visit(page, "equiv", { a, b: "re:a" });
    await expect(page.getByRole("status")).toContainText(message);
  });
}
