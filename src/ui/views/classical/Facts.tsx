import type { ReactNode } from "react";

/** A few headline numbers in a row. */
export function Facts({ facts }: { facts: [name: string, value: string][] }): ReactNode {
  return (
    <dl className="headlines">
      {facts.map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
