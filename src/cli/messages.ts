import { flagsOf, shellLine } from "../analysis/flags.ts";
import type { Note } from "../base/note.ts";

/** Users' labels could hold escape sequences, which a terminal would obey. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, " ");
}

/** A message, then each of its fixes as the flags that make it. */
export function describeProblem(kind: string, { message, fixes = [] }: Pick<Note, "message" | "fixes">): string {
  const ways = fixes.flatMap(({ label, change }) => {
    const flags = flagsOf(change);
    return flags.length > 0 ? [`  ${label}: ${shellLine(flags)}`] : [];
  });
  return [`${kind}: ${message}`, ...ways].map((line) => `${printable(line)}\n`).join("");
}

export function printNotes(notes: Note[]): void {
  for (const note of notes)
    process.stderr.write(describeProblem(note.severity === "warning" ? "warning" : "note", note));
}
