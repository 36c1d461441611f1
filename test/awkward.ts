// Labels that some program would like to run, and a small simulated split-plot that is full of them.
export const AWKWARD = ["=1+1", "<b>x</b>", 'a"b', "50%_$", "it's, `id` $(id)", "\\x & {é} #1"];

export const AWKWARD_ROLES = {
  outcome: "<i>y</i> 50%_$",
  factorA: "=A1",
  factorB: 'b"|\\',
  wholePlot: ["-plot"],
};

export function awkwardTable(): string {
  const { outcome, factorA, factorB, wholePlot } = AWKWARD_ROLES;
  const rows = Array.from({ length: 12 }, (_, plot) =>
    [3, 4, 5, ...(plot % 4 === 0 ? [4] : [])].map((b, at) => [
      `p${plot}`,
      AWKWARD[plot % 3],
      AWKWARD[b],
      (20 + 2 * b + 3 * Math.sin((4 * plot + at) ** 2)).toFixed(2),
    ]),
  );
  return [[wholePlot[0], factorA, factorB, outcome], ...rows.flat()]
    .map((row) => row.map((cell) => `"${cell.replaceAll('"', '""')}"`).join(","))
    .join("\n");
}
