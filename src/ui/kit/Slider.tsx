import { type ReactNode, useState } from "react";
import { Field } from "./Fields.tsx";
import "./slider.css";

interface SliderProps {
  label: string;
  hint?: ReactNode;
  value: number;
  /** The values that it can take, in rising order. */
  stops: readonly number[];
  format?: (value: number) => string;
  /** Why a value cannot be used, if it cannot. The handle then halts before it, and the reason is shown. */
  check?: (value: number) => string | null | undefined;
  onChange: (value: number) => void;
}

/** from, from + step, …, to, free of rounding dust. */
export function steps(from: number, to: number, step = 1): number[] {
  return Array.from(
    { length: Math.round((to - from) / step) + 1 },
    (_, at) => Number((from + at * step).toFixed(9)) + 0,
  );
}

export function Slider({ label, hint, value, stops, format = String, check, onChange }: SliderProps): ReactNode {
  const [halt, setHalt] = useState<{ at: number; reason: string }>();
  const distance = (place: number): number => Math.abs(stops[place] - value);
  const current = stops.reduce((nearest, _, place) => (distance(place) < distance(nearest) ? place : nearest), 0);

  function moveTo(wanted: number): void {
    let [place, reason] = [wanted, ""];
    for (; place !== current; place += Math.sign(current - wanted)) {
      const fault = check?.(stops[place]);
      if (!fault) break;
      reason = fault;
    }
    const reached = place === current ? value : stops[place];
    setHalt(reason ? { at: reached, reason } : undefined);
    if (reached !== value) onChange(reached);
  }

  return (
    <div className="slider">
      <Field label={label} hint={hint} error={halt?.at === value ? halt.reason : undefined}>
        {(ids) => (
          <>
            <span aria-hidden="true">{format(value)}</span>
            <input
              {...ids}
              type="range"
              max={stops.length - 1}
              value={current}
              aria-valuetext={format(value)}
              onChange={(event) => moveTo(event.target.valueAsNumber)}
              onBlur={() => setHalt(undefined)}
            />
          </>
        )}
      </Field>
    </div>
  );
}
