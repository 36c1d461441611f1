// The tables are simulated. Exact values are from R's lm with clubSandwich.
import { describe, expect, test } from "vitest";
import { arms, CLUSTER_TRIALS, VILLAGES, villageRates, villageRows } from "../../../test/cluster-trials.ts";
import { analysed, expectClose } from "../../../test/engine.ts";
import { reportText } from "../../../test/reports.ts";
import { csvOf } from "../../../test/trials.ts";
import { Random } from "../../base/random.ts";

const PROGRAM = { outcome: "y", wholePlot: ["village"], factorA: "program", factorB: "treated", scheme: "wls" };
const SATURATION = { ...PROGRAM, factorA: "saturation" };
const figures = ({ estimate, se, df }) => [estimate, se, df];
const noteOf = ({ notes }, code) => notes.find((note) => note.code === code);
const refusalOf = (text, given) => analysed(text, given).catch((error) => error);

describe("the paper's analysis leads, with draws, where", () => {
  const drawn = async (name, given) => {
    const analysis = await analysed(reportText(name), { draws: 999, ...given });
    expect(analysis.terms.slice(1).map(({ verdict }) => verdict.basis)).toEqual(
      Array(2).fill("studentized randomization test"),
    );
    return analysis;
  };

  test("one village has no treated unit", async () => {
    const { reported } = (await drawn("one-village-lacks", PROGRAM)).terms[1].effects[0];
    expectClose(figures(reported), [-0.5092812078, 0.3113020512, 37.17922857]);
    expect(reported.p).toBeCloseTo(0.11, 2);
  });

  test("a block lacks a level, which then tells nothing of that level and something of the rest", async () => {
    const [text, given] = [reportText("uneven-strata"), { ...PROGRAM, block: ["stratum"] }];
    const all = (await drawn("uneven-strata", given)).terms.map(({ effects }) => effects[0].reported.estimate);
    const complete = (await analysed(text, { ...given, dropIncompleteBlocks: true })).terms.map(
      ({ effects }) => effects[0].estimate,
    );
    expectClose([all[0], all[2]], [complete[0], complete[2]]);
    expect(Math.abs(all[1] - complete[1])).toBeGreaterThan(0.01);
  });

  test("one block is a pair, which leaves the others their whole-plots", async () => {
    const given = { ...PROGRAM, outcome: "income", factorA: "grant", factorB: "coached", block: ["district"] };
    const { ci, df } = (await drawn("one-pair-among-blocks", given)).terms[0].effects[0].reported;
    // estimatr gives 0.88 to 2.49.
    expectClose(ci, [0.88, 2.49], 0.02);
    // With the four blocks as the clusters there would be 2.4.
    expect(df).toBeGreaterThan(7);
  });

  test("one arm is a pure control", async () => {
    const { terms, twoStage } = await drawn("pure-control", SATURATION);
    expectClose(twoStage.spillover.map(figures), [
      [0.72675, 0.320496798, 17.64],
      [0.81975, 0.342444156, 13.23529412],
    ]);
    expect(twoStage.direct.map(({ frt }) => frt.p > 0)).toEqual([true, true]);
    expect(terms[0].effects[0].over).toEqual(["treated = 0"]);
    expectClose(figures(terms[1].effects[0].reported), [0.5091666667, 0.1957360515, 18]);
    expect(terms[2]).toMatchObject({ df: 1, effects: [{ reported: null }, { baselines: { saturation: "25" } }] });
  });
});

describe("shares", () => {
  const text = reportText("saturation-shares");

  test("come from the table unless they are stated, and the note says which", async () => {
    const [found, stated] = [
      await analysed(text, SATURATION),
      await analysed(text, { ...SATURATION, shares: { 25: 0.25, 75: 0.75 } }),
    ];
    expect(found.design.shares).toEqual({
      byLevel: [
        [0.75, 0.25],
        [0.25, 0.75],
      ],
      source: "table",
    });
    expect(stated.design.shares).toEqual({ ...found.design.shares, source: "stated" });
    expect(noteOf(found, "shares-depend-on-whole-plot-level")).toMatchObject({
      severity: "info",
      message: /going by the table/,
    });
  });

  test("that contradict the table, or leave a level out, are refused", async () => {
    for (const shares of [{ 25: 0.75, 75: 0.25 }, { 25: 0, 75: 0.75 }, { 25: 0.25 }])
      expect((await refusalOf(text, { ...SATURATION, shares })).code).toBe("bad-shares");
  });

  test("keep the first stage from being redrawn alone", async () => {
    const { terms } = await analysed(text, { ...SATURATION, redraw: "a", draws: 99 });
    expect(terms[0].frtReason).toMatch(/cannot be redrawn alone/);
  });
});

