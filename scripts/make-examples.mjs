// Writes the simulated examples in public/examples. It is seeded, so every run writes the same bytes.
import { writeFileSync } from "node:fs";
import { runnerImport } from "vite";

const { Random } = (await runnerImport("./src/base/random.ts", { configFile: false })).module;

/** Each label as many times as its count, in random order. */
function allocate(random, counts) {
  return random.shuffle(Object.entries(counts).flatMap(([label, count]) => Array(count).fill(label)));
}

/** Mice that yield many cells have larger cells, a larger share knocked down and a larger effect, which biases ols. */
function laboratory() {
  const random = new Random(11);
  const dietEffect = { control: 0, "fish oil": 3, "high fat": 14 };
  const rows = allocate(random, { control: 6, "fish oil": 6, "high fat": 6 }).flatMap((diet, mouse) => {
    const scale = ((mouse * 7) % 18) / 17;
    const cells = Math.round(8 * 30 ** scale);
    const knockedDown = Math.round(cells * (0.25 + 0.5 * scale));
    const level = random.normal(80 + 18 * scale, 4) + dietEffect[diet];
    const geneEffect = random.normal(6 + 8 * scale, 2) + (diet === "high fat" ? 7 : 0);
    return allocate(random, { control: cells - knockedDown, knockdown: knockedDown }).map((gene) => {
      const area = random.normal(level + (gene === "knockdown" ? geneEffect : 0), 12);
      return [`M${String(mouse + 1).padStart(2, "0")}`, diet, gene, area.toFixed(1)];
    });
  });
  return [["mouse", "diet", "gene", "cell_area"], ...rows];
}

/** Earlier savings predict later ones well, so adjusting for them narrows the intervals. */
function survey() {
  const random = new Random(12);
  const regionEffect = { coast: 12, hills: -8, plain: 0 };
  const rows = allocate(random, { none: 90, "savings group": 70 }).flatMap((programme, village) => {
    const households = 8 + random.below(17);
    const reminded = Math.round(households * (0.3 + 0.3 * random.uniform()));
    const region = Object.keys(regionEffect)[random.below(3)];
    const wealth = random.normal(200, 28);
    const inGroup = programme !== "none";
    const level = random.normal(regionEffect[region], 9) + (inGroup ? 11 : 0);
    return allocate(random, { none: households - reminded, text: reminded }).map((reminder) => {
      const size = 1 + random.below(4) + random.below(4);
      const before = random.normal(wealth, 38);
      const effect = reminder === "text" ? (inGroup ? 7 : 3) : 0;
      const savings = random.normal(50 + 0.85 * before - 3 * size + level + effect, 24);
      const name = `V${String(village + 1).padStart(3, "0")}`;
      return [name, region, programme, reminder, size, before.toFixed(0), savings.toFixed(0)];
    });
  });
  return [["village", "region", "programme", "reminder", "household_size", "savings_before", "savings"], ...rows];
}

/** Nitrogen pays more under irrigation, so that neither main effect tells the whole story. */
function splitSplit() {
  const random = new Random(13);
  const varietyEffect = { Alba: 0, Brio: 0.55, Cora: -0.2 };
  const nitrogenEffect = {
    rainfed: { 0: 0, 60: 0.6, 120: 0.7 },
    drip: { 0: 0.4, 60: 1.6, 120: 2.4 },
    flood: { 0: 0.3, 60: 1.3, 120: 1.8 },
  };
  const rows = ["I", "II", "III", "IV"].flatMap((block) => {
    const ofBlock = random.normal(4.2, 0.35);
    return random.shuffle(Object.keys(nitrogenEffect)).flatMap((irrigation) => {
      const ofPlot = random.normal(ofBlock, 0.25);
      return random.shuffle([0, 60, 120]).flatMap((nitrogen) => {
        const ofSubPlot = random.normal(ofPlot + nitrogenEffect[irrigation][nitrogen], 0.2);
        return random.shuffle(Object.keys(varietyEffect)).map((variety) => {
          const harvest = random.normal(ofSubPlot + varietyEffect[variety], 0.3);
          return [block, irrigation, nitrogen, variety, harvest.toFixed(2)];
        });
      });
    });
  });
  return [["block", "irrigation", "nitrogen", "variety", "yield"], ...rows];
}

/** Tillage runs down each block and lime across it. One plot has no row. */
function strips() {
  const random = new Random(14);
  const stripsOf = (effects) =>
    random.shuffle(Object.entries(effects)).map(([level, effect]) => [level, random.normal(effect, 1.3)]);
  const rows = [1, 2, 3, 4, 5].flatMap((block) => {
    const ofBlock = random.normal(52, 3);
    const [down, across] = [stripsOf({ chisel: 0, direct: -4, plough: 1.5 }), stripsOf({ 0: 0, 2: 3, 4: 5, 6: 5.5 })];
    return down.flatMap(([tillage, ofTillage]) =>
      across.map(([lime, ofLime]) => [
        block,
        tillage,
        lime,
        random.normal(ofBlock + ofTillage + ofLime, 1.5).toFixed(1),
      ]),
    );
  });
  const isLost = ([block, tillage, lime]) => block === 2 && tillage === "direct" && lime === "4";
  return [["block", "tillage", "lime", "yield"], ...rows.filter((row) => !isLost(row))];
}

