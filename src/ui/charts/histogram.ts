export * from "../../display/charts/histogram.ts";
