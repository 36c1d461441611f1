import type { ReactNode } from "react";
import { ROUTES, type Route } from "../state/routes.ts";
import "./tabs.css";

const tabOf = ({ question, title }: Route): string => question ?? title;

/** A tab for each of the user's questions, and below them the views that answer the open one. */
export function Tabs({ route }: { route: Route }): ReactNode {
  const listed = ROUTES.filter(({ place }) => place === "workspace");
  const firsts = listed.filter((one) => listed.find((other) => tabOf(other) === tabOf(one)) === one);
  const parts = listed.filter((one) => tabOf(one) === tabOf(route));
  const current = parts.length > 1 ? "true" : "page";
  return (
    <nav className="analysis-tabs" aria-label="Analysis">
      <div className="tabs">
        {firsts.map((first) => (
          <a key={first.path} href={`#/${first.path}`} aria-current={parts.includes(first) ? current : undefined}>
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
