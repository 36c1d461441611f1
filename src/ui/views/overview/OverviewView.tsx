import { type ReactNode, useMemo } from "react";
import { seriesOverview } from "../../../analysis/series/overview.ts";
import { isSeries } from "../../../base/settings.ts";
import { countOf, formatCount } from "../../../base/text.ts";
import { seriesNotes } from "../../../display/tables/series-tables.ts";
import { Button } from "../../kit/Button.tsx";
import { Checkbox } from "../../kit/Fields.tsx";
import { FixButtons } from "../../kit/Notes.tsx";
import { Section } from "../../kit/Section.tsx";
import { Empty, Failed, Progress, Working } from "../../kit/States.tsx";
import { resumeSeries, type SeriesState, stopSeries, useSeries } from "../../state/series.ts";
import { changeSettings, useStore } from "../../state/store.ts";
import { GuessNotes } from "../../workspace/GuessNotes.tsx";
import { OverviewGrid } from "./OverviewGrid.tsx";
import "../../kit/run-bar.css";
import "./overview.css";

function SeriesBar({ status, results, total }: SeriesState & { total: number }): ReactNode {
  const all = countOf(total, "analysis", "analyses");
  const words =
    status === "done" ? all : `${status === "running" ? "" : "Stopped at "}${formatCount(results.length)} of ${all}`;
  return (
    <>
      {status !== "done" && (
        <div className="row run-bar" data-status={status}>
          <div className="run-progress">
            <strong>{words}</strong>
            <Progress label="Analyses finished" value={results.length / total} />
          </div>
          <Button onClick={status === "running" ? stopSeries : resumeSeries}>
            {status === "running" ? "Stop" : "Continue"}
          </Button>
        </div>
      )}
      <span className="visually-hidden" role="status">
        {status === "running" ? "The analyses are running." : `Finished: ${words}.`}
      </span>
    </>
  );
}

function Overview(): ReactNode {
  const series = useSeries();
  const { plan, results, problem } = series;
  const { level, falseDiscovery, outcomes } = useStore((state) => state.settings);
  const overview = useMemo(() => seriesOverview(results, { level, falseDiscovery }), [results, level, falseDiscovery]);
  // One analysis alone shares all its notes with itself, and they would flash by.
  const isSettled = results.length > 1 || series.status === "done";
  const shared = useMemo(
    () => (isSettled ? seriesNotes(results, outcomes).shared.filter(({ severity }) => severity === "warning") : []),
    [results, outcomes, isSettled],
  );
  const failure = problem && <Failed problem={problem} onRetry={resumeSeries} />;
  if (!plan) return failure ?? <Working label="Finding the outcomes and groups" />;
  return (
    <Section
      title="Where are the effects?"
      lead="Each row is a whole analysis under the same design. Open one to see its effects, means and checks."
    >
      <GuessNotes notes={[...plan.notes, ...shared]} />
      {failure}
      <SeriesBar {...series} total={plan.members.length} />
      {overview.statement && (
        <div className="row many-tests">
          <p>{overview.statement}</p>
          <Checkbox
            label="Adjust for false discoveries"
            hint="Benjamini and Hochberg’s method, down each column. Decide before you look."
            checked={falseDiscovery}
            onChange={(checked) => changeSettings({ falseDiscovery: checked })}
          />
        </div>
      )}
      <OverviewGrid plan={plan} results={results} overview={overview} shared={shared} />
    </Section>
  );
}

export function OverviewView(): ReactNode {
  if (useStore(({ settings }) => isSeries(settings))) return <Overview />;
  return (
    <Empty title="One outcome is analysed">
      <p>The overview sets several outcomes or groups side by side.</p>
      <FixButtons fixes={[{ label: "Analyse every outcome", change: { outcomes: "all" } }]} />
    </Empty>
  );
}
