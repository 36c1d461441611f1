// A simulated field book of twelve traits: irrigation on main plots, variety on sub-plots, in four blocks.
import { Random } from "../src/base/random.ts";

export const WATERS = ["dry", "medium", "wet"];
export const VARIETIES = ["Ara", "Bora", "Cima", "Dora"];

/** Each trait's mean, its error, and the steps of water, of variety and of their product, in errors. */
const TRAITS = {
  yield: [5.2, 0.3, 2, 1, 0],
  height: [92, 4, 1.5, 0, 0],
  biomass: [11800, 650, 2, 0.8, 0],
  tillers: [410, 28, 0, 1.2, 0],
  grains: [38, 2.2, 0, 0, 1.2],
  tkw: [41, 1.4, 0, 1.5, 0],
  protein: [12.4, 0.45, -1.5, 0, 0],
  moisture: [13.1, 0.3, 0, 0, 0],
  heading: [141, 1.2, 1, -1.4, 0],
  spad: [46, 2, 0, 0, 0],
  lai: [3.4, 0.22, 1.6, 0, 0],
  aphids: [3, 0.3, 0, 2, 0],
};
export const TRAIT_NAMES = Object.keys(TRAITS);

/** Rows as the sheet numbers them. The slip is a height typed with its point one place too far. */
export const [LOST_ROW, SLIP_ROW] = [8, 30];

/** The heading, and a row for each plot. Aphids are lognormal. */
export function fieldBook(): (string | number | null)[][] {
  const random = new Random(11);
  const rows = [1, 2, 3, 4].flatMap((block) =>
    WATERS.flatMap((water, w) => {
      const shifts = TRAIT_NAMES.map(() => 0.6 * random.normal() + 0.3 * block);
      return VARIETIES.map((variety, v) => {
        const values = Object.values(TRAITS).map(
          ([mean, error, a, b, ab], trait) =>
            mean + error * (shifts[trait] + a * w + b * v + ab * w * v + random.normal()),
        );
        values[11] = Math.exp(values[11]);
        return [block, `M${block}${w + 1}`, water, variety, ...values.map((value) => Number(value.toPrecision(4)))];
      });
    }),
  );
  const sheet = [["block", "mainplot", "water", "variety", ...TRAIT_NAMES], ...rows];
  sheet[LOST_ROW - 1].fill(null, 4);
  sheet[SLIP_ROW - 1][5] = Math.round(100 * sheet[SLIP_ROW - 1][5]) / 10;
  return sheet;
}
