import type { Performance, SimulatedEffect, SimulatedScheme } from "../../simulation/study.ts";
import { type TableField, type TableModel, tableOf } from "./table-model.ts";

type Row = SimulatedEffect & { scheme: SimulatedScheme };

const FIGURES: Record<keyof Performance, { label: string; isShare?: boolean }> = {
  bias: { label: "Bias" },
  sd: { label: "True SD" },
  meanSe: { label: "Mean SE" },
  coverage: { label: "Covers, %", isShare: true },
  rejection: { label: "Excludes 0, %", isShare: true },
};

/** One row a scheme, with each figure beside its Monte Carlo error. `decimals` is for those in the outcome's units. */
export function performanceTable(
  title: string,
  rows: readonly Row[],
  figures: (keyof Performance)[],
  decimals: number,
): TableModel {
  const fields = figures.flatMap((name): TableField<Row>[] => {
    const { label, isShare } = FIGURES[name];
    const times = isShare ? 100 : 1;
    const shown = { kind: "number", decimals: isShare ? 2 : decimals } as const;
    return [
      { ...shown, label, value: (row) => times * row[name] },
      { ...shown, label: "± MC", hint: "Monte Carlo standard error", value: (row) => times * row.mcError[name] },
    ];
  });
  return tableOf(title, rows, [{ label: "Scheme", kind: "text", value: ({ scheme }) => scheme }, ...fields]);
}
