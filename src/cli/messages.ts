import { flagsToAdd, shellLine } from "../analysis/settings/flags.ts";
import type { Note, Refusal } from "../base/note.ts";
import type { Settings } from "../base/settings.ts";
import { printable } from "../export/report/text-table.ts";

/** A refusal with the settings of its call, on which the flags of its fixes depend. */
export class RefusedCall extends Error {
  readonly refusal: Refusal;
  readonly given: Partial<Settings>;

  constructor(refusal: Refusal, given: Partial<Settings>) {
    super(refusal.message);
    this.refusal = refusal;
    this.given = given;
  }
}

/** A message, then each of its fixes as the flags to add to the end of the call. */
export function describeProblem(
  kind: string,
  { message, fixes = [] }: Pick<Note, "message" | "fixes">,
  given: Partial<Settings> = {},
): string {
  const ways = fixes.flatMap(({ label, change }) => {
    const flags = flagsToAdd(change, given);
    return flags.length > 0 ? [`  ${label}: ${shellLine(flags)}`] : [];
  });
  return [`${kind}: ${message}`, ...ways].map((line) => `${printable(line)}\n`).join("");
}

export function printNotes(notes: Note[], given: Partial<Settings>): void {
  for (const note of notes)
    process.stderr.write(describeProblem(note.severity === "warning" ? "warning" : "note", note, given));
}
