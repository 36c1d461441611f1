import type { ReactNode } from "react";
import type { StratumOutline } from "../../analysis/pictures/layout-trial.ts";
import { formatCount } from "../../base/text.ts";
import { MISSING } from "../../display/format.ts";

/** Each size of unit, and the error that it leaves for its terms. */
export function StrataTable({ strata }: { strata: StratumOutline[] }): ReactNode {
  const hasNoDf = strata.some(({ df }) => df === null);
  return (
    <>
      <table className="strata" aria-label="Sizes of unit">
        <thead>
          <tr>
            {["Size of unit", "Count", "Error df", "Tests"].map((heading) => (
              <th key={heading} scope="col">
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {strata.map(({ label, units, df, terms }) => (
            <tr key={label}>
              <th scope="row">{label}</th>
              <td>{formatCount(units)}</td>
              <td>{df === null ? MISSING : formatCount(df)}</td>
              <td>{terms.join(", ") || MISSING}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <p className="hint">
        {hasNoDf
          ? "No ANOVA fits this table, so the mixed model will find each term’s degrees of freedom (df)."
          : "The fewer the degrees of freedom (df) for error, the less its tests can show."}
      </p>
    </>
  );
}
