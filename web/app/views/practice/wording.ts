/**
 * The library speaks to a student who writes YAML, and one who fills in fields or draws sees none.
 * `practice.spec.ts` fails if the library's sentences no longer match those here.
 */

const FOR_FIELDS: [inTemplate: string, onPage: string][] = [
  ["write `equal: true`", "say so"],
  ["`fooling_set`", "fooling set"],
  ["its `suffix`", "its suffix"],
  ["the `suffix`", "the suffix"],
  ["a `word`", "a word"],
  ["its `pump`", "its pump"],
  ["the `pump`", "the pump"],
];

/** A question without the template's keys. */
export function askedOnPage(question: string): string {
  return FOR_FIELDS.reduce((text, [keys, words]) => text.replace(keys, words), question);
}

/** Takes the lines and the shape of the YAML out of a sentence of feedback. */
export function dropWordOfYaml(sentence: HTMLElement): void {
  const start = sentence.firstChild;
  if (sentence.textContent.startsWith("Note: An answer has this shape")) {
    sentence.remove();
  } else if (start instanceof Text) {
    start.data = start.data.replace(
      /^(Note: )?Line \d+: (.?)/,
      (_, note: string | undefined, first: string) => (note ?? "") + first.toUpperCase(),
    );
  }
}
