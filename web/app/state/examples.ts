/** The repository's `specs/`, by their paths. The example classes are left to the Grade view. */

const bundled = import.meta.glob<string>(["../../../specs/*.yaml", "../../../specs/*/*.yaml"], {
  query: "?raw",
  import: "default",
  eager: true,
});

/** From a path such as `specs/anbn.yaml` to the file's text. */
export const SPEC_FILES: ReadonlyMap<string, string> = new Map(
  Object.entries(bundled).map(([path, text]) => [path.replace("../../../", ""), text]),
);

export interface Example {
  path: string;
  title: string;
}

/** The languages at the top of `specs/`, each under its own name. */
export const LANGUAGES: Example[] = [...SPEC_FILES]
  .filter(([path]) => path.split("/").length === 2)
  .map(([path, text]) => ({ path, title: /^name: (.*)/.exec(text)?.[1] ?? path }));

export interface SetExample {
  /** What it shows of the notation. */
  shows: string;
  text: string;
  /** What the library finds in the text anyway. To state it spares the example a warning. */
  alphabet: string;
}

export const FIRST_SET = "{ a^n b^n | n >= 0 }";

/** Each has all its letters in its text, so that it can be edited with no alphabet beside it. */
export const SETS: SetExample[] = [
  { shows: "Powers", text: FIRST_SET, alphabet: "ab" },
  { shows: "Comparisons", text: "{ a^m b^n | m > n >= 1 }", alphabet: "ab" },
  { shows: "Arithmetic", text: "{ a^(n^2) }", alphabet: "a" },
  { shows: "Counts of letters", text: "{ w in {a,b}* | #a(w) = #b(w) }", alphabet: "ab" },
  { shows: "Length and reversal", text: "{ w in {a,b}* | w = w^R, |w| is even }", alphabet: "ab" },
  { shows: "Word variables", text: "{ ww | w in {a,b}* }", alphabet: "ab" },
  { shows: "Binary numerals", text: "{ w in {0,1}* | val(w) mod 3 = 0 }", alphabet: "01" },
  { shows: "Plain English", text: "{ w in {a,b}* | w contains bb }", alphabet: "ab" },
  { shows: "Quantifiers", text: "{ w in {a,b}* | every run r in w: |r| is odd }", alphabet: "ab" },
  { shows: "Operations on sets", text: "{ a^n b^n } ∪ {b}^*", alphabet: "ab" },
];

/** Empty unless `text` is one of `SETS`. No field holds it, so it cannot outlive that text. */
export function alphabetOfExample(text: string): string {
  return SETS.find((set) => set.text === text)?.alphabet ?? "";
}

export function isExample(text: string): boolean {
  return [...SPEC_FILES.values()].includes(text) || SETS.some((set) => set.text === text);
}
