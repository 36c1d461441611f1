import { type ComponentType, type ReactNode, useRef, useState } from "react";
import { Icon } from "./Icon.tsx";
import "./rail.css";

export interface RailGroup {
  title: string;
  Controls: ComponentType;
}

/** Headings stack at the top and bottom edges as the rail scrolls, so that no group is ever out of sight. */
function Group({ groups, index }: { groups: RailGroup[]; index: number }): ReactNode {
  const { title, Controls } = groups[index];
  const body = useRef<HTMLDivElement>(null);
  const headings = (count: number): string => `calc(${count} * var(--rail-heading))`;

  function reveal({ currentTarget }: { currentTarget: HTMLElement }): void {
    const group = body.current;
    group?.parentElement?.scrollTo({ top: group.offsetTop - (index + 1) * currentTarget.offsetHeight });
  }

  return (
    <>
      <button
        type="button"
        className="rail-heading"
        style={{ top: headings(index), bottom: headings(groups.length - 1 - index) }}
        onClick={reveal}
      >
        {title}
      </button>
      <div ref={body} className="rail-group stack">
        <Controls />
      </div>
    </>
  );
}

/** The settings: beside the results on a wide screen, and a sheet that rises over them on a narrow one. */
export function SettingsRail({ groups, summary }: { groups: RailGroup[]; summary: string }): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <aside className="screen-only rail" aria-label="Settings" data-open={open}>
      <button type="button" className="rail-toggle" aria-expanded={open} onClick={() => setOpen(!open)}>
        <Icon name="sliders" />
        <strong>Settings</strong>
        <span className="soft small clipped">{summary}</span>
        <Icon name="chevron" />
      </button>
      <div className="rail-body">
        {groups.map(({ title }, index) => (
          <Group key={title} groups={groups} index={index} />
        ))}
      </div>
    </aside>
  );
}
