export * from "../../display/charts/interaction.ts";
