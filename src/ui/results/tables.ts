export * from "../../display/result-tables.ts";
