export * from "../../display/charts/forest.ts";
