/** The link that holds the assignment, and what a teacher must know before giving it out. */

import type { JSX } from "preact";

import { unplaced } from "../../engine/protocol";
import { CopyLink } from "../../parts/Share";
import { Warnings } from "../../parts/Status";
import { formatAddress } from "../../state/address";
import { LONGEST_ADDRESS } from "../../state/useFields";
import { packed } from "./packing";
import type { Bundle, Sheet } from "./questions";

export function ForTeachers({ bundle, sheet }: { bundle: Bundle; sheet: Sheet }): JSX.Element {
  const link = (): string | undefined => {
    const address = formatAddress({ view: "practice", fields: { pack: packed(bundle) } });
    return address.length <= LONGEST_ADDRESS ? new URL(address, location.href).href : undefined;
  };
  return (
    <details class="practice-teachers">
      <summary>
        For teachers{sheet.warnings.length > 0 && ` (warnings: ${sheet.warnings.length})`}
      </summary>
      <p>
        <b>The references are public.</b> This page does not show them, but the link holds the whole
        assignment, and any student can dig them out. Use it for practice, and not for an exam. It
        holds nobody’s answers.
      </p>
      <div class="controls">
        <CopyLink link={link}>Copy link for students</CopyLink>
      </div>
      <p>
        Or put the assignment on this site, as a zip or beside its references, and link to{" "}
        <code>#practice?assignment=week1/assignment.yaml</code>.
      </p>
      <Warnings warnings={sheet.warnings.map(unplaced)} />
    </details>
  );
}
