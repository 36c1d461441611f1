// The coverage of 95% CR2 intervals, in per cent, where effects vary.
import { designOf, GRID } from "./auto-designs.mjs";
import { byEffect, overPopulations, printHead, printRow } from "./common.mjs";

printHead(["Slopes", "Whole-plots a level", "wls.x.F", "wls.xm.F", "ag.xm.L"]);
for (const [slopes, perLevel] of GRID) {
  const design = designOf(perLevel, slopes, "varying");
  const schemes = design.schemes.filter((scheme) => !/^ag.*F$/.test(scheme));
  const mean = overPopulations(10, { ...design, schemes, se: "CR2", reps: 100 });
  const covers = (scheme) => byEffect((effect) => 100 * mean(scheme, effect, ({ coverage }) => coverage), 0);
  printRow([slopes, perLevel, ...schemes.map(covers)]);
}
