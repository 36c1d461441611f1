import { type ReactNode, useMemo } from "react";
import { countOf } from "../../../base/text.ts";
import { PUPIL_GROUPS, spilloverChart } from "../../../display/charts/lesson-spillover.ts";
import { formatNumber, formatPercent } from "../../../display/format.ts";
import { tableOf } from "../../../display/tables/table-model.ts";
import { SMALL_EFFECT, SMALL_SEED } from "../../../simulation/lessons/small-study.ts";
import { PUPILS, SHARES_TUTORED, spilloverTrial } from "../../../simulation/lessons/spillover-study.ts";
import { Button } from "../../kit/Button.tsx";
import { GlossaryLink } from "../../kit/GlossaryLink.tsx";
import { Slider } from "../../kit/Slider.tsx";
import { useControl } from "../../state/lesson-settings.ts";
import { Lesson } from "./Lesson.tsx";
import { spilloverFinding, TOP_SHARE } from "./spillover-finding.ts";
import { STOPS } from "./stops.ts";

export function Spillovers(): ReactNode {
  const [spillover, setSpillover] = useControl<number>("spillover", 0.8, STOPS.spillover);
  const [schoolsAtEachShare, setSchools] = useControl<number>("schoolsAtEachShare", 15, STOPS.schoolsAtEachShare);
  const [draw, setDraw] = useControl<number>("draw", 0);
  const trial = useMemo(
    () => spilloverTrial({ spillover, schoolsAtEachShare, draw }),
    [spillover, schoolsAtEachShare, draw],
  );
  const title = `Scores by share tutored, in draw\u00a0${draw + 1}`;
  const rows = trial.means.flatMap((line, group) => line.map((mean) => ({ ...mean, group })));
  return (
    <Lesson
      task="Change the spillover. Does the gap between schoolmates notice?"
      controls={
        <>
          <Slider
            label="True spillover"
            hint={`For everyone, at ${TOP_SHARE} tutored. Tutoring adds ${countOf(SMALL_EFFECT, "point")}.`}
            value={spillover}
            stops={STOPS.spillover}
            format={(gain) => formatNumber(gain, 1)}
            onChange={setSpillover}
          />
          <Slider
            label="Schools at each share"
            value={schoolsAtEachShare}
            stops={STOPS.schoolsAtEachShare}
            onChange={setSchools}
          />
          <Button className="primary large" onClick={() => setDraw(draw + 1)}>
            Draw another experiment
          </Button>
        </>
      }
      figure={{
        title,
        caption: `${schoolsAtEachShare * SHARES_TUTORED.length} simulated schools of ${PUPILS} pupils, with seed ${SMALL_SEED}. Whiskers and ± are 95% intervals.`,
        chart: (look) => spilloverChart(trial, [-1.3, 2.5], look),
        table: () =>
          tableOf(title, rows, [
            { label: "Pupils", kind: "text", value: ({ group }) => PUPIL_GROUPS[group] },
            { label: "Share tutored", kind: "text", value: ({ share }) => formatPercent(share) },
            { label: "Mean score", kind: "number", decimals: 2, value: ({ estimate }) => estimate },
            { label: "Standard error", kind: "number", decimals: 2, value: ({ se }) => se },
          ]),
      }}
      finding={spilloverFinding(trial, spillover)}
      advice="If units can affect their neighbours, randomize the share treated, and leave some whole-plots with none."
      section="clusters"
    >
      <p>
        Tutored pupils may help their friends, or crowd them out. Such a{" "}
        <GlossaryLink id="spillover">spillover</GlossaryLink> moves the whole school, so it cancels when schoolmates are
        compared. They show only the <GlossaryLink id="direct-effect">direct effect</GlossaryLink>.
      </p>
      <p>
        So let the first lottery draw each school’s share of tutored pupils, its{" "}
        <GlossaryLink id="saturation">saturation</GlossaryLink>. Untutored pupils then differ only in their company, and
        the rise of their line is the spillover.
      </p>
    </Lesson>
  );
}
