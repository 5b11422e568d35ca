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
