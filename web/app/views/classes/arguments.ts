/** The two kinds of argument that a user can make, and their fields. */

import type { Fields } from "../../state/address";

export interface Part {
  /** The field's name in a link, and in the request. */
  key: "fooling-set" | "suffix" | "pump-word" | "pump";
  label: string;
  /** What messages call it. */
  name: string;
  hint: string;
  isOptional?: boolean;
}

export interface Argument {
  title: string;
  idea: string;
  parts: Part[];
}

/** In the order of their rulings in the library's page. */
export const ARGUMENTS: Argument[] = [
  {
    title: "A fooling set",
    idea: "Words in n, no two of them in one class. The suffix tells word i from each later word j.",
    parts: [
      { key: "fooling-set", label: "Words", name: "the fooling set", hint: "such as a^n" },
      {
        key: "suffix",
        label: "Suffix",
        name: "the suffix",
        hint: "optional, such as b^i",
        isOptional: true,
      },
    ],
  },
  {
    title: "The pumping lemma",
    idea: "A word in p, and a k for which xyᵏz is outside the language, however the word is split.",
    parts: [
      { key: "pump-word", label: "Word", name: "the word to pump", hint: "such as a^p b^p" },
      { key: "pump", label: "Pump k", name: "the pump", hint: "such as 2, or 0, or p + 1" },
    ],
  },
];

export type Claims = Partial<Record<Part["key"], { name: string; text: string }>>;

export const NO_CLAIMS: Fields = { "fooling-set": "", suffix: "", "pump-word": "", pump: "" };

export function filledParts(argument: Argument, fields: Fields): Part[] {
  return argument.parts.filter(({ key }) => fields[key]?.trim());
}

/** A part without which the argument cannot be judged. */
export function missingPart(argument: Argument, fields: Fields): Part | undefined {
  return argument.parts.find(({ key, isOptional }) => !isOptional && !fields[key]?.trim());
}

export function wholeArguments(fields: Fields): Argument[] {
  return ARGUMENTS.filter((argument) => !missingPart(argument, fields));
}

/** An argument that is half typed is left out, as it is no error yet. */
export function claimsIn(fields: Fields): Claims {
  const parts = wholeArguments(fields).flatMap((argument) => filledParts(argument, fields));
  return Object.fromEntries(parts.map(({ key, name }) => [key, { name, text: fields[key] }]));
}
