import { lazy, type ReactNode, Suspense, useEffect, useRef } from "react";
import { ErrorBoundary } from "../kit/ErrorBoundary.tsx";
import { Empty, Working } from "../kit/States.tsx";
import { IS_EMBEDDED } from "../state/embedded.ts";
import { usePath } from "../state/navigation.ts";
import { type Route, routeOf } from "../state/routes.ts";
import { useStore } from "../state/store.ts";
import { HomeView } from "../views/home/HomeView.tsx";
import { useArriving } from "./arrival.ts";
import { DropAnywhere } from "./DropAnywhere.tsx";
import { EmbedFoot } from "./EmbedFoot.tsx";
import { Header } from "./Header.tsx";
import { Notices } from "./Notices.tsx";
import { UpdateNotice } from "./offline/UpdateNotice.tsx";
import { VIEWS, Workspace } from "./views.tsx";
import "./shell.css";

const AwaitedFile = lazy(async () => ({ default: (await import("../share/AwaitedFile.tsx")).AwaitedFile }));

/** Long enough for the first screen to have loaded and settled. */
const WARM_UP_MILLISECONDS = 1500;

function scheduleWarmUp(): () => void {
  const { source } = useStore.getState();
  const isChoosing = (): boolean => useStore.getState().source === source;
  // Whatever fails here is tried again, and reported, when it is needed.
  const start = (): Promise<void> => import("./warm-up.ts").then(({ warmUp }) => warmUp(isChoosing)).catch(() => {});
  const timer = setTimeout(start, WARM_UP_MILLISECONDS);
  return () => clearTimeout(timer);
}

const LOADING = (
  <div className="page">
    <Working label="Loading" />
  </div>
);

function Content({ route, isHome }: { route?: Route; isHome: boolean }): ReactNode {
  if (isHome) return <HomeView />;
  if (route) {
    const View = VIEWS[route.path];
    return route.place === "workspace" ? <Workspace route={route} View={View} /> : <View />;
  }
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
  const awaited = useStore((state) => state.awaited?.file);
  const arriving = useArriving() && path !== "";
  const named = routeOf(path);
  const isHome = path === "" || (named?.needsData === true && !hasData);
  const route = isHome ? undefined : named;
  const main = useRef<HTMLElement>(null);
  const shownPath = useRef(path);

  useEffect(() => (isHome ? scheduleWarmUp() : undefined), [isHome]);

  useEffect(() => {
    document.title = route ? `${route.title} · Splitplot Explorer` : "Splitplot Explorer";
    if (shownPath.current === path) return;
    shownPath.current = path;
    // In a frame, taking the focus would scroll the page around it.
    if (IS_EMBEDDED) return;
    scrollTo(0, 0);
    // Only the navigation outlives a view, so from anywhere else the focus would be lost.
    if (!document.activeElement?.closest("nav")) main.current?.focus({ preventScroll: true });
  }, [path, route]);

  return (
    <>
      {!IS_EMBEDDED && <Header route={route} onSkip={() => main.current?.focus()} />}
      <main ref={main} tabIndex={-1}>
        {!IS_EMBEDDED && <DropAnywhere />}
        {!IS_EMBEDDED && <UpdateNotice />}
        <ErrorBoundary resetKey={path}>
          <Suspense fallback={LOADING}>
            {awaited && isHome && <AwaitedFile file={awaited} />}
            {arriving ? LOADING : <Content route={route} isHome={isHome} />}
          </Suspense>
        </ErrorBoundary>
        <Notices />
      </main>
      {IS_EMBEDDED && <EmbedFoot />}
    </>
  );
}
