/** The assignment and the class that the view opens on. */

import { exampleFiles, fileOfText } from "../../assignments/files";
import type { Work } from "./questions";

const FOLDER = "../../../../specs/homework/";

const handedIn = import.meta.glob<string>("../../../../specs/homework/submissions/*/*", {
  query: "?raw",
  import: "default",
  eager: true,
});

export const EXAMPLE: Work = {
  assignment: { path: "assignment.yaml", files: exampleFiles("homework") },
  class: {
    path: "submissions",
    files: Object.entries(handedIn).map(([path, text]) =>
      fileOfText(path.replace(FOLDER, ""), text),
    ),
  },
};