/** Each weighing adds to the last, so near weeks are more alike than far ones, and the feeds part slowly. */
function repeated() {
  const random = new Random(15);
  const gain = { control: 18, linseed: 19, silage: 22.5 };
  const rows = allocate(random, { control: 8, linseed: 8, silage: 8 }).flatMap((feed, calf) => {
    let weight = random.normal(95, 6);
    return [4, 8, 12, 16].map((week) => {
      weight += random.normal(gain[feed], 3);
      return [`C${String(calf + 1).padStart(2, "0")}`, feed, week, weight.toFixed(1)];
    });
  });
  return [["calf", "feed", "week", "weight"], ...rows];
}

/**
 * A net protects its own household, and every net in use thins the mosquitoes of the whole village. Two offers in three
 * are taken up, more often by the households that were sicker. Three villages lose all the households of one arm.
 */
function bedNets() {
  const random = new Random(16);
  const shares = { none: 0, low: 0.3, high: 0.7 };
  const visited = { none: 0, low: 0, high: 0 };
  const rows = allocate(random, { none: 20, low: 20, high: 20 }).flatMap((coverage, village) => {
    const size = Math.round(10 * 4.5 ** random.uniform());
    const offered = Math.round(size * shares[coverage]);
    const [usual, season, ofNet] = [random.normal(22, 2.5), random.normal(0, 1), random.normal(-4.5, 1)];
    const households = allocate(random, { no: size - offered, yes: offered }).map((offer) => {
      const before = Math.max(0, random.normal(usual, 5));
      return { offer, before, usesNet: offer === "yes" && random.normal(before, 10) > 17 };
    });
    const spillover = (-7 * households.filter(({ usesNet }) => usesNet).length) / size;
    const lostArm = { "low 5": "yes", "low 14": "yes", "high 9": "no" }[`${coverage} ${++visited[coverage]}`];
    const name = `V${String(village + 1).padStart(2, "0")}`;
    return households.flatMap(({ offer, before, usesNet }) => {
      const days = Math.max(0, random.normal(7 + 0.6 * before + season + spillover + (usesNet ? ofNet : 0), 3.5));
      return offer === lostArm
        ? []
        : [[name, coverage, offer, usesNet ? "yes" : "no", before.toFixed(0), days.toFixed(0)]];
    });
  });
  return [["village", "coverage", "offered_net", "used_net", "fever_days_before", "fever_days"], ...rows];
}

/** Overdispersed counts, which the full dose of herbicide nearly wipes out. */
function weeds() {
  const random = new Random(17);
  const rows = ["I", "II", "III", "IV", "V"].flatMap((block) => {
    const ofBlock = random.normal(0, 0.3);
    return random.shuffle(Object.entries({ plough: 18, disc: 26, "no-till": 48 })).flatMap(([tillage, mean]) => {
      const ofPlot = random.normal(ofBlock, 0.25);
      return random.shuffle(Object.entries({ none: 1, half: 0.3, full: 0.05 })).map(([herbicide, share]) => {
        let [count, left] = [-1, mean * share * Math.exp(random.normal(ofPlot, 0.3))];
        while (left > 0) [count, left] = [count + 1, left + Math.log(random.uniform())];
        return [block, tillage, herbicide, count];
      });
    });
  });
  return [["block", "tillage", "herbicide", "weeds"], ...rows];
}

/** Each variety's yield levels off at its own amount of nitrogen. */
function doses() {
  const random = new Random(18);
  const rows = ["I", "II", "III", "IV"].flatMap((block) => {
    const ofBlock = random.normal(0, 0.25);
    return random
      .shuffle(Object.entries({ Early: [110, 7.6], Late: [150, 8.8] }))
      .flatMap(([variety, [join, level]]) => {
        const ofPlot = random.normal(ofBlock, 0.15);
        return random.shuffle([0, 40, 80, 120, 160, 200, 240]).map((nitrogen) => {
          const mean = level - (level - 4.5) * Math.max(1 - nitrogen / join, 0) ** 2;
          return [block, variety, nitrogen, random.normal(mean + ofPlot, 0.2).toFixed(2)];
        });
      });
  });
  return [["block", "variety", "nitrogen", "yield"], ...rows];
}

/** An oven run has one heat, and cures parts with several times and amounts of hardener. */
function oven() {
  const random = new Random(19);
  const rows = random.shuffle([-1, -1, -1, 0, 0, 0, 1, 1, 1]).flatMap((heat, run) => {
    const ofRun = random.normal(0, 1.2);
    const settings = [-1, 0, 1].flatMap((time) => [-1, 0, 1].map((hardener) => [time, hardener]));
    return random.shuffle(settings.filter((_, at) => (at + run) % 3 > 0 || at === 4)).map(([time, hardener]) => {
      const mean =
        72 + 3 * heat + 2 * time - 2 * hardener - 6 * heat ** 2 - 4 * time ** 2 - 3 * hardener ** 2 - 3 * heat * time;
      return [`R${run + 1}`, 160 + 20 * heat, 30 + 10 * time, 3 + hardener, random.normal(mean + ofRun, 1).toFixed(1)];
    });
  });
  return [["run", "heat", "minutes", "hardener", "strength"], ...rows];
}

const examples = {
  weeds: weeds(),
  doses: doses(),
  oven: oven(),
  lab: laboratory(),
  survey: survey(),
  "bed-nets": bedNets(),
  "split-split": splitSplit(),
  strips: strips(),
  repeated: repeated(),
};
for (const [name, rows] of Object.entries(examples)) {
  writeFileSync(new URL(`../public/examples/simulated-${name}.csv`, import.meta.url), `${rows.join("\n")}\n`);
}
