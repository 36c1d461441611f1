import type { ReactNode } from "react";
import { memberLabel } from "../../../analysis/series/members.ts";
import type { MemberResult } from "../../../analysis/series/result.ts";
import { countOf, listOf } from "../../../base/text.ts";
import { Message, Notes } from "../../kit/Notes.tsx";
import { Disclosure } from "../../kit/Section.tsx";

const MOST_WARNINGS = 3;

/** Each warning once. The fixes of a series' member belong to its own view. */
export function Warnings({ members }: { members: MemberResult[] }): ReactNode {
  const warningsOf = ({ analysis, problem }: MemberResult): string[] =>
    analysis
      ? analysis.notes.flatMap(({ severity, message }) => (severity === "warning" ? message : []))
      : [`Left out. ${problem?.message}`];
  if (members.length === 1)
    return <Notes notes={members[0].analysis?.notes.filter(({ severity }) => severity === "warning") ?? []} />;
  const messages = [...new Set(members.flatMap(warningsOf))];
  const shown = messages.map((message) => {
    const own = members.filter((member) => warningsOf(member).includes(message));
    return (
      <Message key={message} tone="warning">
        {own.length < members.length && <strong>{listOf(own.map(memberLabel))}: </strong>}
        {message}
      </Message>
    );
  });
  return (
    <>
      {shown.slice(0, MOST_WARNINGS)}
      {shown.length > MOST_WARNINGS && (
        <Disclosure summary={countOf(shown.length - MOST_WARNINGS, "more warning")}>
          {shown.slice(MOST_WARNINGS)}
        </Disclosure>
      )}
    </>
  );
}
