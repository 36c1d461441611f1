import type { ReactNode } from "react";
import { formatPercent } from "../../../display/format.ts";
import { Slider } from "../../kit/Slider.tsx";
import { STOPS } from "./stops.ts";

export function SizeSlider(props: { value: number; onChange: (sizeSpread: number) => void }): ReactNode {
  return (
    <Slider
      {...props}
      label="Spread of school sizes"
      hint="Their standard deviation, as a share of the average size."
      stops={STOPS.sizeSpread}
      format={(spread) => (spread === 0 ? "all equal" : `± ${formatPercent(spread)}`)}
    />
  );
}
