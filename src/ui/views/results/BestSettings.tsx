import type { ReactNode } from "react";
import type { Analysis } from "../../../analysis/result.ts";
import { keyOf } from "../../../analysis/settings/settings-table.ts";
import type { Goal } from "../../../base/settings.ts";
import type { Profile } from "../../../base/surface-results.ts";
import { traceChart } from "../../../display/charts/surface.ts";
import { formatPercent } from "../../../display/format.ts";
import { titleWithUnit } from "../../../display/manuscript/names.ts";
import {
  bestWords,
  predictionWords,
  type Surfaced,
  settingText,
  traceTable,
} from "../../../display/tables/surface-tables.ts";
import { LinkButton } from "../../kit/Button.tsx";
import { type Option, SelectField } from "../../kit/Fields.tsx";
import { Figure } from "../../kit/Figure.tsx";
import { Notes } from "../../kit/Notes.tsx";
import { Disclosure, Section } from "../../kit/Section.tsx";
import { Slider, steps } from "../../kit/Slider.tsx";
import { ask } from "../../state/analysis-worker.ts";
import { changeSettings, useStore } from "../../state/store.ts";
import { latestValue } from "../../state/task.ts";
import { useTask } from "../../state/use-task.ts";
import { Contours, Equation } from "../../workspace/curves/SurfaceFigures.tsx";

const GOALS: Option<Goal>[] = [
  { value: "highest", label: "The highest" },
  { value: "lowest", label: "The lowest" },
];
const HANDLE_STEPS = 40;
const ABOUT_PREDICTIONS = ["outside-the-ranges", "no-prediction", "no-surface"];

/** The handles set the first prediction, so a link keeps them where they were. */
function Traces({ surfaced, profile }: { surfaced: Surfaced; profile: Profile }): ReactNode {
  const settings = useStore((state) => state.settings);
  const { surface, design, level } = surfaced;
  const [asked, ...others] = settings.predict;
  const here = { ...profile.from.at, ...(!surface.predictions[0]?.reason && asked) };
  const move = (name: string, value: number | string): void =>
    changeSettings({ predict: [{ ...here, [name]: value }, ...others] });
  return (
    <>
      <div className="tiles traces">
        {surface.amounts.map(({ name, low, high }, at) => (
          <div key={name}>
            <Figure
              title={`Along ${name}`}
              caption={`The band is the ${formatPercent(level)} interval.`}
              chart={(look) => traceChart(profile, at, [titleWithUnit(settings, name), design.outcome], look)}
              table={() => traceTable(profile.traces[at], level)}
            />
            <Slider
              label={`Set ${name}`}
              value={Number(here[name])}
              stops={steps(low, high, (high - low) / HANDLE_STEPS)}
              format={(value) => settingText(surface, name, value)}
              onChange={(value) => move(name, value)}
            />
          </div>
        ))}
      </div>
      <div className="row">
        {surface.categories.map(({ name, levels }) => (
          <SelectField
            key={name}
            label={`Set ${name}`}
            value={String(here[name] ?? "")}
            options={name in here ? levels : ["", ...levels]}
            onChange={(chosen) => move(name, chosen)}
          />
        ))}
      </div>
      <p role="status">
        {asked ? predictionWords(surfaced, profile.from) : "Move a handle to predict at other settings."}{" "}
        {asked && <LinkButton onClick={() => changeSettings({ predict: [] })}>Back to the best</LinkButton>}
      </p>
    </>
  );
}

export function BestSettings({ analysis }: { analysis: Analysis }): ReactNode {
  const settings = useStore((state) => state.settings);
  const hasAmounts = analysis.design.factors.some(({ amount }) => amount);
  const key = hasAmounts ? JSON.stringify([keyOf("estimates", settings), settings.predict, settings.best]) : null;
  const [task] = useTask<Analysis>(key, ({ signal }) => ask((worker) => worker.surface(settings), signal));
  const found = hasAmounts ? latestValue(task) : undefined;
  if (!found?.surface) return null;
  const surfaced = { ...found, surface: found.surface };
  const { profile, best } = found.surface;
  return (
    <Section
      title="Best settings"
      tools={
        best && (
          <SelectField
            label="Best is"
            value={settings.best ?? "highest"}
            options={GOALS}
            onChange={(goal) => changeSettings({ best: goal })}
          />
        )
      }
    >
      <p>{bestWords(surfaced)}</p>
      <Notes notes={found.notes.filter(({ code }) => ABOUT_PREDICTIONS.includes(code))} />
      {profile && <Traces surfaced={surfaced} profile={profile} />}
      {profile && <Contours surfaced={surfaced} profile={profile} />}
      <Disclosure summary="The equation">
        <Equation surfaced={surfaced} />
      </Disclosure>
    </Section>
  );
}
