export * from "../../display/charts/look.ts";
