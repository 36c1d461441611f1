import type { ReactNode } from "react";
import { Button } from "../kit/Button.tsx";
import { Icon } from "../kit/Icon.tsx";
import { ShareButton } from "../share/ShareButton.tsx";
import { redo, undo, useHistory } from "../state/history.ts";
import { ROUTES, type Route } from "../state/routes.ts";
import { useStore } from "../state/store.ts";
import { setTheme, useTheme } from "../state/theme.ts";

/** They appear with the first change. */
function UndoButtons(): ReactNode {
  const { past, future } = useHistory();
  if (past.length + future.length === 0) return null;
  // Not disabled outright, or the last step would take the focus with it.
  const button = (label: string, keys: string, icon: "undo" | "redo", steps: number, act: () => void): ReactNode => (
    <Button className="quiet" aria-label={label} title={`${label} (${keys})`} aria-disabled={steps === 0} onClick={act}>
      <Icon name={icon} />
    </Button>
  );
  return (
    <div className="undo-buttons">
      {button("Undo", "Ctrl+Z", "undo", past.length, undo)}
      {button("Redo", "Ctrl+Shift+Z", "redo", future.length, redo)}
    </div>
  );
}

export function Header({ route, onSkip }: { route?: Route; onSkip: () => void }): ReactNode {
  const fileName = useStore((state) => state.source?.name);
  const isDark = useTheme() === "dark";
  const listed = ROUTES.filter(({ place, needsData }) => place === "header" && (fileName || !needsData));
  const link = (other: Route): ReactNode => (
    <a key={other.path} href={`#/${other.path}`} aria-current={other === route ? "page" : undefined}>
      {other.title}
    </a>
  );
  return (
    <header className="header">
      <Button className="skip" onClick={onSkip}>
        Skip to the content
      </Button>
      <a className="brand" href="#/" aria-label="Splitplot Explorer: first screen">
        <img src="./icon.svg" alt="" width="22" height="22" />
        <span>Splitplot Explorer</span>
      </a>
      <nav className="tabs" aria-label="Main">
        <a href="#/" aria-current={route ? undefined : "page"}>
          Open
        </a>
        {listed.filter((other) => other.needsData).map(link)}
        {fileName && (
          <a href="#/results" aria-current={route?.place === "workspace" ? "true" : undefined}>
            Analysis
          </a>
        )}
        {listed.filter((other) => !other.needsData).map(link)}
      </nav>
      {fileName && (
        <p className="open-file">
          <Icon name="file" />
          <span className="clipped">{fileName}</span>
        </p>
      )}
      <UndoButtons />
      {(fileName || route) && <ShareButton />}
      <Button
        className="quiet"
        aria-label={isDark ? "Use the light theme" : "Use the dark theme"}
        onClick={() => setTheme(isDark ? "light" : "dark")}
      >
        <Icon name={isDark ? "sun" : "moon"} />
      </Button>
    </header>
  );
}
