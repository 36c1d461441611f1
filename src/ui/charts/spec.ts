export * from "../../display/charts/spec.ts";
