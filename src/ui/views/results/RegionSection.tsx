import { type ReactNode, useState } from "react";
import { keyOf } from "../../../analysis/settings/settings-table.ts";
import { type Effect, termOf } from "../../../base/results.ts";
import { countOf } from "../../../base/text.ts";
import { regionChart } from "../../../display/charts/region.ts";
import { decimalsFor, formatPercent } from "../../../display/format.ts";
import { tableOf } from "../../../display/tables/table-model.ts";
import type { ConfidenceRegion } from "../../../randomization/summary-types.ts";
import { runRegion } from "../../../workers/region-run.ts";
import { Button } from "../../kit/Button.tsx";
import { SelectField } from "../../kit/Fields.tsx";
import { Figure } from "../../kit/Figure.tsx";
import { Message } from "../../kit/Notes.tsx";
import { Section } from "../../kit/Section.tsx";
import { Empty, WithTask } from "../../kit/States.tsx";
import { ask } from "../../state/analysis-worker.ts";
import { sharedPool } from "../../state/pool.ts";
import { useStore } from "../../state/store.ts";
import { useTask } from "../../state/use-task.ts";
import type { Estimated } from "../../workspace/WithAnalysis.tsx";

interface Found {
  region: ConfidenceRegion;
  effects: [Effect, Effect];
  level: number;
  stopped?: boolean;
}

function RegionFigure({ region, effects, level }: Found): ReactNode {
  const title = `${formatPercent(level)} joint confidence region`;
  const decimals = decimalsFor(effects.map(({ se }) => se));
  const points = (): number[][] => region.y.flatMap((y, j) => region.x.map((x, i) => [x, y, region.p[j][i]]));
  return (
    <Figure
      title={title}
      chart={(look) => regionChart(region, effects, level, look)}
      table={() =>
        tableOf(title, points(), [
          { label: effects[0].label, kind: "number", decimals, value: ([x]) => x },
          { label: effects[1].label, kind: "number", decimals, value: ([, y]) => y },
          { label: "Randomization p", kind: "p", value: ([, , p]) => p },
        ])
      }
      caption={`The joint test does not reject the pairs inside the outer line; the inner line is the 50% region. From ${region.exact ? `all ${countOf(region.draws, "assignment")}` : countOf(region.draws, "draw")}.`}
    >
      {region.open && <Message tone="warning">The region reaches the edge of the chart, and may be unbounded.</Message>}
    </Figure>
  );
}

export function RegionSection({ result }: Pick<Estimated, "result">): ReactNode {
  const settings = useStore((state) => state.settings);
  const ready = useStore((state) => state.analysis.status === "ready");
  const [chosen, setChosen] = useState<string[]>([]);
  const { effects, level } = result;
  const { redraw, draws, seed } = settings;
  const testable = effects.filter((effect) => redraw === "both" || termOf(effect).includes(redraw.toUpperCase()));
  const pick = (among: Effect[], label?: string): Effect => among.find((effect) => effect.label === label) ?? among[0];
  const first = pick(testable, chosen[0]);
  const others = testable.filter((effect) => effect !== first);
  const second = pick(others, chosen[1]);
  const pair: [number, number] = [effects.indexOf(first), effects.indexOf(second)];

  const key = ready ? JSON.stringify([keyOf("estimates", settings), redraw, draws, seed, pair]) : null;
  const [task, retry] = useTask<Found>(draws > 0 ? key : null, async ({ signal, report }) => {
    const compiled = await ask((worker) => worker.compileRegion(settings, result, pair), signal);
    const found = (region: ConfidenceRegion): Found => ({ region, effects: [first, second], level });
    const onProgress = (region: ConfidenceRegion): void => report(region.draws / compiled.draws, found(region));
    // Stop ends this work too, unless it is an enumeration, which is short and of no use in part.
    const stop = new AbortController();
    const unsubscribe = useStore.subscribe((now, before) => {
      if (now.test.status === "stopped" && before.test.status === "running" && compiled.source.seed !== null)
        stop.abort();
    });
    const running = runRegion(sharedPool(), compiled, { signal: AbortSignal.any([signal, stop.signal]), onProgress });
    return { ...found(await running.finally(unsubscribe)), stopped: stop.signal.aborted };
  });
  if (draws === 0) return null;

  const optionsOf = (among: Effect[]): string[] => among.map(({ label }) => label);
  return (
    <Section
      title="Two effects at once"
      lead="Estimates can move together. The region shows the pairs of values that fit the data jointly."
    >
      <div className="row explorer">
        <div className="stack">
          <SelectField
            inline={false}
            label="Across"
            value={first.label}
            options={optionsOf(testable)}
            onChange={(label) => setChosen([label, second.label])}
          />
          <SelectField
            inline={false}
            label="Up"
            value={second.label}
            options={optionsOf(others)}
            onChange={(label) => setChosen([first.label, label])}
          />
        </div>
        <WithTask task={task} label="Testing every pair of values" onRetry={retry}>
          {(found) =>
            found.stopped ? (
              <Empty title="Stopped">
                <Button onClick={retry}>Find the region</Button>
              </Empty>
            ) : (
              <RegionFigure {...found} />
            )
          }
        </WithTask>
      </div>
    </Section>
  );
}
