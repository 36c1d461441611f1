import { lazy, type ReactNode, Suspense, useEffect, useRef } from "react";
import { HomeView } from "../home/HomeView.tsx";
import { Empty, Working } from "../kit/States.tsx";
import { UpdateNotice } from "../offline/UpdateNotice.tsx";
import { useStore } from "../state/store.ts";
import { DropAnywhere } from "./DropAnywhere.tsx";
import { ErrorBoundary } from "./ErrorBoundary.tsx";
import { Header } from "./Header.tsx";
import { usePath } from "./navigation.ts";
import { ROUTES, type Route } from "./routes.ts";
import "./shell.css";

const Workspace = lazy(async () => ({ default: (await import("../workspace/Workspace.tsx")).Workspace }));

function Content({ route, isHome }: { route?: Route; isHome: boolean }): ReactNode {
  if (isHome) return <HomeView />;
  if (route) return route.place === "workspace" ? <Workspace route={route} /> : <route.View />;
  return (
    <div className="page stack">
      <h1>Page not found</h1>
      <Empty title="There is nothing at this address">
        <a href="#/">Go to the first screen</a>
      </Empty>
    </div>
  );
}

export function App(): ReactNode {
  const path = usePath();
  const hasData = useStore((state) => state.source !== null);
  const named = ROUTES.find((route) => route.path === path.split("/")[0]);
  const isHome = path === "" || (named?.needsData === true && !hasData);
  const route = isHome ? undefined : named;
  const main = useRef<HTMLElement>(null);
  const shownPath = useRef(path);

  useEffect(() => {
    document.title = route ? `${route.title} · Splitplot Explorer` : "Splitplot Explorer";
    if (shownPath.current === path) return;
    shownPath.current = path;
    scrollTo(0, 0);
    // Only the navigation outlives a view, so from anywhere else the focus would be lost.
    if (!document.activeElement?.closest("nav")) main.current?.focus({ preventScroll: true });
  }, [path, route]);

  return (
    <>
      <Header route={route} onSkip={() => main.current?.focus()} />
      <main ref={main} tabIndex={-1}>
        <DropAnywhere />
        <UpdateNotice />
        <ErrorBoundary resetKey={path}>
          <Suspense
            fallback={
              <div className="page">
                <Working label="Loading" />
              </div>
            }
          >
            <Content route={route} isHome={isHome} />
          </Suspense>
        </ErrorBoundary>
      </main>
    </>
  );
}