describe("weights and take-up", () => {
  const text = reportText("take-up-and-weights");

  test("weights multiply each unit's own", async () => {
    const { terms } = await analysed(text, { ...PROGRAM, weights: "weight" });
    expectClose(figures(terms[1].effects[0].reported), [0.3720601852, 0.174058532, 16.61957684]);
  });

  test("a negative weight is refused at its row", async () => {
    const { code, place } = await refusalOf(text.replace("v01,0,1,1,1,", "v01,0,1,1,-1,"), {
      ...PROGRAM,
      weights: "weight",
    });
    expect([code, place.rows]).toEqual(["negative-weight", [2]]);
  });

  test("the effect on compliers is a ratio, and each end of its interval has a p of 0.05", async () => {
    const { compliers } = (await analysed(text, { ...PROGRAM, takeUp: "enrolled" })).twoStage;
    expectClose(compliers.map(figures), [
      [0.987037037, 0.4691858677, 11],
      [1.146086957, 0.394839786, 11],
    ]);
    for (const end of compliers[1].ci) {
      const rest = text.replace(
        /^(v.*,)([01])(,[^,\n]+,)(.+)$/gm,
        (_, head, d, middle, y) => `${head}${d}${middle}${y - end * d}`,
      );
      expect((await analysed(rest, { ...PROGRAM, spillovers: true })).twoStage.direct[1].p).toBeCloseTo(0.05, 8);
    }
  });

  test("take-up that ignores the offer leaves the interval unbounded, with a warning", async () => {
    const random = new Random(4);
    const rows = villageRows({ blocks: [arms(10)] }, 1).map((row) => ({ ...row, d: random.below(2) }));
    const analysis = await analysed(csvOf(rows), { ...VILLAGES, takeUp: "d" });
    expect(analysis.twoStage.compliers[0].ci).toEqual([null, null]);
    expect(noteOf(analysis, "weak-take-up").severity).toBe("warning");
  });

  test("where everyone complies, it is the direct effect, in a small trial too", async () => {
    const rows = villageRows({ blocks: [arms(3)] }, 1).map((row) => ({ ...row, d: row.B }));
    const { direct, compliers } = (await analysed(csvOf(rows), { ...VILLAGES, takeUp: "d" })).twoStage;
    expectClose(
      compliers.map(({ estimate, ci }) => [estimate, ci]),
      direct.map(({ estimate, ci }) => [estimate, ci]),
    );
  });
});

describe("subgroups", () => {
  const random = new Random(9);
  const rows = villageRows({ blocks: [arms(15)], sizes: [8, 20], gaps: 2 }, 2).map((row) => {
    const reads = Number(random.uniform() < 0.2);
    return { ...row, reads, y: row.y + 3 * reads * row.B };
  });

  test("leave the overall effects as they were, and each has the weighted means of its own units", async () => {
    const given = { ...VILLAGES, scheme: "wls" };
    const [plain, { terms, subgroups }] = [
      await analysed(csvOf(rows), given),
      await analysed(csvOf(rows), { ...given, subgroup: "reads" }),
    ];
    expect(terms).toEqual(plain.terms);
    const count = (holds) => rows.filter(holds).length;
    const meanAt = (A, B) => {
      const own = rows.filter((row) => row.A === A && row.B === B && row.reads === 1);
      const weights = own.map(
        ({ village }) =>
          count((row) => row.village === village) / count((row) => row.village === village && row.B === B),
      );
      return own.reduce((total, { y }, at) => total + y * weights[at], 0) / weights.reduce((x, y) => x + y);
    };
    const [ofA, ofB] = subgroups.terms;
    expect(ofB.effects[1].estimate).toBeCloseTo((meanAt(0, 1) - meanAt(0, 0) + meanAt(1, 1) - meanAt(1, 0)) / 2, 9);
    expect([ofA.difference.p > 0.05, ofB.difference.p < 1e-5]).toEqual([true, true]);
  });

  test("a column of measurements costs only its subgroups", async () => {
    const analysis = await analysed(csvOf(rows.map((row, at) => ({ ...row, age: at }))), {
      ...VILLAGES,
      subgroup: "age",
    });
    expect([analysis.subgroups, noteOf(analysis, "no-subgroups").fixes[0].change]).toEqual([
      undefined,
      { subgroup: null },
    ]);
  });
});

