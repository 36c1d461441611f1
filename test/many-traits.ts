import { Random } from "../src/base/random.ts";

/**
 * A simulated split-plot, as rows with a header: in each year, blocks of 2 waterings, each split among 3 seeds.
 * Of the traits t1, t2, …, every third answers to seed, and the rest to nothing.
 */
export function traitRows({ traits = 4, years = [2021], seed = 1, blocks = ["I", "II", "III", "IV"] } = {}) {
  const random = new Random(seed);
  const each = (value) => Array.from({ length: traits }, (_, trait) => value(trait));
  const rows = years.flatMap((year) =>
    blocks.flatMap((block) =>
      random.shuffle(["dry", "wet"]).flatMap((water) => {
        const plot = each(() => random.normal(50, 2));
        return random.shuffle([0, 1, 2]).map((kind) => {
          const values = each((trait) => random.normal(plot[trait] + (trait % 3 ? 0 : 4 * kind), 2).toFixed(2));
          return [String(year), block, water, ["early", "mid", "late"][kind], ...values];
        });
      }),
    ),
  );
  return [["year", "block", "water", "seed", ...each((trait) => `t${trait + 1}`)], ...rows];
}

export const csvOf = (rows) => rows.map((row) => row.join(",")).join("\n");
