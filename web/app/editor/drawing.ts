/** The automaton of an encoded drawing, as a file that the library reads. */
export function specOf(drawing: string): string {
  return drawing;
}
