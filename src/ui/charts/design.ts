export * from "../../display/charts/design.ts";
