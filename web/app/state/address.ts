/** The state in the address: `#view?name=value&…`. */

/** A view's state. An empty field is one that is not set. */
export type Fields = Readonly<Record<string, string>>;

export interface Address {
  view: string;
  fields: Fields;
}

export function parseAddress(hash: string): Address {
  const [, view = "", query = ""] = /^#?([^?]*)\??(.*)$/s.exec(hash) ?? [];
  const literal = isFormEncoded(query) ? query : query.replaceAll("+", "%2B");
  return { view, fields: Object.fromEntries(new URLSearchParams(literal)) };
}

/**
 * Whether a program wrote the query as forms do, with + for a space. In a link that was typed, as in
 * `a=re:a+b`, + is itself.
 */
function isFormEncoded(query: string): boolean {
  const escapesAllSigns = /^[\w.*~%+=&-]*$/.test(query);
  return escapesAllSigns && query.includes("%") && !query.includes("%20");
}

export function formatAddress({ view, fields }: Address): string {
  const set = Object.entries(fields).filter(([, value]) => value !== "");
  // Unlike encodeURIComponent, this takes half a surrogate pair without throwing.
  const query = new URLSearchParams(set).toString().replaceAll("+", "%20");
  return query === "" ? `#${view}` : `#${view}?${query}`;
}