describe("balance and losses", () => {
  const trial = { blocks: [arms(10)], sizes: [8, 16] };
  const withColumns = (seed, shift) => {
    const random = new Random(seed, 3);
    return csvOf(
      villageRows(trial, seed).map((row) => ({
        ...row,
        age: random.normal() + shift * row.B,
        caste: "abc"[random.below(3)],
        far: row.village % 3,
      })),
    );
  };
  const given = { ...VILLAGES, balance: ["age", "caste", "far"], draws: 199 };

  test("the joint test holds its level, and finds a column that differs", async () => {
    let found = 0;
    for (let seed = 1; seed <= 100; seed++)
      found += (await analysed(withColumns(seed, 0), { ...given, seed })).balance.joint.p <= 0.05;
    expect(found).toBeLessThanOrEqual(9);
    const { rows, joint } = (await analysed(withColumns(1, 0.8), given)).balance;
    expect([joint.p <= 0.01, joint.basis]).toEqual([true, "randomization test of the largest t"]);
    expect(rows.filter(({ pAdjusted }) => pAdjusted <= 0.05).map(({ name }) => name)).toEqual(["age"]);
    expect(rows.at(-1).terms.slice(1)).toEqual([null, null]);
  });

  test("a covariate that a treatment changed is named, and one that it did not is not", async () => {
    const field = { outcome: "y", block: ["block"], layout: "till / seed", covariates: ["stand"] };
    const { message, fixes } = noteOf(
      await analysed(reportText("covariate-after-treatment"), field),
      "covariate-moved",
    );
    expect(message).toMatch(/^seed seems to have changed stand/);
    expect(fixes[0].change.covariates).toEqual([]);
    const adjusted = { ...VILLAGES, covariates: ["age", "far"] };
    expect(noteOf(await analysed(withColumns(1, 0), adjusted), "covariate-moved")).toBeUndefined();
    expect(noteOf(await analysed(withColumns(1, 0.8), adjusted), "covariate-moved").place.column).toBe("age");
  });

  test("losses are given by arm, and warned of where they differ", async () => {
    const rows = villageRows({ blocks: [arms(20)] }, 5);
    const losing = (isLost) =>
      analysed(csvOf(rows.map((row, at) => (isLost(row, at) ? { ...row, y: "" } : row))), VILLAGES);
    const uneven = await losing(({ B }, at) => B === 0 && at % 5 === 0);
    expect(uneven.attrition).toMatchObject({ lost: 48, rows: 480 });
    expect(uneven.attrition.arms.map(({ lost, rows: all }) => lost / all)).toEqual(
      [0, 1].flatMap((A) => [rows.filter((row, at) => row.A === A && row.B === 0 && at % 5 === 0).length / 120, 0]),
    );
    expect(noteOf(uneven, "uneven-losses").message).toMatch(/20% at B = 0 and 0% at B = 1/);
    const even = await losing((_, at) => at % 5 === 0);
    expect([noteOf(even, "uneven-losses"), noteOf(even, "losses-by-arm").severity]).toEqual([undefined, "info"]);
  });
});

// Judged against the units, each of these found an interaction in a third of trials. studies/clusters.mjs has many more.
test.each([
  "60 villages, one with no treated unit",
  "10 blocks of 6, one lacking a level of A",
  "9 villages, with a pure control",
  "10 villages",
  "6 villages of 4 to 40",
])(
  "where B's effect varies between villages, the verdicts hold their level and find real effects: %s",
  async (name) => {
    const trial = CLUSTER_TRIALS[name];
    for (const { found, covered } of await villageRates(trial, 120, { draws: 99 })) {
      expect(found).toBeLessThanOrEqual(0.1);
      expect(covered).toBeGreaterThanOrEqual(0.9);
    }
    const [, ofB] = await villageRates({ ...trial, mean: (_, b) => 3 * b }, 10, { draws: 99 });
    expect(ofB.found).toBeGreaterThanOrEqual(0.9);
  },
);
