// The root mean squared error of each scheme that `auto` might choose, against that of wls.x.F.
import { designOf, EFFECTS, GRID } from "./auto-designs.mjs";
import { byEffect, overPopulations, printHead, printRow } from "./common.mjs";

for (const effects of Object.keys(EFFECTS)) {
  console.log(`\nEffects ${effects}`);
  printHead(["Slopes", "Whole-plots a level", "wls.xm.F", "ag.xm.F", "ag.xm.L"]);
  for (const [slopes, perLevel] of GRID) {
    const design = designOf(perLevel, slopes, effects);
    const mean = overPopulations(20, { ...design, reps: 1000 });
    const error = (scheme, effect) => Math.sqrt(mean(scheme, effect, ({ bias, sd }) => bias ** 2 + sd ** 2));
    const [base, ...others] = design.schemes;
    const ratios = others.map((scheme) => byEffect((effect) => error(scheme, effect) / error(base, effect), 2));
    printRow([slopes, perLevel, ...ratios]);
  }
}
