export * from "../../display/classical-tables.ts";
