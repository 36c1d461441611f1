import { type ReactNode, useState } from "react";
import { countOf } from "../../../base/text.ts";
import {
  binDensities,
  type Distribution,
  histogramChart,
  largeSampleDensity,
} from "../../../display/charts/histogram.ts";
import { type TableModel, tableOf } from "../../../display/tables/table-model.ts";
import { hasValidP } from "../../../randomization/draws.ts";
import { Figure } from "../../kit/Figure.tsx";
import { GlossaryLink } from "../../kit/GlossaryLink.tsx";
import { usePages } from "../../kit/Pager.tsx";
import { SearchBox } from "../../kit/SearchBox.tsx";
import { useStore } from "../../state/store.ts";
import { runningP } from "./run-words.ts";

const PAGE_SIZE = 6;

export interface Tested {
  label: string;
  /** Null where the redraws cannot test it. */
  distribution: Distribution | null | undefined;
}

function binsTable(label: string, distribution: Distribution): TableModel {
  const { from, width, counts } = distribution.histogram;
  const densities = binDensities(distribution.histogram);
  return tableOf(
    `Randomization distribution of ${label}`,
    [...counts.keys()],
    [
      { label: "From", kind: "number", decimals: 2, value: (bin) => from + bin * width },
      { label: "Draws", kind: "count", value: (bin) => counts[bin] },
      { label: "Density", kind: "number", decimals: 4, value: (bin) => densities[bin] },
      {
        label: "Curve",
        kind: "number",
        decimals: 4,
        value: (bin) => largeSampleDensity(distribution, from + (bin + 0.5) * width),
      },
    ],
  );
}

interface HistogramProps {
  label: string;
  distribution: Distribution;
  /** The name of the test. */
  test?: string;
  height?: number;
}

export function HistogramFigure({ label, distribution, test, height }: HistogramProps): ReactNode {
  const valid = useStore((state) => hasValidP(state.test.summary));
  const { p, error } = runningP(distribution);
  const { undefinedDraws } = distribution;
  return (
    <Figure
      title={label}
      chart={(look) => histogramChart(distribution, look, height)}
      table={() => binsTable(label, distribution)}
      caption={
        <>
          {test && <span>{test}</span>}
          {valid ? (
            <>
              <strong>{p}</strong> {error}
            </>
          ) : (
            "p comes when every assignment is counted."
          )}
          {undefinedDraws > 0 && ` ${countOf(undefinedDraws, "draw")} had no statistic and counted as extreme.`}
        </>
      }
    />
  );
}

export function HistogramKey(): ReactNode {
  return (
    <ul className="histogram-key hint">
      <li className="draws">Draws</li>
      <li className="tail">At least as extreme: their share is p</li>
      <li className="curve">Large-sample curve</li>
      <li>
        ± is the <GlossaryLink id="monte-carlo-error">Monte Carlo error</GlossaryLink>
      </li>
    </ul>
  );
}

/** Randomization distributions, a few at a time. */
export function Histograms({ tests }: { tests: Tested[] }): ReactNode {
  const drawn = tests.flatMap(({ label, distribution }) => (distribution ? [{ label, distribution }] : []));
  const [search, setSearch] = useState("");
  const many = drawn.length > 4 * PAGE_SIZE;
  const found = drawn.filter(({ label }) => !many || label.toLowerCase().includes(search.trim().toLowerCase()));
  // By the observed statistic, which stays put while the p-values stream.
  if (many) found.sort((x, y) => Math.abs(y.distribution.observed) - Math.abs(x.distribution.observed));
  const [shown, pager] = usePages(found, PAGE_SIZE, "tests");
  return (
    <>
      {many && (
        <div className="row spread">
          <p className="soft small">
            {found.length > 0 ? "The most extreme come first." : `No effect has “${search}”.`}
          </p>
          <SearchBox placeholder="Find an effect" value={search} onChange={setSearch} />
        </div>
      )}
      <div className="histograms">
        {shown.map((test) => (
          <HistogramFigure key={test.label} {...test} />
        ))}
      </div>
      <div className="row spread">
        <HistogramKey />
        {pager}
      </div>
    </>
  );
}
