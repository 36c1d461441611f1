export { addCrossings } from "./crossings";
export { deal } from "./deal";
export { enumerateSubPlots, enumerateWholePlots, keepSubPlots } from "./enumerate";
export { runProgram } from "./machine";
export { seek } from "./random";
export { drawSubPlots, drawWholePlots } from "./shuffle";
export { addToHistogram, countExtreme, raiseMaximum } from "./tally";
