import type { ReactNode } from "react";
import { isSeries } from "../../base/settings.ts";
import { ROUTES, type Route } from "../state/routes.ts";
import { useStore } from "../state/store.ts";
import "./tabs.css";

const tabOf = ({ question, title }: Route): string => question ?? title;

/** A tab for each of the user's questions, and below them the views that answer the open one. */
export function Tabs({ route }: { route: Route }): ReactNode {
  const isMany = useStore(({ settings }) => isSeries(settings));
  const listed = ROUTES.filter((one) => one.place === "workspace" && (isMany || !one.needsSeries || one === route));
  const firsts = listed.filter((one) => listed.find((other) => tabOf(other) === tabOf(one)) === one);
  const parts = listed.filter((one) => tabOf(one) === tabOf(route));
  const current = parts.length > 1 ? "true" : "page";
  return (
    <nav className="analysis-tabs" aria-label="Analysis">
      <div className="tabs">
        {firsts.map((first) => (
          <a
            key={first.path}
            href={`#/${first.path}`}
            title={first.question ? undefined : first.hint}
            aria-current={parts.includes(first) ? current : undefined}
          >
            {tabOf(first)}
          </a>
        ))}
      </div>
      {parts.length > 1 && (
        <div className="tab-parts">
          {parts.map(({ path, title, hint }) => (
            <a key={path} href={`#/${path}`} title={hint} aria-current={path === route.path ? "page" : undefined}>
              {title}
            </a>
          ))}
        </div>
      )}
    </nav>
  );
}
