import { type ReactNode, useId, useState } from "react";
import { Icon } from "./Icon.tsx";
import "./section.css";

interface SectionProps {
  title: string;
  /** One or two plain sentences on what the section answers. */
  lead?: ReactNode;
  tools?: ReactNode;
  children: ReactNode;
}

export function Section({ title, lead, tools, children }: SectionProps): ReactNode {
  const titleId = useId();
  return (
    <section className="section" aria-labelledby={titleId}>
      <div className="row spread section-head">
        <div>
          <h2 id={titleId}>{title}</h2>
          {lead && <p className="soft small">{lead}</p>}
        </div>
        {tools}
      </div>
      {children}
    </section>
  );
}

/** Detail that sits one click below. It is built only while open. */
export function Disclosure({ summary, children }: { summary: string; children: ReactNode }): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <details className="disclosure" onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        <Icon name="chevron" />
        {summary}
      </summary>
      {open && <div className="stack">{children}</div>}
    </details>
  );
}
