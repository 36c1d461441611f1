import { type ComponentType, type ReactNode, Suspense, useEffect, useMemo } from "react";
import type { Overview } from "../../analysis/pictures/overview.ts";
import { groupLabel } from "../../analysis/series/members.ts";
import { isSeries } from "../../base/settings.ts";
import { listOf } from "../../base/text.ts";
import { treatmentNames } from "../../design/roles/stated-roles.ts";
import { designFacts } from "../../display/words/layout-words.ts";
import { Button } from "../kit/Button.tsx";
import { ErrorBoundary } from "../kit/ErrorBoundary.tsx";
import { loadPlotly } from "../kit/load-plotly.ts";
import { Notes } from "../kit/Notes.tsx";
import { Failed, Working } from "../kit/States.tsx";
import { IS_EMBEDDED } from "../state/embedded.ts";
import { resume } from "../state/pipeline.ts";
import { useNotes } from "../state/results.ts";
import { ROUTES, type Route } from "../state/routes.ts";
import { openSource, useStore } from "../state/store.ts";
import { latestValue, readyValue } from "../state/task.ts";
import { GuessNotes } from "./GuessNotes.tsx";
import { EditorHost } from "./layout/EditorHost.tsx";
import { Asking } from "./questions/Asking.tsx";
import { askForColumns } from "./questions/questions.ts";
import { Rail } from "./Rail.tsx";
import { useFollowSeries } from "./series/use-groups.ts";
import "./workspace.css";

/** Of the analysis that has this design, or without one of the whole series. */
function Heading({ design }: { design?: Overview }): ReactNode {
  const settings = useStore((state) => state.settings);
  const { outcomes, outcome, by, group } = settings;
  const measured = outcomes === "all" ? "every outcome" : listOf(outcomes, 3) || outcome;
  const factors = design
    ? design.layout.factors.filter(({ stage }) => stage !== null).map(({ name }) => name)
    : treatmentNames(settings).filter((name) => !by.includes(name));
  const among = design ? groupLabel(group) : listOf(by);
  return (
    <div className="row spread workspace-title">
      <h1>
        <span>{factors.length > 1 ? "Effects" : "Effect"} of</span> {factors.slice(0, -1).join(", ")}
        {factors.length > 1 && <span> and </span>}
        {factors.at(-1)} <span>on</span> {design?.layout.outcomeName ?? measured}
        {among && <span> for {!design && "each "}</span>}
        {among}
      </h1>
      {design && (
        <ul className="facts soft small">
          {designFacts(design).map((fact) => (
            <li key={fact}>{fact}</li>
          ))}
        </ul>
      )}
    </div>
  );
}

function Tabs({ route }: { route: Route }): ReactNode {
  const isMany = useStore(({ settings }) => isSeries(settings));
  const listed = ROUTES.filter((one) => one.place === "workspace" && (isMany || !one.needsSeries || one === route));
  return (
    <nav className="screen-only tabs analysis-tabs" aria-label="Analysis">
      {listed.map(({ path, title, hint }) => (
        <a key={path} href={`#/${path}`} title={hint} aria-current={path === route.path ? "page" : undefined}>
          {title}
        </a>
      ))}
    </nav>
  );
}

/** What stands in for the results until the table is read and fits its design. */
function NoDesign(): ReactNode {
  const { source, table, design, replaced } = useStore();
  const failed = [table, design].find((task) => task.status === "failed");
  if (!failed) {
    return (
      <div className="stack">
        <h1>{source?.name}</h1>
        {table.status === "working" ? (
          <Working label="Reading the table" progress={table.progress} />
        ) : (
          <Working label="Checking the design" />
        )}
      </div>
    );
  }
  return (
    <div className="stack">
      <h1>{failed === table ? `${source?.name} could not be read` : "The design needs a second look"}</h1>
      <Failed problem={failed.problem} onRetry={resume}>
        {failed === design && <Button onClick={askForColumns}>Say what the columns are…</Button>}
        <a className="button" href="#/data">
          Look at the table
        </a>
        {replaced && (
          <Button onClick={() => openSource(replaced.source, replaced.settings)}>
            Go back to {replaced.source.name}
          </Button>
        )}
      </Failed>
      {failed === design && <Notes notes={readyValue(table)?.notes ?? []} />}
      {failed === design && (
        <p className="soft prose">
          Your table and your choices are kept. Check the roles under Columns in the settings; the results appear as
          soon as they fit the table.
        </p>
      )}
    </div>
  );
}

/** What surrounds every analysis view: settings, heading and tabs. */
export function Workspace({ route, View }: { route: Route; View: ComponentType }): ReactNode {
  const design = useStore((state) => latestValue(state.design));
  const settings = useStore((state) => state.settings);
  const table = useStore((state) => latestValue(state.table));
  const [hasTable, isAsking] = [table !== undefined, useStore((state) => state.asking !== null)];
  // A change of settings then renders only the parts of the view that read them.
  const view = useMemo(() => <View />, [View]);
  // Fetched while the table is read. A failure shows in each chart.
  useEffect(() => void loadPlotly().catch(() => undefined), []);

  useFollowSeries();
  const warnings = useNotes("warning", route.path !== "anova");
  const isMany = hasTable && isSeries(settings);
  // A view of the whole series stands when the open analysis is refused, and stays within reach.
  const showsSeries = isMany && route.showsSeries;

  if (table && isAsking) {
    return (
      <div className="workspace">
        <EditorHost />
        <Asking table={table} />
      </div>
    );
  }
  return (
    <div className="workspace">
      {hasTable && !IS_EMBEDDED && <Rail route={route} />}
      <EditorHost />
      <div className="workspace-main">
        {design || showsSeries ? (
          <>
            <Heading design={showsSeries ? undefined : design} />
            {!IS_EMBEDDED && <Tabs route={route} />}
            {!route.showsSeries && <GuessNotes notes={warnings} />}
            <ErrorBoundary key={route.path} resetKey={settings}>
              <Suspense fallback={<Working label="Loading" />}>{view}</Suspense>
            </ErrorBoundary>
          </>
        ) : (
          <>
            {isMany && <Tabs route={route} />}
            <NoDesign />
          </>
        )}
      </div>
    </div>
  );
}
