import { type ReactNode, useState } from "react";
import { rejects } from "../../../base/rejects.ts";
import type { OpenInterval } from "../../../base/results.ts";
import { CURVE_MARGIN, type Curve, curveRange, pAt, pCurveChart } from "../../../display/charts/p-curve.ts";
import { decimalsFor, formatInterval, formatNumber, formatPercent, statedP } from "../../../display/format.ts";
import type { EstimateRow } from "../../../display/tables/result-tables.ts";
import { tableOf } from "../../../display/tables/table-model.ts";
import { Figure } from "../../kit/Figure.tsx";
import { Message } from "../../kit/Notes.tsx";
import { NumberField } from "../../kit/TextField.tsx";

const HANDLE_STEPS = 400;

interface CurveFigureProps {
  row: EstimateRow;
  curve: Curve;
  interval: OpenInterval;
  level: number;
  outcome: string;
  /** The control that chooses the effect. */
  picker: ReactNode;
}

/** p against the hypothesised effect, with a handle that tests any value. */
export function CurveFigure({ row, curve, interval, level, outcome, picker }: CurveFigureProps): ReactNode {
  const [handle, setHandle] = useState({ label: row.label, value: 0 });
  const tested = handle.label === row.label ? handle.value : 0;
  const setTested = (value: number): void => setHandle({ label: row.label, value });
  const [from, to] = curveRange(curve);
  const decimals = decimalsFor([row.se]);
  const beyond = tested < from || tested > to;
  // Zero is the test itself, whose p is known without reading it off the curve.
  const known = tested === 0 ? row.frt?.p : undefined;
  const p = known ?? pAt(curve, tested);
  const verdict = rejects(p, level) ? "is rejected" : "fits the data";
  const reading =
    beyond && known === undefined
      ? `is beyond the chart, at whose edge ${statedP(p)}.`
      : `${verdict}: ${known === undefined ? statedP(p).replace("=", "≈") : statedP(p)}.`;

  return (
    <div className="row explorer">
      <div className="stack">
        {picker}
        <div>
          <p className="soft small">{formatPercent(level)} randomization interval</p>
          <p className="readout">{formatInterval(interval, decimals)}</p>
          <p className="soft small">around an estimate of {formatNumber(row.estimate, decimals)}</p>
        </div>
        {interval.includes(null) && (
          <Message tone="warning">
            This interval is unbounded: the design has too few assignments, or too few were drawn, to reject even a huge
            effect at {formatPercent(level)} confidence.
          </Message>
        )}
        <NumberField inline={false} label="Test a value" value={tested} onChange={setTested} />
        <p role="status">
          An effect of <strong>{formatNumber(tested, decimals)}</strong> {reading}
        </p>
      </div>
      <Figure
        title="p for each size of effect"
        chart={(look) =>
          pCurveChart({ curve, interval, level, tested, axisTitle: `Hypothesised effect on ${outcome}` }, look)
        }
        table={() =>
          tableOf(
            `p for each size of ${row.label}`,
            [...curve.effect.keys()],
            [
              { label: "Hypothesised effect", kind: "number", decimals, value: (point) => curve.effect[point] },
              { label: "Randomization p", kind: "p", value: (point) => curve.p[point] },
            ],
          )
        }
        caption="Drag the handle to test a value. The shaded sizes lie above the dashed line, and form the interval. Each test supposes the same effect in every unit."
      >
        <div className="handle" style={{ paddingLeft: CURVE_MARGIN.l, paddingRight: CURVE_MARGIN.r }}>
          <input
            type="range"
            aria-label="Hypothesised effect"
            aria-valuetext={`${formatNumber(tested, decimals)}, ${statedP(p)}`}
            min={0}
            max={HANDLE_STEPS}
            value={Math.round((HANDLE_STEPS * (tested - from)) / (to - from))}
            onChange={({ target }) => {
              const value = from + ((to - from) * target.valueAsNumber) / HANDLE_STEPS;
              setTested(Number(value.toFixed(Math.min(100, decimalsFor([(to - from) / 10])))));
            }}
          />
        </div>
      </Figure>
    </div>
  );
}
