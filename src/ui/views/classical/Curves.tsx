import { type ReactNode, useState } from "react";
import type { Analysis } from "../../../analysis/result.ts";
import type { CurveSet, DoseResponse } from "../../../base/curve-results.ts";
import type { CurveShape } from "../../../base/settings.ts";
import {
  curveAxes,
  curvesCaption,
  doseResponseChart,
  MOST_DRAWN_CURVES,
} from "../../../display/charts/dose-response.ts";
import { bandsTable, curvesTable, curveTitle, curveWords } from "../../../display/tables/curve-tables.ts";
import { Button } from "../../kit/Button.tsx";
import { DataTable } from "../../kit/DataTable.tsx";
import { type Option, SelectField } from "../../kit/Fields.tsx";
import { Figure } from "../../kit/Figure.tsx";
import { Message } from "../../kit/Notes.tsx";
import { Section } from "../../kit/Section.tsx";
import { useStore } from "../../state/store.ts";
import { chooseCurve, hasDoses, responseTo } from "./curve-choice.ts";

const SHAPES: Option<CurveShape | "none">[] = [
  { value: "auto", label: "Simplest that fits" },
  { value: "line", label: "Line" },
  { value: "parabola", label: "Parabola" },
  { value: "cubic", label: "Cubic" },
  { value: "none", label: "None" },
];

interface FactorProps {
  analysis: Analysis;
  factor: string;
}

/** Numbered levels may be mere names, so a curve waits to be asked for. */
export function CurveOffer({ analysis, factor }: FactorProps): ReactNode {
  const canHave = analysis.design.factors.some((one) => one.name === factor && hasDoses(one));
  if (!canHave || responseTo(analysis, factor)) return null;
  return (
    <Button className="curve-offer" onClick={() => chooseCurve(factor, "auto")}>
      Fit a dose–response curve to {factor}
    </Button>
  );
}

function Fitted({ analysis, response, set }: { analysis: Analysis; response: DoseResponse; set: CurveSet }): ReactNode {
  const { design, level } = analysis;
  const settings = useStore((state) => state.settings);
  const [across, upward] = curveAxes(settings, response, design.outcome, analysis.scale !== undefined);
  const { length } = set.curves;
  return (
    <>
      <p>{curveWords(response, set, level)}</p>
      {length > 0 && length <= MOST_DRAWN_CURVES && (
        <Figure
          title={curveTitle(response, set, design.outcome)}
          chart={(look) => doseResponseChart(set, across, upward, look)}
          table={() => bandsTable(response, set, level)}
          caption={curvesCaption(set, level)}
        />
      )}
      {length > 0 && <DataTable table={curvesTable(response, set, analysis.scale)} />}
      <p className="hint">
        {response.method}{" "}
        {response.trendsReason ?? (
          <>
            The trend rows are under <a href="#/anova">ANOVA</a>.
          </>
        )}
      </p>
    </>
  );
}

export function Curves({ analysis, factor }: FactorProps): ReactNode {
  const [chosen, choose] = useState("0");
  const response = responseTo(analysis, factor);
  if (!response) return null;
  const { sets, shape, reason } = response;
  const count = analysis.design.factors.find(({ name }) => name === factor)?.levels.length ?? 0;
  const ways = sets.map(({ by }, at) => ({
    value: `${at}`,
    label: by ? `Each level of ${by}` : "All treatments, averaged",
  }));
  return (
    <Section
      title={`How does ${analysis.design.outcome} change with ${factor}?`}
      tools={
        <div className="means-pickers">
          <SelectField
            label="Curve"
            value={shape}
            options={SHAPES.map((option, degree) => ({
              ...option,
              disabled: option.value !== "none" && degree >= count,
            }))}
            onChange={(value) => chooseCurve(factor, value === "none" ? null : value)}
          />
          {ways.length > 1 && <SelectField label="For" value={chosen} options={ways} onChange={choose} />}
        </div>
      }
    >
      {reason ? (
        <Message tone="warning">{reason}</Message>
      ) : (
        <Fitted analysis={analysis} response={response} set={sets[Number(chosen)] ?? sets[0]} />
      )}
    </Section>
  );
}

/** Curves of columns that are no longer factors. */
export function StrayCurves({ analysis: { curves = [], design } }: { analysis: Analysis }): ReactNode {
  const strays = curves.filter(({ factor }) => !design.factors.some(({ name }) => name === factor));
  return strays.map(({ factor, reason }) => (
    <Message
      key={factor}
      tone="info"
      actions={<Button onClick={() => chooseCurve(factor, null)}>Leave this curve out</Button>}
    >
      {reason}
    </Message>
  ));
}
