/**
 * Lists of symbols and of states, as they are typed and shown. Commas set the items apart, and an
 * item in double quotes is taken exactly as it is.
 */

import { allSymbols, EMPTY, unique, type Drawing } from "./model";

const SPELLS_EMPTY = /^([εϵɛλ]|eps|\\?(epsilon|lambda)|\\varepsilon)$/;
const WORD = /^[\p{L}\p{N}\p{M}_]+$/u;

export type Reading<Value> = { value: Value; problem?: never } | { problem: string; value?: never };

export interface Item {
  text: string;
  isQuoted: boolean;
}

/** As the library has it: an accented letter is one character however it is typed. */
export function normalized(text: string): string {
  return text.replace(/\p{Cs}/gu, "\ufffd").normalize("NFC");
}

export function readList(typed: string): Reading<Item[]> {
  const items: Item[] = [];
  let rest = normalized(typed).trim();
  while (rest !== "") {
    // Phones curl the quotes as they are typed.
    const found = /^(?:["“”]((?:[^"“”\\]|\\.)+)["“”]\s*|([^,"“”]+))(?:,\s*|$)/su.exec(rest);
    if (!found) {
      return { problem: 'There is a stray comma or quote. A comma itself is written ",".' };
    }
    const [matched, inQuotes, bare = ""] = found;
    const text = inQuotes?.replace(/\\(u\{[0-9a-f]{1,5}\}|.)/gsu, unescapedSign) ?? bare.trim();
    items.push({ text: normalized(text), isQuoted: inQuotes !== undefined });
    rest = rest.slice(matched.length);
  }
  return { value: items };
}

function unescapedSign(_: string, escape: string): string {
  const isCode = escape.startsWith("u{");
  return isCode ? String.fromCodePoint(parseInt(escape.slice(2), 16)) : escape;
}

export function quoted(text: string): string {
  return `"${visible(text.replace(/["“”\\]/g, "\\$&"))}"`;
}

/** With codes for the characters that have no shape, or that XML cannot hold. */
export function visible(text: string): string {
  const code = (sign: string): string => `\\u{${sign.codePointAt(0)?.toString(16)}}`;
  return text.replace(/[\p{Cc}\p{Cf}\u2028\u2029\ufffe\uffff]/gu, code);
}

/** Whether it means itself without quotes. */
export function isPlainSymbol(symbol: string): boolean {
  const isSign = /^[^\s\p{C},"“”]$/u.test(symbol);
  return (isSign || WORD.test(symbol)) && !SPELLS_EMPTY.test(symbol);
}

export function showSymbol(symbol: string): string {
  if (symbol === EMPTY) {
    return "ε";
  }
  return isPlainSymbol(symbol) ? symbol : quoted(symbol);
}

export function showSymbols(symbols: string[]): string {
  return symbols.map(showSymbol).join(", ");
}

export function readSymbols(typed: string): Reading<string[]> {
  const list = readList(typed);
  if (!list.value) {
    return list;
  }
  const symbols = [];
  for (const { text, isQuoted } of list.value) {
    if (isQuoted || isPlainSymbol(text)) {
      symbols.push(text);
    } else if (SPELLS_EMPTY.test(text)) {
      symbols.push(EMPTY);
    } else {
      const advice = "Put commas between symbols, as in a, b.";
      return { problem: `${advice} If ${visible(text)} is one symbol, put it in double quotes.` };
    }
  }
  return { value: unique(symbols) };
}

/** A word on any symbol that is new to the drawing, and may not be what was meant. */
export function doubtAbout(symbols: string[], before: Drawing): string | undefined {
  const known = allSymbols(before);
  const fresh = symbols.filter((symbol) => symbol !== EMPTY && !known.includes(symbol));
  const isLong = (symbol: string): boolean => [...symbol].length > 1;
  const long = fresh.find(isLong);
  if (long !== undefined && !known.some(isLong)) {
    return `${showSymbol(long)} is one symbol here. For a choice of several, put commas between them.`;
  }
  if (fresh.includes("Σ") || fresh.includes("Λ")) {
    return "Σ and Λ are plain symbols here. List each symbol, and write ε for an empty move.";
  }
  if (fresh.length > 0 && before.alphabet.length > 0) {
    return `The alphabet did not have ${showSymbols(fresh)}, and now it does.`;
  }
  return undefined;
}
