import { type ReactNode, useState } from "react";
import type { Analysis } from "../../../analysis/result.ts";
import type { CurveSet, DoseResponse } from "../../../base/curve-results.ts";
import { without } from "../../../base/records.ts";
import type { CurveShape } from "../../../base/settings.ts";
import { chosenFor } from "../../../design/rows/by-outcome.ts";
import { parseNumber } from "../../../display/format.ts";
import { Button } from "../../kit/Button.tsx";
import { type Option, SelectField } from "../../kit/Fields.tsx";
import { Message } from "../../kit/Notes.tsx";
import { Section } from "../../kit/Section.tsx";
import { TextField } from "../../kit/TextField.tsx";
import { changeSettings, useStore } from "../../state/store.ts";
import { CurveFigures } from "../../workspace/curves/CurveFigures.tsx";
import { chooseCurve, hasDoses, responseTo, whyNoDoses } from "./curve-choice.ts";

/** Each with the doses that it needs. */
const SHAPES: (Option<CurveShape | "none"> & { doses: number })[] = [
  { value: "auto", label: "Simplest that fits", doses: 0 },
  { value: "line", label: "Line", doses: 2 },
  { value: "parabola", label: "Parabola", doses: 3 },
  { value: "cubic", label: "Cubic", doses: 4 },
  { value: "plateau", label: "Plateau", doses: 3 },
  { value: "logistic", label: "Logistic", doses: 4 },
  { value: "none", label: "None", doses: 0 },
];

interface FactorProps {
  analysis: Analysis;
  factor: string;
}

/** Numbered levels may be mere names, so a curve waits to be asked for. */
export function CurveOffer({ analysis, factor }: FactorProps): ReactNode {
  const own = analysis.design.factors.find(({ name }) => name === factor);
  if (!own || responseTo(analysis, factor)) return null;
  const lack = whyNoDoses(own);
  if (!hasDoses(own)) return lack && <p className="hint">{lack}</p>;
  return (
    <Button className="curve-offer" onClick={() => chooseCurve(factor, "auto")}>
      Fit a dose–response curve to {factor}
    </Button>
  );
}

function Fitted({ analysis, response, set }: { analysis: Analysis; response: DoseResponse; set: CurveSet }): ReactNode {
  const priceRatio = useStore((state) => state.settings.priceRatio);
  const { factor } = response;
  function setRatio(text: string): string | undefined {
    const ratio = parseNumber(text);
    if (text !== "" && !(ratio && ratio > 0)) return "Enter a number above 0, or nothing.";
    changeSettings({ priceRatio: ratio ? { ...priceRatio, [factor]: ratio } : without(priceRatio, factor) });
    return undefined;
  }
  return (
    <>
      <CurveFigures analysis={analysis} response={response} set={set} />
      {!analysis.scale && set.curves.length > 0 && (
        <div className="means-pickers">
          <TextField
            label="Price ratio"
            hint={`The cost of a unit of ${factor} over the price of a unit of ${analysis.design.outcome}. It gives the most profitable dose.`}
            value={String(response.priceRatio ?? "")}
            onCommit={setRatio}
          />
        </div>
      )}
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
  const shape = useStore(({ settings }) => chosenFor(settings.curves, factor)) ?? "auto";
  if (!response) return null;
  const { sets, reason } = response;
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
            options={SHAPES.map(({ doses, ...option }) => ({ ...option, disabled: doses > count }))}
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
